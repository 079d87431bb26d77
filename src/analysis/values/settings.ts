import { Fault, UnsupportedError } from "../../language/errors";
import type { Step } from "../../language/link";
import { createContext, type Context } from "../../runtime/values/context";

const NOT_SHOWN = new UnsupportedError("a result that depends on what the source does not show");

function refuse(): never {
  throw NOT_SHOWN;
}

/**
 * The defaults, but for the clock and whatever the program may change: reading those throws, so a result that
 * depends on one is unknown and all others are still worked out.
 */
export function contextFor(steps: readonly Step[]): Context {
  const context = createContext(refuse);
  const hide = (object: object, name: string): void => {
    Object.defineProperty(object, name, { get: refuse, set: refuse });
  };
  const hidden = new Set(["lastMatch", "dayFormat"]);
  const parameters = new Set<string>();
  steps.forEach(({ kind, statement }) => {
    if (kind === "precision" || kind === "floating-point") hidden.add("precision");
    else if (kind === "toggle" && statement.directive === "ROUND") hidden.add("rounding");
    else if (kind === "perform" || kind === "execute") hidden.add("precision").add("rounding");
    else if (kind === "set-param") for (const { name } of statement.parameters) parameters.add(name);
  });
  if (parameters.has("PD")) hidden.add("precision");
  for (const name of parameters) hide(context.parameters, name);
  for (const name of hidden) hide(context, name);
  return context;
}

/** Undefined when the work would fail at run time, or needs what the context hides. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}
