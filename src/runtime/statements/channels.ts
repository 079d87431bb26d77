import { PxError, UnsupportedError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import { integerOf, scannedStringOf, valueOf } from "../compile/expressions";
import { channelOf, takeOptions } from "../compile/options";
import { toChannelNumber } from "../engine/channels";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { toInteger, type Value } from "../values/value";
import { thenNext, type Directives } from "./directive";

const CTL_RANGE = [-32768, 32767] as const;

function toCtl(value: Value): number {
  return toInteger(value, ...CTL_RANGE, "A CTL value");
}

function compileOpen(compiler: Compiler, { modes, channel, options, path }: StatementOf<"open">): Run {
  // These options size buffers or set up a printer's driver, and an emulated device needs neither.
  takeOptions(compiler, options, ["BSZ", "ISZ", "NBF", "OPT", "TIM", "IOL", "KEY", "REC"]);
  if (modes.includes("OBJECT")) throw new UnsupportedError("objects");
  const number = valueOf(compiler, channel);
  const name = scannedStringOf(compiler, path);
  return thenNext(compiler, () => compiler.runtime.channels.open(toChannelNumber(read(number)), read(name)));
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
    const number = toChannelNumber(read(operand));
    if (strict && !channels.isOpen(number)) throw new PxError(14, `Channel ${number} is not open`);
    channels.close(number);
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
    syntax: "OPEN (channel[,ERR=line]) name$",
    summary: "The terminal, as `FID(0)`, or an emulated printer. Any other name gives Error #12.",
    compile: compileOpen,
  },
  close: {
    syntax: "CLOSE (channel|*)",
    summary: "Drops the channel's VFU and its MNEMONICs.",
    compile: compileClose,
  },
  defctl: {
    syntax: "DEFCTL [WINDOW[+]] bytes$|value=value|*",
    summary: "Gives a sequence of bytes a CTL value, or a CTL value an alternate.",
    compile: compileDefCtl,
  },
  preinput: {
    syntax: "PREINPUT [NEXT] [text$,]value",
    summary: "Queues an answer for a later INPUT.",
    compile: compilePreinput,
  },
} satisfies Partial<Directives>;
