import { InvalidArgumentError, Option } from "commander";
import { createReadStream } from "node:fs";
import { getHeapStatistics } from "node:v8";
import { type Encoding, encodingNamed } from "../language/encoding";
import { limitMessage, type LimitName, LIMITS } from "../language/limits";
import { parseProgram, type Program } from "../language/program";
import { readSource, type Refusal, type SourceText } from "../language/source-text";
import { UsageError } from "./exit";
import { inert } from "./output";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

/** With room to spare, for the densest source in the benchmarks. Running out would be a crash. */
const HEAP_FOR_EACH_BYTE = 90;

export function encodingOption(): Option {
  return new Option("--encoding <name>", "the source's encoding (default: detected)").argParser((name) => {
    const encoding = encodingNamed(name);
    if (encoding) return encoding;
    throw new InvalidArgumentError("Try utf8, utf16le, windows1252, latin1, cp437 or cp850.");
  });
}

function unreadable(path: string, cause: string): UsageError {
  return new UsageError(inert(`cannot read ${path === "-" ? "standard input" : path}: ${cause}`));
}

/** Reads a file, or standard input for `-`. It stops at the limit, so an endless pipe is refused too. */
export async function readBytes(path: string, limit: LimitName): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    const stream = path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 1 << 18 });
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > LIMITS[limit].value) break;
      chunks.push(chunk);
    }
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw unreadable(path, CAUSES[code] ?? message);
  }
  if (size > LIMITS[limit].value) throw unreadable(path, `${limitMessage(limit)}.`);
  return Buffer.concat(chunks);
}

export async function readSourceFile(path: string, encoding?: Encoding): Promise<SourceText | Refusal> {
  const bytes = await readBytes(path, "sourceBytes");
  const needed = bytes.length * HEAP_FOR_EACH_BYTE;
  if (needed <= getHeapStatistics().heap_size_limit) return readSource(bytes, encoding);
  const advice = `NODE_OPTIONS=--max-old-space-size=${Math.ceil(needed / 2 ** 20)}`;
  return { refusal: `This file may need more memory than Node has. Set ${advice}.` };
}

export async function readProgram(path: string, encoding?: Encoding): Promise<Program> {
  const source = await readSourceFile(path, encoding);
  if ("refusal" in source) throw unreadable(path, source.refusal);
  return parseProgram(source.text, source.encoding);
}
