import type {
  Arithmetic,
  Assignable,
  Expression,
  Mnemonic,
  Option,
  Target,
  Variable,
  WholeArray,
} from "./ast";
import type { ByteString } from "./bytes";
import type { FileStatement, TransferVerb } from "./file-statements";
import type { Span } from "./span";
import type { TerminalStatement } from "./terminal-statements";

/** A line holds a flat list of these: IF, ELSE, END_IF and braces are statements, which `link` pairs up. */
export type Statement =
  | Bare
  | Let
  | ExpressionStatement
  | Dim
  | Local
  | Clear
  | Conditional
  | For
  | ForEach
  | Next
  | Switch
  | Case
  | Jump
  | Gosub
  | OptionalJump
  | On
  | SetCtl
  | Toggle
  | Leave
  | Setting
  | DefFunction
  | DefSystem
  | Data
  | ReadData
  | IoList
  | Transfer
  | Preinput
  | DefCtl
  | TerminalStatement
  | SetParam
  | Open
  | Close
  | FileStatement
  | Call
  | Enter
  | Execute
  | Translate
  | Table
  | SessionCommand
  | ReadErrorHandler
  | Via
  | Other
  | Invalid;

/** One member of the union for each kind, so that `Extract` and `switch` can tell them apart. */
type OfKind<Kind extends string, Fields = unknown> = Kind extends unknown
  ? Span & { readonly kind: Kind } & Fields
  : never;

export type StatementOf<Kind extends Statement["kind"]> = Extract<Statement, { kind: Kind }>;

export type BareKind =
  | "else"
  | "end-if"
  | "block-open"
  | "block-close"
  | "wend"
  | "repeat"
  | "default"
  | "end-switch"
  | "break"
  | "continue"
  | "end-def"
  | "end"
  | "stop"
  | "retry"
  | "pop"
  | "pop-all"
  | "reset"
  | "floating-point"
  | "try"
  | "catch"
  | "finally"
  | "end-try";

export type Bare = OfKind<BareKind>;

export interface Assignment extends Span {
  readonly target: Assignable;
  /** The `+` of `A+=1`. */
  readonly operator?: Arithmetic;
  readonly value: Expression;
}

export type Let = OfKind<"let", { readonly assignments: readonly Assignment[] }>;

/** `N++`, or a method call. */
export type ExpressionStatement = OfKind<"expression", { readonly value: Expression }>;

/** `A[1:5,3]`, `A$(10,"*")` or `A$[5](10)`. With a name alone, DIM drops the array. */
export interface Dimension extends Span {
  readonly name: string;
  readonly bounds?: readonly { readonly low?: Expression; readonly high: Expression }[];
  readonly length?: Expression;
  readonly fill?: Expression;
  /** `A[*]`, which has no bounds. */
  readonly dynamic?: true;
  /** `R$:IOL=100`, `R$:"ID:C(2)"` or `R$::"ID:C(2)"`. A value with one colon may also hold an IOLIST. */
  readonly template?:
    IoListItem | OfKind<"fields", { readonly structured: boolean; readonly value: Expression }>;
}

export type Dim = OfKind<"dim", { readonly dimensions: readonly Dimension[] }>;

/** `VIA NAME$=5`, or `VIA R$,FIELD$=5` for a field of a string. It may change any variable. */
export type Via = OfKind<
  "via",
  {
    readonly assignments: readonly {
      readonly owner?: Expression;
      readonly name: Expression;
      readonly value: Expression;
    }[];
  }
>;

/** A name in LOCAL or ENTER, with its first or default value. */
export interface Declaration {
  readonly variable: Variable | WholeArray;
  readonly value?: Expression;
}

export type Local = OfKind<
  "local",
  { readonly declarations: readonly Declaration[]; readonly lists: readonly IoListItem[] }
>;

/** With no variables, or with `except`, all the others are cleared. */
export type Clear = OfKind<
  "begin" | "clear",
  {
    /** `CLEAR *` also clears the global variables. */
    readonly globals: boolean;
    readonly except: boolean;
    readonly variables: readonly (Variable | WholeArray)[];
  }
>;

/** An IF's span ends with its THEN. */
export type Conditional = OfKind<"if" | "while" | "until", { readonly condition: Expression }>;

export type For = OfKind<
  "for",
  {
    readonly variable: Variable;
    readonly local: boolean;
    readonly from: Expression;
    readonly to: Expression;
    readonly step?: Expression;
  }
>;

/** `FOR N` (count; the variable is there only if `source` is one), `FOR A$ FROM B$` and `FOR I INDEX A{ALL}`. */
export type ForEach = OfKind<
  "for-each",
  {
    readonly form: "count" | "from" | "index";
    readonly variable?: Variable;
    readonly local: boolean;
    readonly source: Expression;
  }
>;

/** `NEXT I,J` is two of these. */
export type Next = OfKind<"next", { readonly variable?: Variable }>;

export type Switch = OfKind<"switch", { readonly value: Expression }>;
export type Case = OfKind<"case", { readonly values: readonly Expression[] }>;

/** For SETERR and SETESC, line 0 takes the handler away. */
export type Jump = OfKind<"goto" | "seterr" | "setesc", { readonly target: Target }>;

/** All values of the WITH clause are evaluated first. Their targets are then LOCAL to the subroutine. */
export type Gosub = OfKind<"gosub", { readonly target: Target; readonly presets: readonly Assignment[] }>;

export type OptionalJump = OfKind<"exitto" | "restore", { readonly target?: Target }>;

export type On = OfKind<
  "on",
  { readonly selector: Expression; readonly gosub: boolean; readonly targets: readonly Target[] }
>;

export type SetCtl = OfKind<"setctl", { readonly ctl: Expression; readonly target: Target }>;

/** ROUND ON, SETESC OFF, SETERR OFF. SETESC ENABLE and DISABLE count as ON and OFF. */
export type Toggle = OfKind<
  "toggle",
  { readonly directive: "ROUND" | "SETESC" | "SETERR"; readonly on: boolean }
>;

/**
 * The value is a function's result for RETURN, an error number for EXIT and ESCAPE, and an exit status for `quit`,
 * which is BYE, QUIT and RELEASE.
 */
export type Leave = OfKind<"return" | "exit" | "escape" | "quit", { readonly value?: Expression }>;

export type Setting = OfKind<
  "wait" | "precision" | "randomize" | "day-format" | "setday" | "settime",
  { readonly value?: Expression }
>;

/** Without a body, the function is the statements up to END DEF. */
export type DefFunction = OfKind<
  "def-function",
  {
    /** With its `FN`. */
    readonly name: string;
    readonly nameSpan: Span;
    readonly parameters: readonly { readonly variable: Variable | WholeArray; readonly local: boolean }[];
    readonly body?: Expression;
  }
>;

/** `DEF CTL=4`, and likewise ERR, EOM, LFO and others. `DEF ENV("TERM")="vt220"` has a key. */
export type DefSystem = OfKind<
  "def-system",
  { readonly name: string; readonly key?: Expression; readonly value: Expression }
>;

/** One entry of an input or output list. */
export type Item = ValueItem | IoListItem | OfKind<"skip">;

export interface ValueItem extends Span {
  readonly kind: "value";
  readonly value: Expression;
  /** `N:"##0"`. */
  readonly mask?: Expression;
  /** `A$:("Y"=100,LEN=1,5)`. */
  readonly validation?: readonly Check[];
  /** `A$:[CHR(10):MIN(1)]`. */
  readonly format?: readonly FieldRule[];
}

/** How a field stands in a record, or what it may hold. */
export interface FieldRule extends Span {
  readonly name: string;
  readonly args: readonly Expression[];
  readonly options: readonly Option[];
}

/** `IOL=100` has a target, `IOL=A$` a value. */
export interface IoListItem extends Span {
  readonly kind: "iolist";
  readonly target?: Target;
  readonly value?: Expression;
}

export type Check =
  | { readonly kind: "branch"; readonly value: Expression; readonly target: Target }
  | { readonly kind: "length"; readonly min: Expression; readonly max?: Expression }
  /** A number's limit, or a string that is accepted. */
  | { readonly kind: "value"; readonly value: Expression };

export type Data = OfKind<"data", { readonly values: readonly Expression[] }>;

export type ReadData = OfKind<
  "read-data",
  { readonly from?: Expression; readonly items: readonly Item[]; readonly options: readonly Option[] }
>;

export type IoList = OfKind<"iolist", { readonly items: readonly Item[] }>;

export type TransferKind =
  "print" | "input" | "obtain" | "accept" | "read" | "read-record" | "write" | "write-record";

export type Transfer = OfKind<
  TransferKind,
  {
    readonly channel?: Expression;
    readonly options: readonly Option[];
    readonly items: readonly Item[];
    readonly trailingComma: boolean;
    /** INPUT EDIT. */
    readonly edit: boolean;
    readonly verb?: TransferVerb;
  }
>;

/** Text, a CTL value, or both. `next` puts them at the front of the queue. */
export type Preinput = OfKind<"preinput", { readonly next: boolean; readonly values: readonly Expression[] }>;

/** `from` is a string of bytes or a CTL value. Without `to`, the definition is deleted. */
export type DefCtl = OfKind<
  "defctl",
  { readonly scope?: "window" | "window+"; readonly from: Expression; readonly to?: Expression }
>;

/** `name` is a string literal: the two letters of `'US'` with ESC in front, unless the source computes it. */
export interface Parameter extends Span {
  /** In upper case, without apostrophes. */
  readonly name: string;
  /** Written `-'XX'`. */
  readonly off: boolean;
  readonly value?: Expression;
}

export type SetParam = OfKind<"set-param", { readonly parameters: readonly Parameter[] }>;

export type Open = OfKind<
  "open",
  {
    /** INPUT, LOCK, PURGE and the like. */
    readonly modes: readonly string[];
    readonly channel: Expression;
    readonly options: readonly Option[];
    readonly path: Expression;
  }
>;

/** `CLOSE (1),(2)` is two of these. `CLOSE (*)` has no channel. */
export type Close = OfKind<"close", { readonly channel?: Expression; readonly options: readonly Option[] }>;

export type Call = OfKind<
  "call" | "perform" | "run",
  {
    /** Only RUN can do without. */
    readonly program?: Expression;
    readonly args: readonly Item[];
    readonly options: readonly Option[];
    /** The WITH clause, whose targets are the called program's variables. */
    readonly presets: readonly Assignment[];
  }
>;

export type EnterParameter = ({ readonly kind: "variable" } & Declaration) | IoListItem | OfKind<"skip">;

/** With no parameters, the subprogram shares all its caller's variables. */
export type Enter = OfKind<
  "enter",
  { readonly parameters: readonly EnterParameter[]; readonly options: readonly Option[] }
>;

export type Execute = OfKind<"execute", { readonly value: Expression; readonly options: readonly Option[] }>;

export type Translate = OfKind<
  "translate",
  { readonly target: Variable; readonly args: readonly Expression[] }
>;

/** A mask, and then what each masked byte becomes. */
export type Table = OfKind<"table", { readonly bytes: ByteString }>;

/** Of these, only START changes variables: it clears them all, and goes on in the program that it names, or ends. */
export type SessionCommand = OfKind<
  | "prefix"
  | "error-handler"
  | "escape-handler"
  | "message-lib"
  | "setfid"
  | "addr"
  | "drop"
  | "start"
  | "settrace"
  | "endtrace"
  | "dump",
  {
    /** `PREFIX PROGRAM`, `SETTRACE PRINT`, `DUMP *`, `MESSAGE_LIB ADD`. ENABLE and DISABLE are forms of PREFIX. */
    readonly form?: "PROGRAM" | "FILE" | "ENABLE" | "DISABLE" | "PRINT" | "*" | "ADD" | "DROP" | "POP";
    /** In brackets: a channel, or a prefix's number. */
    readonly number?: Expression;
    readonly values: readonly Expression[];
    readonly options: readonly Option[];
  }
>;

/** ERROR_HANDLER READ and SETESC READ. */
export type ReadErrorHandler = OfKind<
  "read-error-handler",
  { readonly of: "error" | "escape"; readonly target: Variable }
>;

/** A directive, or a form of one, that we do not model. */
export type Other = OfKind<
  "other",
  {
    /** As the manual writes it: `BUTTON`, `DIM LOAD`. */
    readonly name: string;
    /** Every variable that it names. */
    readonly changes: readonly string[];
    /** It may also change variables that it does not name, through an IOLIST or code that it runs. */
    readonly changesAny: boolean;
    readonly targets: readonly Target[];
    /** Without their arguments. */
    readonly mnemonics: readonly Mnemonic[];
  }
>;

/** Source that could not be read. Its line holds the problem. */
export type Invalid = OfKind<"error", { readonly problem: SyntaxProblem }>;

export interface SyntaxProblem extends Span {
  readonly message: string;
  readonly fix?: { readonly title: string; readonly edits: readonly (Span & { readonly text: string })[] };
}

/** What a logical line says, wherever it stands. */
export interface LineSyntax {
  /** As in the file, with its continuations but not its last line break. */
  readonly text: string;
  readonly number?: Span & { readonly value: number };
  /** The name is in upper case; the span leaves out the colon. */
  readonly label?: Span & { readonly name: string };
  readonly statements: readonly Statement[];
  /** From its `!` or REM. */
  readonly comment?: Span;
  readonly problems: readonly SyntaxProblem[];
  /** The line breaks and marks (`1130:`, `:`) that are not part of the text that they join. */
  readonly gaps: readonly Span[];
}

export interface Line extends LineSyntax {
  /** Below its program's `idLimit`. A line that an edit leaves alone keeps it. */
  readonly id: number;
  /** Add this to a span in the line to get offsets in the file. */
  readonly offset: number;
  /** The line of the file on which it starts, from 1. */
  readonly physicalLine: number;
}
