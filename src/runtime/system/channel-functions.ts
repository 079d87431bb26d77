import { fileDetail, fileInformation } from "../../files/information";
import { fromArray, hexLiteral, type ByteString } from "../../language/bytes";
import { PxError, UnsupportedError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { Channel } from "../engine/channels";
import type { Runtime } from "../engine/runtime";
import { fileFunctions } from "../files/functions";
import { integerAt, stringAt, type Arguments } from "../functions/built-in";
import { ofChannel, withValues, type SystemFunction } from "./definition";
import { bareName } from "./parameters";

const FIN_LENGTH = 26;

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

function information(channel: Channel, { budget }: Runtime, args: Arguments): ByteString {
  const { file, name } = channel;
  // Counting a serial file's lines takes a pass over it.
  budget.process(file?.file.memory ?? 0);
  if (args.length === 0) return file ? fileInformation(file) : deviceInformation(channel);
  const keyword = stringAt(args, 0);
  const detail = file && fileDetail(file, keyword);
  if (detail !== undefined) return detail;
  if (/^(filename|pathname|name)$/i.test(keyword)) return name;
  throw new UnsupportedError(`the keyword ${quoted(keyword)} in FIN()`);
}

export function channelFunctions(): SystemFunction[] {
  return [
    { name: "CTL", compile: withValues(ctlOf) },
    { name: "CTL", marker: "READ", compile: withValues(sequencesOf) },
    ...fileFunctions(),
    {
      ...ofChannel("FIN", information),
      note: "Of a device, only its name, or its position, size and window in the first ten bytes.",
    },
    {
      name: "HWN",
      compile: withValues(([number = 0], { channels }) =>
        channels.getTerminal(number).screen.highestUnusedWindow(),
      ),
    },
    {
      name: "MNM",
      compile: withValues((args, { channels }) =>
        channels.get(args[1] ?? 0).device.definition(bareName(stringAt(args, 0))),
      ),
    },
    ofChannel("MXC", ({ device }) => device.size.columns - 1),
    ofChannel("MXL", ({ device }) => device.size.lines - 1),
    ofChannel("OPT", ({ settings }) => settings ?? ""),
    {
      ...ofChannel("PTH", ({ file, name }) => file?.file.name ?? name),
      note: "Only of a channel, or of one name.",
      arity: [1, 1],
    },
  ];
}
