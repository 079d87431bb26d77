// The manifest's `firstLine`: which files with no known extension are PxPlus. A number and a word also start
// prose ("1 Open the box") and data ("10 apples"), so what follows the word must look like code.
import { DIRECTIVES } from "../../src/language/names";
import { manifest } from "../lib/project.mjs";

const re = String.raw;

/** VS Code compiles the pattern with no flags, so the cases are spelled out: PRINT, print and Print. */
function anyOf(words: readonly string[]): string {
  const tails = new Map<string, string[]>();
  for (const word of new Set(words)) tails.set(word[0]!, [...(tails.get(word[0]!) ?? []), word.slice(1)]);
  const groups = [...tails].map(([first, rest]) => {
    const upper = rest.join("|");
    return `[${first}${first.toLowerCase()}](?:${upper}|${upper.toLowerCase()})`;
  });
  return `(?:${groups.join("|")})\\b`;
}

function firstLinePattern(): string {
  const name = re`%?[A-Za-z_][\w.]*`;
  const end = re`\s*(?:[;!]|$)`;
  const operands = [
    // A zero-padded number is proof enough.
    re`(?<=^\s*0\d+\s+\w+)`,
    re`(?:\s+[A-Za-z]+)?\s*(?:${end}|["@$*%{]|'\S\S|\(\w+(?:,|\)\S)|[-.\d]+(?:${end}|\s*[,:=<>]\S))`,
    re`\s*\(|\s+(?:[A-Z]+\s+|[a-z]+\s+)?${name}(?:[$%(\[{]|'\w{3}|,(?:\S|\s*["@]|$)|\s*[=<>+])`,
    re`\s+${name}(?:${end}|\s+${anyOf(["GOSUB", "GOTO", "THEN"])})`,
  ];
  const directive = anyOf(DIRECTIVES.map((each) => each.split(" ")[0]!).sort());
  const statement = [
    re`[!?]|(?:REM|[Rr]em)\b`,
    re`${name}[$%]?(?:[(\[][^=]*[)\]])?\s*[-+*/]?=\s*\S`,
    re`${name}(?:\+\+|--|(?:'${name})+\$?[=(])`,
    `${directive}(?:${operands.join("|")})`,
  ].join("|");
  const listItem = re`1\s+[A-Z][a-z]+(?:\s+[A-Za-z]+)*[.:!]?\s*$`;
  return re`^\s*(?!${listItem})\d{1,5}\s+(?:${name}:(?:${end}|\s*\\)|(?:${name}:\s*)?(?:${statement}))`;
}

export default function firstLine(): Record<string, string> {
  const updated = structuredClone(manifest);
  updated.contributes.languages[0].firstLine = firstLinePattern();
  return { "package.json": JSON.stringify(updated, null, 2) };
}
