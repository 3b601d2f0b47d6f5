/** The values that we know, and any other that a later Finesse may send. */
export type OpenEnum<Known extends string> = Known | (string & Record<never, never>);
