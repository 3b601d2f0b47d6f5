import { safeStorage } from 'electron';
import type { Keychain } from '../../storage/saved-password';

const isLinux = process.platform === 'linux';
/** How Chromium marks what it has sealed, on Linux, with the key that is printed in its source. */
const FIXED_KEY_PREFIX = 'v10';

/** Undefined where the system has none. Finding out asks the user for nothing. */
export function systemKeychain(): Keychain | undefined {
  if (!('encryptStringAsync' in safeStorage)) return undefined;
  if (isLinux && ['basic_text', 'unknown'].includes(safeStorage.getSelectedStorageBackend())) {
    return undefined;
  }
  return {
    async encrypt(text) {
      const sealed = await safeStorage.encryptStringAsync(text);
      if (isLinux && sealed.toString('latin1').startsWith(FIXED_KEY_PREFIX)) {
        throw new Error('The keyring is locked, or is not running.');
      }
      return sealed;
    },
    decrypt: async (sealed) => (await safeStorage.decryptStringAsync(sealed)).result,
  };
}
