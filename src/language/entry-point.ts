import type { Expression, Target } from "./ast";

/** What CALL, PERFORM or RUN names: `program`, `program;label` or `program;#100`. */
export interface EntryPoint {
  /** Empty for the running program. */
  readonly program: string;
  /** Its span is in the whole name. */
  readonly target?: Target;
}

export function entryPointOf(name: string): EntryPoint {
  const [program = "", written = ""] = name.split(";", 2);
  const label = written.trim();
  if (label === "") return { program: program.trim() };
  const start = name.indexOf(label, program.length);
  const end = start + label.length;
  const target: Target = /^#\d+$/.test(label)
    ? { kind: "line", start: start + 1, end, number: Number(label.slice(1)) }
    : { kind: "label", start, end, name: label.toUpperCase() };
  return { program: program.trim(), target };
}

/** Undefined unless the name is written out. */
export function literalEntryPoint(name: Expression | undefined): EntryPoint | undefined {
  return name?.kind === "string" && name.bytes ? entryPointOf(name.bytes) : undefined;
}

/** One of PxPlus's own programs, or one on another machine: `*it`, `[WDX]menu`. */
export function isOutsideWorkspace(program: string): boolean {
  return /^[*[]/.test(program);
}
