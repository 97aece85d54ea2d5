const KB = 1024;
const MB = 1024 * KB;

/** Past any of these the refusal is immediate and names the limit. */
export const LIMITS = {
  side: 4096,
  pixels: 262_144,
  generatorsPerScene: 16,
  scenes: 10_000,
  universes: 2048,
  /** As many as the most universes hold. */
  channels: 2048 * 512,
  showBytes: 64 * MB,
  scriptBytes: 1 * MB,
  uploadBytes: 1024 * MB,
  imagePixels: 50_000_000,
  commandBytes: 64 * KB,
  nameLength: 300,
  vars: 1000,
} as const;
