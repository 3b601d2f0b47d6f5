import { createSecureContext, type SecureContext, type TLSSocket } from 'node:tls';
import { FailureError } from '@common/failure';
import type { Certificate } from '@common/model/connection';
import { systemRoots } from './system-roots';

/** The fingerprint that the user consented to for a host and port, if any. */
export type PinLookup = (address: string, presented: string) => string | undefined;

let context: SecureContext | undefined;

/** Made at the first use and kept, because reading the roots takes tens of milliseconds. */
export function secureContext(): SecureContext {
  return (context ??= createSecureContext({ ca: systemRoots() }));
}

/** Null when the system vouches for the peer, or the user pinned exactly this certificate. */
export function distrust(socket: TLSSocket, address: string, pins: PinLookup): Certificate | null {
  if (socket.authorized) return null;
  const { fingerprint256, subject, issuer, valid_to } = socket.getPeerCertificate();
  const pinned = pins(address, fingerprint256);
  if (pinned !== undefined && pinned === fingerprint256) return null;
  return {
    address,
    fingerprint: fingerprint256,
    subject: String(subject?.CN ?? ''),
    issuer: String(issuer?.CN ?? ''),
    expiresAt: Date.parse(valid_to) || null,
    problem: explain(String(socket.authorizationError)),
    previousFingerprint: pinned ?? null,
  };
}

export function untrusted(certificates: Certificate[]): FailureError {
  const changed = certificates.find(({ previousFingerprint }) => previousFingerprint);
  const message = changed
    ? `The certificate of ${changed.address} has changed since you trusted it. Ask your administrator whether it was renewed before you go on.`
    : 'This computer does not know the server’s certificate. Compare its fingerprint with your administrator’s before you trust it.';
  return new FailureError('untrusted-certificate', message, { certificates });
}

function explain(code: string): string {
  if (code === 'DEPTH_ZERO_SELF_SIGNED_CERT') return 'It is self-signed.';
  if (code === 'CERT_HAS_EXPIRED') return 'It has expired.';
  if (code === 'CERT_NOT_YET_VALID') return 'It is not valid yet.';
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') return 'It was issued for another host name.';
  return 'It was issued by an authority that this computer does not know.';
}
