import { checkAudio } from './audio.ts';
import { checkBoard } from './board.ts';
import { checkDisk } from './disk.ts';
import { checkFfmpeg } from './ffmpeg.ts';
import type { Check, Finding, Patient } from './finding.ts';
import { checkPermissions } from './permissions.ts';
import { checkPins } from './pins.ts';
import { checkPorts } from './ports.ts';
import { checkPower } from './power.ts';

const CHECKS: Record<string, Check> = {
  board: checkBoard,
  permissions: checkPermissions,
  pins: checkPins,
  audio: checkAudio,
  ports: checkPorts,
  ffmpeg: checkFfmpeg,
  disk: checkDisk,
  power: checkPower,
};

export interface TopicFinding extends Finding {
  readonly topic: string;
}

export async function examine(patient: Patient): Promise<TopicFinding[]> {
  const topics = Object.entries(CHECKS).map(async ([topic, check]) =>
    (await check(patient)).map((finding) => ({ topic, ...finding })),
  );
  return (await Promise.all(topics)).flat();
}
