import type { Type } from "./entry";
import { REFERENCE } from "./table";

/* Reads the types and numbers of a function's arguments from its forms. */

/** One way to call a function, with each optional part either taken or left out. */
export interface Overload {
  readonly types: readonly Type[];
  /** The last argument may come any number of times more. */
  readonly repeats: boolean;
}

export interface Signature {
  /** Those of the forms that hold no keyword and no `*`. Options and masks are not arguments. */
  readonly overloads: readonly Overload[];
  /** The words that start the other forms: the `LIST` of `OBJ(LIST)`. */
  readonly keywords: ReadonlySet<string>;
  /** The least and the most arguments of any overload. */
  readonly arity: readonly [least: number, most: number];
}

const OPTION_OR_MASK = /\[,[A-Z]{3}=[^\]]*\]|\[:\w+\$\]|:\w+\$/g;
const NOT_PLAIN = /[A-Z*|^]|^=/;
const TOKEN = /\w+(?:\$|\[\$\])?|[[\]…]/g;

const signatures = new Map<string, Signature>();

export function signatureOf(name: string): Signature | undefined {
  let signature = signatures.get(name);
  const forms = signature ? undefined : REFERENCE.function.get(name)?.forms;
  if (forms) signatures.set(name, (signature = readForms(forms)));
  return signature;
}

function readForms(forms: readonly string[]): Signature {
  const lists = forms.map((form) => form.slice(form.indexOf("(") + 1, -1).replace(OPTION_OR_MASK, ""));
  const overloads = lists
    .filter((list) => !NOT_PLAIN.test(list))
    .flatMap((list) => expand([...(list.match(TOKEN) ?? [])]))
    .map((names) => ({
      types: names.filter((name) => name !== "…").map(typeOfParameter),
      repeats: names.includes("…"),
    }));
  return {
    overloads,
    keywords: new Set(lists.flatMap((list) => list.match(/[A-Z]{2,}/g) ?? [])),
    arity: [
      Math.min(...overloads.map(({ types }) => types.length)),
      Math.max(...overloads.map(({ types, repeats }) => (repeats ? Infinity : types.length))),
    ],
  };
}

/** Takes tokens up to the bracket that closes their group, and gives each list of names that they allow. */
function expand(tokens: string[]): string[][] {
  let lists: string[][] = [[]];
  for (let token = tokens.shift(); token !== undefined && token !== "]"; token = tokens.shift()) {
    const endings = token === "[" ? [[], ...expand(tokens)] : [[token]];
    lists = lists.flatMap((list) => endings.map((ending) => [...list, ...ending]));
  }
  return lists;
}

function typeOfParameter(name: string): Type {
  return name.endsWith("[$]") ? "either" : name.endsWith("$") ? "string" : "number";
}
