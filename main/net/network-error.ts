import { FailureError } from '@common/failure';
import { addressOf } from './address';

/** No HTTP reply came. */
export class NetworkError extends FailureError {
  constructor(
    url: URL,
    readonly code: string,
    /** Whether the request may have reached the server. */
    readonly sent: boolean,
  ) {
    super('unreachable', explain(url, code), { detail: code });
  }
}

export function asNetworkError(url: URL, error: unknown, sent: boolean): FailureError {
  if (error instanceof FailureError) return error;
  const { code, message } = error as NodeJS.ErrnoException;
  return new NetworkError(url, code ?? message, sent);
}

function explain(url: URL, code: string): string {
  const address = addressOf(url);
  if (code === 'ENOTFOUND' || code === 'EAI_AGAIN') {
    return `The name ${url.hostname} cannot be found. Check its spelling, and your network or VPN.`;
  }
  if (code === 'ECONNREFUSED') {
    return `${address} refused the connection. Check the port, and that the server is running.`;
  }
  if (code === 'ETIMEDOUT') {
    return `${address} did not answer in time. Check your network or VPN, and any firewall.`;
  }
  if (code === 'EPROTO' || code.startsWith('ERR_SSL')) {
    return `${address} does not speak HTTPS, or only an outdated kind. Check the port.`;
  }
  return `The connection to ${address} failed. Check your network or VPN.`;
}
