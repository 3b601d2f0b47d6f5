import type { CentreRecord, LoggedRequest, Quirks, Truth } from '../../simulator';

export type Send = (
  method: 'GET' | 'POST',
  path: string,
  body?: string,
) => Promise<[number, string]>;

/** The simulator's control routes, which docs/simulator.md describes. */
export function controlOver(send: Send) {
  async function call(method: 'GET' | 'POST', path: string, body?: object) {
    const [status, text] = await send(method, path, body && JSON.stringify(body));
    if (status >= 300) throw new Error(`${path} answered ${status}: ${text}`);
    return text ? JSON.parse(text) : undefined;
  }
  const truth = (): Promise<Truth> => call('GET', '/state');
  return {
    get: (path: string) => call('GET', path),
    post: (path: string, body: object = {}) => call('POST', path, body),
    quirks: (quirks: Partial<Quirks>) => call('POST', '/quirks', quirks),
    requests: (): Promise<LoggedRequest[]> => call('GET', '/requests'),
    record: (): Promise<CentreRecord> => call('GET', '/record'),
    truth,
    async agent(id: string) {
      const agent = (await truth()).agents.find((each) => each.id === id);
      if (!agent) throw new Error(`The simulator has no agent ${id}`);
      return agent;
    },
  };
}

export function controlAt(origin: string) {
  return controlOver(async (method, path, body) => {
    const headers = { 'Content-Type': 'application/json' };
    const response = await fetch(origin + path, { method, body, headers });
    return [response.status, await response.text()];
  });
}
