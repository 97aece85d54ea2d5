import sinon from 'sinon';
import { expect, onTestFinished, test } from 'vitest';
import { parseSettings } from '../../../firmware/box/settings.ts';
import { Attempts } from '../../../webconfig/server/access/attempts.ts';
import { Logins } from '../../../webconfig/server/access/logins.ts';
import { hashPassword, isPasswordHash, verifyPassword } from '../../../webconfig/server/access/password.ts';

function fakeClock() {
  const clock = sinon.useFakeTimers({ toFake: ['performance', 'Date'] });
  onTestFinished(() => clock.restore());
  return clock;
}

test('a stored hash keeps its meaning', async () => {
  // Made by Python's hashlib.scrypt.
  const stored = 'scrypt$14$AAECAwQFBgcICQoLDA0ODw$kjmsKqiE1LU5EObllXRxOU3KwtBLmcEATsupy2uWlZY';
  expect([await verifyPassword('grüne Wand', stored), await verifyPassword('grune Wand', stored)]).toEqual([
    true,
    false,
  ]);
});

test('each hash has a salt of its own, and plain text is not taken for one', async () => {
  const hashes = [await hashPassword('scrypt$14$a$b'), await hashPassword('scrypt$14$a$b')];
  expect(hashes[0]).not.toBe(hashes[1]);
  expect([...hashes, 'scrypt$14$a$b'].map(isPasswordHash)).toEqual([true, true, false]);
  expect([await verifyPassword('plain', 'plain'), await verifyPassword('other', 'plain')]).toEqual([true, false]);
});

test('a password may be typed into the settings as a PIN, or be null', () => {
  const passwords = [1234, null, undefined].map((password) => parseSettings({ password }, 'wall').password);
  expect(passwords).toEqual(['1234', '', undefined]);
});

test('after five wrong passwords an address gets one more every 30 seconds', () => {
  const clock = fakeClock();
  const attempts = new Attempts();
  for (let guess = 0; guess < 5; guess++) attempts.failed('a');
  expect(() => attempts.check('a')).toThrow('30 s');
  expect(() => attempts.check('b')).not.toThrow();
  clock.tick(30_000);
  expect(() => attempts.check('a')).not.toThrow();
  attempts.failed('a');
  expect(() => attempts.check('a')).toThrow('30 s');
});

test('many addresses share one allowance', () => {
  fakeClock();
  const attempts = new Attempts();
  for (let address = 0; address < 30; address++) attempts.failed(`${address}`);
  expect(() => attempts.check('new')).toThrow('3 s');
});

test('a login that is not used ends after 90 days', () => {
  const clock = fakeClock();
  const logins = new Logins();
  const request = { headers: { cookie: `other=1; ${logins.begin('hash').split(';')[0]}` } };
  clock.tick(90 * 86_400_000);
  expect(logins.idOf(request, 'hash')).toHaveLength(22);
  clock.tick(1000);
  expect(logins.idOf(request, 'hash')).toBeUndefined();
});
