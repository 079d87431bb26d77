import type { SourceFile } from "../analysis/workspace";
import { entryPointOf } from "../language/entry-point";
import { fileName } from "../language/file-name";
import { sourceOf } from "../language/literal";
import { mnemonicNamed } from "../language/mnemonics";
import type { Entry } from "../language/reference/entry";
import { type EntryKind, REFERENCE } from "../language/reference/table";
import type { Span } from "../language/span";
import { describe, escapeMarkdown } from "./markdown";
import { calledBy, enterOf } from "./source/calls";
import { cursorAt } from "./source/cursor";
import { definitionOf } from "./source/occurrences";
import type { Token } from "./source/tokens";
import type { ProgramSearch } from "./workspace";

export interface Signature {
  readonly label: string;
  /** Markdown. */
  readonly documentation: string;
  /** In the label. */
  readonly parameters: readonly Span[];
}

export interface SignatureHelp {
  readonly signatures: readonly Signature[];
  readonly activeSignature: number;
  readonly activeParameter: number;
}

/** A bracket that is still open, or the statement itself. */
interface List {
  /** The index of its first token. */
  readonly from: number;
  /** Those before the cursor. An option is none. */
  finishedArguments: number;
}

/** Unless the user `asked` for it, a directive's forms are not shown: they would pop up at each comma of a PRINT. */
export async function signatureAt(
  file: SourceFile,
  offset: number,
  workspace: ProgramSearch,
  asked = true,
): Promise<SignatureHelp | undefined> {
  const tokens = cursorAt(file.program, offset)?.tokens ?? [];
  const [statement, ...brackets] = openLists(tokens);
  for (const { from, finishedArguments } of brackets.reverse()) {
    const signatures =
      tokens[from - 1]?.text === "(" && (await calleeSignatures(file, tokens, from - 2, workspace));
    if (signatures) return choose(signatures, finishedArguments, tokens[from]);
  }
  const [first, second] = tokens;
  if (first?.kind !== "word" || second?.text === "=") return undefined;
  const enter =
    first.text === "CALL" && second?.kind === "string" && (await enterSignature(file, second, workspace));
  if (enter) return choose([enter], Math.max(0, statement.finishedArguments - 1));
  if (!asked) return undefined;

  const named =
    first.text === "SET_PARAM" ? tokens.findLast(({ kind }) => kind === "quoted-name") : undefined;
  const parameter = named && REFERENCE.parameter.get(named.text);
  if (parameter) return choose(formsOf("parameter", parameter), 0);
  const directive =
    REFERENCE.directive.get(`${first.text} ${second?.text}`) ?? REFERENCE.directive.get(first.text);
  return directive && choose(formsOf("directive", directive), 0);
}

function openLists(tokens: readonly Token[]): [List, ...List[]] {
  const lists: [List, ...List[]] = [{ from: 0, finishedArguments: 0 }];
  let isOption = false;
  tokens.forEach(({ kind, text }, index) => {
    if (kind === "word" && text === "ERR" && tokens[index + 1]?.text === "=") isOption = true;
    if (kind !== "symbol") return;
    if (text === "(" || text === "[") lists.push({ from: index + 1, finishedArguments: 0 });
    else if ((text === ")" || text === "]") && lists.length > 1) lists.pop();
    else if (text === "," && !isOption) (lists.at(-1) as List).finishedArguments++;
    if (text === "," || text === ")") isOption = false;
  });
  return lists;
}

async function calleeSignatures(
  file: SourceFile,
  tokens: readonly Token[],
  at: number,
  workspace: ProgramSearch,
): Promise<Signature[] | undefined> {
  const { kind, text = "" } = tokens[at] ?? {};
  if (kind === "quoted-name") {
    const { parameters, summary = "" } = mnemonicNamed(text) ?? {};
    return parameters ? [bracketed(`'${text}'(${parameters})`, escapeMarkdown(summary))] : undefined;
  }
  if (kind !== "word" && text !== "@") return undefined;
  const builtIn = REFERENCE.function.get(tokens[at - 1]?.text === "@" ? `@${text}` : text);
  if (builtIn) return formsOf("function", builtIn);
  const definition = text.startsWith("FN") ? await definitionOf(file, text, workspace) : undefined;
  if (!definition) return undefined;
  const { line, statement } = definition;
  const parameters = statement.parameters.map(({ variable }) => sourceOf(line, variable));
  return [
    bracketed(
      `${sourceOf(line, statement.nameSpan)}(${parameters.join(",")})`,
      `Defined in line ${line.physicalLine}.`,
    ),
  ];
}

async function enterSignature(
  file: SourceFile,
  name: Token,
  workspace: ProgramSearch,
): Promise<Signature | undefined> {
  const entryPoint = entryPointOf(name.text.slice(1, -1));
  const called = await calledBy(file, entryPoint, workspace);
  const enter = called && enterOf(called.program, entryPoint);
  if (!enter) return undefined;
  let label = "ENTER";
  const parameters = enter.statement.parameters.map((parameter, index): Span => {
    const parts = parameter.kind === "variable" ? [parameter.variable, parameter.value] : [parameter];
    const start = (label += index === 0 ? " " : ",").length;
    label += parts.flatMap((part) => (part ? sourceOf(enter.line, part) : [])).join("=");
    return { start, end: label.length };
  });
  return {
    label,
    parameters,
    documentation: `Line ${enter.line.physicalLine} of ${escapeMarkdown(fileName(called.id))}.`,
  };
}

function formsOf(kind: EntryKind, entry: Entry): Signature[] {
  const documentation = describe(kind, entry);
  return entry.forms.map((label) =>
    kind === "function" ? bracketed(label, documentation) : { label, documentation, parameters: [] },
  );
}

/** Its parameters are what stands between the commas, without the brackets that make them optional. */
function bracketed(label: string, documentation: string): Signature {
  const from = label.indexOf("(") + 1;
  const parameters = Array.from(
    label.slice(from, -1).matchAll(/[^,[\] ](?:[^,[\]]|\[[^,\]]+\])*/g),
    ({ 0: text, index }) => ({ start: from + index, end: from + index + text.length }),
  );
  return { label, documentation, parameters: parameters.filter(({ start }) => label[start] !== "…") };
}

/** Prefers the form whose keyword was typed, then one that has room for the argument and starts with its type. */
function choose(signatures: readonly Signature[], argument: number, first?: Token): SignatureHelp {
  const startsWithString = first && (/^(string|hex|unclosed)$/.test(first.kind) || first.text.endsWith("$"));
  const scores = signatures.map(({ label, parameters }) => {
    const head = label.slice(parameters[0]?.start, parameters[0]?.end);
    const keywords: readonly string[] = head.match(/[A-Z]{2,}/g) ?? [];
    if (keywords.length > 0) return first && keywords.includes(first.text) ? 4 : -1;
    const hasRoom = argument < parameters.length || label.includes("…");
    return (hasRoom ? 2 : 0) + (first && head.includes("$") === startsWithString ? 1 : 0);
  });
  const activeSignature = scores.indexOf(Math.max(...scores));
  const { label = "", parameters = [] } = signatures[activeSignature] ?? {};
  const activeParameter = label.includes("…")
    ? Math.min(argument, Math.max(0, parameters.length - 1))
    : argument;
  return { signatures, activeSignature, activeParameter };
}
