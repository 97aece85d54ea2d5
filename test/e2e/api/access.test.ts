import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { answerOf, getJson, openSocket, SMALL_SHOW, startRemoteBox } from '../../support/api.ts';
import { hasNamespaces } from '../../support/netns.ts';
import { hasPrograms } from '../../support/peers.ts';

const PASSWORD = 'grüne Wand';
const OPEN_ROUTES = ['GET /api/session', 'POST /api/login', 'POST /api/logout'];
const GUEST_ROUTES = ['GET /api/state', 'POST /api/command', 'GET /api/frame', 'GET /api/thumbnail', 'GET /api/show'];
const ROUTES = [...readFileSync('webconfig/api.ts', 'utf8').matchAll(/^ {2}'(\w+ \/api\/\S+)':/gm)].map(
  ([, route]) => route,
);

/** The routes that do not ask for a login. */
async function admitted(box) {
  const routes = [];
  for (const route of ROUTES) {
    const [method, path] = route.split(' ');
    if ((await box.request(method, path)).status !== 401) routes.push(route);
  }
  return routes;
}

const cookieOf = (response) => ({ cookie: response.headers.get('set-cookie').split(';')[0] });
const logIn = (box, password) => box.request('POST', '/api/login', { password });
const statusWith = async (box, headers) => (await box.request('GET', '/api/settings', undefined, headers)).status;

describe.runIf(hasNamespaces() && hasPrograms('socat'))('from another host', () => {
  test('nothing works without the password or a token', async () => {
    const box = await startRemoteBox({ show: SMALL_SHOW, settings: { password: PASSWORD }, uptimeSeconds: 10 });
    expect(await admitted(box)).toEqual(OPEN_ROUTES);
    await expect(openSocket(box)).rejects.toThrow('401');
    expect(await box.onBox('/api/state')).toMatchObject({ scene: 'Red' });

    const login = await logIn(box, PASSWORD.normalize('NFD'));
    expect(login.headers.get('set-cookie')).toMatch(/HttpOnly; SameSite=Strict/);
    expect(await statusWith(box, cookieOf(login))).toBe(200);
    expect(await statusWith(box, { cookie: cookieOf(login).cookie.replace(/\.\d/, '.9') })).toBe(401);
    expect(await statusWith(box, { ...cookieOf(login), origin: 'http://other.example' })).toBe(403);
    expect(await statusWith(box, { authorization: `Basic ${Buffer.from(`:${PASSWORD}`).toString('base64')}` })).toBe(
      200,
    );

    const { token } = await box.onBox('/api/tokens', { name: 'Node-RED' });
    const bearer = { authorization: `Bearer ${token}` };
    expect(await statusWith(box, bearer)).toBe(200);
    expect(readFileSync(join(box.data, 'settings.json'), 'utf8')).not.toContain(token);
    const { closed } = await openSocket(box, { headers: bearer });
    await box.request('DELETE', '/api/tokens/Node-RED', undefined, cookieOf(login));
    expect(await closed).toBe(1008);
    expect(await statusWith(box, bearer)).toBe(401);
  });

  test('a login outlasts a restart, but not a logout or a new password', async () => {
    const before = await startRemoteBox({ show: SMALL_SHOW, settings: { password: PASSWORD } });
    const logins = [];
    while (logins.length < 3) logins.push(cookieOf(await logIn(before, PASSWORD)));
    await before.stop();
    const box = await startRemoteBox({ data: before.data });
    const statuses = () => Promise.all(logins.map((login) => statusWith(box, login)));
    await box.request('POST', '/api/logout', undefined, logins[0]);
    expect(await statuses()).toEqual([401, 200, 200]);
    logins[1] = cookieOf(await box.request('PUT', '/api/password', { password: 'another one' }, logins[1]));
    expect(await statuses()).toEqual([401, 200, 401]);
    expect((await logIn(box, PASSWORD)).status).toBe(401);
  });

  test('guesses are counted, also when they come at once, and then even the right one waits', async () => {
    const box = await startRemoteBox({ show: SMALL_SHOW, settings: { password: PASSWORD } });
    const login = cookieOf(await logIn(box, PASSWORD));
    const guesses = await Promise.all(Array.from({ length: 12 }, (_, guess) => logIn(box, `guess ${guess}`)));
    expect(guesses.filter(({ status }) => status === 401)).toHaveLength(5);
    const right = await logIn(box, PASSWORD);
    expect([right.status, Number(right.headers.get('retry-after')) > 0]).toEqual([429, true]);
    expect(await statusWith(box, login)).toBe(200);
  });

  test('the first visitor sets the password, within 15 minutes of a boot', async () => {
    const late = await startRemoteBox({ show: SMALL_SHOW, uptimeSeconds: 15 * 60 });
    expect(await getJson(late, '/api/session')).toMatchObject({ access: 'none', password: 'closed' });
    expect((await late.request('PUT', '/api/password', { password: PASSWORD })).status).toBe(403);
    expect((await logIn(late, '')).status).toBe(401);

    const box = await startRemoteBox({ show: SMALL_SHOW, uptimeSeconds: 15 * 60 - 1 });
    expect(await statusWith(box, {})).toBe(401);
    expect((await answerOf(box.request('PUT', '/api/password', { password: 'short' }))).error).toMatch(/at least 8/);
    const rivals = ['the first rival', 'the second rival'];
    const answers = await Promise.all(rivals.map((password) => box.request('PUT', '/api/password', { password })));
    expect(answers.map(({ status }) => status).sort()).toEqual([200, 401]);
    expect((await logIn(box, rivals[answers.findIndex(({ ok }) => ok)])).status).toBe(200);
  });

  test('show mode alone can be opened to everyone', async () => {
    const box = await startRemoteBox({
      show: SMALL_SHOW,
      settings: { password: PASSWORD, web: { openShowMode: true } },
    });
    expect(await admitted(box)).toEqual([...OPEN_ROUTES, ...GUEST_ROUTES]);
    expect((await getJson(box, '/api/show')).scenes[1]).toMatchObject({ name: 'Blue', picture: { effect: 'none' } });
    expect(await answerOf(box.request('POST', '/api/command', { scene: 'Blue' }))).toMatchObject({ scene: 'Blue' });
    for (const command of [
      { output: false },
      { record: 'a' },
      { picture: { effect: 'none' } },
      { notify: { text: 'x' } },
    ]) {
      expect((await box.request('POST', '/api/command', { scene: 'Red', ...command })).status).toBe(401);
    }
    const guest = await openSocket(box);
    guest.send({ type: 'command', command: { output: false } });
    await expect.poll(() => guest.last('error')?.code).toBe('login');
    expect(await getJson(box, '/api/state')).toMatchObject({ scene: 'Blue', output: true });
    await box.request('PUT', '/api/settings', {}, cookieOf(await logIn(box, PASSWORD)));
    expect(await guest.closed).toBe(1008);
  });
});
