import type { CommandInput } from '@common/commands';
import { FailureError } from '@common/failure';
import type { workstationSchemas } from '@common/workstation-commands';
import { SavedPassword, type Keychain } from '../../storage/saved-password';
import type { Desk } from '../desk';
import type { Handlers, HostServices } from '../dispatch';
import { offerFile } from '../offer-file';
import { toDial } from '../phone/call-control';
import { Passwords } from './passwords';
import { setWorkstation } from './state';
import { sendLog, supportBundle } from './support';

export interface LoginItem {
  isEnabled(): boolean;
  setEnabled(enabled: boolean): Promise<void>;
}

/** The first two are absent where the host or the system has none. */
export interface WorkstationServices {
  keychain?: Keychain;
  loginItem?: LoginItem;
  readLog(): Promise<string>;
}

export function workstationHandlers(
  desk: Desk,
  host: HostServices,
): Pick<Handlers, 'signIn' | keyof typeof workstationSchemas> {
  const { store } = desk;
  const { keychain, loginItem } = host;
  const passwords = new Passwords(desk, keychain && new SavedPassword(host.folder, keychain));
  if (loginItem) setWorkstation(store, { startsAtLogin: loginItem.isEnabled() });
  return {
    signIn: (input) => passwords.signIn(complete(input)),
    renewPassword: ({ password }) => passwords.renew(password),
    forgetPassword: () => passwords.forget(),
    async setStartsAtLogin({ enabled }) {
      if (!loginItem) throw new FailureError('refused', 'This needs Floorwatch’s own window.');
      await loginItem.setEnabled(enabled);
      setWorkstation(store, { startsAtLogin: loginItem.isEnabled() });
    },
    clearLinkedNumber: () => setWorkstation(store, { linkedNumber: null }),
    async sendLog() {
      const log = await host.readLog();
      await sendLog(await desk.online.connection.whenOnline(), log);
    },
    saveSupportBundle: async () =>
      offerFile(host, supportBundle(store, await host.readLog(), new Date())),
  };
}

function complete(input: CommandInput<'signIn'>): CommandInput<'signIn'> {
  const missing = (['id', 'extension'] as const).find((field) => !input[field]);
  if (missing)
    throw new FailureError('invalid-input', `Enter your ${missing === 'id' ? 'ID' : missing}.`);
  const mobile = input.mobileAgent;
  return { ...input, mobileAgent: mobile && { ...mobile, dialNumber: toDial(mobile.dialNumber) } };
}
