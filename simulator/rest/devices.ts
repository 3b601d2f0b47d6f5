import type { Element } from 'ltx';
import { devicesAt, hasDeviceSelection, selectsDevice } from '../centre/devices';
import type { Fields } from '../wire/xml';
import { ApiError, invalidInput, notFound, parameterMissing } from './api-error';
import { oneOf, optional, type RestRequest, type Route } from './route';

export const deviceRoutes: Route[] = [
  { method: 'GET', path: '/Devices', later: true, read: listDevices },
];

function listDevices({ centre, deployment, query }: RestRequest): Fields {
  if (!deployment.quirks.deviceList) throw notFound('Devices');
  if (!hasDeviceSelection(deployment)) {
    throw new ApiError(400, 'Bad Request', 'This platform has no device selection');
  }
  const extension = query.get('extension') ?? '';
  if (!/^\d+$/.test(extension)) throw invalidInput('extension');
  if (!centre.extensions.has(extension)) throw notFound(extension);
  return { Devices: { Device: devicesAt(extension).map((device) => ({ ...device })) } };
}

/** The device that a sign-in names. It must name one wherever there is a choice. */
export function deviceIn(
  { centre, deployment, user }: RestRequest,
  body: Element,
  extension: string,
): string | undefined {
  const asked = optional(body, 'activeDeviceId');
  if (!selectsDevice(deployment, user) || body.getChild('mobileAgent')) {
    if (asked) throw invalidInput('activeDeviceId');
    return undefined;
  }
  // The CTI server refuses an unknown extension, later.
  if (!centre.extensions.has(extension)) return undefined;
  const ids = devicesAt(extension).map(({ deviceId }) => deviceId);
  if (asked) return oneOf(ids, 'activeDeviceId', asked);
  if (ids.length > 1) throw parameterMissing('activeDeviceId');
  return ids[0];
}
