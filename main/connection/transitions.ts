import { isFailure, type FailureError } from '@common/failure';
import type { ConnectionStatus, Loss } from '@common/model/connection';

/**
 * The failover machine's legal moves. docs/failover.md draws them.
 *
 * - connecting: the first attempt, which is made once and reports its failure
 * - recovering: the first attempt after a loss
 * - waiting: no node was usable; attempts go on, with back-off
 */
export const TRANSITIONS: Record<ConnectionStatus, ConnectionStatus[]> = {
  offline: ['connecting'],
  connecting: ['online', 'offline'],
  online: ['recovering', 'offline'],
  recovering: ['online', 'waiting', 'offline'],
  waiting: ['online', 'offline'],
};

/** Failures that neither the other node nor another try can mend, and that a retry could worsen. */
export function isFinal(error: unknown): error is FailureError {
  return isFailure(
    error,
    'wrong-password',
    'locked-out',
    'conflict',
    'signed-out',
    'signed-in-elsewhere',
  );
}

export function refusesCredentials(error: unknown): error is FailureError {
  return isFailure(error, 'wrong-password', 'locked-out');
}

/** At sign-in, these are put to the user rather than to the other node. */
export function needsTheUser(error: Error): boolean {
  return isFailure(
    error,
    'untrusted-certificate',
    'sign-on-failed',
    'invalid-device',
    'device-busy',
    'choose-device',
    'mobile-refused',
  );
}

export function lossOfNotifications(error: FailureError): Loss {
  return error.failure.kind === 'unreachable' ? 'network' : 'notifications';
}
