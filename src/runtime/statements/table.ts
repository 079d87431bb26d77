import { PxError, UnsupportedError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import { Compiler } from "../compile/compiler";
import type { Instruction, Run } from "../engine/code";
import { afterErrorClause } from "../engine/error-clauses";
import { blame } from "../engine/errors";
import { endOfText } from "../engine/flow";
import { ASSIGNMENT } from "./assignment";
import { BRANCHES } from "./branches";
import { CHANNELS } from "./channels";
import { CLOCK } from "./clock";
import { DATA } from "./data";
import { DECLARATIONS } from "./declarations";
import type { Directive, Directives, Kind } from "./directive";
import { FILES } from "./files";
import { USER_FUNCTIONS } from "./functions";
import { INPUT } from "./input";
import { LOOPS } from "./loops";
import { OUTPUT } from "./output";
import { PROGRAMS } from "./programs";
import { describeUnsupported } from "./refusals";
import { SESSION } from "./session-table";
import { SETTINGS } from "./settings";
import { TERMINAL } from "./terminal";
import { TRAPS } from "./traps";

function refuse(name: string): never {
  const runs = Object.values(DIRECTIVES).find(({ names }) => names?.includes(name));
  throw new UnsupportedError(describeUnsupported(name, runs !== undefined));
}

/** Every kind of statement. */
export const DIRECTIVES: Directives = {
  ...ASSIGNMENT,
  ...DECLARATIONS,
  ...BRANCHES,
  ...LOOPS,
  ...USER_FUNCTIONS,
  ...DATA,
  ...TRAPS,
  ...PROGRAMS,
  ...OUTPUT,
  ...INPUT,
  ...CHANNELS,
  ...FILES,
  ...TERMINAL,
  ...SETTINGS,
  ...CLOCK,
  ...SESSION,
  other: { compile: (_, { name }) => refuse(name) },
  error: {
    compile: (compiler, { problem }) => {
      throw blame(new PxError(20, problem.message.replace(/\.$/, "")), compiler.site(problem));
    },
  },
};

function compileAs<K extends Kind>(kind: K, compiler: Compiler): Run {
  const directive: Directive<K> = DIRECTIVES[kind];
  return directive.compile(compiler, compiler.step.statement as StatementOf<K>);
}

/** Called when the instruction is first reached, so a fault that it throws is that statement's fault. */
export function compileInstruction(instruction: Instruction): Run {
  const { code, index } = instruction;
  const kind = code.unit.linked.steps[index]?.statement.kind;
  if (!kind) return () => endOfText(code);
  code.runtime.budget.fuel -= 10;

  let compiler = new Compiler(instruction, false);
  let run = compileAs(kind, compiler);
  if (compiler.pausesInExpressions) run = compileAs(kind, (compiler = new Compiler(instruction, true)));
  if (compiler.hasErrorBranch) run = withBranchIndicator(compiler, run);
  if (compiler.journaled) run = withJournal(instruction, run);
  if (compiler.assumptions.length > 0) run = withAssumptions(compiler, run);
  return afterErrorClause(instruction, run);
}

/** TCB(2) tells of the last statement that had an error branch. */
function withBranchIndicator({ runtime: { registers } }: Compiler, run: Run): Run {
  return () => {
    registers.tookErrorBranch = false;
    return run();
  };
}

function withAssumptions({ instruction, runtime, assumptions }: Compiler, run: Run): Run {
  return () => {
    // A statement that has paused finishes as it began.
    if (!runtime.level.journal.isEmpty || assumptions.every((holds) => holds())) return run();
    return (instruction.run = compileInstruction(instruction))();
  };
}

function withJournal({ code: { runtime } }: Instruction, run: Run): Run {
  return () => {
    const { level } = runtime;
    level.journal.rewind();
    const next = run();
    // A statement that has started a level is not finished.
    if (runtime.level.parent !== level) level.journal.clear();
    return next;
  };
}
