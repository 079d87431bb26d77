export function registerPaper(_host: unknown): void {}
