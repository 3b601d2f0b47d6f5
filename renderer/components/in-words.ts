/** For a code that has no wording of ours: "NOT_READY" is "Not ready". */
export function inWords(code: string): string {
  return capitalise(code.replaceAll('_', ' ').toLowerCase());
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "1 agent", "2 agents". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`;
}
