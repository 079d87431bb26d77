import { errorNamed } from "../language/errors";

export type Severity = "error" | "warning" | "hint";

export interface ProblemKind {
  /** An error is certain to stop the program, or to load other bytes than were written. */
  readonly severity: Severity;
  readonly summary: string;
  /** For the reference page, in Markdown. */
  readonly explanation: string;
  /** A program with this problem and no other. A test holds it to that. */
  readonly example?: readonly string[];
  readonly fixes?: string;
}

const SYNTAX_ERROR = errorNamed("Syntax error");
const BAD_LOAD = errorNamed("Invalid VFU/key load");
const BAD_MNEMONIC = errorNamed("Invalid mnemonic or position");

export const PROBLEM_CODES = {
  syntax: {
    severity: "error",
    summary: "Not valid source",
    explanation: `PxPlus stops with ${SYNTAX_ERROR} when it reaches the line. Directives that the extension does not model, such as those for files, controls and classes, are only checked for quotes, hex strings and brackets.`,
    example: [`PRINT 'FL',"2",$02$,$01$,$888$,`],
    fixes: "Replace typographic quotes with plain ones.",
  },
  "length-mismatch": {
    severity: "error",
    summary: "A key's length does not match its value",
    explanation:
      "The length byte says how many of the bytes that follow are the key's value. If it is too small, the value ends inside a literal and the rest goes to the screen or is read as the next entry. If it is too large, the value swallows PRINT's line feed, a mnemonic, or what a later statement prints. To end a value with a line feed on purpose, write `$0A$`. Text that follows a complete load in an item of its own is not reported. Two cases that could be meant are warnings: a `+$0D$` that the length leaves out, and a value that a later line of text completes to the byte.",
    example: [`PRINT 'FL',"2",$00$,$02$,"HELP",`],
    fixes: "Correct the length, or compute it with `CHR(LEN(…))`.",
  },
  "incomplete-load": {
    severity: "error",
    summary: "Part of a load never comes",
    explanation:
      "A load takes its operands from whatever is printed next, so a missing operand or entry is filled with PRINT's line feed or with later output. The same code covers a count that is lower than the number of entries, as a warning, and a `'SL'` that no `'EL'` ends. Nothing is reported when a jump or a call may lead to the rest of the load.",
    example: [`PRINT 'FL',"3",$02$,$00$,$01$,$81$,`],
    fixes: "Correct the count, add the comma, or add the `'EL'`.",
  },
  "digit-for-byte": {
    severity: "error",
    summary: "A digit stands where a binary byte belongs",
    explanation:
      'The operation is a digit, but a key, a length and a count are binary. `"2"` is byte 50, so as a key it means F51 and not F3. A number printed as an item, and `STR()`, give digits too.',
    example: [`PRINT 'FL',"2","2",$01$,$88$,`],
    fixes: "Use `CHR()`.",
  },
  "unknown-operation": {
    severity: "error",
    summary: "'FL' or 'EL' is not followed by an operation",
    explanation: `The byte after the mnemonic must be "0" to "5" or "8". Anything else raises ${BAD_LOAD} and leaves the keys as they were.`,
    example: [`PRINT 'FL',CHR(2),$02$,$01$,$88$,`],
    fixes: "Write a binary operation as its digit.",
  },
  "bbx-operation": {
    severity: "warning",
    summary: "An operation that only BBx has",
    explanation: `BBx has the operations "6", "7" and "9". The PxPlus manual does not list them, so we assume that they raise ${BAD_LOAD} there.`,
    example: [`PRINT 'FL',"9",$02$,"OK",`],
  },
  "unknown-key": {
    severity: "error",
    summary: "No key has this code",
    explanation: `The edit keys have the codes 0 to 9, and a higher one raises ${BAD_LOAD}. Any function key code is stored, but no documented keyboard has one above 39; that case is a warning.`,
    example: [`PRINT 'EL',"0",CHR(12),`],
  },
  "duplicate-key": {
    severity: "warning",
    summary: "One load names a key twice",
    explanation:
      'Of two entries for the same key in a "3" load, the later wins and the earlier has no effect.',
    example: [`PRINT 'FL',"3",$02$,$00$,$01$,$81$,$00$,$01$,$82$,`],
    fixes: "Remove the earlier entry.",
  },
  "keys-not-reset": {
    severity: "warning",
    summary: "A utility starts with keys still loaded",
    explanation:
      "PxPlus's own programs, whose names start with `*`, expect both key tables to be empty. This is a warning when keys are loaded on every way to the CALL, PERFORM or RUN, and a hint when they are on some. Calls into the workspace's other programs are followed. A program that cannot be followed may reset the keys, so nothing is reported after it.",
    example: [`0010 PRINT 'FL',"2",CHR(2),$01$,$88$,`, `0020 CALL "*utility"`],
    fixes:
      "Insert `PRINT 'FL',\"1\",'EL',\"1\",` before it, under a free line number if the lines are numbered.",
  },
  "encoding-dependent": {
    severity: "warning",
    summary: "A load's bytes depend on the file's encoding",
    explanation:
      "A literal's bytes are those that it has in the file. `é` is $E9$ in Windows-1252, $82$ in CP437 and $C3A9$ in UTF-8, so saving the file in another encoding changes what the key sends, and may break the length. It is an error when the length counts the characters and not their bytes.",
    example: [`PRINT 'FL',"2",$00$,$02$,"é",`],
    fixes: "Write the characters as hex.",
  },
  "undefined-label": {
    severity: "error",
    summary: "A jump to a label that does not exist",
    explanation: `PxPlus raises ${errorNamed("Label not found")} when it takes the jump. A missing line number is no fault: the jump lands on the next line.`,
    example: ["GOSUB LOAD_KEY", "END", "LOAD_KEYS: RETURN"],
    fixes: "Use a label that is spelled almost the same.",
  },
  "duplicate-label": {
    severity: "error",
    summary: "A label is defined twice",
    explanation: `SAVE reports ${errorNamed("Duplicate label")}, though it saves the program. Only one of the lines can be reached by that name; the emulator takes the first.`,
    example: ["DONE: PRINT 1", "DONE: PRINT 2"],
  },
  "type-mismatch": {
    severity: "error",
    summary: "A string stands where a number belongs, or the reverse",
    explanation: `PxPlus raises ${errorNamed("Invalid variable type")}. Assignments, operators, the arguments of functions and the operands of the common directives are checked, wherever the source shows the type. If your programs are compiled with the parameter \`'AC'\`, which converts such values, switch this code off.`,
    example: [`X$=CHR("2")`],
  },
  "argument-count": {
    severity: "error",
    summary: "A function has too many or too few arguments",
    explanation: `PxPlus raises ${SYNTAX_ERROR} for a built-in function, and ${errorNamed("Invalid call to a user function")} for one that the program defines. Forms with a keyword, such as \`DIM(READ …)\`, and global functions are not checked.`,
    example: ["X$=CHR(2,1)"],
  },
  "undefined-function": {
    severity: "warning",
    summary: "A call of a function that the program does not define",
    explanation: `PxPlus raises ${errorNamed("Invalid call to a user function")}, unless a MERGE or an EXECUTE adds the DEF. A global function, whose name starts with \`FN%\`, may be defined anywhere and is never reported.`,
    example: ["DEF FNTOTAL(A)=A*2", "PRINT FNTOTL(1)"],
    fixes: "Use a function that is spelled almost the same.",
  },
  "unbalanced-block": {
    severity: "warning",
    summary: "A loop or a block has no end, or no start",
    explanation:
      "This covers FOR, WHILE, REPEAT, SELECT, SWITCH, TRY, multi-line functions and braces. PxPlus pairs loops as it runs, so two NEXTs for one FOR, two FORs for one NEXT, and a NEXT above its FOR are all accepted. A statement is reported only when no other in the program could be its partner.",
    example: ["WHILE A<2", "A++"],
  },
  "missing-program": {
    severity: "hint",
    summary: "A called program was not found",
    explanation:
      "A CALL, PERFORM or RUN names a program that is not among the text programs of the workspace. That is often right, since it may be compiled or lie under a PREFIX. Names that are computed, or that start with `*` or `[`, are not checked.",
    example: [`CALL "nowhere"`],
  },
  "vfu-first-line": {
    severity: "error",
    summary: 'A form does not start with "1"',
    explanation: `The first line of a form must be channel 1, and a form needs at least that line. Otherwise the load raises ${BAD_LOAD} and the printer keeps its earlier form.`,
    example: [`PRINT (1)'SL',"0102",'EL',`],
    fixes: 'Make the first line "1".',
  },
  "vfu-not-digit": {
    severity: "error",
    summary: "A line of a form is not a digit",
    explanation: `Each byte between \`'SL'\` and \`'EL'\` must be a digit, and "0" stands for a line with no channel. The usual causes are blanks as filler, which \`DIM\` supplies unless it is given another, and the line feed of a PRINT that does not end in a comma. The load raises ${BAD_LOAD}.`,
    example: [`PRINT (1)'SL',"1  2",'EL',`],
    fixes: 'Use "0" for the blanks, give `DIM` a filler, or add the comma.',
  },
  "unloaded-channel": {
    severity: "warning",
    summary: "A slew to a channel that the form does not have",
    explanation:
      "The paper moves one line and no further. This is reported only when the source shows which form is in force. It is a hint when the program has opened the printer and loaded no form, since the printer may have one of its own.",
    example: [`PRINT (1)'SL',"1020",'EL',`, `PRINT (1)'S3',"Total"`],
  },
  "wrong-device": {
    severity: "error",
    summary: "A load goes to the wrong kind of device",
    explanation: `\`'FL'\` on a printer and \`'SL'\` on a terminal raise ${BAD_MNEMONIC}, unless \`'EG'\` is in force. On a printer, an \`'EL'\` with no \`'SL'\` before it raises ${BAD_LOAD}. Nothing is reported when the source does not show the device.`,
    example: [`OPEN (1)"LP"`, `PRINT (1)'FL',"1",`],
    fixes: "Print to the terminal, or to the open printer.",
  },
  "long-value": {
    severity: "hint",
    summary: "A value is longer than 63 bytes",
    explanation: "PxPlus takes up to 255 bytes for a key, and BBx only 63.",
    example: [`PRINT 'FL',"2",$00$,CHR(64),DIM(64,"x"),`],
  },
  "unknown-mnemonic": {
    severity: "hint",
    summary: "A mnemonic that is not standard",
    explanation: `The mnemonic is neither standard nor defined by a MNEMONIC directive in this file. It raises ${BAD_MNEMONIC} unless a device driver or another program defines it.`,
    example: [`PRINT 'QZ',`],
  },
  "same-value": {
    severity: "hint",
    summary: "Two keys send the same bytes",
    explanation:
      "The program cannot tell the two keys apart. Keys that are loaded with nothing do not count.",
    example: [`PRINT 'FL',"2",$00$,$01$,$81$,'FL',"2",$01$,$01$,$81$,`],
  },
  "unreadable-source": {
    severity: "warning",
    summary: "The file is not program text",
    explanation:
      "The file is a compiled program, other binary data, or over the size limit, so nothing in it is checked. The message says which, and how to get a listing of a compiled program.",
  },
} as const satisfies Record<string, ProblemKind>;

export type ProblemCode = keyof typeof PROBLEM_CODES;

export function isProblemCode(name: string): name is ProblemCode {
  return Object.hasOwn(PROBLEM_CODES, name);
}
