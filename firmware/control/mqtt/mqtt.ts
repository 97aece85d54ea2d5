import { once } from 'node:events';
import type { IClientOptions, MqttClient } from 'mqtt';
import { checkCommandSize } from '../../core/command.ts';
import { messageOf, Refusal } from '../../core/errors.ts';
import type { Listeners } from '../../core/listeners.ts';
import type { Show } from '../../core/show.ts';
import { decodeText } from '../../core/text-encoding.ts';
import { type Action, isRelative } from '../action.ts';
import { type InputContext, untilEnd } from '../input.ts';
import type { ButtonEvent } from '../panel/button.ts';
import { Timer } from '../timer.ts';
import { brokerName, connectOptions, describeFailure } from './connection.ts';
import { readChaseOption, readLightCommand } from './home-assistant.ts';
import { readPayload } from './payload.ts';
import { Publisher } from './publisher.ts';
import type { MqttSettings } from './settings.ts';
import { type Topics, topicsOf } from './topics.ts';

/** Boxes answer Home Assistant's start at some time within this, and not all at once. */
const BIRTH_SPREAD_MS = 1000;
/** A broker that does not answer must not hold up the box's stop. */
const LONGEST_GOODBYE_MS = 500;

export interface MqttBox {
  readonly id: string;
  readonly version: string;
  readonly settings: MqttSettings;
  /** Where the paths of certificates start. */
  readonly dataDir: string;
  readonly buttons: Listeners<ButtonEvent>;
  /** Asked at the end. */
  isRenamed(): boolean;
}

function readMessage(topics: Topics, topic: string, payload: Buffer, show: Show): Action {
  checkCommandSize(payload.length);
  // Controllers written in C send the zero that ends their strings.
  const text = decodeText(payload.indexOf(0) === payload.length - 1 ? payload.subarray(0, -1) : payload);
  if (topic === topics.haLight) return readLightCommand(text);
  if (topic === topics.haChase) return readChaseOption(text, show);
  const set = topics.sets.find((candidate) => `${topic}/`.startsWith(`${candidate}/`)) ?? '';
  return readPayload(topic.slice(set.length).split('/').filter(Boolean), text, show);
}

function obey(client: MqttClient, publisher: Publisher, topics: Topics, box: MqttBox, context: InputContext): void {
  const { controls, commander, status } = context;
  const birth = new Timer(context);
  client.on('message', (topic, payload, { retain }) => {
    if (topic === topics.haBirth) {
      if (String(payload) === 'online') birth.start(Math.random() * BIRTH_SPREAD_MS, () => publisher.everything());
      return;
    }
    const refused = (error: string): void => publisher.tell(topics.error, { error, topic });
    try {
      if (retain && !box.settings.allowRetained)
        throw new Refusal('a retained command is ignored (mqtt.allowRetained)');
      const action = readMessage(topics, topic, payload, controls.show());
      if (retain && isRelative(action)) throw new Refusal('a retained step or toggle is ignored');
      status.received++;
      commander.send(action, { origin: topic, refused });
    } catch (error) {
      status.dropped++;
      refused(messageOf(error));
    }
  });
}

function stayConnected(
  client: MqttClient,
  publisher: Publisher,
  topics: Topics,
  box: MqttBox,
  context: InputContext,
): void {
  const { status } = context;
  const broker = brokerName(box.settings);
  const forHomeAssistant = box.settings.homeAssistant ? [topics.haLight, topics.haChase, topics.haBirth] : [];
  // `set/#` covers `set` itself.
  const filters = [...topics.sets.map((set) => `${set}/#`), ...forHomeAssistant];
  let failure: Error | undefined;
  client.on('connect', () => {
    failure = undefined;
    status.set('ok', `Connected to ${broker}`);
    status.fault('link', undefined);
    client.subscribe(filters, { qos: 1 }, (error) => {
      const isDenied = error && client.connected;
      status.fault('topics', isDenied ? `${broker} denies this user some of ${filters.join(', ')}` : undefined);
    });
    publisher.everything();
  });
  client.on('error', (error) => {
    failure ??= error;
  });
  client.on('close', () => {
    status.fault('link', `${broker} ${describeFailure(failure)} (retrying)`);
    failure = undefined;
  });
}

async function connect(options: IClientOptions): Promise<MqttClient> {
  const { default: mqtt } = await import('mqtt');
  return mqtt.connect({ ...options, manualConnect: true });
}

/** Keeps the box on the broker, however often that goes away. Resolves once it has signed off. */
export async function runMqtt(box: MqttBox, context: InputContext): Promise<void> {
  const { controls, status, lifetime } = context;
  const topics = topicsOf(box.id, box.settings);
  status.set('waiting', `Connecting to ${brokerName(box.settings)}`);
  const client = await connect({
    ...(await connectOptions(box.settings, box.dataDir)),
    // With the same id after a power cut, the broker ends the old session, and sends its will, before we say "online".
    clientId: `wallflower-${box.id}`,
    will: { topic: topics.availability, payload: Buffer.from('offline'), qos: 1, retain: true },
  });
  if (lifetime.aborted) return;
  const publisher = new Publisher(client, topics, box, context);
  obey(client, publisher, topics, box, context);
  stayConnected(client, publisher, topics, box, context);
  untilEnd(
    context,
    controls.onState(() => publisher.stateChanged()),
  );
  untilEnd(
    context,
    controls.onShow(() => publisher.showChanged()),
  );
  untilEnd(
    context,
    box.buttons.add(({ press, button, pin }) => publisher.tell(topics.event, { event_type: press, button, pin })),
  );
  client.connect();

  await once(lifetime, 'abort');
  publisher.farewell(box.isRenamed());
  await new Promise<void>((resolve) => {
    const deadline = setTimeout(resolve, LONGEST_GOODBYE_MS);
    client.end(!client.connected, () => resolve(clearTimeout(deadline)));
  });
  client.stream.destroy();
}
