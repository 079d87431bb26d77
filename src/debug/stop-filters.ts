import type { DebugProtocol } from "@vscode/debugprotocol";
import { ALL_KEYS, keyNamed, type LoadableKey } from "../language/keys";
import { Refusal } from "./host";

const KEY_LIST = {
  supportsCondition: true,
  conditionDescription: "Keys, such as F3, PageUp. Empty for any key.",
};

/** The check boxes of the Breakpoints view. */
export const STOP_FILTERS = [
  {
    filter: "untrapped",
    label: "An error is not trapped",
    description: "Stop at an error that would end the run.",
    default: true,
  },
  {
    filter: "raised",
    label: "Any error is raised",
    description: "Also before ERR=, SETERR or TRY takes it.",
  },
  {
    filter: "load",
    label: "A key or form is loaded or reset",
    description: "Stop after the statement, with its load in the decoder.",
  },
  {
    filter: "change",
    label: "A key changes",
    description: "Stop when a load gives a key another value. Edit the condition to choose keys.",
    ...KEY_LIST,
  },
  {
    filter: "read",
    label: "A loaded key is read",
    description: "Stop at the statement that read it. Edit the condition to choose keys.",
    ...KEY_LIST,
  },
] as const satisfies readonly DebugProtocol.ExceptionBreakpointsFilter[];

type FilterName = (typeof STOP_FILTERS)[number]["filter"];

/** What stops a run, apart from source breakpoints. */
export class StopFilters {
  /** The keys that have a data breakpoint. */
  watchedKeys: readonly LoadableKey[] = [];
  /** The filters that are on, with their keys. */
  private enabled: Map<string, readonly LoadableKey[]>;

  constructor(enabled: readonly FilterName[] = ["untrapped"]) {
    this.enabled = new Map(enabled.map((filter) => [filter, ALL_KEYS]));
  }

  set(options: readonly DebugProtocol.ExceptionFilterOptions[]): DebugProtocol.Breakpoint[] {
    this.enabled = new Map();
    return options.map(({ filterId, condition = "" }) => {
      try {
        this.enabled.set(filterId, keysNamed(condition));
        return { verified: true };
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        return { verified: false, message: error.message };
      }
    });
  }

  has(filter: FilterName): boolean {
    return this.enabled.has(filter);
  }

  /** None if the filter is off. */
  keysOf(filter: "change" | "read"): readonly LoadableKey[] {
    return this.enabled.get(filter) ?? [];
  }
}

function keysNamed(list: string): readonly LoadableKey[] {
  const names = list.split(",").filter((name) => name.trim() !== "");
  const keys = names.map((name) => {
    const key = keyNamed(name, ALL_KEYS);
    if (!key)
      throw new Refusal(`There is no key "${name.trim()}". Write a list such as F3, Shift+F1, PageUp.`);
    return key;
  });
  return keys.length > 0 ? keys : ALL_KEYS;
}
