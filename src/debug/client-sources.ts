import type { DebugProtocol } from "@vscode/debugprotocol";
import type { ProgramSource } from "../runtime/host";
import type { Frame } from "./frames";
import { Refusal, type DebugHost } from "./host";
import { mapLines, type LineMap } from "./line-map";
import { locationOf } from "./locations";

/**
 * Names sources to the client. A file may be edited while it runs: a statement is then shown where it has moved
 * to, or, if its own line has changed, in a read-only copy of the text that runs.
 */
export class ClientSources {
  /** A copy's reference is its index plus one. */
  private readonly copies: ProgramSource[] = [];
  /** The line of its file at which the client was told that a frame is. */
  private readonly told = new WeakMap<Frame, number | undefined>();

  constructor(private readonly host: DebugHost) {}

  async read({ path, sourceReference }: DebugProtocol.Source): Promise<ProgramSource> {
    const copy = this.copies[(sourceReference ?? 0) - 1];
    if (copy) return copy;
    const found = path === undefined ? { problem: "it has no path" } : await this.host.read(path);
    if ("problem" in found) throw new Refusal(`This file cannot be debugged: ${found.problem}.`);
    return found.source;
  }

  /** `firstId` is the id of the first frame; the others count on from it. */
  async describe(frames: readonly Frame[], firstId: number): Promise<DebugProtocol.StackFrame[]> {
    const maps = new Map<ProgramSource, LineMap | undefined>();
    const described: DebugProtocol.StackFrame[] = [];
    for (const frame of frames) {
      const { name, at } = frame;
      const { source } = at.code.unit;
      if (!maps.has(source)) maps.set(source, await this.linesNow(source));
      const { start } = locationOf(at.code.unit, at.index);
      const line = maps.get(source)?.(start.line);
      this.told.set(frame, line);
      described.push({
        id: firstId + described.length,
        name,
        source: line ? { name: source.name, path: this.host.pathOf(source.id) } : this.copyOf(source),
        line: line ?? start.line,
        // No end is given: VS Code would select the statement, and a key meant for the program would replace it.
        column: start.column,
      });
    }
    return described;
  }

  /** Whether an edit has moved or changed the line of a frame that the client knows of. */
  async editSince(frames: readonly Frame[]): Promise<"moved" | "changed" | undefined> {
    let edit: "moved" | undefined;
    for (const frame of frames.filter((one) => this.told.get(one) !== undefined)) {
      const { code, index } = frame.at;
      const line = (await this.linesNow(code.unit.source))?.(locationOf(code.unit, index).start.line);
      if (line === undefined) return "changed";
      if (line !== this.told.get(frame)) edit = "moved";
    }
    return edit;
  }

  private async linesNow({ id, text }: ProgramSource): Promise<LineMap | undefined> {
    const found = await this.host.read(this.host.pathOf(id));
    return "source" in found ? mapLines(text, found.source.text) : undefined;
  }

  private copyOf(source: ProgramSource): DebugProtocol.Source {
    const sourceReference = this.copies.indexOf(source) + 1 || this.copies.push(source);
    return { name: source.name, sourceReference, origin: "the text that is running; the file has changed" };
  }
}
