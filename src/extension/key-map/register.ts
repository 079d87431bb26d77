export function registerKeyMap(_host: unknown): void {}
