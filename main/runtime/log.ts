/** Never pass a password or a payload: call variables can hold customers' details. */
export type Log = (message: string) => void;

/** Keeps text from a server or a file from forging lines or steering a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}

const MAX_LINE = 4_000;

/** Hands each message to `write` as one dated line. */
export function logTo(write: (line: string) => unknown): Log {
  return (message) =>
    void write(`${new Date().toISOString()} ${oneLine(message).slice(0, MAX_LINE)}\n`);
}

export const stderrLog = logTo((line) => process.stderr.write(line));
