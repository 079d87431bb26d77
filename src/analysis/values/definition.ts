import type { Line } from "../../language/statements";
import type { Store } from "../flow/facts";
import { Evaluator, type World } from "./evaluator";
import type { Known } from "./known";
import { valueAfter } from "./stores";

/** How a value is made from others. */
interface Recipe {
  readonly world: World;
  readonly step: number;
  /** Which of the step's stores it is. */
  readonly index: number;
  readonly store: Store;
  readonly line: Line;
  /** For READ DATA, the line of the DATA in which the store's value stands. */
  readonly valueLine?: Line;
  readonly names: readonly string[];
  /** One for each name; undefined when nothing is known of it. */
  readonly inputs: readonly (Definition | undefined)[];
}

let count = 0;

/** Unique among the unknowns of all analyses. */
export function nextId(): number {
  return ++count;
}

/** What a variable was last given. Most never reach a load, so the value is worked out only when it is asked for. */
export class Definition {
  readonly id = nextId();
  readonly digest = Math.imul(this.id, 0x9e3779b1) & 0x3fffffff;

  private constructor(
    private known: Known | undefined,
    public recipe?: Recipe,
  ) {}

  static of(known: Known): Definition {
    return new Definition(known);
  }

  static unknown(): Definition {
    return new Definition(undefined);
  }

  static from(recipe: Recipe): Definition {
    return new Definition(undefined, recipe);
  }

  /** Made by `unknown`: it only tells one unknown value from another. */
  get isBlank(): boolean {
    return !this.recipe && (this.known?.kind ?? "symbol") === "symbol";
  }

  get isWorkedOut(): boolean {
    return this.known !== undefined;
  }

  /** Has the value worked out again, from the same inputs. */
  revise(recipe: Recipe): void {
    this.recipe = recipe;
    this.known = undefined;
  }

  get value(): Known {
    if (this.known) return this.known;
    // A chain of definitions can be as long as the program, too long for recursion.
    const pending: Definition[] = [this];
    for (let next = pending.at(-1); next; next = pending.at(-1)) {
      const needed = next.recipe?.inputs.find((input) => input && !input.known);
      if (needed) pending.push(needed);
      else (pending.pop() as Definition).known = next.workOut() ?? { kind: "symbol", id: String(next.id) };
    }
    return this.value;
  }

  private workOut(): Known | undefined {
    if (!this.recipe) return undefined;
    const { world, store, line, valueLine, names, inputs } = this.recipe;
    const evaluator = new Evaluator(world, (name) => inputs[names.indexOf(name)]?.known, this.id);
    const given =
      valueLine && store.kind === "assign" ? evaluator.evaluate(store.value, valueLine) : undefined;
    return valueAfter(store, line, evaluator, given);
  }
}
