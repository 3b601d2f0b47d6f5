// @vitest-environment jsdom
import { createPinia, setActivePinia } from 'pinia';
import { expect, onTestFinished, test, vi } from 'vitest';
import { effectScope, nextTick, ref } from 'vue';
import { useInSight } from './in-sight';
import { useFloorView } from './view';

function floorShowing(ids: string[]) {
  const told: (string[] | null)[] = [];
  vi.stubGlobal('floorwatch', {
    snapshot: () => new Promise(() => {}),
    onPatch: () => () => {},
    onHostLost: () => () => {},
    async run(name: string, input: { agentIds: string[] | null }) {
      if (name === 'setAgentsInSight') told.push(input.agentIds);
      return { ok: true };
    },
  });
  setActivePinia(createPinia());
  const rows = ref(ids);
  const scope = effectScope();
  scope.run(() => useInSight(() => rows.value));
  onTestFinished(() => scope.stop());
  return { told, rows, scope, view: useFloorView() };
}

test('main hears of the rows in sight and the selected agent, but not of a new order', async () => {
  const { told, rows, view, scope } = floorShowing(['a', 'b']);
  rows.value = ['b', 'a'];
  await nextTick();
  rows.value = ['c'];
  view.selectedId = 'a';
  await nextTick();
  scope.stop();
  expect(told).toEqual([['a', 'b'], ['c', 'a'], []]);
});

test.each([
  ['sorted by state', (view) => view.sortBy('state')],
  ['sorted by time', (view) => view.sortBy('time')],
  ['filtered by state', (view) => view.toggleGroup('talking')],
])('everyone is in sight when the floor is %s', async (_name, choose) => {
  const { told, view } = floorShowing(['a']);
  choose(view);
  await nextTick();
  expect(told).toEqual([['a'], null]);
});

test('a hidden page shows nobody, and speaks again when it is used', async () => {
  const { told } = floorShowing(['a']);
  const visibility = vi.spyOn(document, 'visibilityState', 'get');
  await nextTick();
  for (const state of ['hidden', 'visible'] as const) {
    visibility.mockReturnValue(state);
    document.dispatchEvent(new Event('visibilitychange'));
    await nextTick();
  }
  window.dispatchEvent(new Event('focus'));
  expect(told).toEqual([['a'], [], ['a'], ['a']]);
});
