import { PxError } from "../../language/errors";
import { parseProgram } from "../../language/program";
import type { SyntaxProblem } from "../../language/statements";
import type { ProgramSource } from "../host";

/** The id of a program that was typed or changed at the prompt, and so is in no file. */
export const TYPED_PROGRAM = "typed program";

/** Line numbers or labels. A missing end is the program's own. */
export interface LineRange {
  readonly from: string | undefined;
  readonly to: string | undefined;
}

interface Entry {
  /** Its own, if it has one. */
  readonly number: number | undefined;
  /** The number by which it is sorted and found. */
  readonly order: number;
  readonly label: string | undefined;
  readonly text: string;
}

/** A program's lines, for LIST, DELETE and numbered-line entry. */
export class Listing {
  private readonly entries: Entry[];

  constructor(readonly original: ProgramSource) {
    const { lines } = parseProgram(original.text, original.encoding);
    const numbered = lines.some((line) => line.number);
    let order = 0;
    this.entries = lines
      .map(({ number, label, text, physicalLine }) => {
        order = numbered ? (number?.value ?? order) : physicalLine;
        return { number: number?.value, order, label: label?.name, text };
      })
      .sort((a, b) => a.order - b.order);
  }

  get source(): ProgramSource {
    return { ...this.original, id: TYPED_PROGRAM, text: this.entries.map(({ text }) => text).join("\n") };
  }

  list(range: LineRange): string[] {
    return this.entries.slice(...this.bounds(range)).flatMap(({ text }) => text.split(/\r\n?|\n/));
  }

  /** Returns how many lines went. */
  delete(range: LineRange): number {
    const [start, end] = this.bounds(range);
    return this.entries.splice(start, end - start).length;
  }

  /** Adds or replaces a line. A listing's `1130:` continues line 1130. Returns its mistake, if it has one. */
  enter(number: number, text: string): SyntaxProblem | undefined {
    // From the end, which is where a pasted program's next line goes.
    const before = this.entries.findLastIndex(({ order }) => order < number) + 1;
    const existing = this.entries[before]?.number === number ? this.entries[before] : undefined;
    const whole = existing && /^\s*\d+:/.test(text) ? `${existing.text}\n${text}` : text;
    const [line] = parseProgram(whole, this.original.encoding).lines;
    this.entries.splice(before, existing ? 1 : 0, {
      number,
      order: number,
      label: line?.label?.name,
      text: whole,
    });
    return whole === text ? line?.problems[0] : undefined;
  }

  private bounds({ from, to }: LineRange): [start: number, end: number] {
    return [
      from === undefined ? 0 : this.indexOf(from, 0),
      to === undefined ? this.entries.length : this.indexOf(to, 1),
    ];
  }

  /** Where the line begins, or with `past` 1, where it ends. */
  private indexOf(reference: string, past: 0 | 1): number {
    if (/^\d+$/.test(reference)) {
      return this.entries.findLastIndex(({ order }) => order < Number(reference) + past) + 1;
    }
    const index = this.entries.findIndex(({ label }) => label === reference.toUpperCase());
    if (index < 0) throw new PxError(21, `the program has no label ${reference}`);
    return index + past;
  }
}
