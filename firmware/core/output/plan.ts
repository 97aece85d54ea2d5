/** Works out from the show what each device is to send, and what about it looks like a mistake. */
import type { DeviceSpec, Driver } from '../driver.ts';
import { areaBlockSchema } from '../patch/blocks.ts';
import type { Wall } from '../patch/layout.ts';
import { staleWarnings } from '../patch/stale.ts';
import { compilePatch, type PatchTable } from '../patch/table.ts';
import type { DevicePlan } from './device.ts';

function wholePicture(matrix: Wall['matrix']): PatchTable {
  const device = { id: 'picture', type: 'picture' };
  return compilePatch({ matrix, devices: [device], patch: [areaBlockSchema.parse({})] }).get(device.id)!;
}

export function planDevices<Hardware>(
  wall: Wall,
  driverFor: (spec: DeviceSpec) => Driver<Hardware>,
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
    const warnings = driver.wholePicture ? [] : [...patched.warnings, ...staleWarnings(wall, spec)];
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
