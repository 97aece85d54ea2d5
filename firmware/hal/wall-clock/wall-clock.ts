/** The date and time. It may jump, and on a Pi it is wrong after each boot until the network has corrected it. */
export interface WallClock {
  epochMs(): number;
  isKnown(): Promise<boolean>;
}
