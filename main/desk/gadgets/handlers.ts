import { FailureError, toFailure } from '@common/failure';
import type { gadgetSchemas } from '@common/gadget-commands';
import { MAX_LAYOUT_BYTES } from '@common/model/gadget';
import { decodeText, markedEncoding } from '../../storage/text';
import type { Desk } from '../desk';
import type { Handlers, HostServices } from '../dispatch';
import { offline } from '../pending-commands';
import type { Container } from './container';
import { addressesOfHost, webUrl } from './destinations';
import { Gadgets } from './gadgets';
import { Plan } from './read-layout';

export function gadgetHandlers(
  desk: Desk,
  host: HostServices,
): Pick<Handlers, keyof typeof gadgetSchemas> {
  let latest: Gadgets | undefined;
  const gadgets = (): Gadgets => {
    if (!latest || latest.isOver) throw offline();
    return latest;
  };
  const container = (): Container => {
    const current = gadgets().container;
    if (!current) throw new FailureError('refused', 'The layout is still being read.');
    return current;
  };
  return {
    openGadgets({ locale }) {
      if (!latest || latest.isOver) latest = new Gadgets(desk, host.gadgets, locale);
    },
    showGadgetTab: ({ tabId, height }) => container().showTab(tabId, height),
    maximiseGadget: ({ gadgetId }) => container().maximise(gadgetId),
    reloadGadget: ({ gadgetId }) => container().gadget(gadgetId).load(),
    readGadgetLog: async ({ gadgetId }) => [...container().gadget(gadgetId).log],

    setGadgetAddresses({ urls, allowedHosts }) {
      const badUrl = urls.find((url) => !/^\/(?![/\\])/.test(url) && !webUrl(url));
      if (badUrl)
        throw invalid(
          `“${badUrl}” is neither an http or https address, nor a path that starts with /.`,
        );
      const badHost = allowedHosts.find((entry) => addressesOfHost(entry).length === 0);
      if (badHost)
        throw invalid(
          `“${badHost}” is not a host, such as crm.example.com or crm.example.com:8443.`,
        );
      return gadgets().change({ urls, allowedHosts });
    },
    setLayoutFile: ({ file }) =>
      gadgets().change({ layoutFile: file && { name: file.name, xml: layoutIn(file) } }),
  };
}

function layoutIn({ name, base64 }: { name: string; base64: string }): string {
  const bytes = Buffer.from(base64, 'base64');
  if (bytes.length > MAX_LAYOUT_BYTES)
    throw invalid(`${name} is larger than ${MAX_LAYOUT_BYTES / 1024} KiB.`);
  try {
    const xml = decodeText(bytes, markedEncoding(bytes) ?? 'utf-8');
    new Plan().addLayout(xml, 'AGENT');
    return xml;
  } catch (error) {
    const { message, detail = message } = toFailure(error);
    throw invalid(`${name} is not a Finesse desktop layout: ${detail}.`);
  }
}

function invalid(message: string): FailureError {
  return new FailureError('invalid-input', message);
}
