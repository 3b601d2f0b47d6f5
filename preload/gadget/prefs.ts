// `gadgets.Prefs`. Every instance shares the values, and methods work unbound.
import { escapeHtml } from '@common/escape-html';
import { start } from './start';
import { reporterFor } from './storage';

const values = new Map(Object.entries(start.preferences));
const messages = new Map(Object.entries(start.messages));

const get = (name: string): string => values.get(name) ?? '';

export const escapeString = (text: unknown): string => escapeHtml(String(text));

export const unescapeString = (text: string): string =>
  String(text).replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));

const getInt = (name: string): number => parseInt(get(name), 10) || 0;
const report = reporterFor('preferences');

function set(name: string, value: unknown): void {
  values.set(name, String(value));
  report([String(name), String(value)]);
}

const prefs = {
  /** OpenSocial has these escaped, and gadgets that write them into HTML rely on it. */
  getString: (name: string): string => escapeString(get(name)),
  getInt,
  getFloat: (name: string): number => parseFloat(get(name)) || 0,
  getBool: (name: string): boolean => get(name) === 'true' || getInt(name) !== 0,
  getArray: (name: string): string[] =>
    get(name)
      ? get(name)
          .split('|')
          .map((each) => escapeString(each.replaceAll('%7C', '|')))
      : [],

  set,
  setArray: (name: string, list: unknown[]): void =>
    set(name, list.map((each) => String(each).replaceAll('|', '%7C')).join('|')),

  getMsg: (key: string): string => messages.get(key) ?? '',
  getLang: (): string => get('language'),
  getCountry: (): string => get('country'),
  getModuleId: (): string => start.gadgetId,
};

/** Not a class, since gadgets call it with and without `new`. */
export function Prefs(): typeof prefs {
  return Object.assign(Object.create(Prefs.prototype), prefs);
}
