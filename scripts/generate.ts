// Rewrites the generated files: all of them, or those of the generators named on the command line.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { generatorNames, staleFiles } from "./lib/generated";

async function main(names: string[]): Promise<void> {
  const known = generatorNames();
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    console.error(`There is no generator "${unknown}". Choose from: ${known.join(", ")}.`);
    process.exit(2);
  }
  for (const name of names.length > 0 ? names : known) {
    for (const file of await staleFiles(name)) {
      mkdirSync(path.dirname(file.path), { recursive: true });
      writeFileSync(file.path, file.content);
      console.log(`Wrote ${path.relative(".", file.path)}`);
    }
  }
}

void main(process.argv.slice(2));
