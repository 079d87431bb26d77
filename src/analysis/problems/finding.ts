import { PROBLEM_CODES, type ProblemCode, type Severity } from "../problem-codes";
import type { Fix, Problem } from "../result";
import type { Location } from "../sequence";

export interface PlannedFix extends Fix {
  /** The source whose bytes it changes. If that also serves a load without this fault, the fix is not offered. */
  readonly changes?: readonly object[];
}

export interface Finding extends Problem {
  readonly fixes: readonly PlannedFix[];
}

export function finding(
  code: ProblemCode,
  { start, end, file }: Location,
  message: string,
  fixes: readonly (PlannedFix | undefined)[] = [],
  severity: Severity = PROBLEM_CODES[code].severity,
): Finding {
  return {
    code,
    severity,
    span: file === undefined ? { start, end } : { start, end, file },
    message,
    fixes: fixes.filter((fix) => fix !== undefined),
  };
}

/** A fault that comes up in several passes or loads is one problem, with the fixes that are right for them all. */
export function mergeFindings(findings: readonly Finding[], uses: ReadonlyMap<object, number>): Problem[] {
  const groups = new Map<string, Finding[]>();
  for (const one of findings) {
    const key = `${one.span.start} ${one.code} ${one.span.file}`;
    if (!groups.get(key)?.push(one)) groups.set(key, [one]);
  }
  const problems = [...groups.values()].map((group): Problem => {
    const first = group.reduce((gravest, one) =>
      gravest.severity === "hint" && one.severity !== "hint" ? one : gravest,
    );
    const fixes = sharedFixes(group).filter(({ changes = [] }) =>
      changes.every((source) => (uses.get(source) ?? 0) <= group.length),
    );
    return { ...first, fixes: fixes.map(({ title, edits }) => ({ title, edits })) };
  });
  const fileOf = ({ span }: Problem): string => span.file ?? "";
  return problems.sort((a, b) =>
    fileOf(a) === fileOf(b) ? a.span.start - b.span.start : fileOf(a) < fileOf(b) ? -1 : 1,
  );
}

export function sharedFixes([first, ...others]: readonly Finding[]): readonly PlannedFix[] {
  return (first?.fixes ?? []).filter((fix) => {
    const edits = others.length > 0 ? JSON.stringify(fix.edits) : "";
    return others.every(({ fixes }) => fixes.some((other) => JSON.stringify(other.edits) === edits));
  });
}
