/**
 * A device type has two halves. Its encoder turns channels into packets, and its link carries packets to the hardware.
 * They are apart so that any protocol can be redirected to a file, and so that packets can be tested as literal bytes.
 */
import type * as z from 'zod';
import type { Clock } from './clock.ts';
import type { Size } from './picture.ts';

/** A device of the show: what all types have, and the parameters of its driver. */
export interface DeviceSpec {
  readonly id: string;
  readonly type: string;
  /** The length of its run of channels. By default, as long as its patch needs. */
  readonly channels?: number;
  readonly [param: string]: unknown;
}

export interface DeviceState {
  readonly id: string;
  readonly status: 'ok' | 'connecting' | 'error' | 'off';
  /** It stays the same for as long as the fault lasts. */
  readonly error: string | null;
  /** The frames that it took in the last second. */
  readonly fps: number;
  /** The most frames a second that its line can carry. `null` where the line sets no limit. */
  readonly reachableFps: number | null;
  /** The estimated draw of its LEDs. `null` for screens and files. */
  readonly amps: number | null;
  /** Whether the power limit dims it at the moment. */
  readonly limited: boolean;
  /** What looks like a mistake, a sentence each. The device still plays. */
  readonly warnings: readonly string[];
}

/** A device's channels, as its patch lays them out. */
export interface Run {
  readonly channels: number;
  readonly channelsPerPixel: number;
  /** How far its pixels start past a multiple of their width, as they do after a start offset of 1. */
  readonly pixelShift?: number;
}

export type ParamsOf<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;

/** What the show's schema and the page know of a device type. */
export interface DriverDeclaration<Shape extends z.ZodRawShape = z.ZodRawShape> {
  readonly type: string;
  readonly label: string;
  readonly description: string;
  readonly params: Shape;
  /** Such a device needs no patch: its channels are the whole matrix, as RGB in rows from the top left. */
  readonly wholePicture?: boolean;
  /** How many DMX universes such a device takes. */
  universes?(params: ParamsOf<Shape>, run: Run): number;
  /** Which of those a channel lies in, from 0. */
  universeOf?(params: ParamsOf<Shape>, run: Run, channel: number): number;
  /** Why such a device cannot work, if it cannot. The show is then refused. */
  fault?(params: ParamsOf<Shape>, run: Run): string | undefined;
  /** What it cannot share with another device, such as `universe 3 at 10.0.0.5`. */
  claims?(params: ParamsOf<Shape>, run: Run): string[];
  /** The GPIO pins that it drives, by their BCM numbers. */
  pins?(params: ParamsOf<Shape>): number[];
}

export interface EncoderContext {
  readonly run: Run;
  /** The frame to encode. It is the same array for the encoder's whole life. */
  readonly channels: Uint8Array;
  readonly matrix: Size;
  readonly boxId: string;
}

export interface Encoder {
  /** One frame as it goes on the wire. They are allocated once. */
  readonly packets: readonly Uint8Array[];
  /** Fills the packets from the channels. */
  encode(): void;
  /** For a protocol that says when a stream ends: fills the packets with that message. */
  encodeEnd?(): void;
}

/** How long a frame occupies the line, and what the user can do if that is too long. */
export interface Pace {
  readonly frameMs: number;
  readonly remedy: string;
}

export interface LinkContext<Hardware> {
  readonly hardware: Hardware;
  readonly clock: Clock;
  readonly run: Run;
  readonly matrix: Size;
  readonly packets: readonly Uint8Array[];
  /** Reports a fault that shows between frames. The link is then closed, and opened again. */
  lost(error: Error): void;
}

/** An open way to one device. The messages of its errors are shown to the user. */
export interface Link {
  /** How often black is sent before it closes: twice where a frame can get lost, never into a file. */
  readonly blackFrames: number;
  readonly warnings?: readonly string[];
  /** Sends the packets. It resolves when the line can take the next frame; until then they are not changed. */
  send(): Promise<void>;
  /** A fault through which sending goes on, such as a node that does not answer. */
  fault?(): string | undefined;
  close(): Promise<void>;
}

export interface Driver<Hardware, Shape extends z.ZodRawShape = z.ZodRawShape> extends DriverDeclaration<Shape> {
  encoder(params: ParamsOf<Shape>, context: EncoderContext): Encoder;
  pace?(params: ParamsOf<Shape>, packets: readonly Uint8Array[]): Pace | undefined;
  open(params: ParamsOf<Shape>, context: LinkContext<Hardware>): Promise<Link>;
}
