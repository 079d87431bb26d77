import assert from "node:assert/strict";
import type * as lsp from "vscode-languageserver-protocol";
import { CompletionItemKind, DocumentHighlightKind, SymbolKind } from "vscode-languageserver-protocol";
import { type Editor, type EditorOptions, useEditors } from "./editor";

const FILES = {
  "menu.pvx": `0010 LET NAME$="Ann"; GOSUB GREET
0020 CALL "lib/tools;SHOUT",NAME$,2
0030 PRINT 'FL',"2",CHR(2),$01$,$88$,
0040 END
0100 GREET: ! Say hello
0110 FOR I=1 TO POS("n"=NAME$)
0120 PRINT MID(NAME$,I,1)
0130 NEXT I
0140 RETURN
`,
  "lib/tools.pvx": `EXIT\nSHOUT: ENTER TEXT$,TIMES\nPRINT UCS(TEXT$)\nEXIT\nDEF FNTWICE(X)=2*X\n`,
  "keys.pvx": `DEFCTL $88$=3\n`,
  "input.pvx": `INPUT X$\nIF CTL=3 THEN CALL "lib/tools;SHOUT",X$,1\n`,
};

const plain = (markup: unknown) => (markup as lsp.MarkupContent).value.replace(/\\(.)/g, "$1");

function useMenu() {
  const start = useEditors();
  return async (options: EditorOptions = {}) => {
    const editor = await start({ files: FILES, ...options });
    editor.open("menu.pvx");
    return editor;
  };
}

describe("the server's assistance", () => {
  const openMenu = useMenu();

  it("explains a function, and shows the ENTER list of a program that is not open", async () => {
    const editor = await openMenu();
    const hover = await editor.askAt<lsp.Hover>("hover", "menu.pvx", "POS(");
    assert.equal(editor.text("menu.pvx", hover.range), "POS");
    assert.match(plain(hover.contents), /emulator/);
    const call = await editor.askAt<lsp.Hover>("hover", "menu.pvx", "tools");
    assert.match(plain(call.contents), /ENTER TEXT\$,TIMES/);
  });

  it("completes a directive and a key, over the text that is typed", async () => {
    const editor = await openMenu();
    const complete = async (text: string, offset: number, label: string) =>
      (await editor.askAt<lsp.CompletionItem[]>("completion", "menu.pvx", text, offset)).find(
        (one) => one.label === label,
      )!;
    assert.equal((await complete("RETURN", 3, "RETRY")).kind, CompletionItemKind.Keyword);
    editor.edit("menu.pvx", [(await complete("CHR(2)", 4, "F4")).textEdit as lsp.TextEdit]);
    assert.match(editor.text("menu.pvx"), /"2",CHR\(3\),\$01\$/);
  });

  for (const labelOffsetSupport of [false, true]) {
    it(`names the argument of a CALL that the cursor is in, by ${labelOffsetSupport ? "offsets" : "text"}`, async () => {
      const signatureInformation = { parameterInformation: { labelOffsetSupport } };
      const editor = await openMenu({
        capabilities: { textDocument: { signatureHelp: { signatureInformation } } },
      });
      const help = await editor.askAt<lsp.SignatureHelp>("signatureHelp", "menu.pvx", "NAME$,2", 6);
      const { label, parameters } = help.signatures[help.activeSignature!];
      const active = parameters![help.activeParameter!].label;
      assert.equal(labelOffsetSupport ? label.slice(...(active as [number, number])) : active, "TIMES");
    });
  }

  it("shows a directive's form when asked, and not at each comma", async () => {
    const editor = await openMenu();
    const at = (triggerKind: number) =>
      editor.askAt<lsp.SignatureHelp | null>("signatureHelp", "menu.pvx", "$01$", 0, {
        context: { triggerKind, isRetrigger: false },
      });
    assert.match((await at(1))!.signatures[0].label, /^PRINT/);
    assert.equal(await at(2), null);
  });
});

describe("the server's navigation", () => {
  const openMenu = useMenu();
  const places = async (editor: Editor, method: string, name: string, text: string, offset = 0) =>
    (
      await editor.askAt<lsp.Location[]>(method, name, text, offset, {
        context: { includeDeclaration: true },
      })
    ).map((one) => editor.describe(one));

  it("goes to a label, here and in a called program", async () => {
    const editor = await openMenu();
    assert.deepEqual(await places(editor, "definition", "menu.pvx", "GREET"), ["menu.pvx:5 GREET"]);
    assert.deepEqual(await places(editor, "definition", "menu.pvx", "SHOUT"), ["lib/tools.pvx:2 SHOUT"]);
  });

  it("gives a link to an editor that takes one", async () => {
    const editor = await openMenu({ capabilities: { textDocument: { definition: { linkSupport: true } } } });
    const [link] = await editor.askAt<lsp.LocationLink[]>("definition", "menu.pvx", "GREET", 2);
    assert.deepEqual(
      [editor.text("menu.pvx", link.originSelectionRange), link.targetRange.start.line],
      ["GREET", 4],
    );
  });

  it("finds a program beside one that is in no workspace", async () => {
    const editor = await openMenu({ root: null });
    assert.deepEqual(await places(editor, "definition", "menu.pvx", "SHOUT"), ["lib/tools.pvx:2 SHOUT"]);
  });

  it("goes from a key's value to its DEFCTL, and on to what acts on it", async () => {
    const editor = await openMenu();
    assert.match((await places(editor, "definition", "menu.pvx", "$88$", 1)).join(), /^keys.pvx:1 [^,]*$/);
    editor.open("keys.pvx");
    assert.match((await places(editor, "definition", "keys.pvx", "3")).join(), /^input.pvx:2 [^,]*$/);
  });

  it("finds the calls of an entry point, in unsaved text and in files that changed unreported", async () => {
    const editor = await openMenu();
    const files = async () =>
      (await places(editor, "references", "menu.pvx", "SHOUT")).map((one) => one.split(" ")[0]).sort();
    assert.deepEqual(await files(), ["input.pvx:2", "lib/tools.pvx:2", "menu.pvx:2"]);
    editor.replace("menu.pvx", "0040 END", `0040 PERFORM "lib/tools;SHOUT"`);
    editor.write("input.pvx", "END\n");
    editor.write("new.pvx", `RUN "lib/tools;SHOUT"\n`);
    assert.deepEqual(await files(), ["lib/tools.pvx:2", "menu.pvx:2", "menu.pvx:4", "new.pvx:1"]);
  });

  it("asks an editor that can watch files to do so", async () => {
    const editor = await openMenu({
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    });
    assert.equal((await places(editor, "definition", "menu.pvx", "SHOUT")).length, 1);
    assert.deepEqual(editor.received, ["client/registerCapability"]);
    editor.write("lib/tools.pvx", `\n${FILES["lib/tools.pvx"]}`);
    editor.report("lib/tools.pvx", "Changed");
    assert.deepEqual(await places(editor, "definition", "menu.pvx", "SHOUT"), ["lib/tools.pvx:3 SHOUT"]);
  });

  it("highlights where a variable is set and where it is read", async () => {
    const editor = await openMenu();
    const highlights = await editor.askAt<lsp.DocumentHighlight[]>("documentHighlight", "menu.pvx", "NAME$");
    const kindOn = (line: number) => highlights.find(({ range }) => range.start.line === line)?.kind;
    assert.deepEqual(
      [highlights.length, kindOn(0), kindOn(5)],
      [4, DocumentHighlightKind.Write, DocumentHighlightKind.Read],
    );
  });

  it("gives the call hierarchy, through files that are not open", async () => {
    const editor = await openMenu();
    const [item] = await editor.askAt<lsp.CallHierarchyItem[]>("prepareCallHierarchy", "menu.pvx", "SHOUT");
    assert.deepEqual([item.name, editor.name(item.uri)], ["SHOUT", "lib/tools.pvx"]);
    const { connection } = editor;
    const incoming = await connection.sendRequest<lsp.CallHierarchyIncomingCall[]>(
      "callHierarchy/incomingCalls",
      { item },
    );
    assert.deepEqual(
      incoming.map(({ from, fromRanges }) => `${from.name}:${fromRanges[0].start.line + 1}`).sort(),
      ["input.pvx:2", "menu.pvx:2"],
    );
    const menu = incoming.find(({ from }) => from.name === "menu.pvx")!.from;
    const outgoing = await connection.sendRequest<lsp.CallHierarchyOutgoingCall[]>(
      "callHierarchy/outgoingCalls",
      { item: menu },
    );
    assert.deepEqual(
      outgoing.map(({ to, fromRanges }) => `${to.name}:${fromRanges[0].start.line + 1}`),
      ["GREET:1", "SHOUT:2"],
    );
  });
});

describe("the server's symbols", () => {
  const openMenu = useMenu();

  it("are cut short in a huge program, as are its folds and highlights", async () => {
    const editor = await openMenu({ capabilities: { textDocument: { foldingRange: { rangeLimit: 10 } } } });
    editor.open("a.pvx", Array.from({ length: 5001 }, (_, n) => `L${n}: X=${n}\nRETURN\n`).join(""));
    assert.equal((await editor.ask<unknown[]>("documentSymbol", "a.pvx")).length, 5000);
    assert.equal((await editor.ask<unknown[]>("foldingRange", "a.pvx")).length, 10);
    const marks = await editor.askAt<lsp.DocumentHighlight[]>("documentHighlight", "a.pvx", "X=3000");
    assert.deepEqual([marks.length, marks[500].range.start.line], [1000, 6000]);
  });

  it("outline a program, as a tree or as a list", async () => {
    const documentSymbol = { hierarchicalDocumentSymbolSupport: true };
    const tree = await openMenu({ capabilities: { textDocument: { documentSymbol } } });
    const [symbol] = await tree.ask<lsp.DocumentSymbol[]>("documentSymbol", "menu.pvx");
    assert.deepEqual([symbol.name, symbol.detail, symbol.range.end.line], ["GREET", "Say hello", 8]);
    const [flat] = await (await openMenu()).ask<lsp.SymbolInformation[]>("documentSymbol", "menu.pvx");
    assert.deepEqual([flat.name, flat.location.range.start.line], ["GREET", 4]);
  });

  it("fold a routine and its loop", async () => {
    const folds = await (await openMenu()).ask<lsp.FoldingRange[]>("foldingRange", "menu.pvx");
    assert.deepEqual(
      folds.map(({ startLine, endLine }) => `${startLine}-${endLine}`),
      ["4-8", "5-6"],
    );
  });

  it("are found in the whole workspace, the best match first", async () => {
    const editor = await openMenu();
    const find = (query: string) =>
      editor.connection.sendRequest<lsp.SymbolInformation[]>("workspace/symbol", { query });
    assert.deepEqual(
      (await find("sht")).map(({ location }) => editor.describe(location)),
      ["lib/tools.pvx:2 SHOUT"],
    );
    assert.deepEqual(
      (await find("nt")).map(({ name, kind }) => [name, kind]),
      [
        ["FNTWICE", SymbolKind.Function],
        ["input.pvx", SymbolKind.File],
      ],
    );
  });
});
