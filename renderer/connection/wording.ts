import type { Connection, Loss, NodeHealth } from '@common/model/connection';

/** Each completes "Node B …". */
export const HEALTH_PHRASES: Record<NodeHealth, string> = {
  unknown: 'is not checked yet',
  'in-service': 'is in service',
  maintenance: 'is in maintenance',
  'out-of-service': 'is out of service',
  unreachable: 'is unreachable',
  untrusted: 'is not trusted yet',
  'rate-limited': 'is limiting requests',
  'no-notifications': 'sends no updates',
  'not-paired': 'is not its pair',
};

const LOSS_PHRASES: Record<Exclude<Loss, 'credentials'>, string> = {
  notifications: 'stopped sending live updates',
  'web-app': 'lost its Finesse service',
  cti: 'lost its link to the contact centre',
  network: 'stopped answering',
  maintenance: 'went into maintenance',
};

export function describeLoss(loss: Loss, { active }: Connection): string {
  if (loss === 'credentials') return 'Your sign-in was refused.';
  return `${active ? `Node ${active.name}` : 'Finesse'} ${LOSS_PHRASES[loss]}.`;
}

export function describeRecovery(connection: Connection): string {
  const { status, active, standby, passwordRefusal } = connection;
  if (passwordRefusal) return 'Enter your password to carry on.';
  if (status !== 'waiting') return 'Reconnecting…';
  if (active?.health === 'rate-limited') {
    return 'Its reverse proxy is turning this network away: waiting.';
  }
  return standby ? 'Both nodes are out: waiting for one to return.' : 'Waiting for it to return.';
}
