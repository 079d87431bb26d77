import { stat, writeFile } from "node:fs/promises";
import type { Paper } from "../devices/printer/paper";
import { paperText } from "../devices/printer/paper-text";
import { decodeText, type Encoding } from "../language/encoding";
import { messageOf } from "../runtime/find-program";
import { UsageError } from "./exit";
import { inert } from "./output";

export interface PaperFiles {
  readonly paper?: string;
  readonly pdf?: string;
}

/** A slip of the shell's completion must not put the paper in place of the program. */
export async function checkPaperFiles(
  { paper, pdf }: PaperFiles,
  program: string | undefined,
): Promise<void> {
  const identity = async (path: string): Promise<string> =>
    stat(path, { bigint: true }).then(
      ({ dev, ino }) => `${dev}:${ino}`,
      () => path,
    );
  const paths = [program, paper, pdf].filter((path) => path !== undefined);
  const identities = await Promise.all(paths.map(identity));
  const repeated = paths.find((_, index) => identities.indexOf(identities[index] ?? "") < index);
  if (repeated) throw new UsageError(inert(`${repeated} is named twice, and would be overwritten.`));
}

async function write(path: string, content: string | Uint8Array): Promise<void> {
  try {
    await writeFile(path, content);
  } catch (error) {
    throw new UsageError(inert(`cannot write ${path}: ${messageOf(error)}.`));
  }
}

export async function writePaperFiles(
  files: PaperFiles,
  papers: readonly Paper[],
  codePage: Encoding,
): Promise<void> {
  const decode = (bytes: string): string => decodeText(bytes, codePage);
  if (files.paper !== undefined) await write(files.paper, paperText(papers, decode));
  if (files.pdf !== undefined) {
    const { paperPdf } = await import("../devices/printer/pdf");
    await write(files.pdf, await paperPdf(papers, decode));
  }
}
