import { PCM_PIN } from '../hal/ws281x/helper-protocol.ts';
import { stripsOf } from './board.ts';
import { type Check, CONFIG_TXT, type Finding, fault, ok, type Patient, warning } from './finding.ts';

const ONBOARD_CARD = /bcm2835.(headphon|alsa)/i;
/** How /proc/asound/pcm names the I2S block, which the Pi's manuals call PCM. */
const I2S_STREAM = /\.i2s|-i2s/i;

async function microphones({ system }: Patient): Promise<Finding> {
  const inputs = (await system.list('/dev/snd')).filter((name) => /^pcmC\d+D\d+c$/.test(name));
  if (!inputs[0]) return ok('no microphone: generators that follow sound stay still');
  return (await system.writeFault(`/dev/snd/${inputs[0]}`))
    ? warning(`${system.user} may not use the microphone`, `Run "sudo adduser ${system.user} audio", and restart.`)
    : ok(`${system.user} may use the microphone`);
}

export const checkAudio: Check = async (patient) => {
  const { system, show } = patient;
  const [cards = '', streams = ''] = await Promise.all(
    ['cards', 'pcm'].map((name) => system.read(`/proc/asound/${name}`)),
  );
  const clashes = (await stripsOf(system, show)).flatMap(({ id, pin, backend }) => {
    if (backend === 'native' && pin !== PCM_PIN && ONBOARD_CARD.test(cards)) {
      const remedy = `Put dtparam=audio=off into ${CONFIG_TXT}, and restart.`;
      return fault(`${id}: the headphone socket uses the same PWM block, and garbles the LEDs`, remedy);
    }
    if (backend === 'native' && pin === PCM_PIN && I2S_STREAM.test(streams)) {
      return fault(
        `${id}: an I2S sound card uses the same PCM block`,
        'Move the strip to GPIO 12, or use a USB microphone.',
      );
    }
    return [];
  });
  return [await microphones(patient), ...clashes];
};
