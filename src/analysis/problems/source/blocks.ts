import type { Linked, Step } from "../../../language/link";
import { roleOf } from "../../../language/pairing";
import type { Report } from "./report";

/*
 * PxPlus pairs loops as it runs, so old programs freely give one FOR two NEXTs, two FORs one NEXT, or put the NEXT
 * first and jump to it. A statement that the text leaves unpaired is reported only if no partner could serve it.
 */

type Family = NonNullable<ReturnType<typeof roleOf>>[0];

/** How each family's opener and closer are written, and the words in which unread source may hide one. */
const FAMILIES: Readonly<Record<Family, readonly [opener: string, closer: string, words: RegExp]>> = {
  for: ["FOR", "NEXT", /\b(FOR|NEXT)\b/i],
  while: ["WHILE", "WEND", /\b(WHILE|WEND)\b/i],
  repeat: ["REPEAT", "UNTIL", /\b(REPEAT|UNTIL)\b/i],
  select: ["SELECT", "NEXT RECORD", /\b(SELECT|NEXT)\b/i],
  switch: ["SWITCH", "END SWITCH", /SWITCH\b|\bSWEND\b/i],
  try: ["TRY", "END_TRY", /(\b|END_?)TRY\b/i],
  def: ["DEF", "END DEF", /\b(DEF|FNEND)\b/i],
};

/** The statements of one family. Its closers are kept by their index. */
interface Members {
  readonly openers: Step[];
  readonly closers: Map<number, Step>;
  readonly branches: Step[];
}

/** A closer without a variable fits any opener. */
const ANY = "";

function variableOf({ statement }: Step): string {
  return ("variable" in statement && statement.variable?.name) || ANY;
}

export function checkBlocks({ steps }: Linked, report: Report): void {
  const families = new Map<Family, Members>();
  const unread: string[] = [];
  const paired = new Set<number>();
  const flag = ({ line, statement }: Step, message: string): void =>
    report(line, "unbalanced-block", statement, message);

  steps.forEach((step, index) => {
    const { kind, closer } = step;
    if (closer >= 0) paired.add(closer);
    if (kind === "error") unread.push(step.line.text);
    else if (kind === "other") unread.push(step.statement.name);
    else if (kind === "block-open" && closer < 0) flag(step, "No } closes this {.");
    else if (kind === "block-close" && !paired.has(index)) flag(step, "This } closes no {.");
    const [family, role] = roleOf(step) ?? [];
    if (!family) return;
    let members = families.get(family);
    if (!members) families.set(family, (members = { openers: [], closers: new Map(), branches: [] }));
    if (role === "closes") members.closers.set(index, step);
    else (role === "opens" ? members.openers : members.branches).push(step);
  });

  for (const [family, members] of families) {
    const [opener, closer, words] = FAMILIES[family];
    const unclosed = unclosedOpeners(members, paired, steps);
    const unopened = unopenedMembers(members, paired);
    if (unclosed.length + unopened.length === 0 || unread.some((text) => words.test(text))) continue;
    for (const step of unclosed) flag(step, `No ${closer} closes this ${opener}.`);
    for (const step of unopened) {
      flag(step, `This belongs to a ${`${opener} ${variableOf(step)}`.trim()}, but the program has none.`);
    }
  }
}

function unclosedOpeners(
  { openers, closers }: Members,
  paired: ReadonlySet<number>,
  steps: readonly Step[],
): Step[] {
  const unpaired = openers.filter(({ closer }) => closer < 0);
  if (unpaired.length === 0) return [];
  const spare = new Set<string>();
  const lastClosers = new Map<string, number>();
  for (const [index, step] of closers) {
    if (!paired.has(index)) spare.add(variableOf(step));
    lastClosers.set(variableOf(step), index);
  }
  return unpaired.filter((step) => {
    const variable = variableOf(step);
    const comesLater = (name: string): boolean => (lastClosers.get(name) ?? -1) > step.lineStart;
    // IF UP THEN FOR I=1 TO 9 ELSE FOR I=9 TO 1 STEP -1, or a GOTO into another loop's body.
    const sharesCloser =
      (variable !== ANY && comesLater(variable)) || (comesLater(ANY) && isConditional(step, steps));
    return !sharesCloser && !spare.has(variable) && !spare.has(ANY);
  });
}

function isConditional(step: Step, steps: readonly Step[]): boolean {
  for (let at = step.lineStart; steps[at] !== step; at++) {
    if (steps[at]?.kind === "if" || steps[at]?.kind === "else") return true;
  }
  return false;
}

function unopenedMembers({ openers, closers, branches }: Members, paired: ReadonlySet<number>): Step[] {
  if (openers.length === 0) return [...branches, ...closers.values()];
  const spare = [...closers].filter(([index, step]) => !paired.has(index) && variableOf(step) !== ANY);
  const variables = new Set(spare.length > 0 ? openers.map(variableOf) : []);
  return spare.map(([, step]) => step).filter((step) => !variables.has(variableOf(step)));
}
