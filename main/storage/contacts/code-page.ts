// A file in a code page does not say which. One is likely if every word comes out in one alphabet.
import iconv from 'iconv-lite';
import { firstFaultyLine, unreadable } from '../text';

interface CodePage {
  encoding: string;
  /** Each matches a whole word of one language, in lower case. */
  spellings: RegExp[];
}

/** Another script, misread, gives long words that have accented letters only. */
function latin(...alphabets: string[]): RegExp[] {
  return alphabets.map((accented) => new RegExp(`^(?=.*[a-z]|.{1,2}$)[a-z${accented}]+$`));
}

/** Finesse's own exports are in this one, so it wins whenever it fits. */
const WESTERN: CodePage = {
  encoding: 'windows-1252',
  spellings: latin(
    'àâæçéèêëîïôœùûüÿ',
    'äöüßé',
    'áéíóúüñ',
    'áàâãçéêíóôõúü',
    'àèéìíòóùúïüç',
    'åæøéü',
    'åäöéü',
    'áéèëïóöü',
  ),
};

const OTHERS: CodePage[] = [
  // Icelandic and Estonian have letters where Turkish and the Mac have others: no preference.
  { encoding: 'windows-1252', spellings: [...WESTERN.spellings, ...latin('áðéíóúýþæö', 'äöõüšž')] },
  { encoding: 'macintosh', spellings: WESTERN.spellings },
  {
    encoding: 'windows-1250',
    spellings: latin('ąćęłńóśźż', 'áäčďéěíĺľňóôŕřšťúůýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž', 'äöüß'),
  },
  { encoding: 'windows-1251', spellings: [/^\p{Script=Cyrillic}+$/u] },
  { encoding: 'windows-1253', spellings: [/^(?!.*ς.)\p{Script=Greek}+(?<!σ)$/u] },
  { encoding: 'windows-1254', spellings: latin('âçğıîöşûü\u0307') },
  { encoding: 'windows-1255', spellings: [/^[א-ת]+$/] },
  { encoding: 'windows-1256', spellings: [/^[ء-ي]+$/] },
  { encoding: 'windows-1257', spellings: latin('ąčęėįšųūž', 'āčēģīķļņšūž', 'äöõüšž') },
];

const WORD = /(?:[A-Za-z]|[^\p{ASCII}\s‘’“”„«»–—…•·´°ºª²®™©§€№])+/gu;

function unusualWords(text: string): string[] {
  return [...new Set(text.match(WORD))].filter((word) => /\P{ASCII}/u.test(word));
}

function fits(word: string, { spellings }: CodePage): boolean {
  if (/^[£¥½¼×]$/.test(word)) return true;
  const hasStrayCapital = /\p{Ll}(?![A-Z])\p{Lu}/u.test(word);
  const lowered = word.replace(/^[¿¡](?=[A-Z])/, '').toLowerCase();
  return !hasStrayCapital && spellings.some((spelling) => spelling.test(lowered));
}

export function likelyCodePage(bytes: Buffer): { encoding: string; sample: string } {
  const readings = new Map<string, { encoding: string; sample: string }>();
  for (const page of [WESTERN, ...OTHERS]) {
    const text = iconv.decode(bytes, page.encoding);
    const words = unusualWords(text);
    if (!words.every((word) => fits(word, page))) continue;
    const sample = /[A-Za-z]{0,15}\P{ASCII}\p{L}{0,15}/u.exec(text)?.[0] ?? '';
    if (page === WESTERN) return { encoding: page.encoding, sample };
    // Any byte is a letter somewhere, so one by itself shows nothing.
    const isTelling = words.some((word) => word.length > 1);
    if (isTelling && !readings.has(text)) readings.set(text, { encoding: page.encoding, sample });
  }
  const [only, ...rivals] = readings.values();
  if (only && !rivals.length) return only;

  const choices = [...readings.values()].map(({ encoding, sample }) => `${encoding} (“${sample}”)`);
  const doubt = only ? `could be ${choices.join(' or ')}` : 'cannot be told';
  throw unreadable(
    `line ${firstFaultyLine(bytes.toString())} is not UTF-8, and its encoding ${doubt}; save the file as UTF-8`,
  );
}
