/** What was asked for makes no sense as it was given. */
export class UsageError extends Error {}
