import { app, dialog, powerMonitor, type BrowserWindow, type Event } from 'electron';
import type { Desk } from '../../desk/desk';

/** Turns closing the window into a question while signed in, and unsubscribes on the way out. */
export class Quitting {
  #phase: 'running' | 'leaving' | 'gone' = 'running';

  constructor(
    private readonly desk: Desk,
    private readonly window: BrowserWindow,
  ) {
    window.on('close', (event) => this.#intercept(event));
    app.on('before-quit', (event) => this.#intercept(event));
    // Windows ends the process as soon as `session-end` returns, so the query before it is used.
    window.on('query-session-end', (event) => this.#leaveWithSystem(event));
    // The same on macOS and Linux. Electron's types leave out the event that it passes.
    powerMonitor.on('shutdown', (event?: Event) => this.#leaveWithSystem(event));
    // How Linux ends a session's programs. Electron would treat it as the user's Quit, and ask.
    process.on('SIGTERM', () => this.confirm());
  }

  confirm(): void {
    if (this.#phase !== 'running') return;
    this.#phase = 'leaving';
    void this.desk.end().finally(() => {
      this.#phase = 'gone';
      app.quit();
    });
  }

  /** Asks the system to wait while we unsubscribe, and asks the user nothing. */
  #leaveWithSystem(event?: Event): void {
    if (this.#phase !== 'gone') event?.preventDefault();
    this.confirm();
  }

  #intercept(event: Event): void {
    if (this.#phase === 'gone') return;
    event.preventDefault();
    const loss = this.desk.administration.lossOnQuitting;
    if (loss && !this.desk.store.values.quitRequested) void this.#askAbout(loss);
    else this.#proceed();
  }

  async #askAbout(loss: string): Promise<void> {
    const { response } = await dialog.showMessageBox(this.window, {
      type: 'warning',
      message: 'Quit Floorwatch?',
      detail: loss,
      buttons: ['Stay', 'Quit'],
      cancelId: 0,
    });
    if (response === 1) this.#proceed();
  }

  #proceed(): void {
    const { session, demo, quitRequested } = this.desk.store.values;
    // Closing a second time quits, so that a hung page cannot keep anyone in.
    if (session.phase !== 'signed-in' || demo || quitRequested) return this.confirm();
    this.desk.store.set({ quitRequested: true });
    if (this.window.isMinimized()) this.window.restore();
    this.window.show();
  }
}
