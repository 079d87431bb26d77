export interface Result {
  readonly work: string;
  readonly measured: string;
  /** The peer or the baseline, from the same run. */
  readonly against?: string;
  readonly ratio?: number;
  readonly target?: string;
  /** Text says why there is no verdict. Left out when there is no target. */
  readonly held?: boolean | string;
}

export type Benchmark = () => AsyncIterable<Result>;

export const TABLE_HEAD = [
  "| Work | Measured | Compared with | Ratio | Target | Result |",
  "| --- | --- | --- | --- | --- | --- |",
].join("\n");

export function tableRow({ work, measured, against = "", ratio, target = "", held = "" }: Result): string {
  const verdict = typeof held === "string" ? held : held ? "held" : "**not held**";
  const times = ratio === undefined ? "" : `${ratio.toFixed(2)}×`;
  return `| ${[work, measured, against, times, target, verdict].join(" | ")} |`;
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;
}

export const MEGABYTE = 1_000_000;

export function megabytes(bytes: number): string {
  return `${(bytes / MEGABYTE).toFixed(bytes < 10 * MEGABYTE ? 2 : 0)} MB`;
}

export function count(n: number): string {
  return n.toLocaleString("en-US");
}
