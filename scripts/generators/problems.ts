// The reference page of problem codes. The editor links to its headings.
import { PROBLEM_CODES, type ProblemKind } from "../../src/analysis/problem-codes";

const INTRODUCTION = `<!-- Generated from src/analysis/problem-codes.ts by \`npm run generate\`. -->

# Problems

The editor reports these as you type, and \`pxm check\` reports them for files and folders. One fault gives one problem, on the text that causes it, even when a loop or several calls repeat it. What the source does not show raises no problem; see [Analysis](analysis.md).

To switch a code off, add it to the \`pxplusMnemonics.problems.disabled\` setting, or run \`pxm check --disable CODE\`. \`pxm check\` exits with 1 on errors, and with \`--strict\` on warnings too.`;

function section(code: string, { severity, summary, explanation, example, fixes }: ProblemKind): string {
  const label = severity[0]!.toUpperCase() + severity.slice(1);
  return [
    `## ${code}`,
    `${label}. ${summary}.`,
    explanation,
    example && ["```", ...example, "```"].join("\n"),
    fixes && `Quick fix: ${fixes}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

export default function problems(): Record<string, string> {
  const kinds = Object.entries<ProblemKind>(PROBLEM_CODES);
  const rows = kinds.map(
    ([code, { severity, summary }]) => `| [\`${code}\`](#${code}) | ${severity} | ${summary} |`,
  );
  const table = ["| Code | Severity | When |", "|---|---|---|", ...rows].join("\n");
  const sections = kinds.map(([code, kind]) => section(code, kind));
  return { "docs/problems.md": [INTRODUCTION, table, ...sections].join("\n\n") + "\n" };
}
