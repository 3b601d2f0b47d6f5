// Parts that several schemas share.
import { z } from 'zod';

export const id = z.string().min(1).max(256);
export const nothing = z.object({});

export function ids(most: number): z.ZodArray<typeof id> {
  return z.array(id).max(most);
}
