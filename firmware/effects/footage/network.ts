import { BLACK } from '../../core/color.ts';
import { defineEffect, type Generator, type GeneratorContext } from '../../core/effect.ts';
import { Refusal } from '../../core/errors.ts';
import type { StreamRequest } from '../../core/host.ts';
import { LIMITS } from '../../core/limits.ts';
import { choice, decimal, file, param, text, whole } from '../../core/params.ts';
import { Picture, type Size } from '../../core/picture.ts';
import { createFitter } from '../../media/footage/fit.ts';
import { createUnwirer, layoutSize, pixelChannels } from '../../media/footage/wiring.ts';
import { layoutParams, type Values } from './params.ts';
import { bySpeed, projectFile } from './projector.ts';

const UNIVERSE_CHANNELS = 512;
const PROTOCOLS = {
  artnet: { label: 'Art-Net', lowest: 0, highest: 32_767 },
  sacn: { label: 'sACN', lowest: 1, highest: 63_999 },
  ddp: { label: 'DDP', lowest: 0, highest: Infinity },
};

const params = {
  protocol: choice(['artnet', 'sacn', 'ddp'], 'artnet', 'Protocol'),
  universe: whole(0, 63_999)
    .optional()
    .meta({ title: 'First universe', description: 'Empty is 0 for Art-Net, and 1 for sACN.' }),
  channelsPerUniverse: whole(1, UNIVERSE_CHANNELS)
    .optional()
    .meta({ title: 'Channels per universe', description: 'Empty is whole pixels: 510 for RGB.' }),
  port: whole(1, 65_535).optional().meta({ title: 'UDP port', description: "Empty is the protocol's own." }),
  interface: text(
    '',
    'Network interface',
    'Where to join the multicast groups of sACN, such as eth0. Empty is everywhere.',
  ),
  ...layoutParams,
  timeoutSeconds: param(
    decimal(0.1, 3600),
    2.5,
    'Timeout (seconds)',
    'After this long without a frame, the fallback shows.',
  ),
  fallback: choice(['black', 'hold', 'image'], 'black', 'Fallback', '"hold" keeps the last frame.'),
  fallbackImage: file('image', 'Fallback image'),
};

function requestOf(spec: Values<typeof params>, size: Size): StreamRequest {
  const { label, lowest, highest } = PROTOCOLS[spec.protocol];
  const stride = pixelChannels(spec);
  const {
    protocol,
    port,
    universe = lowest,
    channelsPerUniverse = UNIVERSE_CHANNELS - (UNIVERSE_CHANNELS % stride),
  } = spec;
  const channels = (spec.offset ?? 0) + size.width * size.height * stride;
  const count = Math.ceil(channels / (protocol === 'ddp' ? UNIVERSE_CHANNELS : channelsPerUniverse));
  if (count > LIMITS.universes)
    throw new Refusal(`it needs ${count} universes, more than the limit of ${LIMITS.universes}`);
  if (universe < lowest || universe + count - 1 > highest) {
    throw new Refusal(
      `it needs universes ${universe} to ${universe + count - 1}, but ${label} has ${lowest} to ${highest}`,
    );
  }
  return { protocol, universe, channelsPerUniverse, channels, port, interface: spec.interface.trim() || undefined };
}

/** An image with a picture of its own. Its faults must not black out the stream, so they are only reported. */
function createStandIn(
  name: string,
  context: GeneratorContext,
  report: (cause: string | undefined) => void,
): Generator & { picture: Picture } {
  const { width, height } = context.picture;
  const picture = new Picture(context.heap, context.picture, context.lifetime);
  const look = { size: { width, height }, framing: { fit: 'contain', center: true, smooth: true } } as const;
  const own = { ...context, picture, fail: report, warn() {} };
  return { picture, ...projectFile(name, { look, clock: bySpeed, source: (path) => ({ kind: 'image', path }) }, own) };
}

export const network = defineEffect({
  id: 'network',
  label: 'Network Input',
  description: 'Pixels that xLights, a desk or another box sends by Art-Net, sACN or DDP.',
  motion: 'continuous',
  params,
  create(spec, context) {
    const { picture, host, lifetime } = context;
    const size = layoutSize(spec, picture);
    const request = requestOf(spec, size);
    const unwire = createUnwirer(spec, size, spec.offset ?? 0);
    const fit = createFitter(size, picture, { fit: 'stretch', center: false, smooth: false });
    const channels = new Uint8Array(request.channels);
    const where = spec.protocol === 'ddp' ? '' : ` from universe ${request.universe} on`;
    const silence = `no ${PROTOCOLS[spec.protocol].label} is arriving${where}`;
    let isFresh = false;
    let heardSeconds: number | undefined;
    let listenProblem: string | undefined;
    let imageProblem: string | undefined;
    const noteImage = (cause: string | undefined): void => {
      imageProblem = cause;
    };
    const standIn = spec.fallback === 'image' ? createStandIn(spec.fallbackImage, context, noteImage) : undefined;
    host.streams.open(request, lifetime, {
      received(frame) {
        channels.set(frame);
        isFresh = true;
      },
      faulted(problem) {
        listenProblem = problem;
      },
    });
    return {
      prepare: standIn?.prepare,
      draw(time) {
        if (isFresh) {
          fit(unwire(channels), picture.pixels);
          heardSeconds = time.seconds;
          isFresh = false;
        }
        standIn?.draw(time);
        const isOverdue = time.seconds - (heardSeconds ?? 0) >= spec.timeoutSeconds;
        context.warn(listenProblem ?? imageProblem ?? (isOverdue && host.live ? silence : undefined));
        if (heardSeconds !== undefined && !isOverdue) return;
        if (standIn) picture.copy(standIn.picture);
        else if (spec.fallback === 'black') picture.fill(BLACK);
      },
    };
  },
});
