import { EDIT_KEYS, type KeyTableName } from "../../src/language/keys";
import { PXPLUS_OPERATIONS, type Operands, type Operation } from "../../src/language/operations";

interface Snippet {
  readonly prefix: string[];
  readonly body: string[];
  readonly description: string;
}

const KEY_CODES: Record<KeyTableName, string> = {
  FL: "Key 0 is F1, 1 is F2, and so on.",
  EL: `Keys: ${EDIT_KEYS.map((key) => `${key.code} ${key.name}`).join(", ")}.`,
};

/** The value is typed once and mirrored, so that its length is right whatever it becomes. */
function entry(index: number, value: string): string[] {
  const [key, data] = [2 * index + 1, 2 * index + 2];
  return [`CHR(\${${key}:${index}})`, `CHR(LEN(\${${data}:"${value}"}))`, `\${${data}}`];
}

const OPERANDS: Partial<Record<Operands, string[]>> = {
  key: ["CHR(${1:0})"],
  entry: entry(0, "HELP"),
  entries: ["CHR(2)", ...entry(0, "HELP"), ...entry(1, "LIST")],
};

function keyLoad(table: KeyTableName, { digit, id, operands, summary }: Operation): [string, Snippet] {
  const items = [`'${table}'`, `"${digit}"`, ...(OPERANDS[operands] ?? [])];
  const name = table.toLowerCase();
  return [
    `'${table}' "${digit}": ${summary}`,
    {
      prefix: [`${name}${digit}`, `${name}-${id}`],
      body: [`PRINT ${items.join(",")},$0`],
      description: operands === "none" ? `${summary}.` : `${summary}. ${KEY_CODES[table]}`,
    },
  ];
}

export default function snippets(): Record<string, string> {
  const tables = ["FL", "EL"] as const;
  const all: Record<string, Snippet> = {
    ...Object.fromEntries(tables.flatMap((table) => PXPLUS_OPERATIONS.map((each) => keyLoad(table, each)))),
    "Reset all keys": {
      prefix: ["keys-reset"],
      body: [`PRINT 'FL',"1",'EL',"1",$0`],
      description: "Drop every function key and edit key value, as PxPlus's utilities expect.",
    },
    "Load a printer's VFU": {
      prefix: ["vfu-load"],
      body: [
        'DIM ${1:FORM}\\$(${2:66},"0")',
        'LET ${1}\\$(1,1)="1",${1}\\$(${3:10},1)="${4:2}"',
        "PRINT (${5:1})'SL',${1}\\$,'EL',$0",
      ],
      description: "One digit for each line of the form: its channel, or 0 for none.",
    },
  };
  return { "syntaxes/pxplus.code-snippets": JSON.stringify(all, null, 2) + "\n" };
}
