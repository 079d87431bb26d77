import type { SourceFile } from "../../analysis/workspace";
import { LIMITS } from "../../language/limits";
import { parseProgram } from "../../language/program";
import { hasProgramExtension, HEAD_BYTES, kindOfHead } from "../../language/program-files";
import { readSource, type SourceText } from "../../language/source-text";
import type { FileSystem } from "../file-system";
import type { FolderSettings } from "../settings";
import { isInside, pathOf } from "../uris";
import type { Source } from "./source";

/** What a file's head says that it is. `text` may yet become a program, and CALL takes it for one. */
type Verdict = "program" | "text" | "compiled" | "long-text" | "data";

/** An application writes to these all the time, and no write makes a program of one. */
const LASTING: readonly Verdict[] = ["long-text", "data"];

interface Reading {
  /** The file's size, time and code page. */
  readonly stamp: string;
  readonly source: Source | undefined;
}

/** The text of files as they are saved. Trees are kept only while in use, so that thousands of files fit. */
export class ClosedFiles {
  private readonly verdicts = new Map<string, { verdict: Promise<Verdict>; settled?: Verdict }>();
  private readonly readings = new Map<string, { reading: Promise<Reading>; isDoubted?: boolean }>();

  constructor(
    private readonly fs: FileSystem,
    private readonly settingsOf: (id: string) => Promise<FolderSettings>,
  ) {}

  /** Undefined for a file that a search does not take for a program. */
  async program(id: string): Promise<Source | undefined> {
    return (await this.verdictOf(id)) === "program" ? this.read(id) : undefined;
  }

  /** Undefined for a file that cannot be a program's source. */
  async text(id: string): Promise<Source | undefined> {
    const verdict = await this.verdictOf(id);
    return verdict === "data" || verdict === "compiled" ? undefined : this.read(id);
  }

  /** Tells whether it can matter. */
  changed(id: string): boolean {
    const settled = this.verdicts.get(id)?.settled;
    const wasJudged = !(settled && LASTING.includes(settled)) && this.verdicts.delete(id);
    return this.readings.delete(id) || wasJudged;
  }

  /** A file, or all in a folder. */
  forget(id: string): void {
    for (const known of [this.verdicts, this.readings])
      for (const key of known.keys()) if (key === id || isInside(key, id)) known.delete(key);
  }

  forgetAll(): void {
    this.verdicts.clear();
    this.readings.clear();
  }

  /** The file is compared with its size and time when it is next wanted. */
  doubt(id: string): void {
    const known = this.readings.get(id);
    if (known) known.isDoubted = true;
  }

  doubtAll(): void {
    for (const id of this.readings.keys()) this.doubt(id);
    for (const [id, { settled }] of this.verdicts)
      if (settled === "text" || settled === "compiled") this.verdicts.delete(id);
  }

  private async verdictOf(id: string): Promise<Verdict> {
    if (hasProgramExtension(id) || (await this.settingsOf(id)).isAssociated(pathOf(id))) return "program";
    const known = this.verdicts.get(id) ?? { verdict: this.judge(id) };
    this.verdicts.set(id, known);
    return (known.settled = await known.verdict);
  }

  private async judge(id: string): Promise<Verdict> {
    const head = await this.fs.head(id, HEAD_BYTES);
    if (head === undefined) return "data";
    const kind = kindOfHead(head);
    if (kind !== "other") return kind === "source" ? "program" : "compiled";
    if ("refusal" in readSource(head)) return "data";
    return head.length < HEAD_BYTES ? "text" : "long-text";
  }

  private async read(id: string): Promise<Source | undefined> {
    let known = this.readings.get(id);
    if (!known || known.isDoubted)
      this.readings.set(id, (known = { reading: this.reread(id, known?.reading) }));
    return (await known.reading).source;
  }

  private async reread(id: string, earlier: Promise<Reading> | undefined): Promise<Reading> {
    const { codePage } = await this.settingsOf(id);
    const stat = await this.fs.stat(id);
    const stamp = `${stat?.size} ${stat?.modified} ${codePage}`;
    const last = await earlier;
    if (last?.stamp === stamp) return last;
    const bytes = stat && stat.size <= LIMITS.editorSource.value ? await this.fs.read(id) : undefined;
    const content = bytes === undefined ? undefined : readSource(bytes, undefined, codePage);
    return { stamp, source: content && "text" in content ? sourceOf(id, content) : undefined };
  }
}

function sourceOf(id: string, { text, encoding }: SourceText): Source {
  let parsed: WeakRef<SourceFile> | undefined;
  const file = (): SourceFile => {
    const held = parsed?.deref() ?? { id, program: parseProgram(text, encoding) };
    parsed = new WeakRef(held);
    return held;
  };
  return { id, text, encoding, file };
}
