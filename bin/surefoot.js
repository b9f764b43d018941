#!/usr/bin/env node
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';

// A clone that was installed without its scripts has no build yet.
if (!existsSync(new URL('../dist/cli.cjs', import.meta.url))) await import('../scripts/ensure.js');
createRequire(import.meta.url)('../dist/cli.cjs');
