import assert from "node:assert/strict";
import fc from "fast-check";
import type { Sequence } from "../../../src/analysis/sequence";
import { byteToHex } from "../../../src/language/bytes";
import { CARRIES_A_LOAD, LIBRARY, programs } from "./programs";
import { analyseText, assertValidSyntax, emulate, fuzzing } from "./support";

/** What a sequence claims, as a pattern for hex digits. */
function claimOf({ cells, load }: Sequence) {
  const bytes = cells.map(({ byte }) => (byte === null ? "(?:..)*" : byteToHex(byte)));
  // Where an unknown value hides the end, the load may stop before the bytes that follow it.
  const firstUnknown = cells.findIndex(({ byte }) => byte === null);
  const isWhole = load.status === "complete";
  return new RegExp(
    `^${bytes.slice(0, isWhole || firstUnknown < 0 ? undefined : firstUnknown).join("")}${isWhole ? "$" : ""}`,
  );
}

/** A jump out of a subroutine leaves its GOSUB open, so the emulator may list more calls, but never other ones. */
function isOnTheWay({ calls = [] }: Sequence, open: readonly number[]) {
  let at = 0;
  return calls.every(({ line }) => (at = open.indexOf(line, at) + 1) > 0);
}

/** It is in the main line, with no alternative or other pass that could have gone unclaimed. */
function isTheOnlyRun({ pass, condition, file, line }: Sequence, text: string) {
  return !pass && !condition && !file && line! < text.split("\n").findIndex((one) => / END$/.test(one));
}

describe("the analysis against the emulator", () => {
  it("claims only what the emulator prints", function () {
    this.timeout(0);
    const seen = { known: 0, partly: 0, inCalls: 0, inOtherFiles: 0, inPasses: 0, alternatives: 0 };
    fc.assert(
      fc.property(programs, ({ text, before }) => {
        const { sequences } = analyseText(text, {}, LIBRARY);
        for (const { hex, file, line, calls } of emulate(text, { before, library: LIBRARY }).loads) {
          const here = sequences.filter(
            (one) => one.line === line && (one.file ?? "main") === file && one.printed !== false,
          );
          const claims = here.filter((one) => !one.skipped && isOnTheWay(one, calls));
          const match = claims.find((claim) => claimOf(claim).test(hex));
          // Nothing is claimed of a value that may or may not hold a load, nor in a program that is not followed.
          const source = (file === "main" ? text : LIBRARY[file]!).split("\n")[line - 1]!;
          const mayOmit = file === "main" ? CARRIES_A_LOAD.test(source) : claims.length === 0;
          assert.ok(
            match ?? (mayOmit && !(claims.length === 1 && isTheOnlyRun(claims[0]!, text))),
            `${file} line ${line} prints ${hex} in calls ${calls}, not ${claims.map(claimOf).join(" or ")}, after ${before}, in\n${text}`,
          );
          if (!match) continue;
          const isKnown = match.cells.every(({ byte }) => byte !== null);
          seen[isKnown ? "known" : "partly"]++;
          seen.inCalls += Number(isKnown && match.calls!.length > 0);
          seen.inOtherFiles += Number(isKnown && match.file !== undefined);
          seen.inPasses += Number(isKnown && match.pass !== undefined);
          seen.alternatives += Number(isKnown && match.condition !== undefined);
        }
      }),
      fuzzing(400),
    );
    // An analysis that knew nothing would pass the property.
    assert.ok(
      Object.values(seen).every((count) => count > 20),
      JSON.stringify(seen),
    );
  });

  it("finds no syntax error in those programs", () => assertValidSyntax(programs));
});
