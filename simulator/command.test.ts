import { expect, onTestFinished, test, vi } from 'vitest';
import { simulateCommand } from './command';
import type { Simulator, Truth } from './index';

function simulate(...args: string[]): Promise<unknown> {
  const command = simulateCommand()
    .exitOverride()
    .configureOutput({ writeErr: () => undefined });
  return command.parseAsync(args, { from: 'user' });
}

test.each([
  ['--agents', 'many', 'whole number from 1'],
  ['--port', '65535', 'whole number from 0 to 65533'],
  ['--auth', 'sso', 'needs release 12.6'],
  ['--platform', 'ucm', 'cce, ccx'],
])('%s %s is refused', async (option, value, hint) => {
  await expect(simulate(option, value)).rejects.toThrow(hint);
});

test('--json prints where the cluster is, which runs until a signal', async () => {
  const log = vi.spyOn(console, 'log');
  onTestFinished(() => log.mockRestore());
  const printed = new Promise<string>((resolve) => log.mockImplementation(resolve));
  const others = process.listeners('SIGTERM');
  const running = simulate('--json', '--agents', '3', '--accounts', '2', '--no-traffic');

  const { control, accounts, administrator } = JSON.parse(await printed) as Simulator;
  const { agents } = (await (await fetch(`${control}/state`)).json()) as Truth;
  expect(accounts).toHaveLength(6);
  expect(administrator).toEqual({ id: 'admin', password: 'demo-admin' });
  expect(agents.filter(({ state }) => state === 'NOT_READY')).toHaveLength(3);

  // Only the command's own listener is called: the test runner has some too.
  process.listeners('SIGTERM').find((listener) => !others.includes(listener))?.('SIGTERM');
  await running;
  await expect(fetch(`${control}/state`)).rejects.toThrow();
});
