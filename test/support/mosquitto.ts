/** A real broker on loopback. */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import mqtt from 'mqtt';
import { expect, onTestFinished } from 'vitest';
import { startProgram } from './netns.ts';
import { hasPrograms } from './peers.ts';
import { freePort } from './ports.ts';
import { tempDir } from './temp.ts';

export const hasMosquitto = () => hasPrograms('mosquitto', 'mosquitto_passwd');

/** `users` maps names to passwords, and `config` is further lines for the listener. It ends with the test. */
export async function createBroker({ running = true, users, config = [] } = {}) {
  const dir = tempDir();
  const port = await freePort();
  const passwords = join(dir, 'passwords');
  writeFileSync(passwords, '');
  for (const user of Object.entries(users ?? {})) execFileSync('mosquitto_passwd', ['-b', passwords, ...user]);
  const access = users ? `password_file ${passwords}` : 'allow_anonymous true';
  const lines = [`user ${userInfo().username}`, access, `listener ${port} 127.0.0.1`, ...config];
  writeFileSync(join(dir, 'broker.conf'), lines.join('\n'));
  let program = null;
  const broker = {
    port,
    url: `mqtt://127.0.0.1:${port}`,
    async start() {
      program = startProgram(['mosquitto', '-c', join(dir, 'broker.conf')]);
      await expect.poll(program.errors).toMatch(/ running/);
    },
    /** It forgets all retained messages too. */
    kill: () => program.stop('SIGKILL'),
    /** A client that hears every topic. */
    async watch(options = {}) {
      const client = mqtt.connect(broker.url, { reconnectPeriod: 0, ...options }).on('error', () => {});
      const messages = [];
      onTestFinished(() => client.endAsync(true));
      client.on('message', (topic, payload, { retain }) => messages.push({ topic, text: String(payload), retain }));
      await client.subscribeAsync('#');
      const texts = (topic) => messages.filter((message) => message.topic === topic).map(({ text }) => text);
      return {
        messages,
        texts,
        last: (topic) => texts(topic).at(-1),
        json: (topic) => JSON.parse(texts(topic).at(-1) || 'null'),
        publish: (topic, payload, options) => client.publishAsync(topic, payload, { qos: 1, ...options }),
      };
    },
  };
  if (running) await broker.start();
  return broker;
}
