import { test as base, expect } from '../fixtures';
import { ChannelsPage } from './channels';
import { FloorPage } from './floor';
import { PhonePage } from './phone';
import { Shell } from './shell';
import { SignInPage, type Credentials } from './sign-in';

export { expect };

/** Some of the simulator's agents. On a quiet floor they all start Not ready. */
export const AMARA = { id: '2001', name: 'Amara Okafor' };
export const MATEO = { id: '2002', name: 'Mateo Rivera' };
export const PRIYA = { id: '2003', name: 'Priya Nair' };
export const ZOE = { id: '2005', name: 'Zoë Whitlock' };
export const CALLER = '2025550142';
/** The account with no Supervisor role. */
export const AGENT = { id: '1002', password: 'demo-1002', extension: '4002' };

interface Fixtures {
  form: SignInPage;
  shell: Shell;
  floor: FloorPage;
  phone: PhonePage;
  channels: ChannelsPage;
  /** What the supervisor of every team types to sign in at node A. */
  supervisor: Credentials;
  /** Signs in through the form, as that supervisor unless told otherwise. */
  signIn(changes?: Partial<Credentials>): Promise<void>;
  /** Gives an agent a call from CALLER, and monitors it from their row. */
  monitor(agent: typeof AMARA): Promise<void>;
}

export const test = base.extend<Fixtures>({
  form: ({ page }, use) => use(new SignInPage(page)),
  shell: ({ page }, use) => use(new Shell(page)),
  floor: ({ page }, use) => use(new FloorPage(page)),
  phone: ({ page }, use) => use(new PhonePage(page)),
  channels: ({ page }, use) => use(new ChannelsPage(page)),

  supervisor: ({ simulator }, use) =>
    use({ server: simulator.nodes[0].url, id: '1001', password: 'demo-1001', extension: '4001' }),

  signIn: ({ form, shell, supervisor }, use) =>
    use(async (changes) => {
      await form.submit({ ...supervisor, ...changes });
      await expect(shell.connection).toContainText(/Node [AB]/);
    }),

  monitor: ({ simulator, floor, shell }, use) =>
    use(async ({ id, name }) => {
      await simulator.post(`/agents/${id}/call`, {
        from: CALLER,
        variables: { callVariable1: 'Double charge' },
      });
      await floor.monitorButton(name).click();
      await expect(shell.calls).toContainText(`${name} with ${CALLER}`);
      await expect(shell.calls).toContainText('neither can hear you');
    }),
});
