import { text } from '../core/params.ts';
import { defineDriver } from './define.ts';
import { fileLink } from './links/file.ts';
import { framed } from './packets.ts';

export const recorder = defineDriver({
  type: 'recorder',
  label: 'Glediator recorder',
  description: 'Records the whole picture as raw RGB frames, for Glediator 2 and the Solderlab UIB.',
  wholePicture: true,
  params: { file: text('recording.out', 'File', 'It is written among the files of this box while the output is on.') },
  encoder: (_, { channels }) => framed([{ header: [], data: channels }]),
  open: async ({ file }, { hardware, packets }) => fileLink(await hardware.disk.createFile(file), packets),
});
