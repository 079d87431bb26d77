import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import path from "node:path";
import { Range } from "vscode-languageserver-protocol";
import { LoadsAt } from "../../../src/server/protocol";
import { eventually, useEditors } from "./editor";

const SET_KEY = `ENTER K,V$\nPRINT 'FL',"2",CHR(K),CHR(4),V$,\nEXIT\n`;
const MENU = `CALL "setkey",0,"HELP"\nCALL "setkey",1,"LISTING"\n`;
const WATCHING = {
  workspace: { didChangeWatchedFiles: { dynamicRegistration: true }, inlayHint: { refreshSupport: true } },
};

describe("the server, on programs that call others", () => {
  const start = useEditors();

  it("puts a hint and a lens at each call site", async () => {
    const editor = await start({ files: { "setkey.pvx": SET_KEY }, extension: true });
    editor.open("menu.pvx", MENU);
    const [first, second] = await editor.hints("menu.pvx");
    assert.equal(first, '1 F1 → "HELP"');
    assert.match(second, /^2 F2 → "LIST"/);
    const lenses = await editor.ask<{ range: Range; command: { title: string } }[]>("codeLens", "menu.pvx");
    assert.deepEqual(
      lenses.filter(({ command }) => command.title === "Decode").map(({ range }) => range.start.line),
      [0, 1],
    );
  });

  it("shows a fault on its text in a closed file, names the call, and mends it from there", async () => {
    const editor = await start({ files: { "setkey.pvx": SET_KEY } });
    editor.open("menu.pvx", MENU);
    const [problem] = await editor.diagnostics("setkey.pvx");
    assert.equal(problem.code, "length-mismatch");
    assert.match(editor.text("setkey.pvx", problem.range), /4/);
    assert.deepEqual(
      problem.relatedInformation!.map(({ location }) => editor.describe(location)),
      [`menu.pvx:2 CALL "setkey",1,"LISTING"`],
    );
    assert.deepEqual(await editor.codes("menu.pvx"), []);

    assert.deepEqual(await editor.actions("menu.pvx", Range.create(0, 1, 0, 1), ["quickfix"]), []);
    const [fix] = await editor.actions("menu.pvx", Range.create(1, 1, 1, 1), ["quickfix"]);
    editor.apply(fix.edit!);
    assert.match(editor.text("setkey.pvx"), /CHR\(LEN\(V\$\)\),V\$/);
    editor.report("setkey.pvx", "Changed");
    await eventually(async () => assert.deepEqual(await editor.codes("setkey.pvx"), []));
  });

  it("offers no fix that was worked out for a file's earlier text", async () => {
    const editor = await start({ files: { "setkey.pvx": SET_KEY }, capabilities: WATCHING });
    editor.open("menu.pvx", MENU);
    await editor.diagnostics("setkey.pvx");
    editor.write("setkey.pvx", `! Changed, and not reported\n${SET_KEY}`);
    assert.deepEqual(await editor.actions("menu.pvx", Range.create(1, 1, 1, 1), ["quickfix"]), []);
    await eventually(async () =>
      assert.equal((await editor.diagnostics("setkey.pvx"))[0].range.start.line, 2),
    );
  });

  it("shows a program's own fault once, and one that a call brings out for each open caller", async () => {
    const editor = await start({
      files: { "keys.pvx": `PRINT 'FL',"2",$00$,$02$,"HELP",\nEXIT\n`, "setkey.pvx": SET_KEY },
    });
    editor.open("keys.pvx");
    editor.open("setkey.pvx");
    for (const name of ["a.pvx", "b.pvx"]) editor.open(name, `CALL "keys"\nCALL "setkey",1,"LISTING"\n`);
    await editor.diagnostics("b.pvx");
    assert.deepEqual(await editor.codes("keys.pvx"), ["length-mismatch"]);
    const callers = async () =>
      (await editor.diagnostics("setkey.pvx")).map(({ relatedInformation = [] }) =>
        relatedInformation.map(({ location }) => editor.name(location.uri)),
      );
    await eventually(async () => assert.deepEqual(await callers(), [["a.pvx"], ["b.pvx"]]));
    const [problem] = await editor.diagnostics("setkey.pvx");
    const titles = (await editor.actions("setkey.pvx", problem.range, ["quickfix"])).map(
      ({ title }) => title,
    );
    assert.ok(titles.length > 0);
    assert.deepEqual(titles, [...new Set(titles)]);

    editor.close("a.pvx");
    editor.close("b.pvx");
    await eventually(async () => assert.deepEqual(await callers(), []));
  });

  it("refreshes a caller when the called program is edited, closed, saved, removed or made", async () => {
    const editor = await start({ files: { "setkey.pvx": SET_KEY }, capabilities: WATCHING });
    editor.open("menu.pvx", `CALL "setkey",0,"HELP"\n`);
    await editor.diagnostics("menu.pvx");
    const after = async (change: () => void, hints: string[]) => {
      editor.received.length = 0;
      change();
      await eventually(() => assert.ok(editor.received.includes("workspace/inlayHint/refresh")));
      assert.deepEqual(await editor.hints("menu.pvx"), hints);
    };
    const save = (key: string, type: "Changed" | "Created") => () => {
      editor.write("setkey.pvx", SET_KEY.replace("CHR(K)", key));
      editor.report("setkey.pvx", type);
    };

    await after(() => editor.open("setkey.pvx"), ['1 F1 → "HELP"']);
    await after(() => editor.replace("setkey.pvx", "CHR(K)", "CHR(K+1)"), ['1 F2 → "HELP"']);
    await after(() => editor.close("setkey.pvx"), ['1 F1 → "HELP"']);
    await after(save("CHR(K+2)", "Changed"), ['1 F3 → "HELP"']);
    await after(() => {
      rmSync(path.join(editor.folder, "setkey.pvx"));
      editor.report("setkey.pvx", "Deleted");
    }, []);
    assert.deepEqual(await editor.codes("menu.pvx"), ["missing-program"]);
    await after(save("CHR(K+3)", "Created"), ['1 F4 → "HELP"']);
    assert.deepEqual(await editor.codes("menu.pvx"), []);
  });

  it("finds a called program that is open and has never been saved", async () => {
    const editor = await start({ capabilities: WATCHING });
    editor.open("menu.pvx", `CALL "setkey",0,"HELP"\n`);
    assert.deepEqual(await editor.codes("menu.pvx"), ["missing-program"]);
    editor.open("setkey.pvx", SET_KEY);
    assert.deepEqual(await editor.hints("menu.pvx"), ['1 F1 → "HELP"']);
    editor.close("setkey.pvx");
    assert.deepEqual(await editor.hints("menu.pvx"), []);
  });

  it("gives the decoder a load whose bytes point into both files", async () => {
    const editor = await start({ files: { "setkey.pvx": SET_KEY }, extension: true });
    editor.open("menu.pvx", MENU);
    const answer = await editor.connection.sendRequest(LoadsAt, {
      textDocument: { uri: editor.uri("menu.pvx") },
      query: { scope: "line", offset: 2 },
    });
    const { cells } = answer!.sequences[0];
    assert.deepEqual(
      [cells[0].origin!.file, cells.at(-1)!.origin!.file],
      [editor.uri("setkey.pvx"), undefined],
    );
  });
});
