import type { MqttSettings } from './settings.ts';

export interface Topics {
  readonly set: string;
  /** The box's own `set` topic and those of its groups. Each takes a command, and plain values below it. */
  readonly sets: readonly string[];
  readonly state: string;
  readonly error: string;
  readonly event: string;
  readonly availability: string;
  readonly haLight: string;
  readonly haChase: string;
  readonly haState: string;
  readonly haConfig: string;
  readonly haBirth: string;
}

export function topicsOf(id: string, { groups, discoveryPrefix }: MqttSettings): Topics {
  const base = `wallflower/${id}`;
  return {
    set: `${base}/set`,
    sets: [...new Set([`${base}/set`, ...groups.map((group) => `wallflower/group/${group}/set`)])],
    state: `${base}/state`,
    error: `${base}/error`,
    event: `${base}/event`,
    availability: `${base}/availability`,
    haLight: `${base}/ha/light/set`,
    haChase: `${base}/ha/chase/set`,
    haState: `${base}/ha/state`,
    haConfig: `${discoveryPrefix}/device/${id}/config`,
    haBirth: `${discoveryPrefix}/status`,
  };
}
