import type {
  Arithmetic,
  Expression,
  Mnemonic,
  Target,
  UserFunctionCall,
  Variable,
} from "../../language/ast";
import type { Dimension } from "../../language/statements";
import { arrayName } from "./reads";

/** A store whose value can be followed. */
export type Store = { readonly name: string } & (
  | {
      readonly kind: "assign";
      readonly target?: Variable;
      readonly operator?: Arithmetic;
      readonly value: Expression;
    }
  | { readonly kind: "dim"; readonly dimension: Dimension }
);

/** What a statement does to variables and control, whatever program it stands in. */
export interface Facts {
  /** What the functions and DATA that it uses read. Its own reads are worked out on demand. */
  readsElsewhere: readonly string[];
  stores: readonly Store[];
  /** Variables that it leaves unknown. */
  changes: readonly string[];
  changesAny: boolean;
  /** It runs code that we cannot see, which may change global variables, channels and keys. */
  runsCode: boolean;
  functions: readonly UserFunctionCall[];
  /** The IOLISTs that it reads into. */
  ioLists: readonly Target[];
  /** Where it may go besides its usual way: ERR= and the like. */
  errorTargets: readonly Target[];
  labels: readonly Target[];
  unknownMnemonics: readonly Mnemonic[];
  /** It holds something from which a load, or a mode that affects loads, can be made. */
  marked: boolean;
  slews: boolean;
  infallible: boolean;
  /** It names a line somewhere other than in its own jumps and options. */
  hidesTargets: boolean;
}

export const NONE: readonly never[] = [];

export function noFacts(): Facts {
  return {
    readsElsewhere: NONE,
    stores: NONE,
    changes: NONE,
    changesAny: false,
    runsCode: false,
    functions: NONE,
    ioLists: NONE,
    errorTargets: NONE,
    labels: NONE,
    unknownMnemonics: NONE,
    marked: false,
    slews: false,
    infallible: false,
    hidesTargets: false,
  };
}

/** Most lists are empty or hold an item or two, and one that has grown has room for many more. */
export function plus<T>(list: readonly T[], item: T): readonly T[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0] as T, item];
  (list as T[]).push(item);
  return list;
}

export function change(facts: Facts, name: string): void {
  facts.changes = plus(facts.changes, name);
}

export function changeBoth(facts: Facts, name: string): void {
  change(facts, name);
  change(facts, arrayName(name));
}
