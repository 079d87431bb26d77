// npm test -- [SUITE] [PART-OF-A-PATH…] [--grep TITLE]
import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { bundle } from "../../scripts/lib/bundle.mjs";
import { runScript } from "../../scripts/lib/processes.mjs";
import { inProject } from "../../scripts/lib/project.mjs";
import { codeServerHost, desktopHost } from "./integration-hosts";
import { CRASHED, runInHost, runMocha, type Counts } from "./runners";

interface Suite {
  readonly folder: string;
  readonly host: string;
  readonly run: (files: string[], grep: string | undefined) => Promise<Counts[]>;
}

const underMocha =
  (...flags: string[]): Suite["run"] =>
  async (files, grep) => [await runMocha(files, grep ? [...flags, `--grep=${grep}`] : flags)];

const inBrowser = underMocha("--timeout=120000", "--slow=10000", "--exit");

const SUITES: Record<string, Suite> = {
  unit: {
    folder: "test/unit",
    host: `Node ${process.versions.node}`,
    run: (files, grep) => bundle().then(() => underMocha()(files, grep)),
  },
  integration: {
    folder: "test/integration",
    host: "code-server's Node extension host",
    run: async (files, grep) => runInHost(await codeServerHost(), files, grep),
  },
  browser: { folder: "test/browser", host: "code-server with the installed VSIX", run: inBrowser },
  web: { folder: "test/web", host: "code-server's web worker extension host", run: inBrowser },
  package: {
    folder: "test/package",
    host: `Node ${process.versions.node}, outside the checkout`,
    run: underMocha("--timeout=300000", "--slow=60000"),
  },
  desktop: {
    folder: "test/integration",
    host: "desktop VS Code",
    run: async (files, grep) => runInHost(await desktopHost(), files, grep),
  },
};

function testFiles({ folder }: Suite, filters: string[]): string[] {
  const names = existsSync(inProject(folder)) ? readdirSync(inProject(folder), { recursive: true }) : [];
  return names
    .map((name) => path.posix.join(folder, String(name).replaceAll("\\", "/")))
    .filter((file) => file.endsWith(".test.ts"))
    .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
    .sort();
}

function summary(counts: Counts[]): { line: string; succeeded: boolean } {
  const total = (field: keyof Counts): number => counts.reduce((sum, each) => sum + each[field], 0);
  const skipped = total("pending") > 0 ? `, ${total("pending")} skipped` : "";
  return {
    line: `${total("passes")} passed, ${total("failures")} failed${skipped}`,
    succeeded: total("failures") === 0 && total("passes") > 0,
  };
}

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { grep: { type: "string" } },
  });
  const named = Object.keys(SUITES).filter((name) => name === positionals[0]);
  const filters = positionals.slice(named.length);
  const chosen = named.length > 0 ? named : Object.keys(SUITES).filter((name) => name !== "desktop");

  const all: Counts[] = [];
  const lines: string[] = [];
  for (const name of chosen) {
    const suite = SUITES[name]!;
    const files = testFiles(suite, filters);
    if (files.length === 0) continue;
    console.log(`\n=== ${name} tests, in ${suite.host} ===`);
    const counts = await suite.run(files, values.grep).catch((error: Error) => {
      console.error(`The ${name} tests could not run. ${error.message}`);
      return [CRASHED];
    });
    all.push(...counts);
    lines.push(`${name} tests, in ${suite.host}: ${summary(counts).line}`);
  }
  if (lines.length === 0)
    throw new Error(`No test file matches. The suites are ${Object.keys(SUITES).join(", ")}.`);

  const { line, succeeded } = summary(all);
  process.stdout.write(`\n${lines.join("\n")}\n\n${line}\n`, () => process.exit(succeeded ? 0 : 1));
}

void runScript(main);
