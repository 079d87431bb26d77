import assert from "node:assert/strict";
import { findProgram } from "../../../src/runtime/find-program";
import { sourceOf } from "./rig";

/** Each path, and where it really is. */
const FILES: Record<string, string> = Object.fromEntries([
  ...["/w/sub.pxprg", "/w/ar/sub.pxprg", "/w/MENU", "/w/old.pvx", "/lib/util.pxprg", "/w2/x", "/w/bad"].map(
    (path) => [path, path],
  ),
  ["/w/inward", "/lib/util.pxprg"],
  ["/w/outward", "/w2/x"],
]);

async function find(name: string, caller?: string) {
  const asked: string[] = [];
  const found = await findProgram(name, caller, {
    roots: ["/w", "/lib"],
    rootsName: "the workspace",
    realFile: async (path) => (asked.push(path), FILES[path]),
    read: async (path) =>
      path === "/w/bad" ? Promise.reject(new Error("It is compiled.")) : sourceOf("", path),
  });
  assert.deepEqual(
    asked.filter((path) => !/^\/(w|lib)\//.test(path)),
    [],
    "asked about a path outside",
  );
  return "source" in found ? found.source.id : found.problem;
}

describe("finding a called program", () => {
  const FOUND = [
    ["sub", "/w/ar/main", "/w/ar/sub.pxprg"],
    ["sub", undefined, "/w/sub.pxprg"],
    ["../sub", "/w/ar/main", "/w/sub.pxprg"],
    ["ar\\sub", "/w/main", "/w/ar/sub.pxprg"],
    ["OLD  ", "/w/main", "/w/old.pvx"],
    ["menu", "/elsewhere/main", "/w/MENU"],
    ["util", "/w/main", "/lib/util.pxprg"],
    ["/w/sub.pxprg", undefined, "/w/sub.pxprg"],
    ["inward", "/w/main", "/lib/util.pxprg"],
  ];
  for (const [name, caller, path] of FOUND) {
    it(`finds "${name}" from ${caller}`, async () => assert.equal(await find(name!, caller), path));
  }

  for (const name of ["../w2/x", "/w2/x", "ar/../../w2/x", "..\\w2\\x", "outward", "//w/sub", "C:/w/sub"]) {
    it(`refuses "${name}"`, async () =>
      assert.match(await find(name, "/w/main"), /read only from the workspace/));
  }

  it("says that a program is missing, also for a caller outside the folders", async () => {
    for (const caller of ["/w/main", "/elsewhere/main"]) {
      assert.equal(await find("none", caller), 'there is no program "none" in the workspace');
    }
  });

  it("says why a file cannot be read", async () => assert.equal(await find("bad"), "It is compiled"));
});
