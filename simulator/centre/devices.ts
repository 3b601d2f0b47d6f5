import type { Deployment } from '../deployment';
import type { Agent } from './model';
import { SPARE_EXTENSIONS } from './population';

interface Device {
  deviceId: string;
  deviceType: number;
  deviceTypeName: string;
}

export function hasDeviceSelection({ platform, release }: Deployment): boolean {
  return platform === 'cce' && release !== '11.5';
}

export function selectsDevice(deployment: Deployment, agent: Agent): boolean {
  return hasDeviceSelection(deployment) && agent.settings.deviceSelection;
}

/** A desk phone and a softphone share each extension. A spare desk has only the first. */
export function devicesAt(extension: string): Device[] {
  const deviceId = `SEP${extension.padStart(12, '0')}`;
  const deskPhone = { deviceId, deviceType: 36_224, deviceTypeName: 'Cisco 8845' };
  if (SPARE_EXTENSIONS.includes(extension)) return [deskPhone];
  return [deskPhone, { deviceId: `CSF${extension}`, deviceType: 503, deviceTypeName: 'Softphone' }];
}
