import type { Deployment } from '../deployment';
import type { Fields } from '../wire/xml';

/** A refusal by Finesse itself. It is the HTTP reply, and no notification follows. */
export class ApiError extends Error {
  constructor(
    readonly status: number,
    readonly type: string,
    message: string,
    readonly data = '',
    /** Further children of the ApiError element. */
    readonly more: Fields = {},
  ) {
    super(message);
  }
}

export const unauthorized = (message = 'UNAUTHORIZED'): ApiError =>
  new ApiError(401, 'Authorization Failure', message);

export const someoneElse = (data: string): ApiError =>
  new ApiError(401, 'Invalid Authorization User Specified', 'This belongs to another user', data);

export const outsideTeam = (data: string): ApiError =>
  new ApiError(401, 'Invalid Supervisor', 'The agent is not in a team of this supervisor', data);

export const invalidInput = (field: string, why = 'is not accepted'): ApiError =>
  new ApiError(400, 'Invalid Input', `The value of ${field} ${why}`, field);

export const parameterMissing = (field: string): ApiError =>
  new ApiError(400, 'Parameter Missing', `The request has no ${field}`, field);

export const invalidDestination = (address: string): ApiError =>
  new ApiError(400, 'Invalid Destination', 'This address cannot be the target', address);

/** The 11.5 guide gives this a 401, although the credentials are fine; later ones a 400. */
export const wrongState = ({ release }: Deployment, state: string): ApiError =>
  new ApiError(
    release === '11.5' ? 401 : 400,
    'Invalid State',
    'Not possible in this state',
    state,
  );

export const notFound = (data: string, type = 'Not Found'): ApiError =>
  new ApiError(404, type, 'There is no such resource', data);

export const methodNotAllowed = (method?: string): ApiError =>
  new ApiError(405, 'Method Not Allowed', 'Not for this resource', method);

export const maximumExceeded = (limit: number, of: string): ApiError =>
  new ApiError(400, 'Maximum Exceeded', `There may be at most ${limit} ${of}`, String(limit));

export const conferenceFull = (data: string): ApiError =>
  new ApiError(400, '20700', 'The conference has no room for another party', data);

export const notImplemented = (data: string): ApiError =>
  new ApiError(501, 'Not Implemented', 'This platform does not have it', data);

/** Runs the checks of a request about an MRD, whose refusals name that MRD. */
export function concerning<T>(mrdId: string, check: () => T): T {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    throw new ApiError(error.status, error.type, error.message, error.data, { ErrorMedia: mrdId });
  }
}
