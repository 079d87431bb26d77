import { decodeCapture, type CaptureOptions, type Decoded } from "../analysis/capture/capture";
import { readWrittenBytes } from "../analysis/capture/notation";
import { decodePaste } from "../analysis/capture/paste";
import { isBroken } from "../analysis/explain/summary";
import type { Problem } from "../analysis/result";
import type { Sequence } from "../analysis/sequence";
import { analyseInWorkspace } from "../analysis/workspace";
import type { KeyTableName } from "../language/keys";
import { parseProgram, positionAt } from "../language/program";
import type { DeviceKind } from "../stream/events";
import { calledProgramFinder, folderOf } from "./called-programs";
import { sequenceJson, sequenceText } from "./decode-report";
import { EXIT, UsageError } from "./exit";
import { inert, printJson, printLines, styled } from "./output";
import { placedProblems, type PlacedProblem } from "./placed-problems";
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
  /** Undefined unless the input is a source file. */
  readonly file?: string;
  readonly problems: readonly PlacedProblem[];
}

/** Gives the exit status. */
export async function decodeCommand(file: string | undefined, flags: Flags): Promise<number> {
  const result = await decodeInput(file, flags);
  if (flags.json) printJson(decodeJson(result));
  else printLines(decodeText(result, flags));
  const broken = result.sequences.some(isBroken);
  const erroneous = result.problems.some(({ severity }) => severity === "error");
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
  return decodeProgram(file, flags);
}

function decodeWritten(text: string, options: CaptureOptions, encoding = "utf8"): DecodeResult {
  if (text.trim() === "") throw new UsageError("--hex got no bytes.");
  const pasted = decodePaste(text, options, encoding);
  const program = parseProgram(text, encoding);
  if ("error" in pasted) {
    const { line, column } = positionAt(program, pasted.start);
    throw new UsageError(inert(`--hex, line ${line}, column ${column}: ${pasted.error}`));
  }
  return { ...pasted, problems: placedProblems(withoutHints(pasted.problems), { id: "", program }) };
}

async function decodeProgram(file: string, { encoding, printer }: Flags): Promise<DecodeResult> {
  const main = { id: file, program: await readProgram(file, encoding) };
  const find = calledProgramFinder(folderOf(file), encoding);
  const { analysis, called } = await analyseInWorkspace(main, { printerNames: printer }, find);
  if (analysis.sequences.length === 0 && analysis.problems.some(({ code }) => code === "syntax"))
    refuseBytes(main.program.text);
  return {
    file,
    sequences: analysis.sequences,
    remarks: [],
    problems: placedProblems(withoutHints(analysis.problems), main, called),
  };
}

/** A dump that is read as source gets a syntax error for each row, and none names the cause. */
function refuseBytes(text: string): void {
  if (/\x1b[EFS]L/.test(text))
    throw new UsageError("this looks like captured output, not source. Add --capture.");
  const written = readWrittenBytes(text);
  if (written && "notation" in written)
    throw new UsageError(
      `this looks like ${written.notation}, not source. Give it to --hex - on standard input.`,
    );
}

/** Hints are left to `pxm check`. */
function withoutHints(problems: readonly Problem[]): Problem[] {
  return problems.filter(({ severity }) => severity !== "hint");
}

function decodeJson({ file, sequences, problems, remarks }: DecodeResult): object {
  const jsonOf = (some: readonly Sequence[]): object[] =>
    some.map((sequence) => sequenceJson(sequence, file));
  return {
    sequences: jsonOf(sequences.filter(({ skipped }) => !skipped)),
    skipped: jsonOf(sequences.filter(({ skipped }) => skipped)),
    problems: problems.map((problem) => ({ ...problem, file: problem.file || null })),
    remarks,
  };
}

function decodeText({ file: main = "", sequences, problems, remarks }: DecodeResult, flags: Flags): string[] {
  const bytes = flags.hex !== undefined || flags.capture;
  const advice = bytes && !flags.as ? " If the bytes have no mnemonic in front, add --as FL or --as EL." : "";
  const blocks = [
    ...(sequences.length > 0
      ? sequences.map(sequenceText)
      : [[`No key load or VFU load was found.${advice}`]]),
    problems.map(({ file, line, column, severity, message, code }) => {
      const label = styled(severity === "error" ? "red" : "yellow", severity);
      return `${file === main ? "" : `${inert(file)}, `}line ${line}, column ${column}: ${label}: ${inert(message)} [${code}]`;
    }),
    remarks,
  ];
  return blocks
    .filter((lines) => lines.length > 0)
    .flatMap((lines, index) => (index > 0 ? ["", ...lines] : lines));
}
