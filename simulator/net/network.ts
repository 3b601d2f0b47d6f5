import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import type { Duplex } from 'node:stream';

export interface Listener {
  port: number;
  close(): Promise<void>;
}

/** Where connections come from. Port 0 asks for a free one. */
export interface Network {
  listen(host: string, port: number, onSocket: (socket: Duplex) => void): Promise<Listener>;
}

export const LOOPBACK = '127.0.0.1';

/** Real TCP. It binds loopback whatever the host is called, as the passwords are no secret. */
export const loopbackNetwork: Network = {
  async listen(_host, port, onSocket) {
    const server = createServer({ allowHalfOpen: true, noDelay: true }, onSocket);
    await once(server.listen(port, LOOPBACK), 'listening');
    return {
      port: (server.address() as AddressInfo).port,
      close: () => new Promise((resolve) => server.close(() => resolve())),
    };
  },
};
