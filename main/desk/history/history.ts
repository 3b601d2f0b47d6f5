import { FailureError } from '@common/failure';
import type { Intervention, Period, PruningHold } from '@common/model/history';
import { onAbort, schedule, waitAtMost } from '../../runtime/clock';
import { Scope } from '../../runtime/scope';
import { isDiskFull } from '../../storage/disk-error';
import type { Batch } from '../../storage/history/batch';
import { remove, setAside } from '../../storage/history/location';
import type { Answer, Arguments, HistoryFile, Operation } from '../../storage/history/operations';
import { NEWER_FILE } from '../../storage/history/schema';
import { dismissNotices, postNotice } from '../notices';
import type { OversightContext } from '../oversight-context';
import { DAY_MS, HistoryClock } from './history-clock';
import { recordOwnActivity } from './own-activity';
import { Recorder } from './recorder';

/** Also the heartbeat, and most of what an idle desk does. A crash may lose two seconds at most. */
const WRITE_EVERY_MS = 1_500;
const PRUNE_EVERY_MS = 3_600_000;
/** A longer time without a record is more likely a wrong date than an absence. */
const LONGEST_ABSENCE_MS = 180 * DAY_MS;
/** A date that has been in use for this long is believed. */
const DATE_PROVEN_MS = 7 * DAY_MS;
const CLOSE_PATIENCE_MS = 5_000;
const RETRY_MS = 30_000;
/** Beyond this many unanswered writes the disk has hung, and more would only fill the memory. */
const MOST_UNANSWERED = 120;
const DISK_HANGS = 'The disk does not answer';
const NOTICE = 'history';

export interface HistorySource {
  path: string;
  open(path: string): HistoryFile;
  /** The demo's past, up to this time. */
  past?: (until: number) => Promise<Batch>;
}

/** One unbroken run of recording. After a failure the next starts afresh, which leaves a gap. */
interface Recording {
  scope: Scope;
  recorder: Recorder;
}

/** One shift's history file: keeps it written and pruned, and reports what goes wrong with it. */
export class History {
  /** Resolves after the shift ends, once the last rows are written. */
  readonly closed: Promise<void>;
  readonly #time: HistoryClock;
  /** Whether the clock has been put after the file's last record, which recording waits for. */
  #isTimeSettled = false;
  #isDateConfirmed = false;
  #file: HistoryFile | undefined;
  #recording: Recording | undefined;
  #unanswered = 0;
  #writing: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly context: OversightContext,
    private readonly source: HistorySource,
  ) {
    const { store, signal } = context;
    this.#time = new HistoryClock(context);
    store.set({ history: { status: 'opening' } });
    this.closed = new Promise((resolve) => onAbort(signal, () => resolve(this.#close())));
    this.#open();
  }

  /** The part of a period that has happened. Take it before `ask`, which writes up to now. */
  soFar({ from, to }: Period): Period {
    return { from, to: Math.max(from, Math.min(to, this.context.serverNow())) };
  }

  async ask<Name extends Operation>(name: Name, ...args: Arguments<Name>): Promise<Answer<Name>> {
    await this.#write();
    const file = this.#file;
    const { history } = this.context.store.values;
    if (!file) {
      throw new FailureError(
        'refused',
        history.status === 'failed' ? history.message : 'History is not open yet.',
      );
    }
    const skewed = file.ask('setSkew', this.#time.skewMs);
    const [, answer] = await Promise.all([skewed, file.ask(name, ...args)]).catch(
      (error: Error) => {
        if (isDamage(error)) void this.#failed(file, error);
        const why = isDiskFull(error) ? 'The disk is full. ' : '';
        const failure = new FailureError('refused', `${why}History could not be read or changed.`, {
          detail: error.message,
        });
        throw Object.assign(failure, { cause: error });
      },
    );
    return answer;
  }

  noteIntervention(intervention: Intervention): void {
    const { at, action, agentId } = intervention;
    this.#recording?.recorder.note('interventions', at, `${action} ${agentId}`, intervention);
  }

  async erase(): Promise<void> {
    this.#stop();
    try {
      await this.ask('erase');
    } catch (error) {
      if (!isDiskFull((error as Error).cause ?? error)) throw error;
      // Deleting rows takes room, and deleting the file does not.
      const file = this.#file;
      this.#file = undefined;
      await file?.close();
      await remove(this.source.path).finally(() => this.#open());
    } finally {
      this.#record();
    }
  }

  /** The user has chosen or confirmed the retention. Shortening it is erasing on purpose. */
  async retentionChosen({ isShorter }: { isShorter: boolean }): Promise<void> {
    const erased = isShorter && this.#prune(this.#time.now());
    await Promise.all([erased, this.context.choices.confirmRetention()]);
    await this.#pruneIfSure();
  }

  /** The user has seen why pruning waits, and wants it to go on. */
  confirmPruning(): Promise<void> {
    this.#isDateConfirmed = true;
    return this.retentionChosen({ isShorter: false });
  }

  #open(): void {
    if (this.context.signal.aborted) return;
    const { source } = this;
    this.#file = source.open(source.path);
    this.#record(source.past);
  }

  #record(past?: HistorySource['past']): void {
    const { clock, signal } = this.context;
    if (!this.#file || this.#recording || signal.aborted) return;
    if (!this.#isTimeSettled) return void this.#settleTime(this.#file, past);
    const scope = new Scope();
    const context = { ...this.context, signal: scope.signal };
    const recorder = new Recorder(context, this.#time);
    recordOwnActivity(context, recorder);
    this.#recording = { scope, recorder };

    const every = (ms: number, run: () => unknown): void => {
      schedule(clock, ms, scope.signal, () => {
        every(ms, run);
        run();
      });
    };
    every(WRITE_EVERY_MS, () => this.#write());
    every(PRUNE_EVERY_MS, () => this.#pruneIfSure());
    if (past) void this.#inTurn(async (file) => file.ask('write', await past(recorder.startedAt)));
    void this.#pruneIfSure();
  }

  async #settleTime(file: HistoryFile, past: HistorySource['past']): Promise<void> {
    const { clock, signal } = this.context;
    const cancel = schedule(clock, RETRY_MS, signal, () => this.#report(new Error(DISK_HANGS)));
    try {
      this.#time.startAfter(await file.ask('firstFreeTime', this.#time.now(), DAY_MS));
    } catch (error) {
      return this.#failed(file, error as Error);
    } finally {
      cancel();
    }
    this.#isTimeSettled = true;
    this.#record(past);
  }

  #write(): Promise<unknown> {
    const batch = this.#recording?.recorder.take();
    if (!batch || Object.values(batch).every((rows) => !rows.length)) return this.#writing;
    const recording = this.#recording;
    return this.#inTurn(async (file) => {
      if ((await file.ask('write', batch)) !== 'erased' || recording !== this.#recording) return;
      // Another copy has erased the file, so everyone's state must be written afresh.
      this.#stop();
      this.#record();
    });
  }

  /** Also says that history is being recorded, once the file has taken a write. */
  async #pruneIfSure(): Promise<void> {
    const { store } = this.context;
    const scope = this.#recording?.scope;
    const pruningHold = await this.#pruningHold();
    if (!scope || scope.closed) return;
    await (pruningHold ? this.#write() : this.#prune(this.#earliestNow()));
    if (scope.closed) return;
    if (store.values.history.status === 'failed') dismissNotices(store, ({ id }) => id === NOTICE);
    store.set({ history: { status: 'recording', ...(pruningHold && { pruningHold }) } });
  }

  async #pruningHold(): Promise<PruningHold | null> {
    const hold = await this.context.choices.pruningHold();
    if (hold === 'unreadable' || this.#isDateConfirmed) return hold;
    const provenBefore = this.#earliestNow() - DATE_PROVEN_MS;
    let isDoubtful = true;
    await this.#inTurn(async (file) => {
      const end = await file.ask('endOfRecordsBefore', provenBefore);
      isDoubtful = end !== null && provenBefore - end > LONGEST_ABSENCE_MS;
    });
    return isDoubtful ? 'doubtful-date' : hold;
  }

  /** Any one clock may have been set forward, so a record must be old by them all. */
  #earliestNow(): number {
    return Math.min(this.#time.now(), this.context.serverNow(), this.context.clock.now());
  }

  #prune(now: number): Promise<unknown> {
    const before = now - this.context.store.values.preferences.historyDays * DAY_MS;
    // Pruning moves the start of a span, which must therefore not be an open one.
    this.#recording?.recorder.renewSpans(before);
    void this.#write();
    return this.#inTurn((file) => file.ask('prune', before));
  }

  /** One at a time: a write that followed a failed one would claim the lost time as recorded. */
  #inTurn(change: (file: HistoryFile) => Promise<unknown>): Promise<unknown> {
    const [file, recording] = [this.#file, this.#recording];
    if (!file || !recording) return this.#writing;
    if (++this.#unanswered > MOST_UNANSWERED) void this.#failed(file, new Error(DISK_HANGS));
    return (this.#writing = this.#writing
      .then(() => (recording === this.#recording ? change(file) : undefined))
      .catch((error: Error) => this.#failed(file, error))
      .finally(() => this.#unanswered--));
  }

  #stop(): void {
    this.#recording?.scope.close();
    this.#recording = undefined;
  }

  async #failed(file: HistoryFile, error: NodeJS.ErrnoException): Promise<void> {
    const { clock, signal } = this.context;
    if (file !== this.#file) return;
    this.#stop();
    if (error.code !== NEWER_FILE && !isDamage(error)) {
      schedule(clock, RETRY_MS, signal, () => this.#record());
      return this.#report(error);
    }
    this.#file = undefined;
    await file.close();
    if (error.code === NEWER_FILE) return this.#report(error);
    try {
      const kept = await setAside(this.source.path, clock.now());
      this.#warn(`The history file was damaged, so a new one was begun. It is kept as ${kept}.`);
      this.#open();
    } catch (cause) {
      this.#report(cause);
    }
  }

  #report(error: unknown): void {
    const { store, signal } = this.context;
    if (signal.aborted) return;
    const message = `History is not being recorded: ${explain(error as Error, this.source.path)}`;
    if (store.values.history.status !== 'failed') this.#warn(message);
    store.set({ history: { status: 'failed', message } });
  }

  #warn(message: string): void {
    if (this.context.signal.aborted) return;
    postNotice(this.context, { id: NOTICE, message });
  }

  async #close(): Promise<void> {
    const written = this.#write();
    // The recorder must not see the store being emptied, but what is queued is still to be written.
    this.#recording?.scope.close();
    // A disk that hangs must not hold up the next sign-in, or quitting.
    await waitAtMost(
      this.context.clock,
      CLOSE_PATIENCE_MS,
      written.then(() => this.#file?.close()),
    );
  }
}

function isDamage({ code = '' }: NodeJS.ErrnoException): boolean {
  return /^SQLITE_(CORRUPT|NOTADB)/.test(code);
}

function explain(error: NodeJS.ErrnoException, path: string): string {
  const { code, message } = error;
  if (code === NEWER_FILE)
    return `${path} is from a newer release of Floorwatch. It is left as it is.`;
  if (isDiskFull(error)) {
    return 'the disk is full. What was recorded is kept, and recording resumes when there is room.';
  }
  return `${message}.`;
}
