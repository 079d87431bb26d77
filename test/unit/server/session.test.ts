import assert from "node:assert/strict";
import {
  CancellationTokenSource,
  type Hover,
  LSPErrorCodes,
  type MarkupContent,
} from "vscode-languageserver-protocol";
import { pxm } from "../cli/pxm";
import { useEditors } from "./editor";

const LOAD = `PRINT 'FL',"2",$00$,$01$,"a",\n`;

describe("pxm lsp --stdio", () => {
  const start = useEditors();

  it("serves an editor that has no folder, no settings and no capabilities, and asks nothing of it", async () => {
    const editor = await start({ root: null });
    editor.open("untitled:new", LOAD);
    const hover = await editor.askAt<Hover>("hover", "untitled:new", "FL");
    assert.match((hover.contents as MarkupContent).value, /F1 will send[^]*\| operation \| /);
    assert.deepEqual(await editor.codes("untitled:new"), []);
    assert.deepEqual(editor.received, []);
    assert.equal(await editor.stop(), 0);
  });

  it("names no command that the editor lacks", async () => {
    const { capabilities } = await start();
    assert.equal(capabilities.codeLensProvider, undefined);
  });

  it("answers null about a document that is not open", async () => {
    const editor = await start();
    assert.equal(await editor.ask("foldingRange", "unknown.pvx"), null);
  });

  it("ends when the editor goes away", async () => {
    const { process } = await start();
    process.stdin!.end();
    assert.equal(await new Promise((resolve) => process.once("exit", resolve)), 1);
  });

  it("must be told its transport", () => {
    const { status, stderr } = pxm(["lsp"]);
    assert.equal(status, 2);
    assert.match(stderr, /--stdio/);
  });
});

describe("stale work", () => {
  const start = useEditors();

  /** The server then reads all the messages at once, as it does those that came while it was busy. */
  async function inOneWrite<T>(
    editor: Awaited<ReturnType<typeof start>>,
    send: () => Promise<T>,
  ): Promise<T> {
    const input = editor.process.stdin!;
    const { write } = input;
    const held: Buffer[] = [];
    input.write = (chunk: Buffer | string, ...rest: unknown[]) => {
      held.push(Buffer.from(chunk));
      (rest.at(-1) as () => void)();
      return true;
    };
    const answer = send();
    answer.catch(() => undefined);
    await editor.connection.sendNotification("$/setTrace", { value: "off" });
    input.write = write;
    input.write(Buffer.concat(held));
    return answer;
  }

  it("is dropped when the text has changed", async () => {
    const editor = await start();
    editor.open("a.pvx", LOAD);
    const asked = inOneWrite(editor, () => {
      const hints = editor.hints("a.pvx");
      editor.replace("a.pvx", '"a"', '"b"');
      return hints;
    });
    await assert.rejects(asked, { code: LSPErrorCodes.ContentModified });
    assert.deepEqual(await editor.hints("a.pvx"), ['1 F1 → "b"']);
  });

  it("is dropped when it is cancelled", async () => {
    const editor = await start();
    editor.open("a.pvx", LOAD);
    const asked = inOneWrite(editor, () => {
      const source = new CancellationTokenSource();
      const params = { textDocument: { uri: editor.uri("a.pvx") } };
      const symbols = editor.connection.sendRequest("textDocument/documentSymbol", params, source.token);
      source.cancel();
      return symbols;
    });
    await assert.rejects(asked, { code: LSPErrorCodes.RequestCancelled });
  });
});
