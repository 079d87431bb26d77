import { access, constants } from "node:fs/promises";
import writeFileAtomic from "write-file-atomic";
import type { SourceFile } from "../analysis/workspace";
import { applyToBytes } from "../editing/byte-edits";
import type { Caution, Edit } from "../editing/edits";
import { format, type LetterCase } from "../editing/format";
import { addLineNumbers, numbersToLabels, renumber } from "../editing/renumber";
import type { ByteString } from "../language/bytes";
import type { Encoding } from "../language/encoding";
import { parseProgram, positionAt } from "../language/program";
import { readSource } from "../language/source-text";
import { EXIT, UsageError } from "./exit";
import { inert } from "./output";
import { causeOf, readBytes } from "./source-file";
import { workspaceAround } from "./workspace";

interface Flags {
  readonly write?: boolean;
  readonly encoding?: Encoding;
}

export interface RenumberFlags extends Flags {
  readonly start: number;
  readonly step: number;
  readonly add?: boolean;
  readonly labels?: boolean;
  readonly callers?: readonly string[];
  readonly force?: boolean;
}

export interface FormatFlags extends Flags {
  readonly indent: number;
  readonly tabs?: boolean;
  readonly case: LetterCase;
}

interface Original extends SourceFile {
  readonly bytes: ByteString;
}

export async function renumberCommand(path: string, flags: RenumberFlags): Promise<number> {
  const file = await readOriginal(path, flags);
  const workspace = workspaceAround(file, flags.callers, flags.encoding);
  const result = await (flags.labels
    ? numbersToLabels(file, workspace)
    : (flags.add ? addLineNumbers : renumber)(file, flags, workspace));
  if ("refusal" in result) {
    say(`pxm: cannot renumber ${path}: ${result.refusal}`);
    return EXIT.programError;
  }
  if (!flags.add && !file.program.lines.some(({ number }) => number)) {
    say(`pxm: ${path} has no line numbers; --add gives it some.`);
  }
  const cautions = result.edits.length > 0 ? result.cautions : [];
  for (const one of cautions) say(described(one));
  if (flags.write && !flags.force && cautions.length > 0) {
    say(`pxm: ${path} was not changed. Add --force to write it all the same.`);
    return EXIT.programError;
  }
  await deliver(file, result.edits, flags);
  return EXIT.ok;
}

export async function formatCommand(path: string, flags: FormatFlags): Promise<void> {
  const file = await readOriginal(path, flags);
  const indent = flags.tabs ? "\t" : " ".repeat(flags.indent);
  await deliver(file, format(file.program, { indent, letterCase: flags.case }), flags);
}

async function readOriginal(path: string, { write, encoding }: Flags): Promise<Original> {
  if (write && path === "-") throw new UsageError("--write needs a file, not standard input");
  const bytes = await readBytes(path, "sourceBytes");
  const source = readSource(bytes, encoding);
  if ("refusal" in source) throw new UsageError(inert(`cannot read ${path}: ${source.refusal}`));
  return { id: path, bytes, program: parseProgram(source.text, source.encoding) };
}

async function deliver(
  { id, bytes, program }: Original,
  edits: readonly Edit[],
  { write }: Flags,
): Promise<void> {
  const content = Buffer.from(applyToBytes(bytes, program, edits), "latin1");
  if (!write) return void process.stdout.write(content);
  if (edits.length === 0) return;
  try {
    // A rename would replace even a file that is read-only.
    await access(id, constants.W_OK);
    await writeFileAtomic(id, content);
  } catch (error) {
    throw new UsageError(inert(`cannot write ${id}: ${causeOf(error)}`));
  }
}

function described({ file, span, message }: Caution): string {
  const { line, column } = positionAt(file.program, span.start);
  return `${file.id}:${line}:${column}: warning: ${message}`;
}

function say(text: string): void {
  process.stderr.write(`${inert(text)}\n`);
}
