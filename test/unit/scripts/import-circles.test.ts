import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import ts from "typescript";
import { inProject, ROOT } from "../../../scripts/lib/project.mjs";

type Graph = Map<string, string[]>;

/** What each file of a folder imports. Types count too: a circle of types is as hard to read. */
function importsIn(folder: string): Graph {
  const files = globSync(`${folder}/**/*.ts`, { cwd: ROOT }).sort();
  const importsOf = (file: string) =>
    ts
      .preProcessFile(readFileSync(inProject(file), "utf8"))
      .importedFiles.map(({ fileName }) => path.posix.join(file, "..", fileName))
      .flatMap((name) => [`${name}.ts`, `${name}/index.ts`].filter((each) => files.includes(each)));
  return new Map(files.map((file) => [file, importsOf(file)]));
}

/** One circle for each back edge of a depth-first search. */
function circles(graph: Graph): string[] {
  const found: string[] = [];
  const done = new Set<string>();
  const visit = (file: string, trail: string[]) => {
    if (trail.includes(file)) found.push([...trail.slice(trail.indexOf(file)), file].join(" → "));
    else if (!done.has(file)) {
      for (const next of graph.get(file)!) visit(next, [...trail, file]);
      done.add(file);
    }
  };
  for (const file of graph.keys()) visit(file, []);
  return found;
}

describe("import circles", () => {
  it("are found, and a diamond is none", () => {
    const graph = new Map(
      Object.entries({ a: ["b", "c"], b: ["d"], c: ["d"], d: [], e: ["f"], f: ["a", "e"] }),
    );
    assert.deepEqual(circles(graph), ["e → f → e"]);
  });

  it("do not occur in the analysis", () => {
    const graph = importsIn("src/analysis");
    assert.ok(graph.get("src/analysis/analyse.ts")!.length > 0);
    assert.deepEqual(circles(graph), []);
  });
});
