export function initCommand(..._: unknown[]): number { return 2; }
