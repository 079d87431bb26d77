import assert from "node:assert/strict";
import fc from "fast-check";
import type { Sequence } from "../../../src/analysis/sequence";
import { Spooler } from "../../../src/devices/printer/spooler";
import { MNEMONIC_LENGTH } from "../../../src/stream/load-reader";
import { slewChannel } from "../../../src/stream/vfu";
import { FORM_LIBRARY, formPrograms } from "./form-programs";
import { analyseText, assertValidSyntax, emulate, fuzzing } from "./support";

/** Notes the form on the paper at each slew, with the line. */
class WatchedSpooler extends Spooler {
  readonly slews: { line: number; channel: number; form: string }[] = [];

  override open(name: string) {
    const printer = super.open(name);
    const slew = printer.slew.bind(printer);
    printer.slew = (mnemonic) => {
      const { form } = printer.paper.pages.at(-1)!;
      this.slews.push({ line: printer["origin"]!.line, channel: slewChannel(mnemonic)!, form });
      slew(mnemonic);
    };
    return printer;
  }
}

function print(text: string, before: string) {
  const spooler = new WatchedSpooler(() => {});
  const { loads } = emulate(text, { before, library: FORM_LIBRARY, spooler });
  return {
    slews: spooler.slews,
    loads: loads.flatMap(({ load, file, line }) =>
      load.kind === "vfu" && file === "main" ? { line, form: load.form! } : [],
    ),
  };
}

/** What a sequence claims of its form, as a pattern. */
function claimOf({ load, cells }: Sequence) {
  assert.ok(load.kind === "vfu");
  if (load.status === "failed") return /^failed$/;
  if (load.form !== null && load.status === "complete") return new RegExp(`^${load.form}$`);
  const unknown = load.pageLength === null ? ".*" : ".";
  const lines = cells
    .slice(MNEMONIC_LENGTH, load.status === "complete" ? -MNEMONIC_LENGTH : undefined)
    .map(({ byte }) => (byte === null ? unknown : String.fromCharCode(byte)));
  return new RegExp(`^${lines.join("")}${load.status === "complete" ? "$" : ""}`);
}

/** The form that is claimed at each slew. A hint claims that none is loaded, which is "". */
function slewClaims(text: string) {
  const { slews, problems } = analyseText(text, {}, FORM_LIBRARY);
  const hints = problems.filter(({ code, severity }) => code === "unloaded-channel" && severity === "hint");
  return slews.map(({ span, channel, form }) => ({
    line: text.slice(0, span.start).split("\n").length,
    channel,
    form: hints.some((hint) => hint.span.start === span.start) ? "" : form?.bytes,
  }));
}

describe("the analysis against the emulator's printers", () => {
  it("claims only the forms that are loaded", function () {
    this.timeout(0);
    const seen = { known: 0, partly: 0, unclaimed: 0 };
    fc.assert(
      fc.property(formPrograms, ({ text, before }) => {
        const { sequences } = analyseText(text, {}, FORM_LIBRARY);
        for (const { line, form } of print(text, before).loads) {
          const claims = sequences.filter(
            (sequence) => sequence.line === line && !sequence.file && !sequence.skipped,
          );
          const match = claims.find((claim) => claimOf(claim).test(form));
          // Nothing is claimed of a variable that may or may not hold a load, and that can be one pass, call or alternative of several.
          const mayOmit =
            /\(1\)L\$/.test(text.split("\n")[line - 1]!) &&
            claims.every(({ pass, condition, calls }) => pass ?? condition ?? calls?.length);
          assert.ok(
            match ?? mayOmit,
            `line ${line} loads ${form}, not ${claims.map(claimOf).join(" or ")}, after ${before}, in\n${text}`,
          );
          seen[!match ? "unclaimed" : match.cells.every(({ byte }) => byte !== null) ? "known" : "partly"]++;
        }
      }),
      fuzzing(300),
    );
    // An analysis that knew nothing would pass the property.
    assert.ok(seen.known > seen.partly + seen.unclaimed && seen.partly > 100, JSON.stringify(seen));
  });

  it("claims only the form that is in force at a slew", function () {
    this.timeout(0);
    const seen = { loaded: 0, none: 0, unknown: 0 };
    fc.assert(
      fc.property(formPrograms, ({ text, before }) => {
        const claims = slewClaims(text);
        for (const { line, channel, form } of print(text, before).slews) {
          // A generated line has at most one slew.
          const claimed = claims.find((claim) => claim.line === line && claim.channel === channel)?.form;
          assert.ok(
            claimed === undefined || claimed === form,
            `line ${line} slews in "${form}", not "${claimed}", after ${before}, in\n${text}`,
          );
          seen[claimed === undefined ? "unknown" : form === "" ? "none" : "loaded"]++;
        }
      }),
      fuzzing(300),
    );
    assert.ok(seen.loaded > seen.unknown / 3 && seen.none > 20, JSON.stringify(seen));
  });

  it("finds no syntax error in those programs", () => assertValidSyntax(formPrograms));
});
