// What the user is told when Finesse changes their sign-in.
import { FailureError, toFailure } from '@common/failure';
import type { Platform, ReasonCode, User } from '@common/model/agent';
import { systemReason } from '@common/system-reasons';

export function signedOut(platform: Platform, reason: ReasonCode | null): FailureError {
  const system = systemReason(platform, reason);
  const message =
    system?.cause === 'supervisor'
      ? 'A supervisor signed you out.'
      : `You were signed out of Finesse. ${system?.explanation ?? 'It was not done from this desktop.'}`;
  const detail = reason?.code ? `Reason ${reason.code} ${reason.label}`.trim() : undefined;
  return new FailureError('signed-out', message, { detail });
}

export function signedInElsewhere({ extension }: User): FailureError {
  return new FailureError(
    'signed-in-elsewhere',
    `You are signed in at extension ${extension}. Use that extension here, or sign out there first.`,
  );
}

export function couldNotReturn(error: unknown): FailureError {
  const { message, detail } = toFailure(error);
  return new FailureError(
    'signed-out',
    `Finesse signed you out after it lost the connection, and would not sign you back in. ${message}`,
    { detail },
  );
}

export function couldNotRejoin(error: unknown): string {
  return `This node would not take your sign-in, so some actions may fail. If they do, sign out and in again. ${toFailure(error).message}`;
}

export function describeRecovery(
  forced: User,
  restored: ReasonCode | null,
  wasReady: boolean,
): string {
  const sentences = [
    forced.state === 'LOGOUT'
      ? 'Finesse signed you out because it had lost the connection to this desktop. Floorwatch signed you back in.'
      : 'Finesse set you Not ready because it had lost the connection to this desktop.',
    restored && `Your reason, ${restored.label}, is restored.`,
    wasReady && 'You get no calls until you go Ready.',
  ];
  return sentences.filter(Boolean).join(' ');
}
