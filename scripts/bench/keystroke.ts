import assert from "node:assert/strict";
import type { Analysis } from "../../src/analysis/result";
import type { Program } from "../../src/language/program";
import { percentile, timeOf } from "./measure";
import { loadCore } from "./product";
import { count, duration, type Result } from "./result";
import { wholeProgram } from "./source";

const SIZES = [
  { lines: 2000, places: 10, mostTime: 16 },
  { lines: 20_000, places: 3, mostTime: 150 },
];

/** Each types at the `|` in some text that the source has, and so many problems appear in the line. */
const KEYSTROKES = [
  { what: "in a load's value", at: '"HE|LP"', typed: "X", breaks: 1 },
  { what: "that leaves a load half typed", at: '|"HELP"', typed: "(", breaks: 1 },
  { what: "that leaves a load open", at: 'CHR(4|),"HELP"', typed: "0", breaks: 1 },
  { what: "in a variable that reaches a load", at: 'MACRO$="FI|ND', typed: "X", breaks: 0 },
  { what: "in another statement", at: "LET TOTAL=|0", typed: "(", breaks: 1 },
  { what: "Enter", at: '"HELP",|', typed: "\n", breaks: 0 },
  { what: "that begins a statement", at: "TAX=0|\n", typed: "\nP", breaks: 1 },
  { what: "that changes where a jump goes", at: "\nGOTO |ASK", typed: "X", breaks: 1 },
];

/** What the language server does between a change and its answers to the panel and the Problems view. */
class Editor {
  private readonly core = loadCore();
  private last: { program: Program; analysis: Analysis } | undefined;

  constructor(readonly text: string) {
    this.refresh(text, 0);
  }

  problemsInLine(offset: number): number {
    const { program, analysis } = this.last!;
    const line = this.core.lineAt(program, offset);
    return analysis.problems.filter(({ span }) => this.core.lineAt(program, span.start) === line).length;
  }

  timeWith(inserted: string, offset: number): Promise<number> {
    // An editor hands over a flat string, not a rope.
    const source = Buffer.from(this.text.slice(0, offset) + inserted + this.text.slice(offset)).toString();
    return timeOf(() => this.refresh(source, offset + inserted.length));
  }

  private refresh(source: string, cursor: number): void {
    const { analyse, explain, lineAt, parseProgram, sequencesAt } = this.core;
    const program = parseProgram(source, "utf8", this.last?.program);
    const analysis = analyse(program);
    const line = lineAt(program, cursor);
    if (line)
      sequencesAt(analysis.sequences, cursor, {
        start: line.offset,
        end: line.offset + line.text.length,
      }).forEach(explain);
    this.last = { program, analysis };
  }
}

/** Each keystroke and then Backspace, at places all through the file. */
async function timesOf(editor: Editor, places: number): Promise<number[]> {
  const { text } = editor;
  const times: number[] = [];
  for (const { what, at, typed, breaks } of KEYSTROKES) {
    for (let place = 0; place < places; place++) {
      const from = (text.length * place) / (2 * places);
      const offset = text.indexOf(at.replace("|", ""), from) + at.indexOf("|");
      times.push(await editor.timeWith(typed, offset));
      assert.equal(editor.problemsInLine(offset + typed.length), breaks, what);
      times.push(await editor.timeWith("", offset));
      assert.equal(editor.problemsInLine(offset), 0, what);
    }
  }
  return times;
}

export default async function* keystroke(): AsyncIterable<Result> {
  for (const { lines, places, mostTime } of SIZES) {
    const times = await timesOf(new Editor(wholeProgram(lines)), places);
    const median = percentile(times, 0.5);
    yield {
      work: `Keystroke to a fresh analysis, ${count(lines)} lines`,
      measured: `${duration(median)} (9 in 10 within ${duration(percentile(times, 0.9))})`,
      target: `${mostTime} ms`,
      held: median <= mostTime,
    };
  }
}
