import { z } from 'zod';
import type { CentreRecord } from '../centre/record';
import type { Cluster } from '../cluster/cluster';
import type { FinesseNode } from '../cluster/node';
import type { Random } from '../runtime/random';
import type { Switchboard } from '../traffic/traffic';

/** What the control routes have their hands on. */
export interface Controls extends Cluster {
  nodes: FinesseNode[];
  switchboard: Switchboard;
  record: CentreRecord;
  callerRandom: Random;
}

export interface ControlRoute {
  method: 'GET' | 'POST' | 'PUT';
  path: string;
  /** Returns the JSON reply, if there is anything to say. */
  run(controls: Controls, id: string, body: unknown): unknown;
}

export const nothing = z.strictObject({});
export const text = z
  .string()
  .regex(/^(?:[\t\n\r]|\P{Cc})*$/u, 'XML cannot carry control characters');
export const variables = z.record(text, text);

export class ControlError extends Error {
  constructor(
    message: string,
    readonly status = 400,
  ) {
    super(message);
  }
}

export function post<Body>(
  path: string,
  schema: z.ZodType<Body>,
  run: (controls: Controls, id: string, body: Body) => unknown,
): ControlRoute {
  return {
    method: 'POST',
    path,
    run(controls, id, body) {
      const { data, error } = schema.safeParse(body);
      if (!error) return run(controls, id, data);
      const problems = error.issues.map(
        ({ path, message }) => `${path.join('.') || 'body'}: ${message}`,
      );
      throw new ControlError(problems.join('; '));
    },
  };
}

export function existing<T>(value: T | undefined, description: string): T {
  if (value === undefined) throw new ControlError(`There is no ${description}.`);
  return value;
}
