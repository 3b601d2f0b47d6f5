import { expect, test } from './pages/test';
import { openWallboard } from './pages/wallboard';

test('a wallboard keeps the screen awake while it shows the floor @oversight @browser', async ({
  page,
  signIn,
  shell,
}) => {
  // The host's own locks, noted as it grants them.
  const noteLocks = () => {
    const { request } = WakeLock.prototype;
    window.locks = [];
    WakeLock.prototype.request = async function (type) {
      const lock = await request.call(this, type);
      window.locks.push(lock);
      return lock;
    };
  };
  const held = () => window.locks.filter(({ released }) => !released).map(({ type }) => type);
  await page.evaluate(noteLocks);
  await signIn();
  await shell.open('Wallboard');
  const wall = await openWallboard(page);
  await expect(wall.getByRole('group', { name: 'Totals' })).toBeVisible();
  await wall.addInitScript(noteLocks);
  await wall.reload();
  await expect.poll(() => wall.evaluate(held)).toEqual(['screen']);
  expect(await page.evaluate(held), 'the preview holds none').toEqual([]);

  await shell.signOut('End of shift');
  await expect.poll(() => wall.evaluate(held)).toEqual([]);
  await signIn();
  await expect.poll(() => wall.evaluate(held)).toEqual(['screen']);
});
