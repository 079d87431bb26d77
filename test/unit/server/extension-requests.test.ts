import assert from "node:assert/strict";
import { truncateSync } from "node:fs";
import path from "node:path";
import { LIMITS } from "../../../src/language/limits";
import { LoadsInCapture, LoadsInPaste, PlaceStatement } from "../../../src/server/protocol";
import { useEditors } from "./editor";

const QUERY = { choices: { device: "unknown" }, position: { step: 0, first: 0 } } as const;
const F3 = "\x1bFL2\x02\x01\x88";

describe("the server, for the extension's views and commands", () => {
  const start = useEditors();
  const entries = (answer) =>
    answer.sequences.flatMap(({ load }) => load.entries.map(({ code, data }) => [code, data]));

  it("decodes a paste, some bytes and a captured file", async () => {
    const files = { "capture.bin": Buffer.from(`text${F3}`, "latin1") };
    const editor = await start({ files, extension: true });
    const [connection, uri] = [editor.connection, editor.uri("capture.bin")];
    for (const answer of [
      await connection.sendRequest(LoadsInPaste, { ...QUERY, text: "1B464C32020188", codePage: "cp437" }),
      await connection.sendRequest(LoadsInCapture, { ...QUERY, capture: { bytes: F3 } }),
      await connection.sendRequest(LoadsInCapture, { ...QUERY, capture: { uri } }),
    ])
      assert.deepEqual(entries(answer), [[2, "\x88"]]);
  });

  it("says why a captured file is not decoded", async () => {
    const editor = await start({ files: { "huge.bin": "" }, extension: true });
    truncateSync(path.join(editor.folder, "huge.bin"), LIMITS.captureBytes.value + 1);
    const decode = (name) =>
      editor.connection.sendRequest(LoadsInCapture, { ...QUERY, capture: { uri: editor.uri(name) } });
    assert.match((await decode("huge.bin")).error, /^A captured stream/);
    assert.match((await decode("gone.bin")).error, /missing/);
  });

  it("places a composed statement on a free line number, if there is one", async () => {
    const editor = await start({ extension: true });
    editor.open("a.pvx", "0010 BEGIN\n0020 WAIT 1\n0021 END\n");
    const place = (text) =>
      editor.connection.sendRequest(PlaceStatement, {
        textDocument: { uri: editor.uri("a.pvx") },
        position: editor.position("a.pvx", text),
        statement: "PRINT 1",
      });
    assert.equal(await place("WAIT"), null);
    editor.edit("a.pvx", [await place("BEGIN")]);
    assert.equal(editor.text("a.pvx"), "0010 BEGIN\n0015 PRINT 1\n0020 WAIT 1\n0021 END\n");
  });
});
