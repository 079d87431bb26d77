import { findBrowser } from "../../scripts/lib/browser.mjs";
import { bundle } from "../../scripts/lib/bundle.mjs";
import { codeServerVersion } from "../../scripts/lib/code-server.mjs";
import { installedExtensions } from "./extensions";
import { codeServerHost, desktopHost } from "./integration-hosts";
import type { Counts } from "./jobs";
import { runInHost, runMocha, type Batch } from "./runners";
import { runUnderWine } from "./wine";

export interface Suite {
  /** Its files are those under `test` that end in `.test.ts` and match this. */
  readonly files: RegExp;
  readonly host: () => string;
  /** Those of its files that run as a job of their own, beside the rest. */
  readonly apart?: RegExp;
  readonly run: (batch: Batch) => Promise<Counts>;
}

const node = (): string => `Node ${process.versions.node}`;
const codeServer = (): string => `code-server ${codeServerVersion()}`;

async function inBrowser(batch: Batch): Promise<Counts> {
  const flags = ["--timeout=120000", "--slow=10000", "--exit"];
  // Installed here, or each Mocha process would install its own.
  const [PXM_EXTENSIONS] = await Promise.all([installedExtensions(), findBrowser()]);
  return runMocha(batch, flags, { PXM_EXTENSIONS });
}

/** In the order in which they start. The short ones are last, so that the lanes end together. */
export const SUITES = {
  browser: {
    files: /^test\/browser\//,
    host: () => `${codeServer()} with the installed VSIX`,
    apart: /\/(data-entry|debug|emulator|order-entry|paper|story)/,
    run: inBrowser,
  },
  unit: {
    files: /^test\/unit\//,
    host: node,
    run: (batch) => bundle().then(() => runMocha(batch)),
  },
  package: {
    files: /^test\/package\//,
    host: () => `${node()}, outside the checkout`,
    run: (batch) => runMocha(batch, ["--timeout=300000", "--slow=60000"]),
  },
  integration: {
    files: /^test\/integration\//,
    host: () => `the Node extension host of ${codeServer()}`,
    run: async (batch) => runInHost(await codeServerHost(), batch),
  },
  desktop: {
    files: /^test\/integration\//,
    host: () => "desktop VS Code",
    run: async (batch) => runInHost(await desktopHost(), batch),
  },
  web: {
    files: /^test\/web\//,
    host: () => `the web worker extension host of ${codeServer()}`,
    run: inBrowser,
  },
  windows: {
    files: /^test\/unit\/(cli\/|.*(find-program|paths?)\.test\.ts$)/,
    host: () => "Node for Windows, under Wine",
    run: runUnderWine,
  },
} satisfies Record<string, Suite>;

export type SuiteName = keyof typeof SUITES;

export const IN_CODE_SERVER: readonly SuiteName[] = ["browser", "integration", "web"];

/** What `npm test` runs. code-server does not run on Windows. */
export function defaultSuites(platform: NodeJS.Platform): SuiteName[] {
  return platform === "win32"
    ? ["unit", "desktop", "package"]
    : ["browser", "unit", "package", "integration", "web"];
}
