import { scratchHistory } from '../support/history';
import { SUPERVISOR, type VirtualWorld } from '../support/world';
import type { Step } from './player';

/** A supervisor's computer on virtual time: its cable, clock and disk, and a user who knows their password. */
export async function workstation(world: VirtualWorld) {
  const files = await scratchHistory();
  let isDiskFull = false;
  let password = SUPERVISOR.password;
  const history: typeof files = {
    ...files,
    open(path) {
      const file = files.open(path);
      const full = Object.assign(new Error('database or disk is full'), { code: 'SQLITE_FULL' });
      const ask: typeof file.ask = (name, ...args) =>
        isDiskFull && name === 'write' ? Promise.reject(full) : file.ask(name, ...args);
      return { ...file, ask };
    },
  };
  const desktop = world.desktop(SUPERVISOR, undefined, history);

  async function openSecondCopy() {
    const copy = world.desktop(SUPERVISOR, undefined, history, { isWatcher: true });
    // Both nodes may be out.
    await world.drive(copy.desk.signIn(copy.form({ password, extension: '' })).catch(() => {}));
    await world.advance(2_000);
    await copy.close();
  }

  async function play({ machine, clock, byMs, password: changed }: Step) {
    if (changed) await world.post(`/agents/1001/password`, { password: (password = `${changed}`) });
    else if (clock === 'server') world.moveServerClock(Number(byMs));
    else if (clock) desktop.moveClock(Number(byMs));
    else if (machine === 'sleep') await desktop.sleep(90_000);
    else if (machine === 'unplug') desktop.cable.cut();
    else if (machine === 'plug') desktop.cable.plugged = true;
    else if (machine === 'second-copy') await openSecondCopy();
    else isDiskFull = machine === 'fill-disk';
  }

  /** Whenever the desktop asks, the user enters the right password ten seconds later. */
  let cancelTyping: (() => void) | undefined;
  desktop.store.subscribe(function typeIfAsked() {
    if (cancelTyping || !desktop.state.connection.passwordRefusal) return;
    cancelTyping = world.runtime.clock.after(10_000, async () => {
      await desktop.start('renewPassword', { password });
      cancelTyping = undefined;
      typeIfAsked();
    });
  });

  function mend() {
    desktop.cable.plugged = true;
    isDiskFull = false;
  }
  return { desktop, play, mend };
}
