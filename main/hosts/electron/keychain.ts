import { safeStorage } from 'electron';
import type { Keychain } from '../../storage/saved-password';

const isLinux = process.platform === 'linux';
/** How Chromium marks what it has sealed, on Linux, with the key that is printed in its source. */
const FIXED_KEY_PREFIX = 'v10';

/** Undefined where the system has none. Finding out asks the user for nothing. */
export function systemKeychain(): Keychain | undefined {
  if (isLinux && ['basic_text', 'unknown'].includes(safeStorage.getSelectedStorageBackend())) {
    return undefined;
  }
  return {
    async encrypt(text) {
      const sealed = await seal(text).catch(() => undefined);
      if (!sealed || (isLinux && sealed.toString('latin1').startsWith(FIXED_KEY_PREFIX))) {
        throw new Error('The keyring is locked, or is not running.');
      }
      return sealed;
    },
    decrypt: unseal,
  };
}

/** It is preferred because it does not block while the user unlocks a keyring. Electron 41 lacks it. */
function hasAsyncInterface(): boolean {
  return typeof safeStorage.encryptStringAsync === 'function';
}

async function seal(text: string): Promise<Buffer> {
  if (hasAsyncInterface()) return safeStorage.encryptStringAsync(text);
  return safeStorage.encryptString(text);
}

async function unseal(sealed: Buffer): Promise<string> {
  if (hasAsyncInterface()) return (await safeStorage.decryptStringAsync(sealed)).result;
  return safeStorage.decryptString(sealed);
}
