import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hideUrlPasswords } from '../../../firmware/core/url-passwords.ts';
import { hideSecrets, revealSecrets } from '../../../webconfig/server/secrets.ts';

test.each([
  ['mqtt://wall:pw@broker:1883', 'mqtt://wall:********@broker:1883'],
  ['mqtt://:1234@broker', 'mqtt://:********@broker'],
  ['rtsp://me@home.example:p@s/s#1@cam/door', 'rtsp://me@home.example:********@cam/door'],
  ['rtsp://admin:two words@cam/door', 'rtsp://admin:********@cam/door'],
  ['http://cam/video?user=admin&PWD=pw&size=2', 'http://cam/video?user=admin&PWD=********&size=2'],
  ['rtsps://nvr:7441/{secret:aB3dE5}?enableSrtp', 'rtsps://nvr:7441/{secret:********}?enableSrtp'],
  ['rtsp://me:pw@cam/{Secret:a/b}/sub', 'rtsp://me:********@cam/{Secret:********}/sub'],
  ['rtsp://a:x@one and rtsp://b:y@two failed', 'rtsp://a:********@one and rtsp://b:********@two failed'],
])('the password in %s is hidden', (text, hidden) => {
  expect(hideUrlPasswords(text)).toBe(hidden);
});

test.each([
  'http://cam:8080/a@b',
  'mqtt://broker:1883 refused me@home',
  'http://[::1]:80/a@b',
  'rtsp://admin@cam',
  'rtsp://cam/h264Preview_01_main',
  'pass=1 at 12:30@home',
])('%s has none', (text) => {
  expect(hideUrlPasswords(text)).toBe(text);
});

test('whatever is hidden comes back whole, and no password shows', () => {
  const password = fc.string({ maxLength: 20 }).map((text) => `sesame${text.replace(/\s/g, '')}sesame`);
  const url = fc
    .tuple(fc.domain(), password, fc.webPath())
    .map(([host, secret, path]) => `rtsp://me:${secret}@${host}${path}`);
  const keyed = fc.tuple(fc.domain(), fc.uuid()).map(([host, key]) => `rtsp://${host}/{secret:sesame${key}}/sub`);
  const secretKeys = new Set(['key']);
  fc.assert(
    fc.property(fc.record({ key: password, urls: fc.array(fc.oneof(url, keyed)), rest: fc.jsonValue() }), (stored) => {
      const sent = JSON.stringify(hideSecrets(stored, secretKeys));
      expect(sent).not.toContain('sesame');
      const { value, unknown } = revealSecrets(JSON.parse(sent), stored, { secretKeys });
      expect([JSON.stringify(value), unknown]).toEqual([JSON.stringify(stored), []]);
    }),
  );
});

test('a password follows its URL to another path or place, and to another host only if that is allowed', () => {
  const stored = ['rtsp://me:one@a/x', 'rtsp://me:two@b/x'];
  const edited = ['rtsp://me:********@c/x', 'rtsp://me:********@a/y', 'rtsp://me:new@b/x'];
  expect(revealSecrets(edited, stored)).toEqual({
    value: [edited[0], 'rtsp://me:one@a/y', edited[2]],
    unknown: ['[0]'],
  });
  expect(revealSecrets(edited, stored, { anyHost: true }).value[0]).toBe('rtsp://me:one@c/x');
});
