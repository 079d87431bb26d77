// The reference page of problem codes. The editor links to its headings.
import { PROBLEM_CODES, type ProblemKind } from "../../src/analysis/problem-codes";

const INTRODUCTION = `<!-- Generated from src/analysis/problem-codes.ts by \`npm run generate\`. -->

# Problems

The editor reports these as you type, and \`pxm check\` reports them for files and folders. One fault gives one problem, on the text that causes it, even when a loop or several loads repeat it.

To switch a code off, add it to the \`pxplusMnemonics.problems.disabled\` setting, or run \`pxm check --disable CODE\`. \`pxm check\` exits with 1 on errors, and with \`--strict\` on warnings too.`;

const WHAT_IS_FOLLOWED = `## What is known

A value that the source does not show is unknown, and raises no problem. A load that spans statements is reported only if it goes wrong on every way through the program.

| Followed | Unknown |
|---|---|
| Literals, mnemonics, \`+\`, substrings on either side, \`DIM\`, array elements, the pure functions and one-line \`DEF FN\` | Variables that are inherited, entered or read |
| A variable past labels, \`IF\`, \`GOSUB\` and error handlers that cannot change it | A variable that a branch, a jump, a subroutine or a handler may have changed |
| A variable past a \`CALL\` with other arguments | The arguments of a \`CALL\` and global variables; every variable after \`PERFORM\`, \`EXECUTE\` or a \`CALL\` with no arguments, since a bare \`ENTER\` shares them all |
| \`FOR\` loops with known bounds, pass by pass, with \`READ DATA\` | The passes of any other loop; its loads are decoded once |
| That \`CHR(LEN(T$))\` fits \`T$\`, whatever \`T$\` holds | Results that depend on the clock, or on a \`PRECISION\` that the program sets |
| The device of a channel, through variables, \`HFN\`, \`LFO\` and \`FID(0)\` | The device of a channel that is opened elsewhere, or after a call |`;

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
  return { "docs/problems.md": [INTRODUCTION, table, WHAT_IS_FOLLOWED, ...sections].join("\n\n") + "\n" };
}
