import { toFailure } from '@common/failure';
import { Command } from 'commander';
import { oneLine } from '../../runtime/log';
import { MAX_CONTACT_FILE_BYTES, readContacts, refusal } from '../../storage/contacts/read';
import { readBytes } from '../../storage/text';

/** Not 1, so that a script can tell a part of the book from none of it. */
const SOME_ROWS_BAD = 2;

export function contactsCommand(): Command {
  return new Command('contacts')
    .description('print a phone book file, CSV or XML, as JSON; exit with 2 if any row is bad')
    .argument('<file>')
    .option('--encoding <name>', 'the encoding of a file that marks none, such as windows-1250')
    .action(async (file: string, { encoding }: { encoding?: string }) => {
      const bytes = await readBytes(file, MAX_CONTACT_FILE_BYTES).catch((error: unknown) => {
        const { message, detail } = toFailure(error);
        throw refusal(detail ?? message);
      });
      const notes: string[] = [];
      const { rows, problems } = readContacts(bytes, { encoding, note: (it) => notes.push(it) });
      const contacts = rows.map(({ contact }) => contact);
      console.log(JSON.stringify(contacts, null, 2));
      for (const note of notes) console.error(oneLine(`${file}: ${note}`));
      for (const { line, cause } of problems)
        console.error(oneLine(`${file}: line ${line}: ${cause}`));
      if (problems.length) process.exitCode = SOME_ROWS_BAD;
    });
}
