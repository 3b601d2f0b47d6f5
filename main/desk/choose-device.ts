import { FailureError } from '@common/failure';
import type { User } from '@common/model/agent';
import { isUnavailable } from '../finesse/lists';
import { getDevices } from '../finesse/reads';
import type { ShiftContext } from './context';

/** The phone to sign in to, if one must be named. Throws `choose-device` when the user must say. */
export async function chooseDevice(
  { link, extension, mobileAgent, deviceId: wanted }: ShiftContext,
  user: User,
): Promise<string | undefined> {
  if (!user.selectsDevice || mobileAgent) return undefined;
  // Someone who is still signed in may be on a call, so they keep their phone.
  if (user.state !== 'LOGOUT' && user.activeDeviceId) return user.activeDeviceId;

  const devices = await getDevices(link().rest, extension).catch((error) => {
    if (!isUnavailable(error)) throw error;
    return [];
  });
  // With no list to check against, the sign-in's own refusal says what is wrong.
  if (!devices.length || devices.some(({ id }) => id === wanted)) return wanted;
  if (!wanted && devices.length === 1) return devices[0]?.id;
  const message = wanted
    ? `Extension ${extension} is not on the phone ${wanted}. Choose the phone to take calls on.`
    : `Several phones share extension ${extension}. Choose the one to take calls on.`;
  throw new FailureError('choose-device', message, { devices });
}
