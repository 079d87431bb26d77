export const EXIT = { ok: 0, programError: 1, usage: 2 } as const;

/** A wrong call or an unreadable file. Its message is shown, and the exit status is 2. */
export class UsageError extends Error {}
