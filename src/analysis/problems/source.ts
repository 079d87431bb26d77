import type { Target } from "../../language/ast";
import { ESC } from "../../language/bytes";
import type { Program } from "../../language/program";
import { shift } from "../../language/span";
import type { Line } from "../../language/statements";
import type { Code } from "../flow/code";
import { finding, type Finding, type PlannedFix } from "./finding";

/** A misspelling is looked for among all labels, so only for this many names. */
const MOST_SUGGESTIONS = 20;

export function syntaxFindings({ lines }: Program): Finding[] {
  const findings: Finding[] = [];
  for (const { problems, offset } of lines.filter((line) => line.problems.length > 0)) {
    for (const problem of problems) {
      const { message, fix } = problem;
      const placed = fix && {
        title: fix.title,
        edits: fix.edits.map((edit) => ({ ...shift(edit, offset), text: edit.text })),
      };
      findings.push(finding("syntax", shift(problem, offset), message, [placed]));
    }
  }
  return findings;
}

/** Labels and mnemonics that nothing defines. */
export function nameFindings(code: Code): Finding[] {
  const findings: Finding[] = [];
  const suggestions = new Map<string, Line | undefined>();
  let defined: ReadonlySet<string> | undefined;
  for (const { line, statement, facts } of code.names.suspectsIn(code.places)) {
    const { labels, unknownMnemonics } = facts;
    for (const target of labels) {
      if (target.kind !== "label" || code.names.stepOf(target) !== undefined) continue;
      if (!suggestions.has(target.name) && suggestions.size < MOST_SUGGESTIONS)
        suggestions.set(target.name, nearestLabel(target.name, code));
      const message = `This program has no label ${target.name}. Going there will raise Error #21.`;
      findings.push(
        finding("undefined-label", shift(target, line.offset), message, [
          renamed(target, line, suggestions.get(target.name)),
        ]),
      );
    }
    // In a directive that we do not model, a name in apostrophes may be anything.
    for (const mnemonic of statement.kind === "other" ? [] : unknownMnemonics) {
      if ((defined ??= definedMnemonics(code)).has(mnemonic.name)) continue;
      const message = `'${mnemonic.name}' is not a standard mnemonic. It will raise Error #29 unless a driver or another program defines it.`;
      findings.push(finding("unknown-mnemonic", shift(mnemonic, line.offset), message));
    }
  }
  return findings;
}

function definedMnemonics({ steps }: Code): Set<string> {
  return new Set(
    steps.flatMap(({ kind, statement }) =>
      kind === "def-mnemonic" && statement.name.kind === "string"
        ? (statement.name.bytes ?? "").replace(ESC, "").toUpperCase()
        : [],
    ),
  );
}

function renamed(target: Target, line: Line, labelled: Line | undefined): PlannedFix | undefined {
  if (!labelled?.label) return undefined;
  const text = labelled.text.slice(labelled.label.start, labelled.label.end);
  return { title: `Change to ${text}`, edits: [{ ...shift(target, line.offset), text }] };
}

/** The only label that is one slip of the hand away. */
function nearestLabel(name: string, { names: { labels } }: Code): Line | undefined {
  const near = name.length < 4 ? [] : [...labels.keys()].filter((label) => isOneSlipAway(name, label));
  return near.length === 1 ? labels.get(near[0] as string) : undefined;
}

/** One character added, dropped or changed, or two swapped. */
function isOneSlipAway(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1) return false;
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restMatches = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  return (
    restMatches(1, 1) ||
    restMatches(1, 0) ||
    restMatches(0, 1) ||
    (a[at] === b[at + 1] && a[at + 1] === b[at] && restMatches(2, 2))
  );
}
