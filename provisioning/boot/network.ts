/** NetworkManager's profiles for a set of options. */
import { BlockList } from 'node:net';
import type { Options } from './options.ts';

/** wifi.sh and the manual name this address too. */
const ACCESS_POINT_ADDRESS = '10.42.0.1/24';
/** After a power cut the router may come up long after the box, so DHCP never gives up. */
const FOREVER_SECONDS = 2 ** 31 - 1;
/** Power saving drops packets and delays frames. */
const NO_POWER_SAVING = 2;

type Section = Record<string, string | number | undefined>;

function keyFile(sections: Record<string, Section | undefined>): string {
  const escaped = (value: string): string =>
    value.replaceAll('\\', '\\\\').replaceAll(' ', '\\s').replaceAll('\t', '\\t');
  const lines = (section: Section): string[] =>
    Object.entries(section).flatMap(([key, value]) => (value === undefined ? [] : `${key}=${escaped(String(value))}`));
  return Object.entries(sections)
    .flatMap(([name, section]) => (section ? [`[${name}]`, ...lines(section), ''] : []))
    .join('\n');
}

/** As a list of bytes, no name can be mistaken for anything else. */
const ssid = (name: string): string => `${Buffer.from(name).join(';')};`;

function isOnNetwork(host: string, address: string | undefined): boolean {
  if (!address) return false;
  const [network, prefix] = address.split('/');
  const subnet = new BlockList();
  subnet.addSubnet(network!, Number(prefix));
  return subnet.check(host);
}

function ipv4(address: string | undefined, { gateway, dns }: Options): Section {
  const listed = (servers?: string): string | undefined => servers && `${servers.replaceAll(', ', ';')};`;
  if (!address) return { method: 'auto', 'dhcp-timeout': FOREVER_SECONDS, dns: listed(dns) };
  const router = gateway && isOnNetwork(gateway, address) ? gateway : undefined;
  return { method: 'manual', address1: address, gateway: router, dns: listed(dns ?? router) };
}

function connection(name: string, type: string, more: Section = { 'autoconnect-retries': 0 }): Section {
  return { id: `wallflower-${name}`, type, ...more };
}

function wifiProfile(name: string, options: Options): string {
  const psk = options['wifi password'];
  return keyFile({
    connection: connection('wifi', 'wifi'),
    // "hidden" only adds asking for the network by name, so it suits both kinds.
    wifi: { ssid: ssid(name), hidden: 'true', powersave: NO_POWER_SAVING },
    'wifi-security': psk ? { 'key-mgmt': 'wpa-psk', psk } : undefined,
    ipv4: ipv4(options['wifi address'], options),
  });
}

function accessPointProfile(name: string, psk: string | undefined): string {
  return keyFile({
    connection: connection('access-point', 'wifi', { autoconnect: 'false' }),
    wifi: { ssid: ssid(name), mode: 'ap', band: 'bg', channel: 6 },
    // The Pi's radio cannot protect management frames as an access point; pmf 1 turns that off.
    'wifi-security': psk
      ? { 'key-mgmt': 'wpa-psk', proto: 'rsn;', pairwise: 'ccmp;', group: 'ccmp;', pmf: 1, psk }
      : undefined,
    ipv4: { method: 'shared', address1: ACCESS_POINT_ADDRESS },
    ipv6: { method: 'disabled' },
  });
}

/** The text of each profile by its file's name; `undefined` for one that is not wanted. */
export function networkProfiles(options: Options, accessPointName: string): Record<string, string | undefined> {
  const wifiName = options['wifi name'];
  return {
    'ethernet.nmconnection': keyFile({
      connection: connection('ethernet', 'ethernet'),
      ipv4: ipv4(options['ethernet address'], options),
    }),
    'wifi.nmconnection': wifiName && wifiProfile(wifiName, options),
    'access-point.nmconnection':
      options['access point'] === 'off'
        ? undefined
        : accessPointProfile(accessPointName, options['access point password']),
  };
}

/** What is wrong between lines that are each right by themselves. */
export function networkMistakes(options: Options): string[] {
  const { gateway, 'wifi address': wifi, 'ethernet address': ethernet } = options;
  const mistakes: string[] = [];
  if (gateway && !isOnNetwork(gateway, wifi) && !isOnNetwork(gateway, ethernet)) {
    mistakes.push(
      `gateway: ${gateway} is not on the network of "ethernet address" or "wifi address", so it is not used`,
    );
  }
  if (!options['wifi name'] && (options['wifi password'] || wifi)) {
    mistakes.push('wifi name: it is empty, so the other Wi-Fi lines are not used');
  }
  return mistakes;
}
