import type { PortMode } from '../net/port';

export interface Health {
  port: PortMode;
  webApp: boolean;
  cti: boolean;
  xmpp: boolean;
  /** XMPP's connections swallow everything, while the web app's work. */
  xmppSilent: boolean;
  maintenance: boolean;
}

export const HEALTHY: Health = {
  port: 'open',
  webApp: true,
  cti: true,
  xmpp: true,
  xmppSilent: false,
  maintenance: false,
};

/** A node has one fault at a time: a new one repairs whatever the last one broke. */
export const FAULTS = {
  crash: { ...HEALTHY, port: 'closed', webApp: false, cti: false, xmpp: false },
  blackhole: { ...HEALTHY, port: 'blackhole' },
  'cti-down': { ...HEALTHY, cti: false },
  'webapp-down': { ...HEALTHY, webApp: false },
  'xmpp-down': { ...HEALTHY, xmpp: false },
  'xmpp-silent': { ...HEALTHY, xmppSilent: true },
  maintenance: { ...HEALTHY, maintenance: true },
} satisfies Record<string, Health>;

export type Fault = keyof typeof FAULTS;

export function isServing({ port, webApp, cti, xmpp, xmppSilent }: Health): boolean {
  return port === 'open' && webApp && cti && xmpp && !xmppSilent;
}
