import assert from "node:assert/strict";
import type { Analysis } from "../../src/analysis/result";
import type { Program } from "../../src/language/program";
import { bestOf, percentile, timeOf } from "./measure";
import { loadCore } from "./product";
import { count, duration, type Result } from "./result";
import { application, newScreen, wholeProgram } from "./source";

const LINES = 20_000;
const PLACES = 20;
const MOST_TIME = 30;
const LEAST_GAIN = 5;

/** Each types at the `|` in some text that the source has, and so many problems appear in the line. */
const KEYSTROKES = [
  { what: "in a load's value", at: '"HE|LP"', typed: "X", breaks: 1 },
  { what: "that leaves a load half typed", at: '|"HELP"', typed: "(", breaks: 1 },
  { what: "that leaves a load open", at: 'CHR(4|),"HELP"', typed: "0", breaks: 1 },
  { what: "in a variable that reaches a load", at: 'MACRO$="FI|ND', typed: "X", breaks: 0 },
  { what: "in another statement", at: "LET TOTAL=|0", typed: "(", breaks: 1 },
  { what: "Enter", at: '"HELP",|', typed: "\n", breaks: 0 },
  { what: "that begins a statement", at: "TAX=0|\n", typed: "\nP", breaks: 1 },
];
const NEW_JUMP = { what: "that changes where a jump goes", at: "\nGOTO |ASK", typed: "X", breaks: 1 };

/** What the extension does between a change and the messages to the panel and the Problems view. */
class Editor {
  private readonly core = loadCore();
  private last: { program: Program; analysis: Analysis } | undefined;

  constructor(readonly text: string) {}

  problemsInLine(offset: number): number {
    const { program, analysis } = this.last!;
    const line = this.core.lineAt(program, offset);
    return analysis.problems.filter(({ span }) => this.core.lineAt(program, span.start) === line).length;
  }

  async coldTime(): Promise<number> {
    const [time] = await bestOf(5, () => {
      this.last = undefined;
      this.refresh(this.text, 0);
    });
    return time;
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

/** The keystroke and then Backspace, at places all through the file. */
async function timesOf(editor: Editor, { what, at, typed, breaks }: typeof NEW_JUMP): Promise<number[]> {
  const { text } = editor;
  const times: number[] = [];
  for (let place = 0; place < PLACES; place++) {
    const offset = text.indexOf(at.replace("|", ""), (text.length * place) / (PLACES + 1)) + at.indexOf("|");
    times.push(await editor.timeWith(typed, offset));
    assert.equal(editor.problemsInLine(offset + typed.length), breaks, what);
    times.push(await editor.timeWith("", offset));
    assert.equal(editor.problemsInLine(offset), 0, what);
  }
  return times;
}

/** Each line is typed in front of its line break, as after Enter. */
async function timesOfNewScreen(editor: Editor): Promise<number[]> {
  const offset = editor.text.indexOf("\n! ", editor.text.length / 2);
  const screen = `\n${newScreen().trimEnd()}`;
  const times: number[] = [];
  for (let typed = 1; typed <= screen.length; typed++)
    times.push(await editor.timeWith(screen.slice(0, typed), offset));
  await editor.timeWith("", offset);
  return times;
}

function verdict(work: string, times: readonly number[], cold: number, remark?: string): Result {
  const median = percentile(times, 0.5);
  return {
    work,
    measured: `${duration(median)} (${remark ?? `9 in 10 within ${duration(percentile(times, 0.9))}`})`,
    against: `cold analysis ${duration(cold)}`,
    ratio: cold / median,
    target: `${MOST_TIME} ms, speed ${LEAST_GAIN}×`,
    held: median < MOST_TIME && cold / median > LEAST_GAIN,
  };
}

export default async function* keystroke(): AsyncIterable<Result> {
  const title = `Keystroke in ${count(LINES)} lines`;
  const usual = new Editor(wholeProgram(LINES));
  const cold = await usual.coldTime();
  for (const one of [...KEYSTROKES, NEW_JUMP])
    yield verdict(`${title}, ${one.what}`, await timesOf(usual, one), cold);
  const typing = await timesOfNewScreen(usual);
  const share = Math.floor((100 * typing.filter((time) => time < MOST_TIME).length) / typing.length);
  yield verdict(
    `${title}, each of the ${count(typing.length)} that type a new screen`,
    typing,
    cold,
    `${share}% within ${MOST_TIME} ms`,
  );

  const dense = new Editor(application(LINES));
  const denseCold = await dense.coldTime();
  const all: number[] = [];
  for (const one of KEYSTROKES) all.push(...(await timesOf(dense, one)));
  yield verdict(`${title} with loads in every screen, the first seven kinds`, all, denseCold);
}
