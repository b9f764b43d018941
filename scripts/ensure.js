// Installs and builds whatever is missing or out of date. It needs nothing but Node.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const root = join(import.meta.dirname, '..');
const stamp = join(root, 'dist/source.sha256');
const SOURCES = ['src-shared', 'src-main', 'src-renderer', 'resources', 'scripts'];

const readJson = (...path) => JSON.parse(readFileSync(join(root, ...path), 'utf8'));

function run(command, args) {
  // Standard output belongs to the command that asked for the build, which may print JSON.
  const shell = command === 'npm' && process.platform === 'win32';
  const { status } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled([name, version]) {
  const manifest = ['node_modules', name, 'package.json'];
  return existsSync(join(root, ...manifest)) && readJson(...manifest).version === version;
}

function sourceHash() {
  const hash = createHash('sha256').update(readFileSync(join(root, 'package.json')));
  for (const folder of SOURCES.map((name) => join(root, name)).filter(existsSync)) {
    for (const name of readdirSync(folder, { recursive: true }).sort()) {
      const file = join(folder, name);
      if (!name.endsWith('.generated.ts') && statSync(file).isFile())
        hash.update(name).update(readFileSync(file));
    }
  }
  return hash.digest('hex');
}

const { dependencies, devDependencies } = readJson('package.json');
if (!Object.entries({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error('Installing dependencies…');
  // The flags undo what a global or production install passes down through the environment.
  const verb = existsSync(join(root, 'package-lock.json')) ? 'ci' : 'install';
  run('npm', [
    verb,
    '--ignore-scripts',
    '--include=dev',
    '--global=false',
    '--no-audit',
    '--no-fund',
    '--loglevel=error',
  ]);
}
const hash = sourceHash();
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== hash) {
  console.error('Building Surefoot…');
  run(process.execPath, ['scripts/build.js']);
  writeFileSync(stamp, hash);
}
