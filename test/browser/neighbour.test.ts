import assert from "node:assert/strict";
import { EXTENSION_ID } from "../../scripts/lib/vsix.mjs";
import { eventually, until, useWorkbench } from "../harness/browser";
import type { Workbench } from "../harness/workbench";
import { letMessagesArrive, openFreshEmulator, typeLine, waitForLastRows } from "./terminal";

const SHORT_LOAD = `print 'FL',"2",$00$,$02$,"HELP",\n`;

const ourIcons = (ui: Workbench) => ui.page.locator('.activitybar .action-label[aria-label^="PxPlus"]');

const problemCodes = (ui: Workbench) =>
  ui.evaluate((vscode) =>
    JSON.stringify(vscode.languages.getDiagnostics(vscode.window.activeTextEditor!.document.uri)),
  );

describe("beside an extension that serves providex", () => {
  const ui = useWorkbench({ beside: "neighbour", files: { "notes.txt": "No program is here.\n" } });
  const languageOf = async (name: string) => {
    await ui.openFile(name, SHORT_LOAD);
    return ui.evaluate((vscode) => vscode.window.activeTextEditor!.document.languageId);
  };

  it("shows no icon in a window with no program, until a command of ours is used", async () => {
    await ui.openFile("notes.txt");
    await until(() =>
      ui.evaluate((vscode, id) => vscode.extensions.getExtension(id)!.isActive, EXTENSION_ID),
    );
    // Ours began earlier, and would have shown the icons by the time that this search ends.
    await ui.evaluate(async (vscode) => void (await vscode.workspace.findFiles("**/*")));
    await letMessagesArrive(ui);
    assert.equal(await ourIcons(ui).count(), 0);

    await ui.runCommand("PxPlus: Show Decoder");
    await ui.webview("decoder");
    await eventually(async () => assert.equal(await ourIcons(ui).count(), 2));
  });

  it("leaves the name ProvideX to that language", async () => {
    const names = await ui.evaluate(
      (vscode, id) => vscode.extensions.getExtension(id)!.packageJSON.contributes.languages[0].aliases,
      EXTENSION_ID,
    );
    assert.deepEqual(names, ["PxPlus"]);
  });

  it("adds its problems and hovers to that language's files, and leaves their colours alone", async () => {
    assert.equal(await languageOf("a.neighbour"), "providex");
    await eventually(async () => assert.match(await problemCodes(ui), /length-mismatch/));
    const { hovers, types, tokens } = await ui.evaluate(async (vscode) => {
      const { uri } = vscode.window.activeTextEditor!.document;
      const ask = (name: string, ...rest) => vscode.commands.executeCommand(`vscode.${name}`, uri, ...rest);
      const hovers = await ask("executeHoverProvider", new vscode.Position(0, 7));
      return {
        hovers: hovers.map(({ contents }) => contents[0].value),
        types: (await ask("provideDocumentSemanticTokensLegend")).tokenTypes,
        tokens: [...(await ask("provideDocumentSemanticTokens")).data],
      };
    });
    assert.deepEqual({ types, tokens }, { types: ["keyword"], tokens: [0, 0, 5, 0, 0] });
    assert.ok(hovers.includes("From the neighbour") && hovers.some((text) => text.includes("'FL'")), hovers);
  });

  it("lets files.associations decide who gets .pvx and .pvt, and checks both", async () => {
    await ui.setSetting("files.associations", { "*.pvx": "pxplus", "*.pvt": "providex" });
    for (const [name, language] of Object.entries({ "a.pvx": "pxplus", "a.pvt": "providex" })) {
      await eventually(async () => assert.equal(await languageOf(name), language));
      await eventually(async () => assert.match(await problemCodes(ui), /length-mismatch/));
    }
  });
});

describe("on a virtual file system with no search provider", () => {
  const ui = useWorkbench({
    beside: "neighbour",
    scheme: "unsearchable",
    files: {
      "short.pxprg": SHORT_LOAD,
      "lib/hello.pxprg": 'print "hello"\n',
      "lib/KEYS": `0010 PRINT 'FL',"2",CHR(2),$01$,$88$,\n`,
    },
  });

  it("reports a file's problems, and then shows its icons", async () => {
    const scheme = await ui.evaluate(async (vscode) => {
      const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0]!.uri, "short.pxprg");
      return (await vscode.window.showTextDocument(uri)).document.uri.scheme;
    });
    assert.equal(scheme, "unsearchable");
    await eventually(async () => assert.match(await problemCodes(ui), /length-mismatch/));
    assert.equal(await ourIcons(ui).count(), 2);
  });

  it("fills the Key Map from files that are not open", async () => {
    await ui.showView("keyMap");
    await ui.page.locator(".pane .monaco-list-row", { hasText: /F3.*\$88\$/ }).waitFor();
  });

  it("calls a program of the workspace", async () => {
    await openFreshEmulator(ui);
    await typeLine(ui, 'call "lib/hello"');
    await waitForLastRows(ui, "hello", "->");
  });
});
