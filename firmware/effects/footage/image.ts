import { defineEffect } from '../../core/effect.ts';
import { file, flag } from '../../core/params.ts';
import { framingParams, lookOf, toneParams } from './params.ts';
import { bySpeed, projectFile } from './projector.ts';
import { createSlideShow, slideShowParams } from './slide-show.ts';

export const image = defineEffect({
  id: 'image',
  label: 'Image Viewer',
  description: 'A picture, an animated GIF or WebP, or a slide show of all the pictures in a folder.',
  motion: 'continuous',
  params: {
    file: file(
      'image',
      'Image',
      'GIF, JPEG, PNG, BMP, TIFF, WebP or AVIF. For a slide show, a folder or any image in it.',
    ),
    ...framingParams('contain', false),
    ...toneParams,
    slideshow: flag(false, 'Slide show'),
    ...slideShowParams,
  },
  create(params, context) {
    const look = lookOf(params, context.picture);
    if (params.slideshow && params.file !== '') return createSlideShow(params, look, context);
    return projectFile(params.file, { look, clock: bySpeed, source: (path) => ({ kind: 'image', path }) }, context);
  },
});
