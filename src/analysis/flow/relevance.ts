import type { Step } from "../../language/link";
import type { Statement, StatementOf, TransferKind } from "../../language/statements";
import type { Code } from "./code";
import type { Control } from "./control";
import type { Store } from "./facts";
import type { Loop } from "./loops";
import { LAST_OPENED, readsOfStore, variablesIn } from "./reads";

export type Output = StatementOf<TransferKind>;

/** A statement, or its step, that sends to a channel or waits on one. */
export function isOutput<T extends Statement | Step>(node: T): node is Extract<T, { kind: TransferKind }> {
  switch (node.kind) {
    case "print":
    case "input":
    case "obtain":
    case "accept":
    case "read":
    case "read-record":
    case "write":
    case "write-record":
      return true;
    default:
      return false;
  }
}

/** How many PRINTs after the start of a load may carry the rest of it. */
const LONGEST_RUN_OF_PRINTS = 300;
const FEW_STORES = 32;

/** Finds the part of a program that can reach a load, so that no work is done for the rest. */
export class Relevance {
  /** The variables to follow, each with its slot. */
  readonly slots = new Map<string, number>();
  /** 1 for a statement that may print the mnemonic of a load. */
  readonly starts: Uint8Array;
  /** The variables that may hold the mnemonic of a load. */
  readonly carriers: ReadonlySet<string>;
  /** The loops that are worth following pass by pass. */
  readonly loops = new Set<Loop>();
  private readonly writers = new Map<string, number[]>();
  private readonly excluded = new Set<string>();
  private readonly wanted: string[] = [];

  constructor(
    private readonly code: Code,
    private readonly control: Control,
  ) {
    this.starts = new Uint8Array(code.steps.length);
    const carriers = (this.carriers = this.findCarriers(this.indexWriters()));
    let printsLeft = 0;
    code.steps.forEach((step, index) => {
      if (!isOutput(step)) return this.wantOperands(step, index);
      const { marked, slews } = code.factsAt(index);
      const starts = marked || (carriers.size > 0 && code.readsAt(index).some((name) => carriers.has(name)));
      const carriesOn = printsLeft > 0 && step.statement.trailingComma;
      if (starts) this.starts[index] = 1;
      if (starts || carriesOn) this.wantStep(index);
      else if (slews || printsLeft > 0) this.want(code.readsAt(index));
      printsLeft = starts ? LONGEST_RUN_OF_PRINTS : carriesOn ? printsLeft - 1 : 0;
    });
    this.followWanted();
  }

  /** Gives the steps that store a value which we can follow. */
  private indexWriters(): number[] {
    const storing: number[] = [];
    this.code.steps.forEach(({ kind, statement }, index) => {
      const { stores, changes } = this.code.factsAt(index);
      // The end of a loop gives a LOCAL its old value back, and a template's fields are parts of one string.
      const changesUnseen =
        kind === "local"
          ? this.control.loops.around[index]
          : kind === "other" && statement.name.startsWith("DIM");
      if (changesUnseen) for (const name of [...changes, ...this.storedBy(index)]) this.excluded.add(name);
      if (stores.length === 0 && kind !== "read-data" && kind !== "for-each") return;
      storing.push(index);
      if (stores.length === 0) for (const name of changes) append(this.writers, name, index);
      for (let at = 0; at < stores.length; at++) append(this.writers, (stores[at] as Store).name, index);
    });
    return storing;
  }

  private storedBy(index: number): readonly string[] {
    const { stores, changes } = this.code.factsAt(index);
    return stores.length > 0 ? stores.map(({ name }) => name) : changes;
  }

  private findCarriers(storing: readonly number[]): Set<string> {
    const marked = storing.filter((index) => this.code.factsAt(index).marked);
    const carriers = new Set(marked.flatMap((index) => this.storedBy(index)));
    if (carriers.size === 0) return carriers;
    const readers = new Map<string, number[]>();
    for (const index of storing) for (const name of this.code.readsAt(index)) append(readers, name, index);
    for (const carrier of carriers) {
      for (const index of readers.get(carrier) ?? []) {
        for (const name of this.storedBy(index)) if (name.includes("$")) carriers.add(name);
      }
    }
    return carriers;
  }

  private wantOperands({ kind, statement }: Step, index: number): void {
    if (kind === "defctl") this.wantStep(index);
    else if (kind === "open" || kind === "close" || kind === "def-mnemonic") {
      if (kind === "open") this.want([LAST_OPENED]);
      this.want(this.code.readsAt(index));
    } else if ((kind === "call" || kind === "perform" || kind === "run") && statement.program)
      this.want(variablesIn([statement.program]));
  }

  private wantStep(index: number): void {
    this.want(this.code.readsAt(index));
    this.wantLoops(index);
  }

  private want(names: readonly string[]): void {
    for (let at = 0; at < names.length; at++) {
      const name = names[at] as string;
      if (this.slots.has(name) || this.isExcluded(name)) continue;
      this.slots.set(name, this.slots.size);
      this.wanted.push(name);
    }
  }

  private isExcluded(name: string): boolean {
    return this.excluded.size > 0 && (this.excluded.has(name) || this.excluded.has(`${name.split(".")[0]}$`));
  }

  private wantLoops(index: number): void {
    for (let loop = this.control.loops.around[index]; loop && !this.loops.has(loop); loop = loop.outer) {
      this.loops.add(loop);
      this.want(this.code.readsAt(loop.opener));
    }
  }

  private followWanted(): void {
    this.drainWanted();
    // In a loop that is followed, a known condition decides which pass prints what.
    this.code.steps.forEach(({ kind }, index) => {
      const loop = kind === "if" ? this.control.loops.around[index] : undefined;
      if (loop && this.loops.has(loop)) this.want(this.code.readsAt(index));
    });
    this.drainWanted();
  }

  private drainWanted(): void {
    for (let name = this.wanted.pop(); name !== undefined; name = this.wanted.pop()) {
      for (const index of this.writers.get(name) ?? []) {
        const reads = this.readsFor(name, index);
        this.want(reads);
        const buildsUp = reads.includes(name) && (name.includes("$") || name.endsWith("]"));
        if (buildsUp) this.wantLoops(index);
      }
    }
  }

  /** What a step reads to make one variable's value. */
  private readsFor(name: string, index: number): readonly string[] {
    const { stores, readsElsewhere } = this.code.factsAt(index);
    const own = stores.length <= FEW_STORES ? stores.filter((store) => store.name === name) : [];
    return own.length === 1 && readsElsewhere.length === 0
      ? readsOfStore(own[0] as Store)
      : this.code.readsAt(index);
  }
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
