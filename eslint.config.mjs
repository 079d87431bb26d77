import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** Each core folder may import only those before it. */
const CORE = ["language", "stream", "devices", "runtime", "analysis"];
const HOSTS = ["extension", "webview", "cli"];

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
    },
  },
  // Control characters are this project's subject matter.
  { rules: { "no-control-regex": "off" } },
  CORE.map((name, index) =>
    forbid(`src/${name}/**`, [NODE, VSCODE, folders([...CORE.slice(index + 1), ...HOSTS])]),
  ),
  forbid("src/webview/**", [NODE, VSCODE, folders(["extension", "cli"])]),
  forbid("src/cli/**", [VSCODE, folders(["extension", "webview"])]),
  {
    files: ["src/extension/**"],
    ignores: ["src/extension/desktop.ts"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [NODE, folders(["cli"])] }],
      "no-restricted-globals": ["error", "Buffer", "process", "setImmediate", "require", "__dirname"],
    },
  },
);
