export function registerProblems(_host: unknown): void {}
