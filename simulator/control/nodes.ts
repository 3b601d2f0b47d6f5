import { z } from 'zod';
import { FAULTS, type Fault } from '../cluster/faults';
import type { FinesseNode } from '../cluster/node';
import { quirksSchema, type Quirks } from '../deployment';
import { ControlError, existing, nothing, post, type ControlRoute, type Controls } from './route';

const loss = z.strictObject({
  mode: z.enum(['reset', 'silent']).default('reset'),
  thenRetry: z.enum(['replay', 'item-not-found', '404']).default('replay'),
});

const notification = z.strictObject({ node: z.string().min(1), payload: z.string() });

const throttle = z.strictObject({
  seconds: z.int().min(0).max(86_400),
  status: z.literal([429, 503]).default(429),
  retryAfter: z.enum(['seconds', 'date', 'none']).default('seconds'),
  only: z.enum(['rest', 'notifications']).optional(),
});

const requestFailure = z.strictObject({
  path: z.string().default(''),
  method: z.enum(['GET', 'PUT', 'POST', 'DELETE']).optional(),
  answer: z.union([z.int().min(400).max(599), z.enum(['silence', 'reset'])]),
  from: z.enum(['proxy', 'finesse']).default('proxy'),
  realm: z
    .string()
    .regex(/^[\w .-]+$/)
    .optional(),
  forward: z.boolean().default(false),
  seconds: z.int().min(1).max(86_400).optional(),
  times: z.int().min(1).optional(),
});

const connectionLimit = z.strictObject({ most: z.int().min(1) });

const damage = z.strictObject({
  node: z.string().default(''),
  part: z.enum(['payload', 'element', 'stanza']).default('payload'),
});

const pubSubNode = z.strictObject({ node: z.string().min(1) });

const proxySettings = z.strictObject({ authenticateWebSocket: z.boolean() });

export const nodeRoutes: ControlRoute[] = [
  ...(Object.keys(FAULTS) as Fault[]).map((fault) =>
    post(`/nodes/:name/${fault}`, nothing, (controls, name) => {
      if (fault === 'maintenance' && controls.deployment.release === '11.5') {
        throw new ControlError('Maintenance mode needs release 12.6.');
      }
      return nodeAt(controls, name).setFault(fault);
    }),
  ),
  post('/nodes/:name/restore', nothing, (controls, name) => nodeAt(controls, name).restore()),
  post('/nodes/:name/drop-sessions', nothing, (controls, name) =>
    nodeAt(controls, name).xmpp.cutAll(0),
  ),
  post('/nodes/:name/lose-reply', loss, (controls, name, body) =>
    nodeAt(controls, name).bosh.loseNextReply(body),
  ),
  post('/nodes/:name/publish', notification, (controls, name, { node, payload }) =>
    nodeAt(controls, name).publisher.publish(node, () => payload),
  ),
  post('/nodes/:name/fail-requests', requestFailure, (controls, name, body) =>
    nodeAt(controls, name).interference.add(body),
  ),
  post('/nodes/:name/limit-connections', connectionLimit, (controls, name, { most }) => {
    nodeAt(controls, name).webPort.mostConnections = most;
  }),
  post('/nodes/:name/damage-event', damage, (controls, name, body) => {
    nodeAt(controls, name).xmpp.pubsub.nextDamage = body;
  }),
  post('/nodes/:name/refuse-subscription', pubSubNode, (controls, name, { node }) => {
    nodeAt(controls, name).xmpp.pubsub.refusedNodes.add(node);
  }),
  post('/nodes/:name/throttle', throttle, (controls, name, body) =>
    nodeAt(controls, name).reverseProxy.throttle(body),
  ),
  post('/nodes/:name/reverse-proxy', proxySettings, (controls, name, body) => {
    nodeAt(controls, name).reverseProxy.authenticatesWebSocket = body.authenticateWebSocket;
  }),
  post('/quirks', quirksSchema.partial(), (controls, _id, changes) => setQuirks(controls, changes)),
];

function nodeAt({ nodes }: Controls, name: string): FinesseNode {
  return existing(
    nodes.find((node) => node.name === name),
    `node ${name}; the nodes are A and B`,
  );
}

function setQuirks({ centre, deployment: { quirks } }: Controls, changes: Partial<Quirks>): Quirks {
  const wasHidden = quirks.hideMobileAgent;
  Object.assign(quirks, changes);
  if (quirks.hideMobileAgent !== wasHidden) {
    for (const agent of centre.signedIn.values())
      if (agent.mobileAgent) centre.emit('agent', agent);
  }
  return quirks;
}
