// Installs the dependencies if any is missing, so that `npm start` and `npm test` work on a fresh clone.
// It is JavaScript because nothing that runs TypeScript is installed yet.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const names = Object.keys({ ...dependencies, ...devDependencies });

if (!names.every((name) => existsSync(`node_modules/${name}/package.json`))) {
  console.error('Installing the dependencies. This takes a minute or two, and is done once.');
  // A global install from a git URL passes its `--global` on to this script, and `npm start` its `--silent`.
  execSync('npm ci --global=false --include=dev --loglevel=error --no-audit --no-fund', { stdio: 'inherit' });
}
