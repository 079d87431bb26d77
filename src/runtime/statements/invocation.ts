import type { ByteString } from "../../language/bytes";
import { entryPointOf } from "../../language/entry-point";
import { PxError, UnsupportedError } from "../../language/errors";
import { keyName } from "../../language/keys";
import { quoted } from "../../language/quoted";
import { listed } from "../../language/wording";
import type { Compiler } from "../compile/compiler";
import { sizeOf } from "../engine/arrays";
import { FIRST_DATA, type Instruction } from "../engine/code";
import { resultOf, type Argument, type Invocation } from "../engine/level";
import type { Runtime } from "../engine/runtime";
import type { Unit } from "../engine/unit";
import type { Value } from "../values/value";

const MOST_KEYS_NAMED = 8;

interface Request {
  readonly kind: "call" | "perform";
  /** With its `;label`. */
  readonly name: ByteString;
  readonly args: readonly Argument[];
  /** The WITH clause. */
  readonly presets?: readonly (readonly [name: string, value: Value])[];
}

/** Error #55, told apart for PERFORM's DOM=. */
export class MissingEntry extends PxError {}

function refuseUtility({ terminal }: Runtime, name: ByteString): UnsupportedError {
  const loaded = (["FL", "EL"] as const).flatMap((table) =>
    terminal.keyboard.tables[table].values().map(({ code }) => keyName(table, code)),
  );
  const keys =
    loaded.length === 0
      ? "No keys are loaded, which is what it would expect"
      : `Keys are still loaded (${listed(loaded, MOST_KEYS_NAMED)}), which it would not expect: ` +
        `PRINT 'FL',"1",'EL',"1", first`;
  return new UnsupportedError(`PxPlus's own utilities, so ${quoted(name)} is not available. ${keys}`);
}

/** Finds `name;label` or `name;#100`. With no name, it is the running program. This may pause the statement. */
export function locate(runtime: Runtime, fullName: ByteString): { unit: Unit; entry: number } {
  const { program: name, target } = entryPointOf(fullName);
  if (/^(\[\w+\])?\*/.test(name)) throw refuseUtility(runtime, name);
  if (fullName === "") throw new PxError(10, "The program's name is empty");
  const running = runtime.level.code.unit;
  const unit = name === "" ? running : runtime.library.load(name, running);
  if (!target) return { unit, entry: 0 };
  const entry = unit.linked.stepOf(target);
  if (entry !== undefined) return { unit, entry };
  throw new MissingEntry(
    55,
    `${unit.source.name} has no label ${quoted(fullName.slice(target.start, target.end))}`,
  );
}

/** Starts a subprogram, and gives its first statement. When the statement runs again after it, gives nothing. */
export function compileInvocation(compiler: Compiler): (request: Request) => Instruction | undefined {
  const invoke = compiler.once((): Invocation => ({}));
  return (request) => {
    const invocation = invoke();
    if (!invocation.outcome) return startSubprogram(compiler.instruction, request, invocation);
    resultOf(invocation.outcome);
    return undefined;
  };
}

/** `instruction` is run again when the subprogram has ended. */
export function startSubprogram(
  instruction: Instruction,
  request: Request,
  invocation: Invocation,
): Instruction {
  const { kind, name, args, presets = [] } = request;
  const { code: callerCode } = instruction;
  const { runtime } = callerCode;
  const { context, budget } = runtime;
  const { unit, entry } = locate(runtime, name);
  const scope = kind === "call" ? callerCode.scope.inner : callerCode.scope;
  const code = scope.codeOf(unit);
  const level = runtime.enter(kind, code, instruction, invocation);
  level.arguments = args;
  level.calledAs = name;

  const { precision } = context;
  const { data } = code;
  let held = 0;
  level.floor.onLeaving(level, () => {
    context.precision = precision;
    code.data = data;
    budget.hold(-held);
    if (kind === "call") scope.variables.clear();
  });
  code.data = FIRST_DATA;
  const bytes = args.reduce((sum, arg) => sum + ("value" in arg && !arg.home ? sizeOf(arg.value) : 0), 0);
  budget.hold(bytes);
  held = bytes;
  for (const [variable, value] of presets) {
    scope.variables.set(scope.variables.scalar(variable), value);
  }
  return code.at(entry);
}
