import { panelPins } from '../control/panel/settings.ts';
import { stripsOf } from './board.ts';
import { type Check, CONFIG_TXT, type Finding, fault, ok, type Patient, wiredDevices } from './finding.ts';
import { hasGpiod } from './pins.ts';

interface Need {
  readonly who: string;
  readonly path: string;
  readonly group: string;
  readonly ifMissing: string;
}

const WS281X_SOCKET = '/run/wallflower-ws281x.sock';

function serialNeed(who: string, path: unknown): Need[] {
  const ifMissing = 'Plug the adapter in, or choose its port on the page.';
  return typeof path === 'string' && path !== '' ? [{ who, path, group: 'dialout', ifMissing }] : [];
}

async function outputNeeds({ system, show }: Patient): Promise<Need[]> {
  const strips = (await stripsOf(system, show)).flatMap(({ id: who, backend }): Need[] => {
    if (backend === 'spi') {
      const ifMissing = `Put dtparam=spi=on into ${CONFIG_TXT}, and restart.`;
      return [{ who, path: '/dev/spidev0.0', group: 'spi', ifMissing }];
    }
    if (backend === 'pio' || system.user === 'root') return [];
    const ifMissing = 'Install the package, and run: sudo systemctl enable --now wallflower-ws281x.socket';
    return [{ who, path: WS281X_SOCKET, group: 'wallflower', ifMissing }];
  });
  const others = wiredDevices(show).flatMap(({ id: who, type, path, screen }) =>
    type === 'hdmi'
      ? [{ who, path: `/dev/fb${screen}`, group: 'video', ifMissing: 'Connect the screen, and restart.' }]
      : serialNeed(who, path),
  );
  return [...strips, ...others];
}

async function inputNeeds(patient: Patient): Promise<Need[]> {
  const {
    show: { remote },
    panel,
  } = patient;
  const needs =
    remote?.enabled && ['tpm2', 'usbpro'].includes(remote.protocol) ? serialNeed('the remote', remote.path) : [];
  if (panel.simulated) return needs;
  if (panelPins(panel).some(({ path }) => path.at(-1) !== 'bus')) {
    const ifMissing = 'This machine has no pins. Turn on "Simulate the panel", or remove its buttons.';
    const path = (await hasGpiod(patient)) ? '/dev/gpiochip0' : '/sys/class/gpio/export';
    needs.push({ who: 'the panel', path, group: 'gpio', ifMissing });
  }
  for (const [who, part] of [
    ['the display', panel.display],
    ['the light sensor', panel.lightSensor],
  ] as const) {
    const ifMissing = `Put dtparam=i2c_arm=on into ${CONFIG_TXT} and i2c-dev into /etc/modules, and restart.`;
    if (part) needs.push({ who, path: `/dev/i2c-${part.bus}`, group: 'i2c', ifMissing });
  }
  return needs;
}

export const checkPermissions: Check = async (patient) => {
  const { system } = patient;
  const judge = async ({ who, path, group, ifMissing }: Need): Promise<Finding> => {
    const code = await system.writeFault(path);
    if (!code) return ok(`${who}: ${system.user} may use ${path}`);
    if (code === 'ENOENT') return fault(`${who}: ${path} is missing`, ifMissing);
    return fault(
      `${who}: ${system.user} may not use ${path}`,
      `Run "sudo adduser ${system.user} ${group}", and restart.`,
    );
  };
  const needs = [...(await outputNeeds(patient)), ...(await inputNeeds(patient))];
  return needs.length > 0 ? Promise.all(needs.map(judge)) : [ok('the show and the panel need no device file')];
};
