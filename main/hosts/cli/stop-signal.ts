/** Resolves on Ctrl+C, a request to terminate, or a closed output. A second signal kills at once. */
export function askedToStop(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => resolve());
    process.stdout.once('error', () => resolve());
  });
}
