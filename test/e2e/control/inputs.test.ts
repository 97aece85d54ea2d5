import { describe, expect, it } from 'vitest';
import { SHOW } from '../../firmware/control/rig.ts';
import { createPty, hasPtys } from '../../support/pty.ts';
import { startBox } from '../../support/wallflower.ts';

describe('the inputs of a running box', () => {
  it('let the page work the simulated panel, and refuse a pin that an output has', async () => {
    const panel = { simulated: true, encoder: { pinA: 5, pinB: 6, pinPush: 16 }, display: {} };
    const show = { ...SHOW, devices: [{ id: 'strip', type: 'ws281x', pin: 18 }], patch: [{}] };
    const box = await startBox({ show, settings: { panel }, args: ['--no-output'] });
    const view = async () => (await box.request('GET', '/api/panel')).json();
    await expect.poll(async () => (await view()).display.rows.join('')).toContain('#');
    for (const gesture of [{ turn: 2 }, { push: true }, { push: false }])
      await box.request('POST', '/api/panel', gesture);
    await expect.poll(box.state).toMatchObject({ scene: 'Blue' });
    expect(await (await box.request('POST', '/api/panel', { lux: 1 })).json()).toMatchObject({
      error: 'the panel has no light sensor',
    });

    const withButton = (pin) => box.request('PUT', '/api/settings', { panel: { ...panel, buttons: [{ pin }] } });
    const refusal = await withButton(18);
    expect([refusal.status, (await refusal.json()).error]).toEqual([
      409,
      expect.stringContaining('GPIO 18 drives the device "strip"'),
    ]);
    await withButton(17);
    await expect.poll(view).toMatchObject({ buttons: [{ name: 'GPIO 17' }] });
  });

  it('play what the schedule says, in place of the state at power-on', async () => {
    const schedule = [{ at: '00:00', command: { on: true, chase: 'Night' } }];
    const box = await startBox({ show: SHOW, settings: { powerOn: 'off', timeZone: 'Asia/Tokyo', schedule } });
    await expect.poll(box.state).toMatchObject({ on: true, chase: 'Night', problems: [] });
  });

  it.runIf(hasPtys())('read MIDI from a device', async () => {
    const pty = await createPty();
    const midi = { device: pty.path, mappings: [{ type: 'program', sets: 'scene' }] };
    const box = await startBox({ show: SHOW, settings: { midi } });
    pty.write([0xc0, 1]);
    await expect.poll(box.state).toMatchObject({ scene: 'Green' });
    expect(await box.stop()).toBe(0);
  });
});
