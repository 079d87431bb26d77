import type { Device } from "../../devices/device";
import type { TerminalChannel } from "../../devices/terminal/terminal-channel";
import type { Variable } from "../../language/ast";
import { PxError } from "../../language/errors";
import type { Transfer, ValueItem } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { stringOf } from "../compile/expressions";
import { compileItems, type PlainItem } from "../compile/items";
import { checkOptions, optionValue } from "../compile/options";
import { compileRawRead } from "../compile/raw-read";
import { storeOf } from "../compile/references";
import { compileTable } from "../compile/tables";
import { needTerminal, type Channel } from "../engine/channels";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { isStringName } from "../engine/variables";
import { onFileOrDevice } from "../files/transfers";
import type { Directives } from "./directive";
import { compileField } from "./field";
import { compileLineFeed, compileOutput } from "./output";
import { compileValidation } from "./validation";

/** A prompt or a field. It may give a jump, which ends the statement. */
type Part = (device: Device) => Run | void;

type FieldItem = ValueItem & { readonly value: Variable };

/** `*` reads a field and drops it, into a variable that no program can name. */
function asField(item: PlainItem): FieldItem | undefined {
  const { start, end } = item;
  if (item.kind === "skip")
    return { kind: "value", start, end, value: { kind: "variable", name: "*$", start, end } };
  const { value } = item;
  return value.kind === "variable" && !value.parenthesized ? { ...item, value } : undefined;
}

/** A GOSUB that comes back to the INPUT. */
function ctlTrap({ runtime, instruction }: Compiler): Run | undefined {
  const handler = runtime.level.ctlTraps?.get(runtime.registers.ctl);
  return (
    handler &&
    (() => {
      const to = handler();
      runtime.stack.push("gosub", instruction, instruction);
      return to;
    })
  );
}

function compileAnswer(
  compiler: Compiler,
  statement: Transfer,
  item: FieldItem,
  terminal: () => TerminalChannel,
): Part {
  const field = compileField(compiler, statement, item, terminal);
  const validate = compileValidation(compiler, item.validation ?? [], !isStringName(item.value.name));
  const store = storeOf(compiler, item.value);
  const translate = compileTable(compiler, statement.options);
  // The key that ends a field is echoed as a line feed, and OBTAIN echoes nothing.
  const echoes = statement.kind !== "obtain" && !statement.trailingComma;
  const lineFeed = echoes ? compileLineFeed(compiler) : undefined;
  return compiler.once(() => {
    const channel = terminal();
    const text = field();
    if (typeof text !== "string") return text;
    if (channel.modes.echo) lineFeed?.(channel);
    const trap = ctlTrap(compiler);
    if (trap) return trap;
    const { value, branch } = validate(translate ? translate(text) : text);
    if (value !== undefined) store(value);
    return branch;
  });
}

function compileInput(compiler: Compiler, statement: Transfer, target: () => Channel): Run {
  checkOptions(compiler, statement.options, ["SIZ", "LEN", "TIM", "IND", "NUL", "HLP", "TBL"]);
  const { next } = compiler;
  const topic = optionValue(statement.options, "HLP");
  const help = topic && stringOf(compiler, topic);
  const open = compiler.once(() => {
    compiler.runtime.registers.help = help ? read(help) : "";
    return needTerminal(target()).beginInput();
  });
  // Set anew whenever the statement runs or runs again, before any part needs it.
  let channel: TerminalChannel;
  let endsInField = false;
  const parts = compileItems(compiler, statement.items, (item): Part => {
    const field = asField(item);
    endsInField = field !== undefined;
    return field
      ? compileAnswer(compiler, statement, field, () => channel)
      : compileOutput(compiler, item as ValueItem);
  });
  if (!endsInField && !statement.trailingComma) parts.push(compileLineFeed(compiler));
  return () => {
    channel = open();
    for (const part of parts) {
      const jump = part(channel);
      if (jump) return jump();
    }
    return next;
  };
}

function compileRawInput(
  compiler: Compiler,
  { kind, options, items }: Transfer,
  channel: () => Channel,
): Run {
  const [item, ...others] = items;
  const variable = item && asField(item as PlainItem)?.value;
  if (others.length > 0 || (item && !variable))
    throw new PxError(20, "This statement reads into one string variable");
  if (variable && !isStringName(variable.name))
    throw new PxError(26, `${variable.name} is not a string variable`);
  const take = compileRawRead(compiler, channel, options, kind === "accept" ? 1 : undefined);
  const store = variable && storeOf(compiler, variable);
  const { next } = compiler;
  return () => {
    const bytes = take();
    if (typeof bytes !== "string") return bytes();
    store?.(bytes);
    return next;
  };
}

export const INPUT = {
  input: { names: ["INPUT", "INPUT EDIT"], compile: onFileOrDevice(compileInput) },
  obtain: { names: ["OBTAIN"], compile: onFileOrDevice(compileInput) },
  read: { names: ["READ", "FIND", "EXTRACT"], compile: onFileOrDevice(compileInput) },
  "read-record": {
    names: ["READ RECORD", "FIND RECORD", "EXTRACT RECORD"],
    compile: onFileOrDevice(compileRawInput),
  },
  accept: { names: ["ACCEPT"], compile: onFileOrDevice(compileRawInput) },
} satisfies Partial<Directives>;
