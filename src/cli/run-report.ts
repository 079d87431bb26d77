import { fromHex, toLiteral } from "../language/bytes";
import { keyName } from "../language/keys";
import { abridged } from "../language/wording";
import { inert, styled } from "./output";
import type { RunResult } from "./run-result";
import type { ScriptedRun } from "./scripted-run";

const LONGEST_QUOTE = 200;

function literal(hex: string): string {
  return abridged(toLiteral(fromHex(hex.slice(0, 2 * LONGEST_QUOTE))), LONGEST_QUOTE);
}

function section(title: string, lines: readonly string[]): string[] {
  return [styled("dim", `--- ${title} ---`), ...lines];
}

function terminalState({ keys, inputBuffer }: RunResult): string[] {
  const loaded = (["FL", "EL"] as const).flatMap((table) =>
    keys[table].map(({ code, data }) => `${keyName(table, code)} sends ${literal(data)}`),
  );
  return [
    ...(loaded.length > 0 ? section("Loaded keys", loaded) : []),
    ...(inputBuffer ? section("Input buffer", [literal(inputBuffer)]) : []),
  ];
}

/** What the program left: its output, its paper and the terminal's state. */
export function describeOutput(run: ScriptedRun, withPaper: boolean): string[] {
  const { screen, pages } = run.result;
  const paper = withPaper ? pages.flatMap((lines, index) => section(`Page ${index + 1}`, lines)) : [];
  return [...run.scrolledOff(), ...screen, ...paper, ...terminalState(run.result)];
}

/** For standard error: the warnings, and why the run did not end. */
export function describeTrouble({ result, place }: ScriptedRun): string[] {
  const lines = result.warnings.map(({ file, line, message }) => `${file}:${line}: warning: ${message}`);
  if (place && (result.error || result.status === "waiting")) {
    const message = result.error?.message ?? "The program is waiting for a key; --keys presses them";
    lines.push(
      `${place.file}:${place.line}:${place.column}: ${message}`,
      `  ${abridged(place.text, LONGEST_QUOTE)}`,
    );
  }
  return lines.map(inert);
}
