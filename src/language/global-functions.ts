/** Such a function outlives its program, and the DEF that ran last counts. */
export function isGlobalFunction(name: string): boolean {
  return name.startsWith("FN%");
}
