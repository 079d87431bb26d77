import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openDocument, positionOf, withSetting, writeFile } from "../harness/integration";

const SOURCE = `0010 gosub Load_Keys
0020 open (1)"LP"; print (1)'SL',"10202",'EL',; print (1)'S2'
0030 end
0100 Load_Keys: ! The function row
0110 print 'FL',"2",chr(2),$01$,$88$,
0120 for i=1 to 2
0130 if i=3 then goto 0100
0140 next i
0150 return
`;

const ask = <T>(provider: string, ...args: unknown[]) =>
  vscode.commands.executeCommand<T>(`vscode.execute${provider}Provider`, ...args);

async function hoverText(document: vscode.TextDocument, text: string): Promise<string> {
  const hovers = await ask<vscode.Hover[]>("Hover", document.uri, positionOf(document, text, 1));
  const parts = hovers.flatMap(({ contents }) => contents as vscode.MarkdownString[]);
  return parts.map(({ value }) => value.replace(/\\(.)/g, "$1")).join("\n");
}

describe("editing", () => {
  let document: vscode.TextDocument;
  before(async () => {
    ({ document } = await openDocument(SOURCE));
    await eventually(async () => assert.notEqual(await hoverText(document, "'FL'"), ""));
  });

  it("decodes a load, tells the two 'EL's apart and follows a slew in hovers", async () => {
    assert.match(await hoverText(document, "'FL'"), /F3 will send \$88\$/);
    assert.match(await hoverText(document, "'EL'"), /ends a VFU load/);
    assert.match(await hoverText(document, "'S2'"), /lines 3 and 5/);
  });

  it("follows edits and the document's encoding", async () => {
    const editor = await openDocument(Buffer.from(`print 'FL',"2",$00$,$01$,"\x82",`, "latin1"), {
      encoding: "cp437",
    });
    assert.match(await hoverText(editor.document, "'FL'"), /F1 will send \$82\$/);
    const digit = positionOf(editor.document, "$00$", 2);
    await editor.edit((edit) => edit.replace(new vscode.Range(digit, digit.translate(0, 1)), "4"));
    assert.match(await hoverText(editor.document, "'FL'"), /F5 will send \$82\$/);
  });

  it("completes mnemonics, operations and keys", async () => {
    const offered = async (text: string, offset: number) => {
      const list = await ask<vscode.CompletionList>(
        "CompletionItem",
        document.uri,
        positionOf(document, text, offset),
      );
      return list.items.map(
        ({ label, insertText }) => `${typeof label === "string" ? label : label.label} ${insertText}`,
      );
    };
    assert.ok((await offered("'FL'", 1)).includes("'CS' 'CS'"));
    assert.ok((await offered('"2"', 1)).includes('"5" "5"'));
    assert.ok((await offered("chr(2)", 4)).includes("F4 chr(3)"));
  });

  it("outlines labels", async () => {
    const symbols = await ask<vscode.DocumentSymbol[]>("DocumentSymbol", document.uri);
    const shown = symbols.map(({ name, detail, range }) => [name, detail, range.start.line, range.end.line]);
    assert.deepEqual(shown, [["Load_Keys", "The function row", 3, 8]]);
  });

  it("goes to a label and to a line number", async () => {
    for (const [reference, name] of [
      ["Load_Keys", "Load_Keys"],
      ["0100\n", "0100"],
    ]) {
      const [link] = await ask<vscode.LocationLink[]>(
        "Definition",
        document.uri,
        positionOf(document, reference!),
      );
      assert.deepEqual([link!.targetRange.start.line, document.getText(link!.targetRange)], [3, name]);
    }
  });

  it("finds references by label and by number", async () => {
    const found = await ask<vscode.Location[]>("Reference", document.uri, positionOf(document, "Load_Keys:"));
    assert.deepEqual(
      found.map(({ range }) => range.start.line),
      [0, 3, 6],
    );
  });

  it("folds a routine and its loop", async () => {
    const folds = await ask<vscode.FoldingRange[]>("FoldingRange", document.uri);
    assert.deepEqual(
      folds.map(({ start, end }) => [start, end]),
      [
        [3, 8],
        [5, 6],
      ],
    );
  });

  it("serves another language only while the setting lists it", async () => {
    const other = (await openDocument("print 'CS'", { name: "other.txt" })).document;
    assert.equal(await hoverText(other, "'CS'"), "");
    await withSetting("pxplusMnemonics.languages", ["plaintext"], () =>
      eventually(async () => assert.match(await hoverText(other, "'CS'"), /Clear screen/)),
    );
    await eventually(async () => assert.equal(await hoverText(other, "'CS'"), ""));
  });
});

describe("editing several programs", () => {
  const MENU = `0010 CALL "keys;Set_Key",2,%USER$\n0020 FOR I=1 TO 2\n0030 print pos("a"=%USER$)\n0040 NEXT I\n`;
  const KEYS = `Set_Key: ENTER K,V$\nPRINT 'FL',"2",CHR(K),CHR(LEN(V$)),V$,\nLET %USER$=""\nEXIT\n`;
  let menu: vscode.TextDocument;
  let keys: vscode.Uri;
  const at = (text: string, offset = 1) => [menu.uri, positionOf(menu, text, offset)];
  const nameOf = (uri: vscode.Uri) => vscode.workspace.asRelativePath(uri);

  before(async () => {
    keys = await writeFile("keys.pxprg", KEYS);
    ({ document: menu } = await openDocument(MENU, { name: "menu.pxprg" }));
    await eventually(async () => assert.match(await hoverText(menu, "CALL"), /ENTER K,V\$/));
  });

  it("explains a function, and marks the argument of a CALL", async () => {
    assert.match(await hoverText(menu, "pos("), /POS\([^]*The emulator runs it/);
    const { signatures, activeParameter } = await ask<vscode.SignatureHelp>("SignatureHelp", ...at("%USER$"));
    const { label, parameters } = signatures[0]!;
    assert.equal(label.slice(...(parameters[activeParameter]!.label as [number, number])), "V$");
  });

  it("follows a CALL to its label, and back in the call hierarchy", async () => {
    const [link] = await ask<vscode.LocationLink[]>("Definition", ...at("Set_Key"));
    assert.equal(nameOf(link!.targetUri), "keys.pxprg");
    const { executeCommand } = vscode.commands;
    const [item] = await executeCommand<vscode.CallHierarchyItem[]>(
      "vscode.prepareCallHierarchy",
      ...at("Set_Key"),
    );
    const calls = await executeCommand<vscode.CallHierarchyIncomingCall[]>(
      "vscode.provideIncomingCalls",
      item,
    );
    assert.deepEqual([item!.name, ...calls.map(({ from }) => from.name)], ["Set_Key", "menu.pxprg"]);
  });

  it("highlights a variable, and finds a label in the workspace", async () => {
    const marks = await vscode.commands.executeCommand<vscode.DocumentHighlight[]>(
      "vscode.executeDocumentHighlights",
      ...at("I=1", 0),
    );
    const { Read, Write } = vscode.DocumentHighlightKind;
    assert.deepEqual(
      marks.map(({ range, kind }) => [range.start.line, kind]),
      [
        [1, Write],
        [3, Read],
      ],
    );
    const found = await ask<vscode.SymbolInformation[]>("WorkspaceSymbol", "set_key");
    assert.deepEqual(
      found.map(({ name, location }) => [name, nameOf(location.uri)]),
      [["Set_Key", "keys.pxprg"]],
    );
  });

  it("refreshes a caller's problems when the called program is made", async () => {
    const { document } = await openDocument(`CALL "later"\n`);
    const codes = () =>
      vscode.languages.getDiagnostics(document.uri).map(({ code }) => (code as { value: string }).value);
    await eventually(() => assert.deepEqual(codes(), ["missing-program"]));
    await writeFile("later.pxprg", "EXIT\n");
    await eventually(() => assert.deepEqual(codes(), []));
  });

  it("renames a global in a closed file too", async () => {
    await vscode.workspace.applyEdit(
      await ask<vscode.WorkspaceEdit>("DocumentRename", ...at("%USER$"), "%WHO$"),
    );
    assert.deepEqual(
      [menu.getText(), (await vscode.workspace.openTextDocument(keys)).getText()],
      [MENU, KEYS].map((text) => text.replaceAll("%USER$", "%WHO$")),
    );
  });

  it("formats, with the letter case of the setting", async () => {
    (await vscode.window.showTextDocument(menu)).options = { insertSpaces: true, tabSize: 2 };
    await withSetting("pxplusMnemonics.format.letterCase", "upper", () =>
      eventually(async () => {
        await vscode.commands.executeCommand("editor.action.formatDocument");
        assert.equal(menu.lineAt(2).text, '0030   PRINT POS("a"=%WHO$)');
      }),
    );
  });

  it("turns line numbers into labels", async () => {
    const { document } = await openDocument("0010 GOSUB 0100\n0020 END\n0100 RETURN\n");
    await vscode.commands.executeCommand("pxplusMnemonics.numbersToLabels");
    assert.equal(document.getText(), "GOSUB L0100\nEND\nL0100: RETURN\n");
  });
});
