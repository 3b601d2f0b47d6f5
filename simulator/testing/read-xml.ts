import { XMLParser } from 'fast-xml-parser';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the tests assert its shape
export type Tree = any;

const LISTS = /\.(Participant|action|CallVariable|users\.User|[dD]ialogs\.Dialog|Queues\.Queue)$/;
const parser = new XMLParser({
  parseTagValue: false,
  isArray: (_name, path) => LISTS.test(`.${String(path)}`),
});

/** Reads XML with a parser that the simulator does not use, and insists that it is well formed. */
export function readXml(text: string): Tree {
  return parser.parse(text, true);
}
