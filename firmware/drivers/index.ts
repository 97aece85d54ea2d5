import type { DriverDeclaration } from '../core/driver.ts';
import { artnet } from './artnet/driver.ts';

/** In the order of the page's menu. */
export const drivers: readonly DriverDeclaration[] = [artnet];
