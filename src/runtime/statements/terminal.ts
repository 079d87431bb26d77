import type { Size } from "../../devices/device";
import { LARGEST_SIDE } from "../../devices/screen/screen";
import { MessageBox } from "../../devices/terminal/message-box";
import { parseMessageBoxOptions } from "../../devices/terminal/message-box-options";
import { PxError, UnsupportedError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import type { DeviceSize } from "../../language/terminal-statements";
import type { Compiler } from "../compile/compiler";
import { integerOf, scannedStringOf } from "../compile/expressions";
import { channelOf, takeOptions } from "../compile/options";
import { storeOf } from "../compile/references";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { Break, Pausing } from "../engine/signals";
import { isStringName } from "../engine/variables";
import { bareName } from "../system/parameters";
import { thenNext, type Directives } from "./directive";

/** No screen holds more of a message, and splitting megabytes would hold up the slice. */
const LONGEST_MESSAGE = 20_000;

function compileSize(compiler: Compiler, size: DeviceSize): () => Size {
  const columns = integerOf(compiler, size.columns, [0, LARGEST_SIDE], "The number of columns");
  const lines = integerOf(compiler, size.lines, [0, LARGEST_SIDE], "The number of lines");
  return () => ({ columns: read(columns), lines: read(lines) });
}

function compileDefDevice(compiler: Compiler, statement: StatementOf<"def-device">): Run {
  takeOptions(compiler, statement.options);
  const number = channelOf(compiler, statement.channel);
  const size = compileSize(compiler, statement.size);
  return thenNext(compiler, () => {
    const { device } = compiler.runtime.channels.get(read(number));
    if (device.kind !== statement.device)
      throw new UnsupportedError(
        `making a ${statement.device} of a channel that is open on a ${device.kind}`,
      );
    device.defineSize(size(), compiler.instruction.place);
  });
}

function compileMnemonic(compiler: Compiler, statement: StatementOf<"def-mnemonic">): Run {
  takeOptions(compiler, statement.options);
  const number = channelOf(compiler, statement.channel);
  const name = scannedStringOf(compiler, statement.name);
  const bytes = scannedStringOf(compiler, statement.value);
  const size = statement.size && compileSize(compiler, statement.size);
  return thenNext(compiler, () => {
    const { device } = compiler.runtime.channels.get(read(number));
    device.define(bareName(read(name)), read(bytes), compiler.instruction.place, size?.());
  });
}

function compileMessageBox(compiler: Compiler, { args, selection }: StatementOf<"msgbox">): Run {
  if (selection && !isStringName(selection.name))
    throw new PxError(26, `${selection.name} is not a string variable`);
  const { runtime, instruction } = compiler;
  const operands = args.map((arg) => scannedStringOf(compiler, arg));
  const store = selection && storeOf(compiler, selection);

  const open = compiler.once(() => {
    const [text = "", title = "Error", list = ""] = operands.map((one) =>
      read(one).slice(0, LONGEST_MESSAGE),
    );
    const lines = text.replaceAll(String.fromCharCode(runtime.context.parameters.FS), "\n").split(/\r?\n/);
    const options = parseMessageBoxOptions(list);
    const box = new MessageBox(runtime.terminal.main, { lines, title, options }, instruction.place);
    return { box, deadline: options.seconds && runtime.host.now() + options.seconds * 1000 };
  });
  const answer = compiler.once(() => {
    const { box, deadline } = open();
    const outcome = box.poll();
    if (outcome?.kind === "chosen") return outcome.result;
    if (outcome) throw new Break(() => box.close());
    if (deadline === undefined || runtime.host.now() < deadline)
      throw new Pausing({ kind: "waiting", deadline, place: instruction.place }, () => box.close());
    box.close();
    return "TIMEOUT";
  });
  return thenNext(compiler, () => {
    const result = answer();
    store?.(result);
  });
}

export const TERMINAL = {
  "def-device": { names: ["DEFTTY", "DEFPRT"], compile: compileDefDevice },
  "def-mnemonic": { names: ["MNEMONIC"], compile: compileMnemonic },
  msgbox: {
    names: ["MSGBOX"],
    note: "A text window. Choose with the arrow keys and Enter, a button's first letter, or Escape.",
    compile: compileMessageBox,
  },
} satisfies Partial<Directives>;
