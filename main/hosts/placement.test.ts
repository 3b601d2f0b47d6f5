import { expect, test } from 'vitest';
import { placeFor } from './placement';

const FIRST = { x: 0, y: 0, width: 1920, height: 1080 };
const SECOND = { x: 1920, y: 0, width: 1280, height: 720 };
const ON_SECOND = { x: 2000, y: 40, width: 1440, height: 600, maximised: false };

test('a window returns to its display, cut to fit, unless that display has gone', () => {
  expect(placeFor('main', ON_SECOND, [FIRST, SECOND], undefined)).toEqual({
    x: 2000,
    y: 40,
    width: 1280,
    height: 600,
  });
  expect(placeFor('main', ON_SECOND, [FIRST], undefined)).toBeUndefined();
});

test('the wallboard takes a display that the main window is not on', () => {
  expect(placeFor('wallboard', undefined, [FIRST, SECOND], FIRST)).toEqual(SECOND);
  expect(placeFor('wallboard', undefined, [FIRST, SECOND], ON_SECOND)).toEqual(FIRST);
  const onFirst = { ...FIRST, maximised: false };
  expect(placeFor('wallboard', onFirst, [FIRST, SECOND], FIRST)).toEqual(SECOND);
  expect(placeFor('wallboard', ON_SECOND, [FIRST], FIRST)).toEqual(FIRST);
});
