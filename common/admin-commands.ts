import { nothing } from './fields';

/** The configuration APIs, under an administrator's own credentials. They need no phone sign-in. */
export const adminSchemas = {
  adminSignOut: nothing,
};

export interface AdminOutputs {
  adminSignOut: undefined;
}
