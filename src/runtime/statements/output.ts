import type { Device } from "../../devices/device";
import { ESC, LINE_FEED, type ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import type { Transfer, ValueItem } from "../../language/statements";
import { MNEMONIC_LENGTH } from "../../stream/load-reader";
import type { Compiler } from "../compile/compiler";
import { blamed, stringOf, valueOf } from "../compile/expressions";
import { compileFieldFormat } from "../compile/field-rules";
import { compileItems } from "../compile/items";
import { trapErrors } from "../compile/jumps";
import { checkOptions } from "../compile/options";
import { compileTable } from "../compile/tables";
import type { Budget } from "../engine/budget";
import type { Channel } from "../engine/channels";
import type { Run } from "../engine/code";
import { blame } from "../engine/errors";
import { computed, Operand, read } from "../engine/operand";
import { isSignal } from "../engine/signals";
import { compileChannel } from "../files/channel";
import { onFileOrDevice } from "../files/transfers";
import { formatMasked } from "../values/mask";
import { printText } from "../values/number-text";
import { checkLength } from "../values/strings";
import type { Value } from "../values/value";
import { thenNext, type Directives } from "./directive";

/** A long item goes out in pieces, so that a slice can end between them. */
const PIECE = 4096;
const WRITE_FUEL = 5;
const MNEMONIC_WEIGHT = 8;

export type Output = (device: Device) => void;

function compileText(compiler: Compiler, item: ValueItem): Operand<ByteString> {
  const { context } = compiler.runtime;
  const mask = item.mask && stringOf(compiler, item.mask);
  const field = compileFieldFormat(compiler, item);
  const format = (value: Value): ByteString => {
    const masked = mask ? formatMasked(value, read(mask), context) : value;
    return field ? read(field).write(masked, context) : printText(masked, context);
  };
  if (item.value.kind === "whole-array") {
    return blamed(compiler, item, compileArrayText(compiler, item.value.name, format));
  }
  const value = valueOf(compiler, item.value);
  return blamed(compiler, item, () => format(read(value)));
}

function compileArrayText(
  compiler: Compiler,
  name: string,
  format: (value: Value) => ByteString,
): () => ByteString {
  const { budget } = compiler.runtime;
  const slot = compiler.variables.array(name);
  const begin = compiler.once(() => ({
    values: slot.dimensioned.values,
    texts: [] as ByteString[],
    length: 0,
  }));
  const repeat = compiler.repeater();
  return () => {
    const job = begin();
    repeat(job.values.length, (index) => {
      const text = format(job.values[index] as Value);
      checkLength((job.length += text.length));
      job.texts.push(text);
      budget.process(text.length);
    });
    return job.texts.join("");
  };
}

/** Takes the next piece, and burns its fuel. Mnemonics are more work than text, so fewer go out at a time. */
function takePiece(bytes: ByteString, from: number, device: Device, budget: Budget): ByteString {
  const most = bytes.slice(from, from + PIECE);
  const escape = most.indexOf(ESC);
  const weight = escape < 0 ? 1 : MNEMONIC_WEIGHT * device.growth;
  const piece = escape < 0 ? most : most.slice(0, escape + Math.max(MNEMONIC_LENGTH, PIECE / weight));
  budget.fuel -= WRITE_FUEL + ((piece.length * weight) >> 2);
  return piece;
}

function compileWrite(compiler: Compiler, text: Operand<ByteString>, item?: ValueItem): Output {
  const { budget } = compiler.runtime;
  const { place } = compiler.instruction;
  const standAlone = item?.value.kind === "mnemonic";
  const site = item && compiler.site(item);
  const begin = compiler.once(() => ({ bytes: read(text), sent: 0 }));
  let target: Device;
  const write = compiler.once(() => {
    const device = target;
    const job = begin();
    while (job.sent < job.bytes.length) {
      budget.breathe();
      const piece = takePiece(job.bytes, job.sent, device, budget);
      job.sent += piece.length;
      device.write(piece, place, standAlone);
    }
  });
  return (device) => {
    target = device;
    try {
      write();
    } catch (thrown) {
      // After an error, the next byte starts afresh.
      if (!isSignal(thrown)) device.abandon();
      throw site ? blame(thrown, site) : thrown;
    }
  };
}

/** One item of PRINT, or of a prompt. TBL= translates text, and leaves mnemonics and positions alone. */
export function compileOutput(
  compiler: Compiler,
  item: ValueItem,
  translate?: (text: ByteString) => ByteString,
): Output {
  const text = compileText(compiler, item);
  const isText = item.value.kind !== "mnemonic" && item.value.kind !== "position";
  return compileWrite(compiler, translate && isText ? computed(() => translate(read(text))) : text, item);
}

export function compileLineFeed(compiler: Compiler): Output {
  return compileWrite(compiler, new Operand(LINE_FEED));
}

function compilePrint(compiler: Compiler, statement: Transfer, channel: () => Channel): Run {
  checkOptions(compiler, statement.options, ["TBL"]);
  const translate = compileTable(compiler, statement.options);
  const outputs = compileItems(compiler, statement.items, (item) => {
    if (item.kind === "skip") throw new PxError(20, "There is nothing to print for *");
    return compileOutput(compiler, item, translate);
  });
  if (statement.kind === "print" && !statement.trailingComma) outputs.push(compileLineFeed(compiler));
  return thenNext(compiler, () => {
    const { device } = channel();
    for (const output of outputs) output(device);
  });
}

export const OUTPUT = {
  print: {
    names: ["PRINT"],
    compile: (compiler, statement) => {
      trapErrors(compiler, statement.options);
      return compilePrint(compiler, statement, compileChannel(compiler, statement.channel));
    },
  },
  "write-record": { names: ["WRITE RECORD"], compile: onFileOrDevice(compilePrint) },
} satisfies Partial<Directives>;
