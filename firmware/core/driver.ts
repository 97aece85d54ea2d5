import type * as z from 'zod';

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
  readonly error: string | null;
}

/** A device's channels, as its patch lays them out. */
export interface Run {
  readonly channels: number;
  readonly channelsPerPixel: number;
}

/** What the show's schema and the page know of a device type. */
export interface DriverDeclaration<Shape extends z.ZodRawShape = z.ZodRawShape> {
  readonly type: string;
  readonly label: string;
  readonly description: string;
  readonly params: Shape;
  /** How many DMX universes such a device takes. */
  universes?(params: z.output<z.ZodObject<Shape>>, run: Run): number;
  /** Why such a device cannot work, if it cannot. The show is then refused. */
  fault?(params: z.output<z.ZodObject<Shape>>, run: Run): string | undefined;
}
