import { build, formatMessages, transform } from "esbuild";
import { existsSync, readdirSync } from "node:fs";
import { mkdir, rename, writeFile } from "node:fs/promises";
import path from "node:path";
import { inProject, ROOT } from "./project.mjs";

/** Large and seldom needed. Under Node each is a file of its own, so that start-up never has to parse it. */
const ON_DEMAND = ["pdf-lib", "re2js"];

/** Stands in for a library, and loads it when an export is first read. esbuild's imports keep the prototype. */
const standIn = (library) => `
  let loaded;
  const get = (_, name) => name === "__esModule" ? undefined : (loaded ??= require("./lib/${library}.js"))[name];
  module.exports = Object.create(new Proxy({}, { get }));`;

const loadOnDemand = {
  name: "load-on-demand",
  setup(plugin) {
    const [filter, namespace] = [new RegExp(`^(${ON_DEMAND.join("|")})$`), "on-demand"];
    plugin.onResolve({ filter }, ({ path }) => ({ path, namespace }));
    plugin.onLoad({ filter, namespace }, ({ path }) => ({ contents: standIn(path) }));
    plugin.onResolve({ filter: /./, namespace }, () => ({ external: true }));
  },
};

const NODE = { platform: "node", target: "node20", format: "cjs", mainFields: ["module", "main"] };

function webviewPages() {
  const pages = readdirSync(inProject("src/webview")).map((name) => [name, `src/webview/${name}/main.tsx`]);
  return Object.fromEntries(
    pages.filter(([, file]) => existsSync(inProject(file))).map(([name, file]) => [`webview/${name}`, file]),
  );
}

/**
 * What the extension reaches by `import()` goes into files of its own, so that activation reads only a few
 * kilobytes. esbuild splits only ES modules, so each file is turned into CommonJS afterwards.
 */
const SPLIT = { format: "esm", splitting: true, chunkNames: "part-[hash]" };

async function toCommonJs({ path, text }) {
  const options = { format: "cjs", platform: "node", minify: true, supported: { "dynamic-import": false } };
  return { path, contents: (await transform(text, options)).code };
}

async function buildOne(options) {
  const result = await build(options);
  return options.splitting
    ? { ...result, outputFiles: await Promise.all(result.outputFiles.map(toCommonJs)) }
    : result;
}

const bundles = (debug) => [
  {
    ...NODE,
    ...(debug ? {} : SPLIT),
    entryPoints: { extension: "src/extension/desktop.ts" },
    external: ["vscode"],
    plugins: [loadOnDemand],
  },
  {
    ...NODE,
    entryPoints: { pxm: "src/cli/main.ts" },
    banner: { js: "#!/usr/bin/env node" },
    plugins: [loadOnDemand],
  },
  { ...NODE, entryPoints: ON_DEMAND.map((library) => ({ in: library, out: `lib/${library}` })) },
  {
    platform: "browser",
    target: "es2023",
    format: "cjs",
    entryPoints: { "extension-web": "src/extension/web.ts" },
    external: ["vscode"],
  },
  {
    platform: "browser",
    target: "es2023",
    format: "iife",
    entryPoints: webviewPages(),
    loader: { ".ttf": "file" },
    assetNames: "webview/[name]",
  },
];

/** A `debug` build has source maps, and is neither minified nor split. */
function compile({ outdir = inProject("dist"), debug = false } = {}) {
  const common = {
    absWorkingDir: ROOT,
    outdir,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: "silent",
  };
  return Promise.all(
    bundles(debug).map((each) => buildOne({ ...common, minify: !debug, sourcemap: debug, ...each })),
  );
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
