import { PxError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { integerOf, valueOf } from "../compile/expressions";
import { takeOptions } from "../compile/options";
import { toChannelNumber } from "../engine/channels";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { compileOpen } from "../files/open";
import { toInteger, type Value } from "../values/value";
import { thenNext, type Directives } from "./directive";

const CTL_RANGE = [-32768, 32767] as const;

function toCtl(value: Value): number {
  return toInteger(value, ...CTL_RANGE, "A CTL value");
}

function compileClose(compiler: Compiler, { channel, options }: StatementOf<"close">): Run {
  takeOptions(compiler, options);
  const { channels, terminal } = compiler.runtime;
  if (!channel) {
    return thenNext(compiler, () => {
      channels.closeLocal();
      terminal.closeWindows();
    });
  }
  const operand = valueOf(compiler, channel);
  const strict = options.some(({ name }) => name === "ERR");
  return thenNext(compiler, () => {
    const value = read(operand);
    const number = typeof value === "string" ? channels.numberOf(value) : toChannelNumber(value);
    if (number !== undefined && channels.isOpen(number)) channels.close(number);
    else if (strict)
      throw new PxError(14, `${number === undefined ? "The file" : `Channel ${number}`} is not open`);
  });
}

function compileDefCtl(compiler: Compiler, { from, to, scope }: StatementOf<"defctl">): Run {
  const input = valueOf(compiler, from);
  const output = to && integerOf(compiler, to, CTL_RANGE, "A CTL value");
  return thenNext(compiler, () => {
    const { ctl } = compiler.runtime.terminal.keyboard;
    const given = read(input);
    const value = output && read(output);
    if (typeof given === "string") ctl.define(given, value, scope);
    else ctl.defineAlternate(toCtl(given), value, scope);
  });
}

function compilePreinput(compiler: Compiler, { next, values }: StatementOf<"preinput">): Run {
  const operands = values.map((value) => valueOf(compiler, value));
  return thenNext(compiler, () => {
    const [first = "", second = 0] = operands.map(read);
    const { keyboard } = compiler.runtime.terminal;
    if (typeof first === "string") keyboard.preinput(first, toCtl(second), next);
    else keyboard.preinput("", toCtl(first), next);
  });
}

export const CHANNELS = {
  open: {
    names: ["OPEN"],
    note: "The terminal, as `FID(0)`, an emulated printer, or a [data file](data-files.md).",
    compile: compileOpen,
  },
  close: { names: ["CLOSE"], compile: compileClose },
  defctl: { names: ["DEFCTL"], compile: compileDefCtl },
  preinput: { names: ["PREINPUT"], compile: compilePreinput },
} satisfies Partial<Directives>;
