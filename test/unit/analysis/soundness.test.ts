import assert from "node:assert/strict";
import fc from "fast-check";
import type { Sequence } from "../../../src/analysis/sequence";
import { byteToHex, toHex } from "../../../src/language/bytes";
import { LIBRARY, programs } from "./programs";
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

describe("the analysis against the emulator", () => {
  it("claims only what the emulator prints", function () {
    this.timeout(0);
    const seen = { known: 0, partly: 0 };
    fc.assert(
      fc.property(programs, ({ text, before }) => {
        const { sequences } = analyseText(text);
        for (const { load, line } of emulate(text, { before, library: LIBRARY }).loads) {
          const claims = sequences.filter((sequence) => sequence.line === line);
          // Nothing is claimed of a variable that may or may not hold a load, and in a loop that can be one pass of several.
          const mayOmit =
            text.split("\n")[line - 1]!.includes("PRINT K$") && claims.every(({ pass }) => pass);
          if (mayOmit) continue;
          const printed = toHex(load.fields.map(({ bytes }) => bytes).join(""));
          const match = claims.find((claim) => claimOf(claim).test(printed));
          assert.ok(
            match,
            `line ${line} prints ${printed}, not ${claims.map(claimOf).join(" or ")}, after ${before}, in\n${text}`,
          );
          seen[match.cells.every(({ byte }) => byte !== null) ? "known" : "partly"]++;
        }
      }),
      fuzzing(400),
    );
    // An analysis that knew nothing would pass the property.
    assert.ok(seen.known > 100 && seen.partly > 100, JSON.stringify(seen));
  });

  it("finds no syntax error in those programs", () => assertValidSyntax(programs));
});
