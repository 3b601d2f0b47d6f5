/**
 * The nodes that have refused SystemInfo without credentials, as Cisco's reverse proxy does. It
 * blocks a whole office after a few refusals, so such a node is never asked that way again.
 */
export interface GuardedNodes {
  has(node: URL): boolean;
  add(node: URL): void;
}
