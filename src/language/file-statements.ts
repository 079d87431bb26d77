import type { Expression, Option } from "./ast";
import type { Span } from "./span";
import type { Item } from "./statements";

/* The statements that only data files have. FIND, EXTRACT, INSERT and UPDATE are forms of READ and WRITE. */

export type FileStatement = FileCommand | Select | (Span & { readonly kind: "next-record" });

/** What the opaque value of `KEY=A$:B$` or `IOL=*` is called. */
export const FILE_OPTION = "options for data files";

/** The directive that a READ or WRITE statement was written with, if it is another. */
export type TransferVerb = "FIND" | "EXTRACT" | "INSERT" | "UPDATE" | "WRITE LOCK";

export type CreatingVerb = "KEYED" | "DIRECT" | "SORT" | "INDEXED" | "SERIAL";
/** Their first argument is a file's name; FILE's is its description. */
export type NamingVerb = CreatingVerb | "FILE" | "ERASE" | "REFILE" | "RENAME";
/** Their only argument is a channel. */
export type ChannelVerb = "LOCK" | "UNLOCK" | "FLUSH" | "PURGE" | "REMOVE" | "EXTRACT RELEASE";

/** `["name":2:1:30:"U"]`. */
export interface KeySegmentSyntax extends Span {
  readonly name?: Expression;
  /** Undefined for `KEY`, the external key. */
  readonly field?: Expression;
  readonly offset: Expression;
  readonly length: Expression;
  readonly attributes?: Expression;
}

/** It changes no variable, and branches only through its options. */
export interface FileCommand extends Span {
  readonly kind: "file";
  readonly verb: NamingVerb | ChannelVerb;
  /** A place that was left empty is undefined. KEYED's definitions in brackets take up one such place. */
  readonly args: readonly (Expression | undefined)[];
  /** Each key, as its segments. */
  readonly keys: readonly (readonly KeySegmentSyntax[])[];
  readonly options: readonly Option[];
}

/** The head of a loop that NEXT RECORD closes. Before each pass it reads into its items, and tests `where`. */
export interface Select extends Span {
  readonly kind: "select";
  readonly form: "fields" | "record" | "key";
  /** None for `*`, which in the first form stands for the file's own IOLIST. */
  readonly items: readonly Item[];
  /** A channel, or a file's name. */
  readonly source: Expression;
  /** The segments of the keys after BEGIN and END. */
  readonly first: readonly Expression[];
  readonly last: readonly Expression[];
  readonly where?: Expression;
  readonly options: readonly Option[];
}

/** A command's expressions, but for those of its options. */
export function operandsOfCommand({ args, keys }: FileCommand): Expression[] {
  const ofKeys = keys.flat().flatMap((one) => [one.name, one.field, one.offset, one.length, one.attributes]);
  return [...args, ...ofKeys].filter((one) => one !== undefined).sort((a, b) => a.start - b.start);
}

/** A SELECT's expressions, but for those of its items and options. */
export function operandsOfSelect({ source, first, last, where }: Select): Expression[] {
  return [source, ...first, ...last, ...(where ? [where] : [])];
}
