import type { Counterpart, Place } from '@common/model/gadget';

/** By file name: a JSP up to 11.6, and a script under /desktop/scripts/js/ from 12.0. */
const BUILT_IN: [file: RegExp, name: string, screen: Counterpart][] = [
  [/^callcontrol$/, 'Call control', 'phone'],
  [/^teamperformance$/, 'Team performance', 'floor'],
  [/^queuestatistics$/, 'Queue statistics', 'queues'],
  [/^(recent)?(call|state)history$/, 'Recent history', 'history'],
  [/^manage(nonvoice|digitalchannels)$/, 'Digital channels', 'channels'],
];

const CISCOS_FOLDERS = /^\/desktop\/(gadgets|scripts\/js)\//i;

/** What a layout's address stands for. */
export function placeFor(id: string, address: string, hidden: boolean): Place {
  const [path = ''] = address.split(/[?#]/);
  const [, name = '', extension = ''] = /([^/]*?)(?:\.(\w+))?$/.exec(path.slice(-200)) ?? [];
  const unsupported = (why: string): Place => ({ id, name, kind: 'unsupported', why });

  // Only the whole path tells Cisco's gadgets from a site's own, which may have the same words in it.
  const onServer = path.replace(/^https?:\/\/[^/]+/i, '');
  const isRelative = onServer === path;
  const isCiscos = CISCOS_FOLDERS.test(onServer) && (isRelative || /^jsp?$/i.test(extension));
  const builtIn = isCiscos && BUILT_IN.find(([file]) => file.test(name.toLowerCase()));
  if (builtIn) return { id, name: builtIn[1], kind: 'built-in', screen: builtIn[2] };

  if (/^\/cuic(ui)?\/gadget\//i.test(onServer)) {
    return { ...unsupported('Live Data runs only in Cisco’s desktop.'), name: 'Live Data report' };
  }
  // On a site's own server, a JSP answers with ordinary gadget XML.
  if (/^jsp$/i.test(extension) && (isRelative || isCiscos)) {
    return unsupported('JSP gadgets on Finesse run only in Cisco’s desktop.');
  }
  if (/^js$/i.test(extension)) return unsupported('Script gadgets run only in Cisco’s desktop.');
  return { id, name: name || 'Gadget', kind: 'gadget', hidden };
}
