import { toFailure, type Result } from '@common/failure';

/** For a part of an answer that may fail while the rest stands. */
export function attempt<Value>(work: Promise<Value>): Promise<Result<Value>> {
  return work.then(
    (value) => ({ ok: true, value }),
    (error: unknown) => ({ ok: false, failure: toFailure(error) }),
  );
}
