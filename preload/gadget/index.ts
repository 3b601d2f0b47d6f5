// Runs in a gadget's frame before its own scripts, and gives it the `gadgets` API.
// It has no more rights than the gadget: every limit is enforced in the main process.
import { LEFT_PATH } from '@common/gadget-paths';
import { Hub } from './hub';
import { io } from './io';
import { attempt, on, send } from './line';
import { escapeString, Prefs, unescapeString } from './prefs';
import { passOnQuestions } from './questions';
import { start } from './start';
import { replaceStorage } from './storage';
import { imitateDesktop, passOnPops } from './surroundings';
import { gadgetWindow, loadingindicator, views } from './view';

const onLoad: (() => void)[] = [];
const log = (line: unknown): void => Hub.publish('finesse.clientLogging.gadget', String(line));

const gadgets = {
  Hub,
  HubSettings: {} as { onConnect?(hub: unknown, succeeded: boolean): void },
  Prefs,
  io,
  loadingindicator,
  views,
  window: gadgetWindow,
  json: {
    stringify: (value: unknown): string => JSON.stringify(value),
    /** OpenSocial's gives false for what is not JSON. */
    parse(text: string): unknown {
      try {
        return JSON.parse(text);
      } catch {
        return false;
      }
    },
  },
  util: {
    escapeString,
    unescapeString,
    getUrlParameters: (): object => Object.fromEntries(new URLSearchParams(location.search)),
    getFeatureParameters: (name: string): object | null => start.features[name] ?? null,
    registerOnLoadHandler: (handler: () => void): void => void onLoad.push(handler),
  },
  log,
  warn: log,
  error: log,
};

Object.assign(window, { gadgets });
replaceStorage();
imitateDesktop();
passOnPops();
passOnQuestions();
send({ kind: 'alive' });

addEventListener('error', ({ message, filename, lineno }) =>
  send({
    kind: 'threw',
    text: `${message} (${filename.split('?')[0]?.split('/').pop()}:${lineno})`,
  }),
);
addEventListener('unhandledrejection', ({ reason }) =>
  send({ kind: 'threw', text: String(reason) }),
);

// Not on `load`, which would wait for any page that the gadget shows.
document.addEventListener('DOMContentLoaded', () => {
  for (const handler of onLoad) attempt(handler);
  attempt(() => gadgets.HubSettings.onConnect?.(Hub, true));
  if (start.features.loadingindicator?.['manual-dismiss'] !== 'true') loadingindicator.dismiss();
});

// A beacon, since the socket may not be open yet, and its closing could also mean a crash.
const sayLeft = (): void => void navigator.sendBeacon(LEFT_PATH);
addEventListener('pagehide', sayLeft);

on('replaced', () => {
  removeEventListener('pagehide', sayLeft);
  document.body.textContent =
    'This gadget now runs in another tab. Reload this page to bring it back.';
});
