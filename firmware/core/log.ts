/** For changes of state, never for frames: logs must not fill the card. */
export interface Log {
  info(message: string): void;
  warn(message: string): void;
  error(message: string): void;
}
