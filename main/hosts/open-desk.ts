import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import type { WindowName } from '@common/commands';
import { FailureError } from '@common/failure';
import type { Platform } from '@common/model/agent';
import { Desk, type DeskOptions } from '../desk/desk';
import { DEMO_HEAD_START_MINUTES, type DemoRole, type SimulatorProcess } from '../desk/demo';
import { createDispatch, type Dispatch, type HostServices } from '../desk/dispatch';
import type { GadgetServices } from '../desk/gadgets/gadgets';
import { keepJournal } from '../desk/journal';
import { Store } from '../desk/store';
import type { OpenPop } from '../desk/workflows/pops';
import { ABOUT } from '../desk/workstation/support';
import { systemRuntime } from '../runtime/runtime';
import { dataFolder } from '../storage/folder';
import { openInWorker } from '../storage/history/worker-file';
import type { SettingsStore } from '../storage/settings';
import { desktopLog, fileLog, readLog } from './desktop-log';
import { built } from './renderer-files';

export interface Child {
  stdout: NodeJS.ReadableStream | null;
  kill(): unknown;
}

export interface WindowHost
  extends
    Pick<HostServices, 'saveFile' | 'keychain' | 'loginItem'>,
    Pick<DeskOptions, 'promptSignOn'>,
    Pick<GadgetServices, 'routeFrames'> {
  settings: SettingsStore;
  /** Runs a Node script in a process that dies with ours. */
  fork(script: string, args: string[]): Child;
  openPop: OpenPop;
  /** Absent where the host has no windows of its own. */
  showWindow?(window: WindowName): void;
  quit(): void;
  /** Go straight to the demo. */
  demo: boolean;
}

/** Wires the client for a host that shows it in a window. */
export function openDesk(host: WindowHost): { desk: Desk; dispatch: Dispatch } {
  fileLog(`Started ${ABOUT}`);
  const runtime = systemRuntime(desktopLog);
  const desk = new Desk({
    runtime,
    store: new Store(runtime.clock),
    settings: host.settings,
    history: {
      folder: join(dataFolder(), 'history'),
      open: (path) => openInWorker(built('main', 'history.cjs'), path),
    },
    openPop: host.openPop,
    promptSignOn: host.promptSignOn,
  });
  keepJournal(desk.store, fileLog);
  desk.store.set({ hasWindows: host.showWindow !== undefined });
  const dispatch = createDispatch(desk, {
    launchSimulator: (platform, role) => launchSimulator(host, platform, role),
    showWindow: (window) => void host.showWindow?.(window),
    saveFile: host.saveFile,
    quit: host.quit,
    folder: dataFolder(),
    keychain: host.keychain,
    loginItem: host.loginItem,
    log: fileLog,
    readLog,
    gadgets: {
      runtime,
      settings: host.settings,
      routeFrames: host.routeFrames,
      shim,
    },
  });
  if (host.demo) {
    void dispatch('startDemo', { platform: 'CCE' }).then((result) => {
      // No window asked for this, so the failure goes where a window will find it.
      if (!result.ok && result.failure.kind !== 'cancelled') void desk.end(result.failure);
    });
  }
  return { desk, dispatch };
}

/** Built as a module, and run among a gadget's own scripts, whose names it must not take. */
async function shim(): Promise<string> {
  return `(() => {${await readFile(built('preload', 'gadget.cjs'), 'utf8')}\n})();`;
}

function launchSimulator(host: WindowHost, platform: Platform, role: DemoRole): SimulatorProcess {
  const args = ['simulate', '--json', '--platform', platform.toLowerCase()];
  args.push('--head-start', String(DEMO_HEAD_START_MINUTES));
  // Only later releases tell an agent's desktop the wrap-up time, and which variables it may edit.
  if (role === 'agent') args.push('--release', '12.6');
  const child = host.fork(built('main', 'floorwatch.cjs'), args);
  const lines = createInterface(child.stdout as Readable);
  const firstLine = new Promise<string>((resolve, reject) => {
    lines.once('line', resolve);
    lines.once('close', () => reject(new FailureError('internal', 'The simulator did not start.')));
  });
  return { firstLine, stop: () => void child.kill() };
}
