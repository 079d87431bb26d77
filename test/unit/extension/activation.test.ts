import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { ROOT } from "../../../scripts/lib/project.mjs";

const NOT_NEEDED_YET =
  /^(node_modules|src\/(stream|devices|files|runtime|editing|language\/parser|analysis\/analyse))\b/;

/** The modules reached without `import()` or a late `require`. */
function eagerModules(entry: string): string[] {
  const { inputs } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    external: ["vscode"],
    platform: "node",
    bundle: true,
    write: false,
    metafile: true,
  }).metafile;
  const eager = new Set([entry]);
  for (const file of eager) {
    for (const { path, kind, external } of inputs[file]!.imports) {
      if (kind === "import-statement" && !external) eager.add(path);
    }
  }
  return [...eager];
}

describe("activation, which every window pays for", () => {
  for (const entry of ["src/extension/desktop.ts", "src/extension/web.ts"]) {
    it(`runs no library, parser or emulator from ${entry}`, () => {
      const eager = eagerModules(entry);
      assert.ok(eager.includes("src/extension/features.ts"));
      assert.deepEqual(
        eager.filter((file) => NOT_NEEDED_YET.test(file)),
        [],
      );
    });
  }
});
