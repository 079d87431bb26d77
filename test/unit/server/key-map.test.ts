import assert from "node:assert/strict";
import { renameSync, rmSync, symlinkSync } from "node:fs";
import path from "node:path";
import { CancellationTokenSource } from "vscode-languageserver-protocol";
import { KeyPlaces, Keys, SearchKeys } from "../../../src/server/protocol";
import { type Editor, eventually, useEditors } from "./editor";

const load = (key: number, value: string) =>
  `0010 PRINT 'FL',"2",CHR(${key}),CHR(${value.length}),"${value}",\n`;

/** `0 "HELP" menu.pvx:1`: the key's code, its value or "reset", and the place. */
async function places({ connection }: Editor): Promise<string[]> {
  const at = ({ file, line }: { file: string; line: number }) => `${path.posix.basename(file)}:${line}`;
  const all: string[] = [];
  for (const { table, code } of await connection.sendRequest(Keys)) {
    const key = await connection.sendRequest(KeyPlaces, { table, code });
    for (const { value, loads, mappings } of key?.values ?? []) {
      all.push(...loads.map((one) => `${code} ${value} ${at(one)}`));
      all.push(...mappings.map((one) => `${code} ${value} CTL ${one.ctl} ${at(one)}`));
    }
    all.push(...(key?.resets ?? []).map((one) => `${code} reset ${at(one)}`));
  }
  return all;
}

const becomes = (editor: Editor, expected: string[]) =>
  eventually(async () => assert.deepEqual(await places(editor), expected));

describe("the server's Key Map", () => {
  const start = useEditors();
  async function searched(files: Record<string, string | Uint8Array>, prepare?: (editor: Editor) => void) {
    const editor = await start({ files, extension: true }, prepare);
    await editor.connection.sendRequest(SearchKeys);
    return editor;
  }

  it("joins loads, resets and DEFCTL across files", async () => {
    const editor = await searched({
      "a.pvx": `PRINT 'FL',"2",$00$,$01$,$81$,\nPRINT 'FL',"2",CHR(K),CHR(LEN(T$)),T$,\nPRINT 'EL',"1",'FL',"X",`,
      "b.pvx": `FOR I=1 TO 2; DEFCTL CHR(128+I)=I; NEXT\nPRINT 'FL',"0",$00$,\nPRINT 'FL',"0",$01$,'FL',"1",`,
    });
    assert.deepEqual(await places(editor), [
      "0 $81$ a.pvx:1",
      "0 $81$ CTL 1 b.pvx:1",
      "0 reset b.pvx:2",
      "0 reset b.pvx:3",
      "null T$ a.pvx:2",
      "null reset b.pvx:3",
    ]);
  });

  describe("through calls", () => {
    const SET_KEY = `ENTER K,V$\nPRINT 'FL',"2",CHR(K),CHR(LEN(V$)),V$,\nEXIT\n`;

    it("lists a load at the innermost call that settles it, and not the helper's unknown one", async () => {
      const editor = await searched({
        "main.pvx": `CALL "menu"\nCALL "pass","LIST"\n`,
        "menu.pvx": `GOSUB KEYS; EXIT\nKEYS: CALL "setkey",0,"HELP"\nRETURN\n`,
        "pass.pvx": `ENTER X$\nCALL "setkey",1,X$\nEXIT\n`,
        "setkey.pvx": SET_KEY,
      });
      assert.deepEqual(await places(editor), ['0 "HELP" menu.pvx:2', '1 "LIST" main.pvx:2']);
    });

    it("lists what is the same for every caller once, where it is written", async () => {
      const editor = await searched({
        "a.pvx": `CALL "keys"\nGOSUB F2\nGOSUB F2\nEND\nF2: PRINT 'FL',"2",$01$,$01$,"b",; RETURN\n`,
        "b.pvx": `CALL "keys"\n`,
        "keys.pvx": `PRINT 'FL',"1",\nPRINT 'FL',"2",$00$,$01$,"a",\nEXIT\n`,
      });
      assert.deepEqual(await places(editor), [
        '0 "a" keys.pvx:2',
        "0 reset keys.pvx:1",
        '1 "b" a.pvx:5',
        "1 reset keys.pvx:1",
      ]);
    });

    it("lists each GOSUB that gives a subroutine another key", async () => {
      const editor = await searched({
        "a.pvx": `K=0; GOSUB SET\nK=1; GOSUB SET\nEND\nSET: PRINT 'FL',"2",CHR(K),$01$,"a",; RETURN\n`,
      });
      assert.deepEqual(await places(editor), ['0 "a" a.pvx:1', '1 "a" a.pvx:2']);
    });

    it("follows an edit of the helper, and keeps its unknown load once no caller settles it", async () => {
      const editor = await searched({ "menu.pvx": `CALL "setkey",0,"HELP"\n`, "setkey.pvx": SET_KEY });
      editor.open("setkey.pvx");
      editor.replace("setkey.pvx", "CHR(K)", "CHR(K+4)");
      await becomes(editor, ['4 "HELP" menu.pvx:1']);
      editor.write("menu.pvx", "END\n");
      editor.report("menu.pvx", "Changed");
      await becomes(editor, ["null V$ setkey.pvx:2"]);
    });
  });

  it("finds programs by their names, their heads and the editor's associations", async () => {
    const bare = `PRINT 'FL',"2",CHR(2),CHR(1),"c",\n`;
    const editor = await searched(
      {
        "a.PVC": load(0, "a"),
        "deep/er/AR.100": load(1, "b"),
        "c.bas": bare,
        "note.txt": bare,
        ".git/d.pvx": load(3, "d"),
        "node_modules/e.pvx": load(4, "e"),
      },
      ({ answers }) => (answers["pxplus/fileSettings"] = () => ({ patterns: ["*.{bas,bbx}"] })),
    );
    assert.deepEqual(await places(editor), ['0 "a" a.PVC:1', '1 "b" AR.100:1', '2 "c" c.bas:1']);
  });

  it("follows unsaved text, and files and folders that change, come and go", async () => {
    const editor = await searched({ "a.pvx": load(0, "a"), "lib/b.pvx": load(1, "b") });
    editor.open("a.pvx");
    editor.replace("a.pvx", '"a"', '"x"');
    await becomes(editor, ['0 "x" a.pvx:1', '1 "b" b.pvx:1']);
    editor.close("a.pvx");
    editor.write("lib/b.pvx", load(1, "y"));
    editor.report("lib/b.pvx", "Changed");
    await becomes(editor, ['0 "a" a.pvx:1', '1 "y" b.pvx:1']);

    editor.write("new/er/MENU", "");
    editor.report("new", "Created");
    renameSync(path.join(editor.folder, "lib"), path.join(editor.folder, ".lib"));
    editor.report("lib", "Deleted");
    await becomes(editor, ['0 "a" a.pvx:1']);
    editor.write("new/er/MENU", load(2, "m"));
    editor.report("new/er/MENU", "Changed");
    rmSync(path.join(editor.folder, "a.pvx"));
    editor.report("a.pvx", "Deleted");
    await becomes(editor, ['2 "m" MENU:1']);
    assert.ok(editor.received.includes("pxplus/keyMap/changed"));
  });

  it("finds each file once, whatever links lead to it", async () => {
    const other = await start({ files: { "b.pvx": load(1, "b") } });
    const editor = await searched({ "lib/a.pvx": load(0, "a") }, ({ folder }) => {
      symlinkSync(folder, path.join(folder, "circle"), "junction");
      symlinkSync(other.folder, path.join(folder, "shared"), "junction");
      symlinkSync(other.folder, path.join(other.folder, "circle"), "junction");
    });
    assert.deepEqual(await places(editor), ['0 "a" a.pvx:1', '1 "b" b.pvx:1']);
  });

  /** A workspace that only the editor can read. It notes what is read, and how much of it. */
  async function virtual(files: Record<string, string>, beforeRead?: () => unknown) {
    const reads: string[] = [];
    const nameIn = (uri: string) => uri.replace("virtual:/app/", "");
    const editor = await start({ extension: true, root: "virtual:/app" }, ({ answers }) =>
      Object.assign(answers, {
        "pxplus/listFolder": () =>
          Object.keys(files).map((name) => ({ name, isFolder: false, isLink: false })),
        "pxplus/statFile": ({ uri }: { uri: string }) => ({ size: files[nameIn(uri)].length, modified: 0 }),
        "pxplus/readFile": async ({ uri, most }: { uri: string; most: number }) => {
          await beforeRead?.();
          const bytes = files[nameIn(uri)].slice(0, most);
          reads.push(`${nameIn(uri)} ${bytes.length}`);
          return bytes;
        },
      }),
    );
    return { editor, reads };
  }

  it("reads a virtual file system, and a data file neither whole nor twice", async () => {
    const files = {
      "a.pvx": load(0, "a"),
      CUST: "\0\x01\x02 record".repeat(5000),
      EXPORT: "1001,Smith,12.50\n".repeat(5000),
      HIST: "\0".repeat(1_000_000),
    };
    const { editor, reads } = await virtual(files);
    await editor.connection.sendRequest(SearchKeys);
    const program = `a.pvx ${files["a.pvx"].length}`;
    assert.deepEqual(reads.splice(0).sort(), ["CUST 4096", "EXPORT 4096", program]);

    files["a.pvx"] = load(0, "b");
    for (const name of ["CUST", "EXPORT", "HIST", "a.pvx"]) editor.report(`virtual:/app/${name}`, "Changed");
    await becomes(editor, ['0 "b" a.pvx:1']);
    assert.deepEqual(reads, [program]);
  });

  it("says how far a cancelled search came, and keeps what it found", async () => {
    const files = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`p${n}.pvx`, load(0, "a")]));
    const cancellation = new CancellationTokenSource();
    const { editor } = await virtual(files, () => cancellation.cancel());
    const { done, total } = await editor.connection.sendRequest(SearchKeys, cancellation.token);
    assert.ok(done > 0 && done < 200 && total === 200, `${done} of ${total}`);
    assert.equal((await places(editor)).length, done);
    assert.deepEqual(await editor.connection.sendRequest(SearchKeys), { done: 200, total: 200 });
  });
});
