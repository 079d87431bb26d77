import assert from "node:assert/strict";
import { findProgram } from "../../../src/runtime/find-program";

const COMPILED = "[Pvxprg]";

async function find(name: string, root: string, texts: Record<string, string>) {
  const found = await findProgram(name, undefined, {
    roots: [root],
    rootsName: "the workspace",
    realFile: async (path) => (path in texts ? path : undefined),
    read: async (id) => {
      if (texts[id] === COMPILED) throw new Error("It is compiled.");
      return { id, name, text: texts[id]!, encoding: "utf8" };
    },
  });
  return "source" in found ? found.source.id : found.problem;
}

describe("the name of a called program", () => {
  // As `pxm` spells a root, and as a URI does.
  for (const root of ["C:/My App", "/c:/My App"]) {
    const files = { [`${root}/sub.pvc`]: "" };
    for (const name of ["C:\\My App\\sub", "c:/MY APP/SUB", "\\my app\\sub", "C:\\x\\..\\My App\\sub.pvc"]) {
      it(`finds ${name} in ${root}`, async () =>
        assert.equal(await find(name, root, files), `${root}/sub.pvc`));
    }
    for (const name of ["D:\\My App\\sub", "C:\\My App2\\sub", "C:\\My App\\..\\sub", "\\\\My App\\sub"]) {
      it(`refuses ${name} in ${root}`, async () => assert.match(await find(name, root, files), /is outside/));
    }
  }

  it("ignores the case of a share", async () => {
    assert.equal(await find("\\\\NAS\\Apps\\sub", "//nas/apps", { "//nas/apps/sub": "" }), "//nas/apps/sub");
  });

  it("passes over a compiled program for its listing", async () => {
    assert.equal(await find("menu", "/w", { "/w/menu": COMPILED, "/w/MENU.SRC": "10 BEGIN" }), "/w/MENU.SRC");
  });

  it("takes no prose for a listing", async () => {
    assert.equal(
      await find("menu", "/w", { "/w/menu": COMPILED, "/w/menu.txt": "1 Open it" }),
      "It is compiled",
    );
  });
});
