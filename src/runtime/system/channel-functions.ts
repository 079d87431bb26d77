import { fileDetail, fileInformation } from "../../files/information";
import { fromArray, hexLiteral, type ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import type { Channel } from "../engine/channels";
import { quoted } from "../engine/quoted";
import type { Runtime } from "../engine/runtime";
import { fileFunctions } from "../files/functions";
import { integerAt, stringAt, type Arguments } from "../functions/built-in";
import type { Value } from "../values/value";
import { withValues, type SystemFunction } from "./definition";
import { bareName } from "./parameters";

const FIN_LENGTH = 26;

function ofChannel(
  syntax: string,
  summary: string,
  get: (channel: Channel, runtime: Runtime) => Value,
): SystemFunction {
  const compile = withValues(([number = 0], runtime) => get(runtime.channels.get(number), runtime));
  return { syntax, summary, arity: [1, 1], compile };
}

function ctlOf(args: Arguments, { channels }: Runtime): number {
  const [channel = 0, input = ""] = args;
  const { ctl } = channels.getTerminal(channel).keyboard;
  const value =
    typeof input === "string" ? ctl.valueOf(input) : ctl.alternateOf(integerAt(args, 1, "A CTL value"));
  if (value !== undefined) return value;
  const missing =
    typeof input === "string"
      ? `CTL value for ${hexLiteral(input.slice(0, 30))}`
      : `alternate for ${input.toString()}`;
  throw new PxError(11, `There is no ${missing}`);
}

function sequencesOf(args: Arguments, { channels }: Runtime): ByteString {
  const { ctl } = channels.getTerminal(args[0] ?? 0).keyboard;
  const sequences = ctl.sequencesOf(integerAt(args, 1, "A CTL value"));
  return sequences.map((sequence) => String.fromCharCode(sequence.length) + sequence).join("");
}

/** The first ten bytes are the geometry. The rest describe a device driver, which we do not have. */
function deviceInformation({ device, terminal }: Channel): ByteString {
  const { position, size } = device;
  const window = terminal?.screen.window;
  const bytes = new Uint8Array(FIN_LENGTH);
  bytes.set([position.column, position.line, size.columns, size.lines]);
  bytes.set(
    [window?.region.column ?? 0, window?.region.line ?? 0, size.columns, size.lines, 0, window?.id ?? 0],
    4,
  );
  return fromArray(bytes);
}

function information(args: Arguments, { channels, budget }: Runtime): ByteString {
  const channel = channels.get(args[0] ?? 0);
  const { file, name } = channel;
  // Counting a serial file's lines takes a pass over it.
  budget.process(file?.file.memory ?? 0);
  if (args.length === 1) return file ? fileInformation(file) : deviceInformation(channel);
  const keyword = stringAt(args, 1);
  const detail = file && fileDetail(file, keyword);
  if (detail !== undefined) return detail;
  if (/^(filename|pathname|name)$/i.test(keyword)) return name;
  throw new UnsupportedError(`the keyword ${quoted(keyword)} in FIN()`);
}

export function channelFunctions(): SystemFunction[] {
  return [
    {
      syntax: "CTL(channel,input)",
      summary: "The CTL value of a sequence of bytes, or the alternate of a CTL value.",
      arity: [2, 2],
      compile: withValues(ctlOf),
    },
    {
      syntax: "CTL(READ channel,value)",
      summary: "The sequences that give a CTL value, each after its length.",
      arity: [2, 2],
      marker: "READ",
      compile: withValues(sequencesOf),
    },
    ...fileFunctions(),
    {
      syntax: "FIN(channel[,keyword$])",
      summary:
        "A file's sizes and keys. Of a device, its position, size and window in the first ten bytes, or its name.",
      arity: [1, 2],
      compile: withValues(information),
    },
    {
      syntax: "HWN(channel)",
      summary: "The highest window number that is not in use.",
      arity: [1, 1],
      compile: withValues(([number = 0], { channels }) =>
        channels.getTerminal(number).screen.highestUnusedWindow(),
      ),
    },
    {
      syntax: "MNM(mnemonic[,channel])",
      summary: "What MNEMONIC has defined a mnemonic as.",
      arity: [1, 2],
      compile: withValues((args, { channels }) =>
        channels.get(args[1] ?? 0).device.definition(bareName(stringAt(args, 0))),
      ),
    },
    ofChannel("MXC(channel)", "The highest column.", ({ device }) => device.size.columns - 1),
    ofChannel("MXL(channel)", "The highest line.", ({ device }) => device.size.lines - 1),
    ofChannel(
      "PTH(channel)",
      "The name of a channel's file or device.",
      ({ file, name }) => file?.file.name ?? name,
    ),
  ];
}
