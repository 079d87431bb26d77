import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { format, getFileInfo, resolveConfig } from "prettier";

const ROOT = path.join(__dirname, "../..");
const GENERATORS = path.join(ROOT, "scripts/generators");

/** Content by path from the project root. */
type Files = Record<string, string>;

export interface GeneratedFile {
  readonly path: string;
  readonly content: string;
}

/** package.json with one change. It is read afresh, because several generators each keep a part of it. */
export function manifestWith(change: (manifest) => void): Files {
  const manifest = JSON.parse(readFileSync(path.join(ROOT, "package.json"), "utf8"));
  change(manifest);
  return { "package.json": JSON.stringify(manifest, null, 2) };
}

export function generatorNames(): string[] {
  return readdirSync(GENERATORS)
    .filter((file) => file.endsWith(".ts"))
    .map((file) => path.basename(file, ".ts"));
}

/** Runs a generator, and returns those of its files that are missing or differ on disk. */
export async function staleFiles(name: string): Promise<GeneratedFile[]> {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- `import()` would leave tsx's CommonJS hook.
  const generator = require(path.join(GENERATORS, `${name}.ts`)) as { default(): Files | Promise<Files> };
  const stale: GeneratedFile[] = [];
  for (const [relative, raw] of Object.entries(await generator.default())) {
    const file = path.join(ROOT, relative);
    const content = await formatted(file, raw);
    if (!existsSync(file) || readFileSync(file, "utf8") !== content) stale.push({ path: file, content });
  }
  return stale;
}

async function formatted(file: string, content: string): Promise<string> {
  const { inferredParser } = await getFileInfo(file);
  return inferredParser ? format(content, { ...(await resolveConfig(file)), filepath: file }) : content;
}
