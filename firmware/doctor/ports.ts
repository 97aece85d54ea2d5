import { type Check, type Finding, fault, ok, type Patient } from './finding.ts';

const REMOTE_PORTS: Record<string, number> = { artnet: 6454, sacn: 5568, tpm2net: 65_506 };

/** The lock of a data folder, among the machine's abstract sockets. */
const LOCK = /@wallflower-[0-9a-f]{64}/;

async function judge({ system }: Patient, who: string, protocol: 'tcp' | 'udp', port: number): Promise<Finding> {
  const name = `${who}: ${protocol.toUpperCase()} port ${port}`;
  const code = await system.listenFault(protocol, port);
  if (!code) return ok(`${name} can be used`);
  if (code !== 'EADDRINUSE')
    return fault(`${name} is not allowed (${code})`, 'Choose a port above 1023, or run the service.');
  // Wallflower shares its UDP ports, so one that cannot be had is another program's.
  if (protocol === 'tcp' && LOCK.test((await system.read('/proc/net/unix')) ?? '')) {
    return ok(`${name} is in use, and Wallflower is running`);
  }
  const remedy = `"sudo ss -lp --${protocol} sport = :${port}" names it. Stop it, or choose another port.`;
  return fault(`${name} is taken by another program`, remedy);
}

export const checkPorts: Check = async (patient) => {
  const { remote } = patient.show;
  const usualPort = remote?.enabled ? REMOTE_PORTS[remote.protocol] : undefined;
  return [
    await judge(patient, 'the page', 'tcp', patient.pagePort),
    ...(usualPort ? [await judge(patient, 'the remote', 'udp', remote?.port ?? usualPort)] : []),
  ];
};
