/*
 * A field of a string template is an ordinary Variable: `R.ID$`, or `R::ID$` for a structured string. Whether `R.ID$`
 * is a field or a variable of its own depends on whether R$ has a template when the statement runs.
 */

/** The strings of which a name may be a field: `A$` and `A.B$` for `A.B.C$`. */
export function ownersOf(name: string): string[] {
  return Array.from(name.matchAll(/\.|::/g), ({ index }) => `${name.slice(0, index)}$`);
}

export function mayBeField(name: string): boolean {
  return name.includes(".") || name.includes("::");
}
