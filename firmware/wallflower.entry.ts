#!/usr/bin/env node
/** The command line. Each command loads only its own code. */
import { Command } from 'commander';
import { Supervisor } from './box/supervisor.ts';
import { size, wholeNumber } from './cli/arguments.ts';
import { codeOf, messageOf, Refusal } from './core/errors.ts';
import { packageFacts } from './hal/package-paths.ts';

const { version, description } = packageFacts();

const SCENE = ['-s, --scene <scene>', 'start this scene: a name, or a number from 1'] as const;
const CHASE = ['-c, --chase <chase>', 'start this chase: a name, or a number from 1'] as const;
const DATA = ['--data <dir>', 'the data folder (default: ~/.local/share/wallflower)'] as const;

const program = new Command('wallflower')
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .argument('[show]', 'a .json, .jnx or autosave.dat; without it the last show resumes, or the demo plays')
  .option(...SCENE)
  .option(...CHASE)
  .option('-m, --show-mode', 'open the page on show mode alone')
  .option('-p, --slow-output', 'send at most 20 frames a second')
  .option(...DATA)
  .option('--host <address>', 'the address that the page listens on', '127.0.0.1')
  .option('--port <number>', 'the port of the page; 0 takes a free one', wholeNumber(0, 65_535), 8080)
  .option('--no-output', 'open no device')
  .action(async (show, options) => {
    const stopped = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
    const engine = new Supervisor();
    try {
      await (await import('./cli/play.ts')).play(engine, show, options, stopped);
    } finally {
      await engine.stop();
    }
  });

program
  .command('render')
  .description('render a show or script to a file, as fast as possible and with no device')
  .argument('<file>', 'a show, or a .jns script')
  .option(...SCENE)
  .option(...CHASE)
  .option('--size <WxH>', "the matrix (default: the show's, or 32x16 for a script)", size)
  .option('--frames <count>', 'how many frames', wholeNumber(1, 2 ** 31), 100)
  .option('--seed <number>', 'the same seed gives the same frames', wholeNumber(0, 2 ** 32 - 1), 1)
  .option('--audio <wav>', 'the sound that generators hear')
  .option('--out <file>', 'a .rgb, .png (contact sheet), .gif, .jnr or .fseq file')
  .option(...DATA)
  .action(async (file, options) => (await import('./cli/render.ts')).render(file, options));

program
  .command('convert')
  .description('turn a Jinx! show into a Wallflower show')
  .argument('<in>', 'a .jnx or autosave.dat')
  .argument('<out>', 'the .json file to write')
  .option(...DATA)
  .action(async (from, to, options) => (await import('./cli/convert.ts')).convert(from, to, options));

program
  .command('check')
  .description('name each fault of a show, script or settings file')
  .argument('<file>')
  .option(...DATA)
  .action(async (file, options) => (await import('./cli/check.ts')).check(file, options));

program
  .command('doctor')
  .description('check this machine against the stored show and settings, and say how to mend each fault')
  .option(...DATA)
  .option('--port <number>', 'the port of the page', wholeNumber(0, 65_535), 8080)
  .action(async (options) => (await import('./cli/doctor.ts')).doctor(options));

try {
  await program.parseAsync();
} catch (error) {
  // Anything but a refusal or an error of the system is a bug, and its stack is wanted.
  if (error instanceof Refusal) console.error(error.faults.join('\n'));
  else console.error(codeOf(error) ? messageOf(error) : error);
  process.exitCode = 1;
}
