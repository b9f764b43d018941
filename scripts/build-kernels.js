// Compiles each src-main/**/assembly/NAME.ts to WebAssembly, as base64 in NAME.generated.ts beside that folder.
// A string inside the bundle needs no path, so it loads the same in a worker, a package and an asar.
import { existsSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

const root = join(import.meta.dirname, '../src-main');
const FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

async function compile(source) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main([source, '--outFile', 'out.wasm', ...FLAGS], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`${source} did not compile:\n${stderr}`);
  return Buffer.from(binary).toString('base64');
}

const changed = (file) => statSync(file).mtimeMs;

for (const name of readdirSync(root, { recursive: true })) {
  if (basename(dirname(name)) !== 'assembly' || !name.endsWith('.ts')) continue;
  const source = join(root, name);
  const target = join(dirname(source), '..', `${basename(name, '.ts')}.generated.ts`);
  if (existsSync(target) && changed(target) > Math.max(changed(source), changed(import.meta.filename)))
    continue;
  writeFileSync(target, `export const WASM_BASE64: string =\n  '${await compile(source)}';\n`);
}
