export const DOCTOR_STEPS = [
  'name',
  'port',
  'certificate',
  'system-info',
  'clock',
  'credentials',
  'notifications',
  'presence',
] as const;

export type DoctorStep = (typeof DOCTOR_STEPS)[number];

export const DOCTOR_STEP_TITLES: Record<DoctorStep, string> = {
  name: 'Name',
  port: 'Port',
  certificate: 'Certificate',
  'system-info': 'SystemInfo',
  clock: 'Clock',
  credentials: 'Credentials',
  notifications: 'Notifications',
  presence: 'Presence',
};

export interface Finding {
  step: DoctorStep;
  verdict: 'ok' | 'warning' | 'failed' | 'skipped';
  /** What was found and, for a warning or failure, what to do about it. */
  message: string;
}

/** One finding for every step, in order. */
export interface NodeReport {
  url: string;
  findings: Finding[];
}
