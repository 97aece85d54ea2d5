import type { MqttClient } from 'mqtt';
import { newsIn } from '../../core/state.ts';
import type { InputContext } from '../input.ts';
import { Timer } from '../timer.ts';
import { discoveryDocument, entityStates } from './home-assistant.ts';
import type { MqttBox } from './mqtt.ts';
import type { Topics } from './topics.ts';

/** A fader that moves gives this many states a second, and always its last one. */
const STATE_GAP_MS = 50;
/** The frame counters alone are no news, and go out this seldom. */
const COUNTER_GAP_MS = 5000;
/** A broker that does not read must not fill our memory. */
const MAX_UNSENT_BYTES = 4 * 1024 * 1024;

/** All that the box says on the broker. Without a connection it says nothing, and says it all again at the next. */
export class Publisher {
  readonly #client: MqttClient;
  readonly #topics: Topics;
  readonly #box: MqttBox;
  readonly #context: InputContext;
  readonly #gap: Timer;
  #news = '';
  #stateMs = 0;
  #discovery = '';

  constructor(client: MqttClient, topics: Topics, box: MqttBox, context: InputContext) {
    this.#client = client;
    this.#topics = topics;
    this.#box = box;
    this.#context = context;
    this.#gap = new Timer(context);
  }

  everything(): void {
    this.#discovery = '';
    // This takes the device out of Home Assistant if it was announced before.
    if (!this.#box.settings.homeAssistant) this.#publish(this.#topics.haConfig, '', true);
    this.showChanged();
    this.#state();
    this.#publish(this.#topics.availability, 'online', true);
  }

  showChanged(): void {
    const { id, version, settings } = this.#box;
    if (!settings.homeAssistant) return;
    const discovery = JSON.stringify(discoveryDocument(id, version, this.#topics, this.#context.controls.show()));
    if (discovery === this.#discovery) return;
    this.#discovery = discovery;
    this.#publish(this.#topics.haConfig, discovery, true);
    // Home Assistant has ignored any state that named a scene or chase which it did not know yet.
    this.#news = '';
  }

  stateChanged(): void {
    const { controls, clock } = this.#context;
    if (this.#gap.isRunning || !this.#client.connected) return;
    if (newsIn(controls.state()) !== this.#news || clock.nowMs() - this.#stateMs >= COUNTER_GAP_MS) this.#state();
  }

  /** An event or an error, which is not kept for later subscribers. */
  tell(topic: string, message: object): void {
    this.#publish(topic, JSON.stringify(message), false);
  }

  /** A clean end sends no last will. A box that has been renamed leaves nothing behind under its old name. */
  farewell(isRenamed: boolean): void {
    const { availability, state, haState, haConfig } = this.#topics;
    this.#publish(availability, 'offline', true);
    if (isRenamed) for (const topic of [haConfig, haState, state, availability]) this.#publish(topic, '', true);
  }

  #state(): void {
    const state = this.#context.controls.state();
    this.#news = newsIn(state);
    this.#stateMs = this.#context.clock.nowMs();
    this.#publish(this.#topics.state, JSON.stringify(state), true);
    if (this.#box.settings.homeAssistant)
      this.#publish(this.#topics.haState, JSON.stringify(entityStates(state)), true);
    this.#gap.start(STATE_GAP_MS, () => this.stateChanged());
  }

  #publish(topic: string, payload: string, retain: boolean): void {
    const client = this.#client;
    if (client.connected && client.stream.writableLength < MAX_UNSENT_BYTES) client.publish(topic, payload, { retain });
  }
}
