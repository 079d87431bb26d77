import { entryCells } from "../analysis/explain/cells";
import { sequencesOnLine } from "../analysis/explain/select";
import type { Location } from "../analysis/sequence";
import type { SourceFile } from "../analysis/workspace";
import type { Expression } from "../language/ast";
import type { ByteString } from "../language/bytes";
import { link, type Step } from "../language/link";
import { lineAt } from "../language/program";
import { overlaps, shift, type Span, touches } from "../language/span";
import type { Line } from "../language/statements";
import { walkExpression } from "../language/walk";
import type { Definition } from "./navigation";
import { wordAt } from "./source/words";
import { type FileSpan, placeOf, programsWith, type Workspace } from "./workspace";

/* Follows a key: from its value to the DEFCTL that maps it, and from there to the code that acts on its CTL value. */

export async function keyPathAt(
  file: SourceFile,
  offset: number,
  workspace: Workspace,
): Promise<Definition | undefined> {
  const line = lineAt(file.program, offset);
  if (!line) return undefined;
  const path =
    (await fromMapping(file, line, offset, workspace)) ?? (await fromValue(file, line, offset, workspace));
  return path?.targets.length ? path : undefined;
}

async function fromValue(
  file: SourceFile,
  line: Line,
  offset: number,
  workspace: Workspace,
): Promise<Definition | undefined> {
  const { sequences } = await workspace.analysisOf(file);
  const isHere = (place: Location | undefined): boolean =>
    !!place && place.file === undefined && touches(place, offset);
  const values = new Set<ByteString>();
  let origin: Span | undefined;
  for (const sequence of sequencesOnLine(
    sequences,
    shift({ start: 0, end: line.text.length }, line.offset),
  )) {
    const entries = sequence.load.kind === "vfu" ? [] : sequence.load.entries;
    entries.forEach(({ data }, index) => {
      const place = entryCells(sequence, index, "data")
        .flatMap((cell) => [cell.item, cell.origin])
        .find(isHere);
      if (!place || !data) return;
      values.add(data);
      origin ??= place;
    });
  }
  if (!origin) return undefined;
  const targets: FileSpan[] = [];
  for (const one of await programsWith(file, /defctl/i, workspace)) {
    const { mappings } = await workspace.analysisOf(one);
    for (const { bytes, span } of mappings) if (values.has(bytes)) targets.push({ file: one, span });
  }
  return { origin, targets };
}

async function fromMapping(
  file: SourceFile,
  line: Line,
  offset: number,
  workspace: Workspace,
): Promise<Definition | undefined> {
  const statement = line.statements.find((one) => touches(one, offset - line.offset));
  if (statement?.kind !== "defctl" || wordAt(file.program, offset)?.word.kind === "variable")
    return undefined;
  const origin = shift(statement, line.offset);
  const { mappings } = await workspace.analysisOf(file);
  const values = new Set(
    [
      integerOf(statement.to),
      ...mappings.filter(({ span }) => overlaps(span, origin)).map(({ ctl }) => ctl),
    ].filter((value) => typeof value === "number"),
  );
  if (values.size === 0) return undefined;
  const mentions = new RegExp(`^(?=[^]*ctl)[^]*\\b0*(?:${[...values].map(Math.abs).join("|")})\\b`, "i");
  const programs = await programsWith(file, mentions, workspace);
  return { origin, targets: programs.flatMap((one) => handlersIn(one, values)) };
}

function handlersIn(file: SourceFile, values: ReadonlySet<number>): FileSpan[] {
  const { steps } = link(file.program);
  const isWanted = (node: Expression | undefined): boolean => values.has(integerOf(node) ?? NaN);
  return steps.flatMap((step): FileSpan[] => {
    const here = (span: Span): FileSpan => placeOf(file, step.line, span);
    switch (step.kind) {
      case "setctl":
        return isWanted(step.statement.ctl) ? [here(step.statement)] : [];
      case "defctl":
        return isWanted(step.statement.from) ? [here(step.statement)] : [];
      case "if":
      case "while":
      case "until":
        return testsOfCtl(step.statement.condition, isWanted).map(here);
      case "on":
        return isCtl(step.statement.selector)
          ? step.statement.targets.filter((_, at) => values.has(at)).map(here)
          : [];
      case "switch":
        return (isCtl(step.statement.value) ? step.branches : [])
          .map((index) => steps[index] as Step)
          .filter((branch) => branch.kind === "case" && branch.statement.values.some(isWanted))
          .map((branch) => placeOf(file, branch.line, branch.statement));
      default:
        return [];
    }
  });
}

function testsOfCtl(condition: Expression, isWanted: (node: Expression) => boolean): Span[] {
  const tests: Span[] = [];
  walkExpression(condition, (node) => {
    if (node.kind !== "binary" || (node.operator !== "=" && node.operator !== "<>")) return;
    const { left, right } = node;
    if ((isCtl(left) && isWanted(right)) || (isCtl(right) && isWanted(left))) tests.push(node);
  });
  return tests;
}

function isCtl(node: Expression): boolean {
  return node.kind === "system-variable" && node.name === "CTL";
}

function integerOf(node: Expression | undefined): number | undefined {
  if (node?.kind === "number") return Number(node.text);
  return node?.kind === "unary" && node.operator === "-" && node.operand.kind === "number"
    ? -Number(node.operand.text)
    : undefined;
}
