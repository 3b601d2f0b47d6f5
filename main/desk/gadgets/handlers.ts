import { FailureError } from '@common/failure';
import type { gadgetSchemas } from '@common/gadget-commands';
import type { Desk } from '../desk';
import type { Handlers, HostServices } from '../dispatch';
import { offerFile } from '../offer-file';
import { offline } from '../pending-commands';
import type { Container } from './container';
import { addressesOfHost, webUrl } from './destinations';
import { Gadgets } from './gadgets';
import { layoutAsFile, layoutInFile } from './layout-file';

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
      if (!latest || latest.isOver) latest = new Gadgets(desk, host.gadgets, locale, host.folder);
    },
    showGadgetTab: ({ tabId, height }) => container().showTab(tabId, height),
    maximiseGadget: ({ gadgetId }) => container().maximise(gadgetId),
    reloadGadget: ({ gadgetId }) => container().gadget(gadgetId).load(),
    readGadgetLog: async ({ gadgetId }) => [...container().gadget(gadgetId).log],
    answerGadget: ({ gadgetId, questionId, answer }) =>
      container().gadget(gadgetId).questions.answer(questionId, answer),
    exportLayout: ({ team, xml }) => offerFile(host, layoutAsFile(team, xml)),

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
      gadgets().change({
        layoutFile: file && {
          name: file.name,
          xml: layoutInFile(file.name, Buffer.from(file.base64, 'base64')),
        },
      }),
  };
}

function invalid(message: string): FailureError {
  return new FailureError('invalid-input', message);
}
