/** How ffmpeg is told of a camera. */
import { Refusal } from '../../core/errors.ts';
import { withoutSecretMarks } from '../../core/url-passwords.ts';
import { InputFault, type Job } from './ffmpeg.ts';

export const LOCAL_DEVICE = /^\/dev\/(video\d+|v4l\/by-(id|path)\/[^/]+)$/;

const ANALYSIS_MICROSECONDS = '500000';

export interface Input extends Omit<Job, 'filters'> {
  /** The same camera with its address in the command line, for an ffmpeg that `lacksListOptions`. */
  readonly unlisted?: Input;
}

/** ffmpeg before version 5. */
export function lacksListOptions(error: unknown): boolean {
  return error instanceof InputFault && error.message.includes("unknown keyword 'option'");
}

/** Every user of the machine can read a command line, so the address goes through a pipe, as a list of one entry. */
function asList(unlisted: Input, address: string, options: readonly (readonly string[])[]): Input {
  const { label, protocols, formats } = unlisted;
  // The entry has limits of its own, or a camera could answer with a further list.
  const all = [...options, ['protocol_whitelist', protocols], ['format_whitelist', formats]];
  const lines = [`file '${address.replaceAll("'", "'\\''")}'`, ...all.map((option) => `option ${option.join(' ')}`)];
  const input = ['-analyzeduration', ANALYSIS_MICROSECONDS, '-f', 'concat', '-safe', '0', '-i', 'pipe:0'];
  return { label, protocols: 'pipe', formats: 'concat', input, stdin: `${lines.join('\n')}\n`, unlisted };
}

function networkInput(url: URL): Input {
  // An @ further on means that a password with "/", "?" or "#" in it has been taken for the host.
  const isHostSure = !`${url.pathname}${url.search}${url.hash}`.includes('@');
  const label = isHostSure ? `the camera at ${url.host}` : 'the network camera';
  const isRtsp = url.protocol.startsWith('rtsp');
  const limits = isRtsp
    ? { protocols: 'tcp,tls', formats: 'rtsp' }
    : { protocols: 'http,https,tcp,tls', formats: 'mpjpeg,mjpeg,jpeg_pipe,mpegts,flv,matroska,h264' };
  const options = [['analyzeduration', ANALYSIS_MICROSECONDS], ...(isRtsp ? [['rtsp_transport', 'tcp']] : [])];
  const input = [...options.flatMap(([name, value]) => [`-${name}`, value!]), '-i', url.href];
  return asList({ label, ...limits, input }, url.href, options);
}

export function cameraInput(device: string): Input {
  const path = /^\d+$/.test(device) ? `/dev/video${device}` : device;
  if (LOCAL_DEVICE.test(path)) {
    // The driver picks its nearest size. Left alone, many cameras would send more than a Pi can decode.
    const input = ['-f', 'v4l2', '-video_size', '640x480', '-i', path];
    return { label: path, protocols: 'file', formats: 'v4l2', input };
  }
  const address = withoutSecretMarks(device);
  if (/^(rtsp|http)s?:\/\//i.test(address) && URL.canParse(address)) return networkInput(new URL(address));
  throw new Refusal(
    'the camera must be a device such as /dev/video0, or an rtsp:// or http:// address; in a password write # as %23, / as %2F and ? as %3F',
  );
}
