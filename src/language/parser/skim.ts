import type { Mnemonic, OpaqueExpression, Target, Variable } from "../ast";
import { FUNCTIONS, SYSTEM_VARIABLES } from "../names";
import type { Other } from "../statements";
import type { Scanner } from "./scanner";
import {
  atStatementEnd,
  atTarget,
  compact,
  hexBytes,
  NONE,
  parseTarget,
  QUOTED_NAME,
  quotedName,
  unexpected,
} from "./tokens";

/* Reads source whose grammar we do not model. Only its strings and brackets must be well formed. */

const BUILT_IN = new Set([...FUNCTIONS, ...SYSTEM_VARIABLES]);
const ALWAYS_JUMP = new Set(["ERR", "DOM", "BSY"]);
const CLOSERS = new Map([
  ["(", ")"],
  ["[", "]"],
  ["{", "}"],
]);
const EQUALS_AHEAD = /\s*=/y;
const AFTER_MNM = /(?<=(?:mnm|prm) ?\( ?)/iy;
const MEMBER = /'(?:\*|[\w.]+[$%]?)/y;

/** Directives that run code or fill variables that the statement does not name. */
const FAR_REACHING =
  /^(?:CALL|PERFORM|PROCESS|RUN|START|LOAD|MERGE|SELECT|NEXT|ENTER|VIA|WAIT|WITH|BEGIN|CLEAR|LET|LOCAL)\b/;
/** With no list of their own, these fill the IOLIST of their file. */
const READS = /^(?:READ|FIND|EXTRACT)\b/;

class Skimmer {
  readonly variables: Variable[] = [];
  readonly targets: Target[] = [];
  readonly mnemonics: Mnemonic[] = [];
  runsCode = false;
  private readonly closers: string[] = [];

  constructor(private readonly scanner: Scanner) {}

  get nested(): boolean {
    return this.closers.length > 0;
  }

  step(): void {
    const { scanner, closers } = this;
    const { token } = scanner;
    if (scanner.has("word")) return this.word();
    if (token === "'") return this.apostrophe();
    if (scanner.has("hex")) hexBytes(scanner);

    const closer = CLOSERS.get(token);
    const expected = closers.at(-1);
    if (closer) closers.push(closer);
    else if (token === expected) closers.pop();
    else if (scanner.has("end") || scanner.has("unclosed") || /^[^ -~]|[)\]};]/.test(token)) {
      unexpected(scanner, expected ? `"${expected}"` : "the end of the statement");
    }
    scanner.next();
  }

  private word(): void {
    const { scanner } = this;
    const { token: name, start, end } = scanner;
    const isOption = scanner.before(EQUALS_AHEAD);
    if (name.startsWith("FN") || name === "NEW" || (isOption && name === "IOL")) this.runsCode = true;
    else if (!BUILT_IN.has(name)) this.variables.push({ kind: "variable", start, end, name });
    // Outside brackets, END= is the last key of a SELECT.
    const jumps =
      isOption && (ALWAYS_JUMP.has(name) || name === "IOL" || (this.nested && /^(END|TBL)$/.test(name)));
    scanner.next();
    if (jumps) scanner.next();
    if ((jumps || name === "GOTO" || name === "GOSUB") && atTarget(scanner)) this.target();
  }

  private target(): void {
    const { scanner } = this;
    if (scanner.is("*") && !scanner.before(/next|same|proceed|continue|break|end|escape|retry|return/iy))
      return;
    // Skimming on through LNO's brackets keeps this from nesting without end.
    const { start, end } = scanner;
    const computed = scanner.is("LNO") && scanner.before(/\(/y);
    this.targets.push(computed ? { kind: "computed", start, end, name: "LNO" } : parseTarget(scanner));
  }

  private apostrophe(): void {
    const { scanner } = this;
    const afterName = scanner.adjacent && /[\w%.\]]/.test(scanner.text.charAt(scanner.start - 1));
    const member = afterName || !scanner.match(QUOTED_NAME) ? scanner.match(MEMBER) : null;
    if (member) {
      this.runsCode = true;
      scanner.seek(scanner.start + member[0].length);
    } else if (afterName) scanner.next();
    else this.mnemonic();
  }

  private mnemonic(): void {
    const { scanner } = this;
    const isArgument = scanner.match(AFTER_MNM) !== null;
    const name = quotedName(scanner);
    if (isArgument || scanner.is("=")) return;
    this.mnemonics.push({ kind: "mnemonic", ...name, args: NONE, options: NONE });
  }
}

/** Reads to the end of the statement that began at `start`. */
export function skimStatement(scanner: Scanner, start: number, name: string): Other {
  const skimmer = new Skimmer(scanner);
  // BUTTON GOTO 10 gives a control the focus, and is no jump.
  scanner.accept("GOTO");
  while (skimmer.nested || !atStatementEnd(scanner)) skimmer.step();
  const end = scanner.lastEnd;
  const fillsIoList = READS.test(name) && scanner.text[end - 1] === ")";
  return {
    kind: "other",
    start,
    end,
    name,
    changes: compact([...new Set(skimmer.variables.map((variable) => variable.name))]),
    changesAny: skimmer.runsCode || fillsIoList || FAR_REACHING.test(name),
    targets: compact(skimmer.targets),
    mnemonics: name === "SET_PARAM" ? NONE : compact(skimmer.mnemonics),
  };
}

/** Reads from an opening bracket to its partner. */
export function skimBrackets(scanner: Scanner, start: number, what: string): OpaqueExpression {
  const skimmer = new Skimmer(scanner);
  do skimmer.step();
  while (skimmer.nested);
  const { variables, targets } = skimmer;
  return {
    kind: "opaque",
    start,
    end: scanner.lastEnd,
    what,
    parts: compact(variables),
    targets: compact(targets),
  };
}
