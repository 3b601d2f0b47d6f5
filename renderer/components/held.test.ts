import { expect, it } from 'vitest';
import { nextTick, ref } from 'vue';
import { useHeld } from './held';

it('stands still during a hold, but for the user’s own changes, and then catches up', async () => {
  const [source, hold, choice] = [ref(1), ref(false), ref('name')];
  const shown = useHeld(source, hold, choice);
  async function after(change: () => void): Promise<number> {
    change();
    await nextTick();
    return shown.value;
  }

  expect(await after(() => (source.value = 2))).toBe(2);
  expect(await after(() => (hold.value = true))).toBe(2);
  expect(await after(() => (source.value = 3))).toBe(2);
  expect(await after(() => (choice.value = 'team'))).toBe(3);
  expect(await after(() => (source.value = 4))).toBe(3);
  expect(await after(() => (hold.value = false))).toBe(4);
});
