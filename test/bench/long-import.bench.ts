// `surefoot import` on generated logs of growing size. Needs 5 GB free in the temporary folder, and frees it again.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packagePath } from '../../src-main/runtime/paths';
import { writeBag } from '../support/bag-writers';
import { circleMessages, circleRows, header, toCsv } from '../support/circle-drive';

const [BEAMS, COLUMNS, POINT_BYTES] = [64, 1024, 48];
const CLOUD_BYTES = BEAMS * COLUMNS * POINT_BYTES;
const PRINT_USAGE = `data:text/javascript,process.on('exit',()=>console.log(JSON.stringify(process.resourceUsage())))`;

/** Rings on rough ground, laid out as an Ouster's. */
function cloud() {
  const data = Buffer.alloc(CLOUD_BYTES);
  for (let point = 0; point < BEAMS * COLUMNS; point++) {
    const [range, angle] = [1 + Math.floor(point / COLUMNS) * 0.15, (2 * Math.PI * point) / COLUMNS];
    const place = [range * Math.cos(angle), range * Math.sin(angle), 0.02 * Math.sin(point)];
    place.forEach((value, axis) => data.writeFloatLE(value, point * POINT_BYTES + 4 * axis));
  }
  const fields = ['x', 'y', 'z'].map((name, axis) => ({ name, offset: 4 * axis, datatype: 7, count: 1 }));
  return {
    height: BEAMS,
    width: COLUMNS,
    fields,
    point_step: POINT_BYTES,
    row_step: COLUMNS * POINT_BYTES,
    data,
  };
}

function writeLidarBag(file, gigabytes) {
  const scan = cloud();
  const messages = circleMessages(Math.ceil((gigabytes * 2 ** 30) / CLOUD_BYTES / 10)).flatMap((each) => {
    if (each.topic !== '/cmd_vel') return [each];
    const message = { ...scan, header: header(each.time, 'base_link') };
    return [each, { topic: '/ouster/points', type: 'sensor_msgs/PointCloud2', time: each.time, message }];
  });
  writeBag(file, messages, { chunkBytes: 768 * 1024 });
}

function writeCsv(file, minutes) {
  writeFileSync(file, toCsv(circleRows(60 * minutes)));
}

function measure(write) {
  const folder = mkdtempSync(join(tmpdir(), 'surefoot-bench-'));
  try {
    const file = join(folder, 'log');
    write(file);
    const command = [packagePath('bin/surefoot.js'), 'import', file, '--data', join(folder, 'library')];
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import', PRINT_USAGE, ...command], {
      encoding: 'utf8',
    });
    const seconds = (performance.now() - started) / 1000;
    if (status !== 0) throw new Error(stderr);
    const { maxRSS, userCPUTime, systemCPUTime } = JSON.parse(stdout.trim().split('\n').at(-1));
    return {
      MB: Math.round(statSync(file).size / 2 ** 20),
      result: /^Imported \S+ (.*)/m.exec(stdout)[1],
      seconds: Number(seconds.toFixed(1)),
      'CPU seconds': Number(((userCPUTime + systemCPUTime) / 1e6).toFixed(1)),
      'peak MB': Math.round(maxRSS / 1024),
    };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export default function run() {
  console.log(
    'Targets: the 2 GB bag peaks under 500 MB, and its time for each MB is no more than the 0.5 GB one’s.',
  );
  console.table({
    'bag, 0.5 GB': measure((file) => writeLidarBag(file, 0.5)),
    'bag, 2 GB': measure((file) => writeLidarBag(file, 2)),
    'CSV at 50 Hz, 15 min': measure((file) => writeCsv(file, 15)),
    'CSV at 50 Hz, 60 min': measure((file) => writeCsv(file, 60)),
  });
}
