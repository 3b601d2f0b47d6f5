/** A refusal by the CTI server. It comes after the 202, as a notification. */
export class CtiError extends Error {
  constructor(
    readonly type: string,
    readonly data: string,
    message: string,
    /** The MRD that it concerns, if that is not voice. */
    readonly mrdId?: string,
  ) {
    super(message);
  }
}

const STATE_ERRORS = {
  22: 'CF_INVALID_OBJECT_STATE',
  33: 'CF_RESOURCE_BUSY',
  257: 'CF_INVALID_PASSWORD_SPECIFIED',
  265: 'CF_INVALID_AGENT_WORKMODE',
  1010: 'CF_INVALID_PARAMETER',
};

export function invalidState(code: keyof typeof STATE_ERRORS): CtiError {
  return new CtiError('Invalid State', String(code), STATE_ERRORS[code]);
}

export function invalidAction(action: string, extension: string): CtiError {
  return new CtiError(
    'Generic Error',
    extension,
    `INVALID_ACTION ${action} on extension ${extension}`,
  );
}

export function invalidDevice(): CtiError {
  return new CtiError('Invalid Device', '260', 'CF_INVALID_LOGON_DEVICE_SPECIFIED');
}

export function deviceBusy(): CtiError {
  return new CtiError('Device Busy', '33', STATE_ERRORS[33]);
}

export function genericError(): CtiError {
  return new CtiError('Generic Error', '1', 'CF_GENERIC_OPERATION');
}
