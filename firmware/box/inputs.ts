/** Wires each input to its settings and its hardware. */
import { runMidi } from '../control/midi/midi.ts';
import { runMqtt } from '../control/mqtt/mqtt.ts';
import type { ButtonEvent } from '../control/panel/button.ts';
import { runPanel } from '../control/panel/panel.ts';
import { pinClashes } from '../control/panel/pin-clash.ts';
import { PanelSimulator } from '../control/panel/simulator.ts';
import { runRemote } from '../control/remote/remote.ts';
import { runSchedule } from '../control/schedule/schedule.ts';
import { Slot } from '../control/slot.ts';
import { Refusal } from '../core/errors.ts';
import type { Inputs } from '../core/inputs.ts';
import { Listeners } from '../core/listeners.ts';
import type { RemoteSpec } from '../core/remote.ts';
import { sameData } from '../core/same-data.ts';
import { pinsOf } from '../drivers/index.ts';
import { systemClock } from '../hal/clock.ts';
import { openLinuxGpio } from '../hal/gpio/linux.ts';
import { linuxI2c } from '../hal/i2c/linux.ts';
import { linuxMidi } from '../hal/midi/linux.ts';
import { packageFacts } from '../hal/package-paths.ts';
import { linuxSerial } from '../hal/serial/linux.ts';
import { localAddresses } from '../hal/udp-listener/addresses.ts';
import { linuxWallClock } from '../hal/wall-clock/linux.ts';
import type { Box } from './box.ts';
import { inputNetwork } from './network.ts';
import type { Settings } from './settings.ts';

const { version } = packageFacts();

interface Listening {
  readonly host: string;
  readonly port: number;
}

/** What somebody in front of the panel types into a browser. */
function pageAddress({ host, port }: Listening): string {
  const isEverywhere = host === '0.0.0.0' || host === '::';
  const address = isEverywhere ? localAddresses().find((local) => local.interface !== 'lo')?.address : host;
  if (!address) return 'No network';
  return port === 80 ? address : `${address}:${port}`;
}

function remoteOf(box: Box, byMidi: boolean): RemoteSpec | undefined {
  const { remote } = box.show();
  return remote?.enabled && (remote.protocol === 'midi') === byMidi ? remote : undefined;
}

/** A clash that a later show has brought about is a problem in the state, and keeps no other setting from being saved. */
function refuseClash(box: Box, { panel }: Settings): void {
  const clashes = sameData(panel, box.settings.current.panel) ? [] : pinClashes(panel, pinsOf(box.show().devices));
  if (clashes.length > 0)
    throw new Refusal(
      clashes.map(({ fault }) => fault),
      'conflict',
    );
}

/** Starts the inputs that the settings and the show ask for, and keeps up with changes of either. */
export function startInputs(box: Box, web: Listening): Inputs & { stop(): Promise<void> } {
  const parts = { controls: box, clock: systemClock };
  const buttons = new Listeners<ButtonEvent>();
  const wallClock = linuxWallClock();
  let simulator: PanelSimulator | undefined;

  const slots = [
    new Slot('panel', parts, {
      config() {
        const { id, panel } = box.settings.current;
        const hasParts =
          panel.simulated || panel.buttons.length > 0 || panel.encoder || panel.display || panel.lightSensor;
        return hasParts ? { id, settings: panel, outputPins: pinsOf(box.show().devices) } : undefined;
      },
      run(config, context) {
        simulator = config.settings.simulated ? new PanelSimulator(config.settings, context) : undefined;
        const hardware = simulator ?? { openGpio: openLinuxGpio, i2c: linuxI2c };
        return runPanel({ ...config, buttons, address: () => pageAddress(web) }, hardware, context);
      },
    }),
    new Slot('mqtt', parts, {
      config() {
        const { id, mqtt } = box.settings.current;
        return mqtt.url ? { id, settings: mqtt } : undefined;
      },
      run(config, context) {
        const isRenamed = (): boolean => box.settings.current.id !== config.id;
        return runMqtt({ ...config, version, dataDir: box.dataDir, buttons, isRenamed }, context);
      },
    }),
    new Slot('remote', parts, {
      config: () => remoteOf(box, false),
      run(remote, context) {
        const links = { id: box.settings.current.id, network: inputNetwork(box), serial: linuxSerial };
        return runRemote(remote, links, context);
      },
    }),
    new Slot('midi', parts, {
      config() {
        const settings = box.settings.current.midi;
        const remote = remoteOf(box, true);
        return remote || settings.device || settings.mappings.length > 0 ? { settings, remote } : undefined;
      },
      run: (config, context) => runMidi(config, linuxMidi(), context),
    }),
    new Slot('schedule', parts, {
      config() {
        const { schedule, timeZone, place } = box.settings.current;
        return schedule.some(({ enabled }) => enabled) ? { schedule, timeZone, place } : undefined;
      },
      run: (settings, context) => runSchedule(settings, wallClock, context),
    }),
  ];

  function follow(): void {
    for (const slot of slots) slot.follow();
  }
  const simulated = (): PanelSimulator | undefined => (box.settings.current.panel.simulated ? simulator : undefined);
  const subscriptions = [
    box.settings.checks.add((settings) => refuseClash(box, settings)),
    box.settings.changes.add(follow),
    box.onShow(follow),
  ];
  follow();

  return {
    status: () => slots.map((slot) => slot.status()),
    panel: () => simulated()?.view() ?? null,
    workPanel(gesture) {
      const panel = simulated();
      if (!panel) throw new Refusal('the panel is not simulated; turn on panel.simulated in the settings', 'conflict');
      panel.work(gesture);
    },
    async stop() {
      for (const unsubscribe of subscriptions) unsubscribe();
      await Promise.all(slots.map((slot) => slot.stop()));
    },
  };
}
