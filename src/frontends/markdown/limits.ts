export function checkLimits(_file: unknown): void {}
