import type { Effect } from '../../core/effect.ts';
import { camera } from './camera.ts';
import { image } from './image.ts';
import { network } from './network.ts';
import { player } from './player.ts';
import { screen } from './screen.ts';
import { video } from './video.ts';

/** Pictures from files, cameras and the network. */
export const footageEffects: readonly Effect[] = [image, video, screen, camera, player, network];
