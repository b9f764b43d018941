import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import WebSocket from 'ws';
import { startServer } from '../../../src-main/hosts/server/server';
import { REQUESTS, ROUTES } from '../../../src-shared/protocol/requests';
import { field, openStation } from '../../station/harness';
import { routeUrl, waitFor, WindowClient } from '../../support/window-client';

async function served() {
  const rig = await openStation(await field());
  const { port, searchParams } = new URL(rig.server.url);
  /** The path goes out as it is written, which `fetch` would tidy. */
  const get = async (path, { headers = {}, method = 'GET', body = undefined } = {}) => {
    const [response] = await once(
      request({ host: '127.0.0.1', port, path, method, headers }).end(body),
      'response',
    );
    const text = Buffer.concat(await response.toArray()).toString();
    return { status: response.statusCode, headers: response.headers, text };
  };
  const upgrade = (query, headers = {}) =>
    new Promise((resolve) => {
      const socket = new WebSocket(`ws://127.0.0.1:${port}${ROUTES.socket}${query}`, { headers });
      socket.on('open', () => resolve(101));
      socket.on('unexpected-response', (_, response) => resolve(response.statusCode));
    });
  return { ...rig, port, get, upgrade, token: `?token=${searchParams.get('token')}` };
}

describe('who is let in', () => {
  test('nothing is served without the token of this start', async () => {
    const { get, upgrade, token, server, station, modelId } = await served();
    const other = await startServer(station);
    const paths = ['/', '/index.html', '/assets/x.js', ROUTES.uploads, ROUTES.model(modelId), '/nowhere'];
    for (const query of ['', '?token=', '?token=wrong', `${token}0`, new URL(other.url).search]) {
      for (const path of paths) expect((await get(path + query)).status, path + query).toBe(401);
      expect(await upgrade(query)).toBe(401);
    }
    await other.close();
    expect(new URL(server.url).hostname).toBe('127.0.0.1');
    expect((await get(`/${token}`)).status).toBe(200);
    expect((await get('/', { headers: { authorization: `Bearer ${token.slice(7)}` } })).status).toBe(200);
    expect(await upgrade(token)).toBe(101);
  });

  test("the page's cookie opens its own files, and nothing else", async () => {
    const { get, upgrade, token, modelId } = await served();
    const page = await get(`/${token}`);
    const headers = { cookie: page.headers['set-cookie'][0].split(';')[0] };
    expect(page.headers['content-security-policy']).toMatch(/default-src 'self'/);
    expect((await get(/\/assets\/[^"]+\.js/.exec(page.text)[0], { headers })).status).toBe(200);
    for (const path of ['/', ROUTES.model(modelId), `/assets/..${ROUTES.model(modelId)}`])
      expect((await get(path, { headers })).status).toBe(401);
    expect(await upgrade('', headers)).toBe(401);
  });

  test('a foreign Host or Origin is refused, even with the token', async () => {
    const { get, upgrade, token, port } = await served();
    const foreign = [
      { host: `station.example:${port}` },
      { host: `127.0.0.1.example:${port}` },
      { host: `station.example@127.0.0.1:${port}` },
      { origin: 'https://station.example' },
      { origin: `http://127.0.0.1:${Number(port) + 1}` },
      { origin: 'null' },
    ];
    for (const headers of foreign) {
      expect((await get(`/${token}`, { headers })).status, JSON.stringify(headers)).toBe(403);
      expect(await upgrade(token, headers)).toBe(403);
    }
    expect(await upgrade(token, { host: `localhost:${port}`, origin: `http://localhost:${port}` })).toBe(101);
  });

  test('no path or id leads outside the library', async () => {
    const { get, token, window, folder } = await served();
    writeFileSync(join(folder, 'private.json'), '"private"');
    const paths = [
      '/../../package.json',
      '/%2e%2e/cli.cjs',
      '/..%2fcli.cjs',
      '/%',
      '/api/models/..%2fprivate.json',
    ];
    for (const path of [...paths, '/api/models/../private.json', '/api/recordings/nothing.csv'])
      expect((await get(path + token)).status, path).toBe(404);
    for (const name of ['deploy', 'deleteRecording', 'openReplay'])
      await expect(window.ask(name, { id: '../private' })).rejects.toThrow(/not an id/);
    const sent = await get(`${ROUTES.uploads}${token}&name=../../escaped.json`, {
      method: 'POST',
      body: '{}',
    });
    expect(readdirSync(join(folder, 'uploads', JSON.parse(sent.text).upload))).toEqual(['escaped.json']);
    expect(existsSync(join(folder, 'escaped.json'))).toBe(false);
  });
});

describe('requests', () => {
  test('a malformed one is refused by name, and the socket goes on', async () => {
    const { window } = await served();
    await expect(window.ask('constructor')).rejects.toThrow(/no request named/);
    await expect(window.ask('arm', { force: true })).rejects.toThrow(/force/);
    await expect(window.ask('input', { ...window.input, seen: 0, speed: 5 })).rejects.toThrow(/speed/);
    await expect(window.ask('setRoute', { waypoints: [[0, null]] })).rejects.toThrow(/waypoints/);
    for (const text of ['{', 'null', '[]', '['.repeat(200_000) + ']'.repeat(200_000)])
      window.socket.send(text);
    await waitFor(() => window.notices.length === 4);
    await window.ask('arm');
  });

  test('random arguments get an answer, and never move the robot', async () => {
    const { window, bridge } = await served();
    const names = fc.constantFrom(...Object.keys(REQUESTS));
    const args = fc.dictionary(
      fc.constantFrom('id', 'edits', 'waypoints', 'time', 'terrain'),
      fc.jsonValue(),
      {
        minKeys: 1,
      },
    );
    for (const [name, value] of fc.sample(fc.tuple(names, args), { seed: 1, numRuns: 400 }))
      await window
        .ask(name, value)
        .catch((error) => expect(error.message).not.toMatch(/closed|undefined \(|\n/));
    expect(bridge.commands).toEqual([]);
  });

  test.for([
    ['an oversized request', (socket) => socket.send('x'.repeat(3 * 2 ** 20)), 1009],
    ['a binary frame', (socket) => socket.send(Buffer.of(1)), 1008],
    ['a flood', (socket) => Array.from({ length: 20_000 }, () => socket.send('{"request":"pause"}')), 1008],
  ])('%s closes the socket, which disarms', async ([, offend, code]) => {
    const { window, server } = await served();
    const watcher = await WindowClient.open(server.url);
    await window.ask('arm');
    await watcher.inMode('armed');
    offend(window.socket);
    expect((await once(window.socket, 'close'))[0]).toBe(code);
    await watcher.inMode('disarmed');
  });

  test('a seventeenth window, and an upload that is too large, are refused', async () => {
    const { get, upgrade, token } = await served();
    const statuses = [];
    for (let i = 0; i < 16; i++) statuses.push(await upgrade(token));
    expect(statuses).toEqual([...Array(15).fill(101), 503]);
    const headers = { 'content-length': String(2 ** 40) };
    expect((await get(ROUTES.uploads + token, { method: 'POST', headers })).status).toBe(413);
  });
});

test('files go in and out, and a bad one is named by its own name', async () => {
  const { window, server, modelId, folder } = await served();
  const download = (route) => fetch(routeUrl(server.url, route));
  const upload = async (name, body) => {
    const response = await fetch(`${routeUrl(server.url, ROUTES.uploads)}&name=${name}`, {
      method: 'POST',
      body,
    });
    return (await response.json()).upload;
  };
  const model = await (await download(ROUTES.model(modelId))).text();
  await window.ask('importModel', { upload: await upload('copy.json', model) });
  expect(window.latest.library.models).toHaveLength(2);
  const refusal = await window
    .ask('importModel', { upload: await upload('notes.txt', 'hello') })
    .catch(String);
  expect(refusal).toContain('notes.txt');
  expect(refusal).not.toContain(folder);

  const rows = Array.from({ length: 60 }, (_, i) => `${i / 20},0.5,0,${i / 40},0,0`);
  const uploads = [await upload('drive.csv', ['time,cmd_v,cmd_w,x,y,yaw', ...rows].join('\n'))];
  const { id } = await window.ask('importRecording', { uploads, terrain: '=1+1' });
  const table = await download(ROUTES.table(id));
  expect(table.headers.get('content-disposition')).toContain(`${id}.csv`);
  expect(await table.text()).toContain("'=1+1");
  expect((await (await download(ROUTES.recording(id))).text()).slice(1, 5)).toBe('MCAP');
  expect(readdirSync(join(folder, 'uploads'))).toEqual([]);
});
