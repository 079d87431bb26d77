import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** Each core folder may import only those before it. */
const CORE = ["language", "stream", "devices", "files", "runtime", "analysis", "editing"];
const HOSTS = ["server", "debug", "extension", "webview", "cli"];

const NODE = {
  regex: `^(node:.*|${builtinModules.join("|")})$`,
  message: "This code also runs without Node.",
};
const VSCODE = { regex: "^vscode$", message: "Only src/extension may use the VS Code API." };
const folders = (names) => ({
  regex: `^(\\.\\./)+(${names.join("|")})(/|$)`,
  message: "This import goes against the direction in docs/architecture.md.",
});
const forbid = (files, patterns) => ({
  files: [files],
  rules: { "no-restricted-imports": ["error", { patterns }] },
});

/** A folder that runs on the desktop and the web. Its libraries bring Node's types, so the compiler cannot check it. */
const portable = (name, patterns, ...nodeEntries) => [
  forbid(`src/${name}/**`, patterns),
  {
    files: [`src/${name}/**`],
    ignores: nodeEntries.map((file) => `src/${name}/${file}`),
    rules: {
      "no-restricted-imports": ["error", { patterns: [NODE, ...patterns] }],
      "no-restricted-globals": ["error", "Buffer", "process", "setImmediate", "require", "__dirname"],
    },
  },
];

export default defineConfig(
  globalIgnores(["dist", ".cache"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  { ignores: ["src/**"], languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      eqeqeq: "error",
      "no-eval": "error",
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  // Control characters are this project's subject matter.
  { rules: { "no-control-regex": "off" } },
  CORE.map((name, index) =>
    forbid(`src/${name}/**`, [NODE, VSCODE, folders([...CORE.slice(index + 1), ...HOSTS])]),
  ),
  portable("server", [VSCODE, folders(["debug", "extension", "webview", "cli"])], "node.ts", "disk.ts"),
  portable("debug", [VSCODE, folders(["server", "extension", "webview", "cli"])]),
  portable("extension", [folders(["cli"])], "desktop.ts"),
  forbid("src/webview/**", [NODE, VSCODE, folders(["server", "debug", "extension", "cli"])]),
  forbid("src/cli/**", [VSCODE, folders(["extension", "webview"])]),
);
