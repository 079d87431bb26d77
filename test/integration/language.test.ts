import assert from "node:assert/strict";
import * as vscode from "vscode";
import { analyse } from "../../src/analysis/analyse";
import { PXPLUS_OPERATIONS } from "../../src/language/operations";
import { parseProgram } from "../../src/language/program";
import { eventually, openDocument } from "../harness/integration";

describe("which files are PxPlus", () => {
  const languageOf = async (name: string, text: string) =>
    (await openDocument(text, { name })).document.languageId;

  for (const name of ["a.pxprg", "a.pvx", "a.pvs", "a.pvt", "a.pvp", "LOUD.PVX"])
    it(`claims ${name}`, async () => assert.equal(await languageOf(name, "print 1\n"), "pxplus"));

  it("claims a file with no extension that starts with a numbered statement", async () => {
    assert.equal(await languageOf("ARMENU", "0010 PRINT 'CS'\r\n0020 END\r\n"), "pxplus");
  });

  it("leaves numbered prose alone", async () => {
    assert.equal(await languageOf("STEPS", "1 Open the box\n2 Read the manual\n"), "plaintext");
  });
});

describe("the language configuration", () => {
  it("comments a line with !", async () => {
    const { document } = await openDocument("print 1");
    await vscode.commands.executeCommand("editor.action.commentLine");
    await eventually(() => assert.equal(document.getText(), "! print 1"));
  });

  it("takes a name with its dots and marks as one word", async () => {
    const { document } = await openDocument("print %cust.name$+a$");
    const word = () => document.getText(document.getWordRangeAtPosition(new vscode.Position(0, 9)));
    await eventually(() => assert.equal(word(), "%cust.name$"));
  });
});

describe("snippets", () => {
  /** Inserts a snippet as VS Code does, and returns the loads it prints, which must have no problem. */
  async function loadsOf(name: string) {
    const { document } = await openDocument("");
    await vscode.commands.executeCommand("editor.action.insertSnippet", { langId: "pxplus", name });
    await eventually(() => assert.match(document.getText(), /PRINT/));
    const { problems, sequences } = analyse(parseProgram(document.getText(), "utf8"));
    assert.deepEqual(problems, []);
    for (const { load, after } of sequences) assert.deepEqual([load.status, after], ["complete", []]);
    return sequences.map(({ load }) => load);
  }

  const ENTRIES: Record<string, unknown[]> = {
    none: [],
    key: [{ code: 0, length: null, data: null }],
    entry: [{ code: 0, length: 4, data: "HELP" }],
    entries: [
      { code: 0, length: 4, data: "HELP" },
      { code: 1, length: 4, data: "LIST" },
    ],
  };

  for (const table of ["FL", "EL"]) {
    for (const { digit, summary, operands } of PXPLUS_OPERATIONS) {
      it(`'${table}' "${digit}" is a correct load`, async () => {
        const loads = await loadsOf(`'${table}' "${digit}": ${summary}`);
        assert.deepEqual(
          loads.map((load) => load.kind !== "vfu" && [load.table, load.operation?.digit, load.entries]),
          [[table, digit, ENTRIES[operands]]],
        );
      });
    }
  }

  it("the reset drops both tables", async () => {
    const loads = await loadsOf("Reset all keys");
    assert.deepEqual(
      loads.map((load) => load.kind !== "vfu" && load.table + load.operation?.digit),
      ["FL1", "EL1"],
    );
  });

  it("the VFU load is a 66-line form with channel 2 on line 10", async () => {
    const loads = await loadsOf("Load a printer's VFU");
    assert.deepEqual(
      loads.map((load) => load.kind === "vfu" && load.form),
      ["1000000002".padEnd(66, "0")],
    );
  });
});
