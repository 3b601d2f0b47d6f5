import { X509Certificate } from 'node:crypto';
import { createSecureContext, type SecureContext, type TLSSocket } from 'node:tls';
import { FailureError } from '@common/failure';
import type { Certificate } from '@common/model/connection';
import { systemRoots } from './system-roots';

/** The fingerprints that are trusted at a host and port, if any. */
export type PinLookup = (address: string, presented: string) => string[] | undefined;

let context: SecureContext | undefined;

/** Made at the first use and kept, because reading the roots takes tens of milliseconds. */
export function secureContext(): SecureContext {
  return (context ??= createSecureContext({ ca: systemRoots() }));
}

/** Null when the system vouches for the peer, or the user pinned exactly this certificate. */
export function distrust(socket: TLSSocket, address: string, pins: PinLookup): Certificate | null {
  if (socket.authorized) return null;
  const presented = certificateOf(socket);
  const pinned = pins(address, presented.fingerprint256) ?? [];
  if (pinned.includes(presented.fingerprint256)) return null;
  // Ours is pinned before any that Chromium is shown, so the first is the one that has changed.
  const previousFingerprint = pinned[0] ?? null;
  const problem = explain(String(socket.authorizationError));
  return { ...describe(presented), address, problem, previousFingerprint };
}

/**
 * Describes a certificate that Chromium was shown where we are shown `ours`, which is trusted.
 * A node has one for RSA and one for ECDSA, so the first of another kind of key is not a change.
 */
export function distrustOther(
  shown: X509Certificate,
  ours: X509Certificate,
  address: string,
  pinned: string[],
): Certificate {
  const isOtherKind = shown.publicKey.asymmetricKeyType !== ours.publicKey.asymmetricKeyType;
  const otherPin = pinned.find((pin) => pin !== ours.fingerprint256);
  const previousFingerprint = otherPin ?? (isOtherKind ? null : ours.fingerprint256);
  const problem = isOtherKind
    ? 'The server has a second certificate, which the sign-on window is shown. This computer does not know it.'
    : 'The sign-on window was shown another certificate than the one that is trusted.';
  return { ...describe(shown), address, problem, previousFingerprint };
}

export function certificateOf(socket: TLSSocket): X509Certificate {
  return new X509Certificate(socket.getPeerCertificate().raw);
}

function describe(
  certificate: X509Certificate,
): Pick<Certificate, 'fingerprint' | 'subject' | 'issuer' | 'expiresAt'> {
  const { subject, issuer } = certificate.toLegacyObject();
  return {
    fingerprint: certificate.fingerprint256,
    subject: String(subject?.CN ?? ''),
    issuer: String(issuer?.CN ?? ''),
    expiresAt: Date.parse(certificate.validTo) || null,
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
