import { Fault, UnsupportedError } from "../../language/errors";
import type { Step } from "../../language/link";
import { BBX_PARAMETERS } from "../../runtime/system/parameters";
import { createContext, type Context } from "../../runtime/values/context";
import { compare } from "../../runtime/values/operators";
import type { Value } from "../../runtime/values/value";

const NOT_SHOWN = new UnsupportedError("a result that depends on what the source does not show");
const PRECISIONS = [0, 18];

function refuse(): never {
  throw NOT_SHOWN;
}

function hide(object: object, name: string): void {
  Object.defineProperty(object, name, { get: refuse, set: refuse });
}

/**
 * The defaults, but for the clock and whatever the programs may change: reading those throws, so a result that
 * depends on one is unknown and all others are still worked out.
 */
export class RunSettings {
  /** The system parameters that the programs may change. */
  readonly parameters = new Set<string>();
  /** Where the precision may change, the lowest and the highest. A result that both give is the same at any. */
  private readonly contexts: readonly Context[];

  constructor(steps: readonly Step[]) {
    const hidden = new Set(["lastMatch", "dayFormat"]);
    let varies = false;
    for (const { kind, statement } of steps) {
      // A precision that is computed may be that of FLOATING POINT, which spells even whole numbers differently.
      const isComputed = kind === "precision" && statement.value?.kind !== "number";
      if (isComputed || kind === "floating-point") hidden.add("precision");
      if (kind === "perform" || kind === "execute" || (kind === "toggle" && statement.directive === "ROUND"))
        hidden.add("rounding");
      if (kind === "set-param") for (const { name } of statement.parameters) this.parameters.add(name);
      varies ||= kind === "precision" || kind === "perform" || kind === "execute";
    }
    if (this.parameters.has("BX")) for (const name of Object.keys(BBX_PARAMETERS)) this.parameters.add(name);
    this.contexts = (varies || this.parameters.has("PD") ? PRECISIONS : [undefined]).map((precision) => {
      const context = createContext(refuse);
      context.precision = precision ?? context.precision;
      for (const name of this.parameters) hide(context.parameters, name);
      for (const name of hidden) hide(context, name);
      return context;
    });
  }

  /** Undefined when the work would fail at run time, or its result depends on what the source does not show. */
  resultOf(work: (context: Context) => Value | undefined): Value | undefined {
    return attempt(() => {
      const [first, second = first] = this.contexts.map(work);
      return first !== undefined && second !== undefined && compare(first, second) === 0 ? first : undefined;
    });
  }
}

/** Undefined when the work would fail at run time. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}
