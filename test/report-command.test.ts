// These run the built command, so build first: `npm run build`.
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import sample from '../main/storage/samples/site-report-v1.json';
import { startCommand } from './support/command';
import { scratchFolder } from './support/scratch';
import { realWorld } from './support/world';

async function run(...args: string[]) {
  const env = { FLOORWATCH_HOME: await scratchFolder(), FLOORWATCH_PASSWORD: 'demo-1001' };
  return startCommand(args, env).finished;
}

async function site() {
  const world = await realWorld({ release: '12.6' });
  const folder = await scratchFolder();
  const doctor = (...more: string[]) =>
    run('doctor', '--primary', world.nodes[0].url, '--user', '1001', ...more);
  return { world, folder, file: join(folder, 'report.json'), doctor };
}

describe('doctor --report', () => {
  test('writes a file that decode reads, and names gadgets on the terminal alone', async () => {
    const { world, folder, file, doctor } = await site();
    const layout = join(folder, 'layout.xml');
    await writeFile(
      layout,
      '<finesseLayout><layout><role>Supervisor</role><page><gadget>/AcmeBank.jsp</gadget></page></layout></finesseLayout>',
    );
    const { code, stdout } = await doctor('--report', file, '--layout', layout);
    expect([code, stdout]).toEqual([0, expect.stringContaining('AcmeBank (page, gadget 1): JSP')]);
    const port = new URL(world.nodes[0].url).port;
    expect(await readFile(file, 'utf8')).not.toMatch(new RegExp(`Acme|127\\.0|\\b${port}\\b|1001`));

    const { samples } = JSON.parse((await run('decode', file)).stdout);
    expect(samples[1]).toMatchObject({
      name: 'User',
      reading: { kind: 'users', users: [{ state: 'LOGOUT', roles: ['Agent', 'Supervisor'] }] },
    });
  });

  test('replaces an earlier report, even when a step fails, and keeps --json as it was', async () => {
    const { world, file, doctor } = await site();
    await writeFile(file, JSON.stringify(sample));
    await world.post('/nodes/B/crash');
    const { code, stdout, stderr } = await doctor('--json', '--report', file);
    expect([code, JSON.parse(stdout).length]).toEqual([1, 2]);
    expect(stderr).toBe(`floorwatch: Port failed on ${world.nodes[1].url}.\n`);
    expect(JSON.parse(await readFile(file, 'utf8')).nodes[1].steps.port).toBe('failed');
  });

  test.each([
    ['missing/report.json', 'its folder does not exist'],
    ['notes.txt/report.json', 'its folder does not exist'],
    ['folder', 'it is not a file'],
    ['notes.txt', 'it holds something other than a report'],
  ])('refuses %s before it asks the site anything', async (name, why) => {
    const { world, folder, doctor } = await site();
    await mkdir(join(folder, 'folder'));
    await writeFile(join(folder, 'notes.txt'), 'Mine');
    const path = join(folder, name);
    expect(await doctor('--report', path)).toEqual({
      code: 1,
      stdout: '',
      stderr: `floorwatch: Cannot write the report to ${path}: ${why}.\n`,
    });
    expect(await world.requests()).toEqual([]);
    expect(await readdir(folder)).toEqual(['folder', 'notes.txt']);
    expect(await readFile(join(folder, 'notes.txt'), 'utf8')).toBe('Mine');
  });
});

describe('decode', () => {
  async function decode(content: string | Buffer) {
    const path = join(await scratchFolder(), 'report.json');
    await writeFile(path, content);
    return run('decode', path);
  }

  test.each(['utf8', 'utf16le'] as const)(
    'reads every sample of version 1, in %s',
    async (encoding) => {
      const { stdout } = await decode(Buffer.from(`\uFEFF${JSON.stringify(sample)}`, encoding));
      const { samples } = JSON.parse(stdout);
      expect(samples.map(({ name, reading }) => [name, reading?.kind])).toEqual([
        ['SystemInfo', 'systemInfo'],
        ['User', 'users'],
        ['Team member/Dialogs', 'dialogs'],
        ['Devices', 'errors'],
        ['TeamResource/Workflows', undefined],
      ]);
    },
  );

  test('reads a report that has a note above it', async () => {
    const { stdout } = await decode(`// From the help desk\n${JSON.stringify(sample)}`);
    expect(JSON.parse(stdout).samples).toHaveLength(sample.samples.length);
  });

  test('reads a sample that was saved by itself', async () => {
    expect(JSON.parse((await decode(sample.samples[2].xml)).stdout).dialogs).toHaveLength(1);
  });

  test('reads the other samples where one is damaged', async () => {
    const samples = [{ ...sample.samples[0], xml: '<SystemInfo>' }, sample.samples[1]];
    expect(
      JSON.parse((await decode(JSON.stringify({ ...sample, samples }))).stdout).samples,
    ).toMatchObject([
      { problem: 'Cannot decode it: it ends before </SystemInfo>.', reading: null },
      { problem: null, reading: { kind: 'users' } },
    ]);
  });

  test.each(
    [
      ['{"version": 1}', 'not a report'],
      [JSON.stringify({ ...sample, version: 2 }), 'newer release'],
      [JSON.stringify({ ...sample, samples: [{ name: 'User' }] }), 'samples.0.status'],
      [JSON.stringify(sample).slice(0, 200), 'not valid JSON'],
    ].map(([content, why]) => ({ content, why })),
  )('refuses a file for "$why"', async ({ content, why }) => {
    expect(await decode(content)).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining(why),
    });
  });
});

test('behind a reverse proxy, three reports in a row do not get the office blocked', async () => {
  const world = await realWorld({ release: '12.6', quirks: { reverseProxy: true } });
  const home = await scratchFolder();
  const args = [
    'doctor',
    '--primary',
    world.nodes[0].url,
    '--user',
    '1002',
    '--report',
    join(home, 'report.json'),
  ];
  for (let count = 0; count < 3; count++) {
    const env = { FLOORWATCH_HOME: home, FLOORWATCH_PASSWORD: 'demo-1002' };
    expect((await startCommand(args, env).finished).code).toBe(0);
  }
  const refused = (await world.requests()).filter(
    ({ node, status }) => node === 'A' && status >= 401 && status !== 404,
  );
  expect(refused.map(({ path }) => path)).toEqual([
    '/finesse/api/SystemInfo',
    '/ws/',
    '/ws/',
    '/ws/',
  ]);
});
