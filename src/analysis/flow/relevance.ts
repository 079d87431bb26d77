import type { Expression } from "../../language/ast";
import type { Statement, StatementOf, TransferKind } from "../../language/statements";
import type { Code } from "./code";
import type { Control } from "./control";
import { factsOfExpression, LAST_OPENED } from "./facts";
import type { Loop } from "./loops";

export type Output = StatementOf<TransferKind>;

const OUTPUTS = new Set<Statement["kind"]>([
  "print",
  "input",
  "obtain",
  "accept",
  "read",
  "read-record",
  "write",
  "write-record",
]);

/** A statement that sends to a channel or waits on one. */
export function isOutput(statement: Statement): statement is Output {
  return OUTPUTS.has(statement.kind);
}

/** How many PRINTs after the start of a load may carry the rest of it. */
const LONGEST_RUN_OF_PRINTS = 300;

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
    code.steps.forEach(({ statement }, index) => {
      if (!isOutput(statement)) return this.wantOperands(statement, index);
      const { marked, slews, reads } = code.factsAt(index);
      const starts = marked || (carriers.size > 0 && reads.some((name) => carriers.has(name)));
      if (starts) this.starts[index] = 1;
      if (starts || (printsLeft > 0 && statement.trailingComma)) this.wantStep(index);
      else if (slews || printsLeft > 0) this.want(reads);
      printsLeft = starts ? LONGEST_RUN_OF_PRINTS : statement.trailingComma ? printsLeft - 1 : 0;
    });
    this.followWanted();
  }

  /** Gives the steps that store a value which we can follow. */
  private indexWriters(): number[] {
    const storing: number[] = [];
    this.code.steps.forEach(({ statement }, index) => {
      const { stores, changes } = this.code.factsAt(index);
      // The end of a loop gives a LOCAL its old value back, and a template's fields are parts of one string.
      const changesUnseen =
        statement.kind === "local"
          ? this.control.loops.around[index]
          : statement.kind === "other" && statement.name.startsWith("DIM");
      if (changesUnseen) for (const name of [...changes, ...this.storedBy(index)]) this.excluded.add(name);
      if (stores.length === 0 && statement.kind !== "read-data" && statement.kind !== "for-each") return;
      storing.push(index);
      for (const name of this.storedBy(index)) append(this.writers, name, index);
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
    for (const index of storing)
      for (const name of this.code.factsAt(index).reads) append(readers, name, index);
    for (const carrier of carriers) {
      for (const index of readers.get(carrier) ?? []) {
        for (const name of this.storedBy(index)) if (name.includes("$")) carriers.add(name);
      }
    }
    return carriers;
  }

  private wantOperands(statement: Statement, index: number): void {
    if (statement.kind === "defctl") this.wantStep(index);
    else if (statement.kind === "open") this.want([LAST_OPENED, ...this.code.factsAt(index).reads]);
    else if (statement.kind === "close" || statement.kind === "def-mnemonic")
      this.want(this.code.factsAt(index).reads);
    else if ("program" in statement) this.wantAll(statement.program);
  }

  private wantAll(expression: Expression | undefined): void {
    if (expression && expression.kind !== "string" && expression.kind !== "number")
      this.want(factsOfExpression(expression).reads);
  }

  private wantStep(index: number): void {
    this.want(this.code.factsAt(index).reads);
    this.wantLoops(index);
  }

  private want(names: readonly string[]): void {
    for (const name of names) {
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
      this.want(this.code.factsAt(loop.opener).reads);
    }
  }

  private followWanted(): void {
    this.drainWanted();
    // In a loop that is followed, a known condition decides which pass prints what.
    this.code.steps.forEach(({ statement }, index) => {
      const loop = statement.kind === "if" ? this.control.loops.around[index] : undefined;
      if (loop && this.loops.has(loop)) this.want(this.code.factsAt(index).reads);
    });
    this.drainWanted();
  }

  private drainWanted(): void {
    for (let name = this.wanted.pop(); name !== undefined; name = this.wanted.pop()) {
      for (const index of this.writers.get(name) ?? []) {
        const { reads } = this.code.factsAt(index);
        this.want(reads);
        const buildsUp = reads.includes(name) && (name.includes("$") || name.endsWith("]"));
        if (buildsUp) this.wantLoops(index);
      }
    }
  }
}

function append<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}
