import { InvalidArgumentError, Option } from "commander";
import { createReadStream, readFileSync, statSync } from "node:fs";
import { getHeapStatistics } from "node:v8";
import type { ByteString } from "../language/bytes";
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

/** Why a call of Node's file system failed, in plain words where we have them. */
export function causeOf(error: unknown): string {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

function unreadable(path: string, cause: string): UsageError {
  return new UsageError(inert(`cannot read ${path === "-" ? "standard input" : path}: ${cause}`));
}

/** Reads a file, or standard input for `-`. It stops at the limit, so an endless pipe is refused too. */
export async function readBytes(path: string, limit: LimitName): Promise<ByteString> {
  let content: Buffer | undefined;
  try {
    content = await contentOf(path, LIMITS[limit].value);
  } catch (error) {
    throw unreadable(path, causeOf(error));
  }
  if (!content) throw unreadable(path, `${limitMessage(limit)}.`);
  return content.toString("latin1");
}

/** Undefined when there are more bytes than `most`. */
async function contentOf(path: string, most: number): Promise<Buffer | undefined> {
  const stats = path === "-" ? undefined : statSync(path);
  // A stream takes longer to open than a small file does to check. A size of 0 may be untrue.
  if (stats?.isFile() && stats.size > 0) return stats.size > most ? undefined : readFileSync(path);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of (stats ? createReadStream(path) : process.stdin) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > most) return undefined;
    chunks.push(chunk);
  }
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
