/** Works out from the show what each device is to send, and what about it looks like a mistake. */
import type { DeviceSpec, Driver } from '../driver.ts';
import { areaBlockSchema } from '../patch/blocks.ts';
import type { Wall } from '../patch/layout.ts';
import { compilePatch, type PatchTable } from '../patch/table.ts';
import type { Size } from '../picture.ts';
import { sameData } from '../same-data.ts';
import type { DevicePlan } from './device.ts';

function wholePicture(matrix: Wall['matrix']): PatchTable {
  const device = { id: 'picture', type: 'picture' };
  return compilePatch({ matrix, devices: [device], patch: [areaBlockSchema.parse({})] }).get(device.id)!;
}

/** What the user must look at again after a new matrix size: the patch, and channel counts that are set by hand. */
export function sameWiring(a: Wall, b: Wall): boolean {
  const counts = ({ devices }: Wall): unknown => devices.flatMap(({ channels }) => channels ?? []);
  return sameData(a.patch, b.patch) && sameData(counts(a), counts(b));
}

/** A block without a size follows the matrix. Any other, and a channel count that is set by hand, stay behind. */
function staleness({ matrix, patch }: Wall, spec: DeviceSpec, wiredFor: Size): string[] {
  if (matrix.width === wiredFor.width && matrix.height === wiredFor.height) return [];
  const blocks = patch.filter(({ device }) => device === spec.id);
  const follows = blocks.every((block) => 'snake' in block && block.width === undefined && block.height === undefined);
  if (follows && spec.channels === undefined) return [];
  const sizes = `${wiredFor.width}x${wiredFor.height}, and the matrix is now ${matrix.width}x${matrix.height}`;
  return [`its patch and channel count were made for ${sizes}; check them`];
}

/** `wiredFor` is the size that the matrix had when the patch was last changed. */
export function planDevices<Hardware>(
  wall: Wall,
  driverFor: (spec: DeviceSpec) => Driver<Hardware>,
  wiredFor: Size,
): DevicePlan<Hardware>[] {
  const { matrix } = wall;
  const tables = compilePatch(wall);
  const owners = new Map<string, string>();
  let picture: PatchTable | undefined;
  return wall.devices.map((spec) => {
    const driver = driverFor(spec);
    const patched = tables.get(spec.id)!;
    if (driver.wholePicture) picture ??= wholePicture(matrix);
    const table = driver.wholePicture ? picture! : patched;
    const warnings = driver.wholePicture ? [] : [...patched.warnings, ...staleness(wall, spec, wiredFor)];
    if (driver.wholePicture && patched.channels > 0) {
      warnings.push('it takes the whole picture, so the blocks that are patched to it do nothing');
    }
    const claims = driver.claims?.(spec, table) ?? [];
    const shared = claims.find((claim) => owners.has(claim));
    if (shared) warnings.push(`${shared} is also used by ${owners.get(shared)}`);
    for (const claim of claims) owners.set(claim, spec.id);
    return { driver, spec, table, matrix, warnings };
  });
}
