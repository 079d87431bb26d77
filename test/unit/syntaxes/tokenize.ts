import { readFileSync } from "node:fs";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import { inProject } from "../../../scripts/lib/project.mjs";

export interface Token {
  readonly text: string;
  /** Where it starts in the whole source. */
  readonly offset: number;
  /** Joined by blanks, without the grammar's own. */
  readonly scopes: string;
}

export type Tokenize = (source: string) => Token[];

let loaded: Promise<Tokenize> | undefined;

/** The shipped grammar, on the engine that VS Code uses. */
export function tokenizer(): Promise<Tokenize> {
  return (loaded ??= load());
}

async function load(): Promise<Tokenize> {
  await loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));
  const file = inProject("syntaxes/pxplus.tmLanguage.json");
  const registry = new Registry({
    onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
    loadGrammar: async () => parseRawGrammar(readFileSync(file, "utf8"), file),
  });
  const grammar = (await registry.loadGrammar("source.pxplus"))!;
  return (source) => {
    const tokens: Token[] = [];
    let [state, offset] = [INITIAL, 0];
    for (const line of source.split("\n")) {
      const result = grammar.tokenizeLine(line, state);
      for (const { startIndex, endIndex, scopes } of result.tokens) {
        const text = line.slice(startIndex, endIndex);
        if (text) tokens.push({ text, offset: offset + startIndex, scopes: scopes.slice(1).join(" ") });
      }
      state = result.ruleStack;
      offset += line.length + 1;
    }
    return tokens;
  };
}
