#!/usr/bin/env node
import { describeFailure, toFailure } from '@common/failure';
import { Command } from 'commander';
import { description, version } from '../../../package.json';
import { simulateCommand } from '../../../simulator/command';
import { oneLine } from '../../runtime/log';
import { contactsCommand } from './contacts';
import { decodeCommand } from './decode';
import { openDesktop } from './desktop';
import { doctorCommand } from './doctor';
import { parsePort } from './options';
import { watchCommand } from './watch';

const program = new Command('floorwatch')
  .description(description)
  .version(version)
  .enablePositionalOptions()
  .option('--demo', 'open a live floor on the bundled simulator')
  .option('--browser', 'serve the desktop to a browser on this machine')
  .option('--port <number>', 'the port for --browser (default: a free one)', parsePort)
  .allowExcessArguments()
  .action((options, { args: [unknown] }: Command) =>
    unknown ? program.error(`error: unknown command '${oneLine(unknown)}'`) : openDesktop(options),
  );
for (const command of [
  simulateCommand,
  watchCommand,
  doctorCommand,
  decodeCommand,
  contactsCommand,
]) {
  program.addCommand(command().showSuggestionAfterError(false));
}
program.showSuggestionAfterError(false);

// A reader such as `head` may close the pipe; `watch` takes that as its signal to leave properly.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

// Said outright, because commander would misread the arguments of an Electron utility process.
program.parseAsync(process.argv.slice(2), { from: 'user' }).catch((error: unknown) => {
  process.stderr.write(`floorwatch: ${oneLine(describeFailure(toFailure(error)))}\n`);
  process.exitCode = 1;
});
