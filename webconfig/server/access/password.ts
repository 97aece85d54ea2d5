/** How the password is stored: as `scrypt$<cost>$<salt>$<key>`. */
import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto';
import { Refusal } from '../../../firmware/core/errors.ts';
import { SHORTEST_PASSWORD } from '../../api.ts';

/** 2^14 blocks take 16 MB, which the smallest Pi can spare. Several passes make up for the small memory. */
const COST = 14;
const PASSES = 2;
const SALT_BYTES = 16;
const KEY_BYTES = 32;
const HASH = /^scrypt\$(1[0-7])\$([\w-]{22})\$([\w-]{43})$/;

function derive(password: string, salt: Buffer, cost: number): Promise<Buffer> {
  const options = { N: 2 ** cost, p: PASSES, maxmem: 2 ** (cost + 11) };
  // Phones and laptops compose accented letters differently.
  const typed = password.normalize();
  return new Promise((resolve, reject) =>
    scrypt(typed, salt, KEY_BYTES, options, (error, key) => (error ? reject(error) : resolve(key))),
  );
}

/** Anything else under `password` in the settings is plain text that its owner typed there. */
export function isPasswordHash(stored: string): boolean {
  return HASH.test(stored);
}

/** Throws a `Refusal` if this will not do as a new password. */
export function checkNewPassword(password: string): void {
  if ([...password].length < SHORTEST_PASSWORD) {
    throw new Refusal(`the password needs at least ${SHORTEST_PASSWORD} characters`);
  }
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  const key = await derive(password, salt, COST);
  return ['scrypt', COST, salt.toString('base64url'), key.toString('base64url')].join('$');
}

export async function verifyPassword(password: string, stored: string): Promise<boolean> {
  // Plain text stays in the settings only while they cannot be written.
  const [, cost, salt, key] = HASH.exec(stored) ?? HASH.exec(await hashPassword(stored))!;
  const derived = await derive(password, Buffer.from(salt!, 'base64url'), Number(cost));
  return timingSafeEqual(derived, Buffer.from(key!, 'base64url'));
}
