import { build, formatMessages } from "esbuild";
import { existsSync, readdirSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { inProject, ROOT } from "./project.mjs";

/** Large and seldom needed. Under Node each is a file of its own, read when a module that imports it first runs. */
const LARGE_LIBRARIES = ["pdf-lib", "re2js"];

const largeLibrariesApart = {
  name: "large-libraries-apart",
  setup(plugin) {
    const filter = new RegExp(`^(${LARGE_LIBRARIES.join("|")})$`);
    plugin.onResolve({ filter }, ({ path }) => ({ path: `./lib/${path}.js`, external: true }));
  },
};

/** The debug adapter's library takes `URL` from Node's module; the web has it as a global. */
const globalUrl = {
  name: "global-url",
  setup(plugin) {
    plugin.onResolve({ filter: /^url$/ }, ({ path }) => ({ path, namespace: "global" }));
    plugin.onLoad({ filter: /^url$/, namespace: "global" }, () => ({ contents: "exports.URL = URL;" }));
  },
};

/** pdf-lib carries the metrics of 14 fonts, a tenth of the VSIX. The paper needs Courier and Symbol. */
const paperFontsOnly = {
  name: "paper-fonts-only",
  setup(plugin) {
    const filter = /standard-fonts.*(Helvetica|Times|ZapfDingbats).*\.json$/;
    plugin.onLoad({ filter }, () => ({ contents: '""', loader: "json" }));
  },
};

const NODE = { platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };
const BROWSER = { platform: "browser", target: "es2023", format: "iife" };

function webviewPages() {
  const pages = readdirSync(inProject("src/webview")).map((name) => [name, `src/webview/${name}/main.tsx`]);
  return Object.fromEntries(
    pages.filter(([, file]) => existsSync(inProject(file))).map(([name, file]) => [`webview/${name}`, file]),
  );
}

const bundles = () => [
  {
    ...NODE,
    entryPoints: { extension: "src/extension/desktop.ts", server: "src/server/node.ts" },
    external: ["vscode"],
    plugins: [largeLibrariesApart],
  },
  {
    ...NODE,
    entryPoints: { pxm: "src/cli/main.ts" },
    banner: { js: "#!/usr/bin/env node" },
    // tinyglobby's fdir hands this to `createRequire`, and CommonJS has no `import.meta`.
    define: { "import.meta.url": "__filename" },
    plugins: [largeLibrariesApart],
  },
  {
    ...NODE,
    entryPoints: LARGE_LIBRARIES.map((library) => ({ in: library, out: `lib/${library}` })),
    plugins: [paperFontsOnly],
  },
  {
    ...BROWSER,
    format: "cjs",
    entryPoints: { "extension-web": "src/extension/web.ts" },
    external: ["vscode"],
    plugins: [globalUrl, paperFontsOnly],
  },
  { ...BROWSER, entryPoints: { "server-web": "src/server/web.ts" } },
  { ...BROWSER, entryPoints: webviewPages(), loader: { ".ttf": "file" }, assetNames: "webview/[name]" },
];

/** A `debug` build has source maps, and is not minified. */
function compile({ outdir = inProject("dist"), debug = false } = {}) {
  const common = {
    absWorkingDir: ROOT,
    outdir,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: "silent",
    minify: !debug,
    sourcemap: debug,
  };
  return Promise.all(bundles().map((each) => build({ ...common, ...each })));
}

/** Builds everything into `options.outdir`, which is dist/ unless given. */
export async function bundle(options) {
  const results = await compile(options);
  const warnings = results.flatMap((result) => result.warnings);
  for (const text of new Set(await formatMessages(warnings, { kind: "warning" }))) console.warn(text);
  await Promise.all(results.flatMap((result) => result.outputFiles).map(writeOutput));
}

/** The folders of the npm packages that the build draws on, from the project root. */
export async function bundledPackages() {
  const inputs = (await compile()).flatMap((result) => Object.keys(result.metafile.inputs));
  const folders = inputs.map((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0]);
  return [...new Set(folders.filter(Boolean))].sort();
}

/** Renames into place, so that a running VS Code or `pxm` never reads half a file. */
async function writeOutput({ path: file, contents }) {
  const temporary = `${file}.${process.pid}.tmp`;
  await mkdir(path.dirname(file), { recursive: true });
  await writeFile(temporary, contents, { mode: path.basename(file) === "pxm.js" ? 0o755 : 0o644 });
  await rename(temporary, file);
}
