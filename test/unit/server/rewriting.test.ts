import assert from "node:assert/strict";
import type * as lsp from "vscode-languageserver-protocol";
import { Range } from "vscode-languageserver-protocol";
import { REWRITE_COMMAND } from "../../../src/server/protocol";
import { type Editor, useEditors } from "./editor";

const renameIn = (editor: Editor, name: string, text: string, newName: string) =>
  editor.askAt<lsp.WorkspaceEdit>("rename", name, text, 1, { newName });

describe("the server's rename", () => {
  const start = useEditors();
  const files = { "a.pvx": `LET %USER$="Ann"\n`, "b.pvx": `PRINT %USER$\n` };
  const DOUBTFUL = `LET TOTAL=1\nEXECUTE "PRINT "+X$\nPRINT TOTAL\n`;
  const ASKS = { capabilities: { window: { showMessage: {} } } };

  it("names what is under the cursor, or says why it cannot", async () => {
    const editor = await start({ files });
    editor.open("a.pvx");
    const { placeholder } = await editor.askAt<{ placeholder: string }>("prepareRename", "a.pvx", "USER");
    assert.equal(placeholder, "%USER$");
    await assert.rejects(editor.askAt("prepareRename", "a.pvx", "LET", 1), /renamed/);
  });

  it("follows a global into a closed file, as that file is now", async () => {
    const workspace = {
      workspaceEdit: { documentChanges: true },
      didChangeWatchedFiles: { dynamicRegistration: true },
    };
    const editor = await start({ files, capabilities: { workspace } });
    editor.open("a.pvx");
    await renameIn(editor, "a.pvx", "%USER$", "%WHO$");
    editor.write("b.pvx", `! Changed, and not reported\nPRINT %USER$\n`);
    const edit = await renameIn(editor, "a.pvx", "%USER$", "%WHO$");
    assert.deepEqual(
      (edit.documentChanges as lsp.TextDocumentEdit[]).map(({ textDocument }) => textDocument.version),
      [1, null],
    );
    editor.apply(edit);
    assert.deepEqual(
      [editor.text("a.pvx"), editor.text("b.pvx")],
      [`LET %WHO$="Ann"\n`, `! Changed, and not reported\nPRINT %WHO$\n`],
    );
  });

  it("has the extension open a closed file first, and edits the text that it then has", async () => {
    const editor = await start({ files: { ...files, "b.pvx": `PRINT "é",%USER$\n` }, extension: true });
    editor.answers["pxplus/openForEdit"] = () => {
      // As Latin-1 the accent is two characters.
      editor.open("b.pvx");
      return { opened: true };
    };
    editor.open("a.pvx");
    editor.apply(await renameIn(editor, "a.pvx", "%USER$", "%WHO$"));
    assert.equal(editor.text("b.pvx"), `PRINT "Ã©",%WHO$\n`);
    editor.answers["pxplus/openForEdit"] = () => ({ opened: false, refusal: "Save b.pvx first." });
    await assert.rejects(renameIn(editor, "a.pvx", "%WHO$", "%USER$"), /Save b.pvx first/);
  });

  it("names what may be missed, and changes nothing unless the user agrees", async () => {
    const editor = await start(ASKS);
    editor.open("a.pvx", DOUBTFUL);
    editor.apply(await renameIn(editor, "a.pvx", "TOTAL", "SUM"));
    assert.equal(editor.text("a.pvx"), DOUBTFUL);
    editor.answers["window/showMessageRequest"] = ({ message, actions }: lsp.ShowMessageRequestParams) =>
      /a\.pvx:2: .*EXECUTE/.test(message) && actions![0];
    editor.apply(await renameIn(editor, "a.pvx", "TOTAL", "SUM"));
    assert.equal(editor.text("a.pvx"), DOUBTFUL.replaceAll("TOTAL", "SUM"));
  });

  it("tells an editor that shows no questions what may be missed, and goes ahead", async () => {
    const editor = await start();
    const told: string[] = [];
    editor.connection.onNotification("window/showMessage", ({ message }) => void told.push(message));
    editor.open("a.pvx", DOUBTFUL);
    editor.apply(await renameIn(editor, "a.pvx", "TOTAL", "SUM"));
    assert.match(told.join(), /a\.pvx:2: .*EXECUTE/);
    assert.equal(editor.text("a.pvx"), DOUBTFUL.replaceAll("TOTAL", "SUM"));
  });

  it("gives no edits for a text that changed while the user was asked", async () => {
    const editor = await start(ASKS);
    editor.open("a.pvx", DOUBTFUL);
    editor.answers["window/showMessageRequest"] = ({ actions }: lsp.ShowMessageRequestParams) => {
      editor.replace("a.pvx", "LET", "! A new line\nLET");
      return actions![0];
    };
    await assert.rejects(renameIn(editor, "a.pvx", "TOTAL", "SUM"), /changed meanwhile/);
  });
});

describe("the server's line numbers", () => {
  const start = useEditors();
  const rewrite = (editor: Editor, argument: object) =>
    editor.connection.sendRequest("workspace/executeCommand", {
      command: REWRITE_COMMAND,
      arguments: [{ uri: editor.uri("a.pvx"), ...argument }],
    });

  it("are offered as source actions, each where it suits, and made by the editor", async () => {
    const editor = await start();
    editor.open("a.pvx", `0005 PRINT "0005"\r\n0007 GOTO 0005\r\n`);
    const offered = () => editor.actions("a.pvx", Range.create(0, 0, 0, 0), ["source"]);
    const run = async (title: string) =>
      editor.connection.sendRequest(
        "workspace/executeCommand",
        (await offered()).find((one) => one.title === title)!.command,
      );

    await run("Renumber lines");
    assert.equal(editor.text("a.pvx"), `0010 PRINT "0005"\r\n0020 GOTO 0010\r\n`);
    await run("Turn line numbers into labels");
    assert.match(editor.text("a.pvx"), /^([A-Z]\w+): PRINT "0005"\r\nGOTO \1\r\n$/);
    assert.deepEqual(
      (await offered()).map(({ title }) => title),
      ["Add line numbers"],
    );
    await run("Add line numbers");
    assert.match(editor.text("a.pvx"), /^0010 \w+: PRINT "0005"\r\n0020 GOTO/);
  });

  it("take a start and a step, and are left alone when those do not fit", async () => {
    const editor = await start();
    editor.open("a.pvx", "0010 PRINT 1\n0020 GOTO 0010\n");
    await rewrite(editor, { kind: "renumber", start: 1000, step: 5 });
    await rewrite(editor, { kind: "renumber", start: 65000, step: 1000 });
    assert.equal(editor.text("a.pvx"), "1000 PRINT 1\n1005 GOTO 1000\n");
    assert.deepEqual(editor.received, ["workspace/applyEdit", "window/showMessage"]);
    await assert.rejects(rewrite(editor, { kind: "shuffle" }), /kind is one of renumber/);
  });

  it("are not changed before the user has seen another program's CALL of one", async () => {
    const editor = await start({ files: { "b.pvx": `CALL "a;#5"\n` }, extension: true });
    const asked: string[] = [];
    editor.answers["pxplus/confirm"] = ({ locations }: { locations: lsp.Location[] }) => {
      asked.push(...locations.map(({ uri }) => editor.name(uri)));
      return false;
    };
    editor.open("a.pvx", "0005 EXIT\n");
    await rewrite(editor, { kind: "renumber" });
    assert.deepEqual([asked, editor.text("a.pvx")], [["b.pvx"], "0005 EXIT\n"]);
  });
});

describe("the server's formatting", () => {
  const start = useEditors();
  const LOOP = `for i=1 to 2\nprint "for"\nprint i\nnext i\n`;

  it("indents as the editor says, and sets the letter case of the setting", async () => {
    const editor = await start();
    editor.open("a.pvx", LOOP);
    editor.configure({ format: { letterCase: "upper" } });
    const params = { options: { tabSize: 3, insertSpaces: true } };
    editor.edit("a.pvx", await editor.ask("formatting", "a.pvx", params));
    assert.equal(editor.text("a.pvx"), `FOR i=1 TO 2\n   PRINT "for"\n   PRINT i\nNEXT i\n`);
    assert.deepEqual(await editor.ask("formatting", "a.pvx", params), []);
  });

  it("keeps to the selected lines", async () => {
    const editor = await start();
    editor.open("a.pvx", LOOP);
    const params = { options: { tabSize: 4, insertSpaces: false }, range: Range.create(1, 3, 2, 0) };
    editor.edit("a.pvx", await editor.ask("rangeFormatting", "a.pvx", params));
    assert.equal(editor.text("a.pvx"), LOOP.replace("print", "\tprint"));
  });
});
