import { analyse } from "../analysis/analyse";
import { decodeCapture, type CaptureOptions, type Decoded } from "../analysis/capture/capture";
import { decodePaste } from "../analysis/capture/paste";
import type { Problem } from "../analysis/result";
import type { KeyTableName } from "../language/keys";
import { parseProgram, positionAt, type Program } from "../language/program";
import type { DeviceKind } from "../stream/events";
import { sequenceJson, sequenceText } from "./decode-report";
import { EXIT, UsageError } from "./exit";
import { inert, printJson, printLines, styled } from "./output";
import { readBytes, readProgram } from "./source-file";

export interface Flags {
  readonly hex?: string;
  readonly capture?: boolean;
  readonly as?: KeyTableName;
  readonly device?: DeviceKind;
  readonly encoding?: string;
  readonly printer?: string[];
  readonly json?: boolean;
}

interface DecodeResult extends Decoded {
  readonly problems: readonly { line: number; column: number; problem: Problem }[];
}

/** Gives the exit status. */
export async function decodeCommand(file: string | undefined, flags: Flags): Promise<number> {
  const result = await decodeInput(file, flags);
  if (flags.json) printJson(decodeJson(result));
  else printLines(decodeText(result, flags));
  const broken = result.sequences.some(
    ({ load }) => load.status === "failed" || load.status === "incomplete",
  );
  const erroneous = result.problems.some(({ problem }) => problem.severity === "error");
  return broken || erroneous ? EXIT.programError : EXIT.ok;
}

async function decodeInput(file: string | undefined, flags: Flags): Promise<DecodeResult> {
  const options: CaptureOptions = { device: flags.device ?? "unknown", readAs: flags.as };
  if (flags.hex !== undefined) {
    if (file !== undefined)
      throw new UsageError("give a file or --hex, not both. Put quotes around hex with blanks.");
    return decodeWritten(
      flags.hex === "-" ? (await readProgram("-")).text : flags.hex,
      options,
      flags.encoding,
    );
  }
  if (file === undefined) throw new UsageError("decode needs a file, - for standard input, or --hex.");
  if (flags.capture)
    return { ...decodeCapture(await readBytes(file, "captureBytes"), options), problems: [] };
  if (flags.as ?? flags.device)
    throw new UsageError("--as and --device apply to bytes: add --capture, or use --hex.");
  return decodeProgram(await readProgram(file, flags.encoding), flags.printer);
}

function decodeWritten(text: string, options: CaptureOptions, encoding = "utf8"): DecodeResult {
  if (text.trim() === "") throw new UsageError("--hex got no bytes.");
  const pasted = decodePaste(text, options, encoding);
  const program = parseProgram(text, encoding);
  if ("error" in pasted) {
    const { line, column } = positionAt(program, pasted.start);
    throw new UsageError(inert(`--hex, line ${line}, column ${column}: ${pasted.error}`));
  }
  return { ...pasted, problems: placed(program, pasted.problems) };
}

function decodeProgram(program: Program, printerNames?: readonly string[]): DecodeResult {
  const { sequences, problems } = analyse(program, { printerNames });
  return { sequences, remarks: [], problems: placed(program, problems) };
}

/** Hints are left to `pxm check`. */
function placed(program: Program, problems: readonly Problem[]): DecodeResult["problems"] {
  return problems
    .filter(({ severity }) => severity !== "hint")
    .map((problem) => ({ ...positionAt(program, problem.span.start), problem }));
}

function decodeJson({ sequences, problems, remarks }: DecodeResult): object {
  return {
    sequences: sequences.map(sequenceJson),
    problems: problems.map(({ line, column, problem: { severity, code, message } }) => ({
      line,
      column,
      severity,
      code,
      message,
    })),
    remarks,
  };
}

function decodeText({ sequences, problems, remarks }: DecodeResult, flags: Flags): string[] {
  const bytes = flags.hex !== undefined || flags.capture;
  const advice = bytes && !flags.as ? " If the bytes have no mnemonic in front, add --as FL or --as EL." : "";
  const blocks = [
    ...(sequences.length > 0
      ? sequences.map(sequenceText)
      : [[`No key load or VFU load was found.${advice}`]]),
    problems.map(({ line, column, problem: { severity, message, code } }) => {
      const label = styled(severity === "error" ? "red" : "yellow", severity);
      return `line ${line}, column ${column}: ${label}: ${inert(message)} [${code}]`;
    }),
    remarks,
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}
