/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ı: 'i',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
};

const APOSTROPHES = /['‘’ʼ`´]/g;
const BETWEEN_WORDS = /[\s,;.()"“”\p{Pd}]+/u;

/** Lower case without accents or apostrophes, so that "ines oconnell" finds "Inés O’Connell". */
export function fold(text: string): string {
  return text
    .toLowerCase()
    .replace(APOSTROPHES, '')
    .normalize('NFD')
    .replace(/\p{M}/gu, '')
    .replace(/[ıøłđßæœ]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** The words of a query, each of which must occur in a folded text. */
export function wordsOf(query: string): string[] {
  return fold(query).split(BETWEEN_WORDS).filter(Boolean);
}
