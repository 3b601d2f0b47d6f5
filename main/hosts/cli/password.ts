import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { FailureError } from '@common/failure';

/** Never an argument: those show in the process list and the shell's history. */
export async function readPassword(): Promise<string> {
  const password = process.env.FLOORWATCH_PASSWORD || (process.stdin.isTTY ? await prompt() : '');
  if (password) return password;
  throw new FailureError(
    'invalid-input',
    'No password was given. Set FLOORWATCH_PASSWORD, or run this in a terminal to be asked.',
  );
}

function prompt(): Promise<string> {
  const unechoed = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unechoed, terminal: true });
  process.stderr.write('Password: ');
  return new Promise<string>((resolve) => {
    terminal.once('line', resolve).once('close', () => resolve(''));
  }).finally(() => {
    terminal.close();
    process.stderr.write('\n');
  });
}
