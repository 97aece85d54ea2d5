import type * as z from 'zod';
import type { Controls } from '../../firmware/core/controls.ts';
import type { Files } from '../../firmware/core/host.ts';
import type { Inputs } from '../../firmware/core/inputs.ts';
import type { Log } from '../../firmware/core/log.ts';
import type { Scene, Show } from '../../firmware/core/show.ts';
import type { Trigger } from '../../firmware/core/sound.ts';
import type { AttachedDevice, FoundNode, Preview, ScriptReport } from '../api.ts';
import type { AccessSettings } from './access/settings.ts';

export type StoredSettings = AccessSettings & { readonly id: string };

export interface SettingsKeeper {
  readonly current: StoredSettings;
  readonly changes: { add(listener: (settings: StoredSettings) => void): () => void };
  /** Resolves once the new settings are checked and on the disk. */
  update(change: (settings: StoredSettings) => unknown): Promise<StoredSettings>;
}

export interface Shelf {
  shelve(show: Show): Promise<void>;
  lastShelved(): Promise<Show | undefined>;
}

export interface Thumbnail {
  /** Changes whenever the picture may. */
  readonly key: string;
  /** `wanted` aborts when nobody waits for it any more. */
  png(wanted: AbortSignal): Promise<Uint8Array>;
}

/** The box, as the server sees it. A call that needs the engine while it restarts rejects with an `ApiError`. */
export interface Backend extends Omit<Controls, 'report'> {
  readonly version: string;
  readonly log: Log;
  readonly files: Files;
  /** One of `files.folders()`. Those before it are beside the show, and those after it are built in. */
  readonly uploadsDir: string;
  readonly settings: SettingsKeeper;
  readonly settingsSchema: z.ZodType;
  readonly shelf: Shelf;
  readonly inputs: Inputs;
  /** Seconds since the machine booted. */
  uptimeSeconds(): number;
  /** Resolves when the state is on the disk. */
  stateStored(): Promise<void>;
  /** Changes run one after another. With `replace`, the old show is shelved and the new one starts afresh. */
  changeShow(change: (show: Show) => Promise<Show>, options: { replace: boolean }): Promise<Show>;
  frame(part: string): Promise<Omit<Preview, 'part'> | undefined>;
  triggerLevel(trigger: Trigger): Promise<number>;
  thumbnail(scene: Scene): Promise<Thumbnail>;
  checkScript(text: string): Promise<ScriptReport>;
  fonts(): Promise<string[]>;
  serialPorts(): Promise<AttachedDevice[]>;
  cameras(): Promise<AttachedDevice[]>;
  scan(): Promise<FoundNode[]>;
}
