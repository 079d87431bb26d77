import type { FieldOptions, FieldOutcome } from "../../devices/terminal/field-editor";
import type { TerminalChannel } from "../../devices/terminal/terminal-channel";
import type { Variable } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import type { Transfer, ValueItem } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { stringOf, valueOf } from "../compile/expressions";
import { integerOption } from "../compile/options";
import { compilePatience } from "../compile/patience";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { Break, Diversion } from "../engine/signals";
import { isStringName } from "../engine/variables";
import { plainDigits } from "../values/number-text";
import { numericFieldMask, stringFieldMask } from "./field-masks";
import { compileHotKeyCall } from "./hot-keys";

function compileFieldOptions(
  compiler: Compiler,
  { options, edit, kind }: Transfer,
  item: ValueItem,
  variable: Variable,
): () => FieldOptions {
  const { context } = compiler.runtime;
  const size = integerOption(compiler, options, "SIZ");
  const length = integerOption(compiler, options, "LEN");
  const index = integerOption(compiler, options, "IND");
  const mask = item.mask && stringOf(compiler, item.mask);
  const current = edit ? valueOf(compiler, variable) : undefined;
  const maskOf = isStringName(variable.name) ? stringFieldMask : numericFieldMask;
  return () => {
    const format = mask && read(mask);
    const value = current && read(current);
    return {
      origin: compiler.instruction.place,
      size: read(size),
      length: read(length),
      index: read(index),
      initial: value === undefined || typeof value === "string" ? value : plainDigits(value),
      hidden: kind === "obtain",
      mask: format ? maskOf(format, context) : undefined,
    };
  };
}

/**
 * Lets the user fill in one variable's field, and sets CTL and EOM. The result is the text, or a jump: that of
 * NUL=, or back to the statement's start after a hot key. `terminal` gives the statement's channel.
 */
export function compileField(
  compiler: Compiler,
  statement: Transfer,
  item: ValueItem & { readonly value: Variable },
  terminal: () => TerminalChannel,
): () => ByteString | Run {
  const { registers } = compiler.runtime;
  const optionsNow = compileFieldOptions(compiler, statement, item, item.value);
  const startWaiting = compilePatience(compiler, statement.options);
  const begin = compiler.once(() => {
    const channel = terminal();
    const options = optionsNow();
    const patience = startWaiting();
    return { patience, editor: channel.readField(options), returnToPrompt: channel.returnToPrompt };
  });
  const poll = compiler.once((): Exclude<FieldOutcome, { kind: "break" }> | Run => {
    const { patience, editor } = field;
    const outcome = editor.poll();
    if (!outcome) return patience.exhausted(() => editor.cancel());
    patience.satisfied();
    if (outcome.kind === "break") throw new Break(() => editor.cancel());
    if (outcome.kind === "hot-key") editor.erase();
    return outcome;
  });
  const callHotKey = compileHotKeyCall(compiler);
  let field: ReturnType<typeof begin>;

  return compiler.once(() => {
    field = begin();
    const outcome = poll();
    if (typeof outcome === "function") return outcome;
    if (outcome.kind === "hot-key") {
      const program = callHotKey(outcome.ctl);
      if (program) throw new Diversion(program);
      field.returnToPrompt();
      return () => compiler.instruction;
    }
    const { ctl, eom, index, text } = outcome;
    Object.assign(registers, { ctl, eom, inputIndex: index, inputPosition: field.editor.start });
    return text;
  });
}
