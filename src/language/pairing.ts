import type { Variable } from "./ast";
import type { Step } from "./link";
import type { Statement } from "./statements";

/* Finds which statements of the flat list belong together. */

export type Unpaired = Step & { skip: number; closer: number; branches: readonly number[] };

/** An IF whose branch has not ended, or an open brace. */
interface Frame {
  /** The IF, its ELSE once that has come, or the brace. */
  step: Unpaired;
  /** It outlasts its line. */
  readonly spansLines: boolean;
}

/** Sets `skip` for each IF and ELSE, and `closer` for each brace. */
export function pairBranches(steps: readonly Unpaired[]): void {
  const frames: Frame[] = [];
  let braces = 0;
  const top = (): Statement["kind"] | undefined => frames.at(-1)?.step.kind;
  const closeAt = (index: number): void => {
    const frame = frames.pop();
    if (frame) frame.step.skip = index;
  };
  // BBx's block form: nothing follows THEN, and a later line starts with ENDIF or FI.
  const lastEndIf = steps.findLastIndex(
    ({ kind, lineStart }, index) => kind === "end-if" && lineStart === index,
  );

  steps.forEach((step, index) => {
    const { kind } = step;
    if (frames.length === 0 && kind !== "if" && kind !== "block-open") return;
    const following = steps[index + 1]?.kind;
    const endsLine = step.nextLine === index + 1;
    if (kind === "if")
      frames.push({ step, spansLines: endsLine && index < lastEndIf && following !== "block-open" });
    else if (kind === "else") {
      while (top() === "else") closeAt(index);
      const frame = frames.at(-1);
      if (frame && top() === "if") [frame.step.skip, frame.step] = [index + 1, step];
    } else if (kind === "end-if") {
      if (top() !== "block-open") closeAt(index);
    } else if (kind === "block-open") {
      frames.push({ step, spansLines: true });
      braces++;
    } else if (kind === "block-close" && braces > 0) {
      while (top() !== "block-open") closeAt(index);
      const brace = frames.pop();
      if (brace) brace.step.closer = index;
      braces--;
      if (following !== "else" && following !== "end-if" && top() !== "block-open") closeAt(index + 1);
    }

    // A brace or an ELSE may start the line after the statement that it belongs to.
    const goesOn =
      following === "else"
        ? kind === "block-close" || index > lastEndIf
        : following === "block-open" && (kind === "if" || kind === "else");
    if (endsLine && !goesOn) while (frames.at(-1)?.spansLines === false) closeAt(index + 1);
  });
  while (frames.length > 0) closeAt(steps.length);
}

type Family = "for" | "while" | "repeat" | "select" | "switch" | "try" | "def";
type Role = readonly [Family, "opens" | "branches" | "closes"];

const ROLES = new Map<Statement["kind"], Role>([
  ["for", ["for", "opens"]],
  ["for-each", ["for", "opens"]],
  ["next", ["for", "closes"]],
  ["while", ["while", "opens"]],
  ["wend", ["while", "closes"]],
  ["repeat", ["repeat", "opens"]],
  ["until", ["repeat", "closes"]],
  ["select", ["select", "opens"]],
  ["next-record", ["select", "closes"]],
  ["switch", ["switch", "opens"]],
  ["case", ["switch", "branches"]],
  ["default", ["switch", "branches"]],
  ["end-switch", ["switch", "closes"]],
  ["try", ["try", "opens"]],
  ["catch", ["try", "branches"]],
  ["finally", ["try", "branches"]],
  ["end-try", ["try", "closes"]],
  ["def-function", ["def", "opens"]],
  ["end-def", ["def", "closes"]],
]);

function variableOf({ statement }: Unpaired): string | undefined {
  return (statement as { readonly variable?: Variable }).variable?.name;
}

/** How far back a NEXT looks for its own FOR, past loops that were left by a jump and never closed. */
const DEEPEST_SEARCH = 32;

/** Sets `closer` and `branches`. Each family nests on its own, since old programs jump in and out of loops. */
export function pairLoops(steps: readonly Unpaired[]): void {
  const open: Record<Family, Unpaired[]> = {
    for: [],
    while: [],
    repeat: [],
    select: [],
    switch: [],
    try: [],
    def: [],
  };
  steps.forEach((step, index) => {
    // A form of SELECT that we do not model still has its NEXT RECORD.
    const role = ROLES.get(step.kind === "other" && step.statement.name === "SELECT" ? "select" : step.kind);
    if (!role || (step.kind === "def-function" && step.statement.body)) return;
    const stack = open[role[0]];
    if (role[1] === "opens") return void stack.push(step);

    const name = variableOf(step);
    const isOwn = (one: Unpaired): boolean => name === undefined || variableOf(one) === name;
    const last = stack.at(-1);
    const opener = last && isOwn(last) ? last : stack.slice(-DEEPEST_SEARCH).findLast(isOwn);
    if (!opener) return;
    if (role[1] === "closes") {
      opener.closer = index;
      stack.length = stack.lastIndexOf(opener);
    } else if (opener.branches.length === 0) opener.branches = [index];
    else (opener.branches as number[]).push(index);
  });
}

/** The part that a statement plays in a loop, a SWITCH, a TRY or a multi-line function. */
export function roleOf({ kind, statement }: Step): Role | undefined {
  return kind === "def-function" && statement.body ? undefined : ROLES.get(kind);
}
