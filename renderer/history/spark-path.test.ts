import { expect, it } from 'vitest';
import { sparkPath } from './spark-path';

it('never draws across a gap', () => {
  expect(sparkPath([0, 10, null, null, 5])).toBe('M0.0 100.0h0L25.0 0.0M100.0 50.0h0');
});
