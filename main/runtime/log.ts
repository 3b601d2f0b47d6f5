/** Never pass a password or a payload: call variables can hold customers' details. */
export type Log = (message: string) => void;

/** Keeps text from a server or a file from forging lines or steering a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ');
}

export const stderrLog: Log = (message) => {
  process.stderr.write(`${new Date().toISOString()} ${oneLine(message)}\n`);
};
