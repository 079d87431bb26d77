import type { Linked, Step } from "../../language/link";
import { roleOf } from "../../language/pairing";
import type { Line } from "../../language/statements";

/** The blocks that `link` does not pair, since we do not model them: what opens one, and what closes it. */
const UNMODELLED: Readonly<Record<string, string>> = { "DEF CLASS": "end-def", WITH: "END WITH" };

/**
 * For each line, how many blocks each of its statements is in, and then how many are open at its end.
 * A line that a later one of its number replaces has none.
 */
export function depthsOf({ steps }: Linked, lines: readonly Line[]): Map<Line, number[]> {
  // Each block adds one from its first inner step on, and takes it away again at its closer.
  const changes = new Int32Array(steps.length + 1);
  const closing = new Int32Array(steps.length + 1);
  for (const [opener, closer] of bodiesOf(steps)) {
    changes[opener + 1] = (changes[opener + 1] ?? 0) + 1;
    changes[closer] = (changes[closer] ?? 0) - 1;
    closing[closer] = (closing[closer] ?? 0) + 1;
  }
  const depths = new Map<Line, number[]>();
  let depth = 0;
  steps.forEach(({ line, nextLine }, index) => {
    depth += changes[index] ?? 0;
    const own = depths.get(line) ?? [];
    own.push(depth);
    if (index + 1 === nextLine) own.push(depth + (changes[nextLine] ?? 0) + (closing[nextLine] ?? 0));
    depths.set(line, own);
  });

  // A remark lies inside the block that the code above it leaves open.
  let open = 0;
  for (const line of lines) {
    if (line.statements.length === 0) depths.set(line, [open]);
    else open = depths.get(line)?.at(-1) ?? open;
  }
  return depths;
}

/** The indexes of the steps between which each body lies. */
function bodiesOf(steps: readonly Step[]): [opener: number, closer: number][] {
  const bodies: [number, number][] = [];
  const paired = new Set(steps.map(({ closer }) => closer));
  const waiting: { readonly opener: number; readonly closedBy: string }[] = [];
  /** The bodies whose closer stands in an IF, by their family and variable. A spare closer is their true end. */
  const leftEarly = new Map<string, [number, number]>();

  steps.forEach((step, index) => {
    const { kind, closer, branches } = step;
    const name = kind === "other" ? step.statement.name : kind;
    const closedBy = UNMODELLED[name];
    const end = kind === "if" || kind === "else" ? endOfBlockBranch(steps, index) : closer;
    if (closedBy && closer < 0) waiting.push({ opener: index, closedBy });
    else if (end > index) {
      const body: [number, number] = [index, end];
      // CATCH and FINALLY part a TRY's body. Each CASE starts a body of its own inside the SWITCH's.
      const parts = branches.map((branch, at): [number, number] => [branch, branches[at + 1] ?? end]);
      if (kind === "try") body[1] = branches[0] ?? end;
      bodies.push(body, ...parts);
      if (isConditional(steps, end) && steps[end]?.line !== step.line) leftEarly.set(keyOf(step), body);
      else leftEarly.delete(keyOf(step));
    } else if (!paired.has(index)) {
      const unmodelled = waiting.at(-1)?.closedBy === name ? waiting.pop() : undefined;
      const body = roleOf(step)?.[1] === "closes" ? leftEarly.get(keyOf(step)) : undefined;
      if (unmodelled) bodies.push([unmodelled.opener, index]);
      else if (body && body[1] < index) body[1] = index;
    }
  });
  return bodies;
}

function keyOf(step: Step): string {
  const { statement } = step;
  return `${roleOf(step)?.[0]} ${"variable" in statement ? statement.variable?.name : ""}`;
}

function isConditional(steps: readonly Step[], index: number): boolean {
  return steps.slice(steps[index]?.lineStart, index).some(({ kind }) => kind === "if");
}

/** In BBx's block form, the ELSE or ENDIF on a later line that ends this branch. */
function endOfBlockBranch(steps: readonly Step[], index: number): number {
  const { skip, nextLine } = steps[index] as Step;
  if (nextLine !== index + 1 || steps[nextLine]?.kind === "block-open") return -1;
  if (steps[skip - 1]?.kind === "else" && skip - 1 > index) return skip - 1;
  return steps[skip]?.kind === "end-if" ? skip : -1;
}
