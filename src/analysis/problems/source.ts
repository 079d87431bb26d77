import { isOutsideWorkspace, literalEntryPoint } from "../../language/entry-point";
import { errorNamed } from "../../language/errors";
import { link, type Linked } from "../../language/link";
import type { Program } from "../../language/program";
import { shift } from "../../language/span";
import type { Line, Statement } from "../../language/statements";
import { walkStatement } from "../../language/walk";
import { finding, type Finding } from "./finding";
import { checkBlocks } from "./source/blocks";
import { NameCheck } from "./source/names";
import type { Report } from "./source/report";
import { TypeCheck } from "./source/types";

/**
 * The problems that the text shows by itself, with no need to follow the program's flow. `isMissing` is asked
 * about each program that is called by a literal name, without its `;label`.
 */
export function sourceFindings(
  program: Program,
  isMissing?: (name: string) => boolean,
  linked: Linked = link(program),
  isDefinedElsewhere?: (mnemonic: string) => boolean,
): Finding[] {
  const findings = syntaxFindings(program);
  const report: Report = (line, code, span, message, fix) => {
    findings.push(finding(code, shift(span, line.offset), message, [fix]));
  };
  const types = new TypeCheck(report);
  const names = new NameCheck(linked, types, report);

  // This runs on every keystroke, so all the checks share one walk.
  for (const { statement, line } of linked.steps) {
    types.statement(statement, line);
    names.statement(statement, line);
    if (isMissing) checkCall(statement, line, isMissing, report);
    walkStatement(statement, (node) => {
      types.expression(node, line);
      names.expression(node, statement, line);
    });
  }
  names.finish(program, isDefinedElsewhere);
  checkBlocks(linked, report);
  return findings;
}

function syntaxFindings({ lines }: Program): Finding[] {
  const findings: Finding[] = [];
  for (const { problems, offset } of lines) {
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

function checkCall(
  statement: Statement,
  line: Line,
  isMissing: (name: string) => boolean,
  report: Report,
): void {
  if (statement.kind !== "call" && statement.kind !== "perform" && statement.kind !== "run") return;
  const name = literalEntryPoint(statement.program)?.program;
  if (!statement.program || !name || isOutsideWorkspace(name) || !isMissing(name)) return;
  const message = `No program "${name}" was found here. Unless PxPlus finds it elsewhere, this will raise ${errorNamed("File does not exist")}.`;
  report(line, "missing-program", statement.program, message);
}
