// Random programs in which values reach key loads by every route that the analysis follows.
import fc from "fast-check";

export const LIBRARY: Record<string, string> = {
  ARGS: 'ENTER X$\nX$="called",%G$="global"',
  SHARED: 'ENTER\nA$="shared",N=7',
  PERFORMED: 'B$="performed",M=6',
  SETKEY: `ENTER K,V$,O$="none"\nPRINT 'FL',"2",CHR(K),CHR(LEN(V$+O$)),V$,O$,\nV$+="!"`,
  LABELS: `EXIT\nLOAD: LOCAL C$=A$+"l"\nPRINT 'FL',"2",CHR(N),CHR(LEN(C$)),C$,\nN++; RETURN\nNEST: ENTER V$\nCALL "SETKEY",3,V$`,
  NEXT: `PRINT 'FL',"2",CHR(M),CHR(LEN(B$)),B$,`,
};

/** A statement whose load, mnemonic and all, comes from elsewhere. */
export const CARRIES_A_LOAD = /PRINT (?:K\$|GBL|'K1'|FNK)|EXECUTE "PRINT/;

const pick = <T>(...choices: T[]) => fc.constantFrom(...choices);
const small = fc.integer({ min: 0, max: 4 });
const textName = pick("A$", "A$", "B$", "C$", "%G$", "T$[1]", "T$[N]");
const numberName = pick("N", "N", "M", "I");

/** Fills each `#` of a template from the matching arbitrary. */
function form(template: string, ...parts: fc.Arbitrary<string | number>[]) {
  return fc
    .tuple(...parts)
    .map((values) => template.split("#").reduce((text, rest, index) => text + values[index - 1] + rest));
}

const number = fc.oneof(
  small.map(String),
  numberName,
  form("#+#", numberName, small),
  form("LEN(#)", textName),
  pick("INT(7/2)", "N*2", "N++", "++M", "FNN(2)"),
);
const atom = fc.oneof(
  { weight: 3, arbitrary: pick('"a"', '"bc"', "$81$", '"12"', '""') },
  { weight: 4, arbitrary: textName },
  form("CHR(65+#)", number),
  form("#(#,1)", pick("A$", "B$"), number),
  form("UCS(#)", textName),
  form("PAD(#,3)", textName),
  form("STR(#/3)", number),
  form("#(#)", pick("FNP$", "FNL$", "FNM$"), textName),
);
const text = fc.oneof(atom, form("#+#", atom, atom));
/** U is inherited, and G counts, so that a condition goes both ways. */
const condition = fc.oneof(
  form("MOD(U+G++,#)=0", pick(2, 3)),
  form("#>#", numberName, small),
  form('#="a"', textName),
  form("U##", pick("=", "<>", ">", "<="), pick(1, 2)),
  pick("U=1 OR U=3", "NOT(U=2) AND N>0", "U"),
);

const load = fc.oneof(
  fc.tuple(number, text).map(([key, value]) => `PRINT 'FL',"2",CHR(${key}),CHR(LEN(${value})),${value},`),
  fc.tuple(number, text).map(([key, value]) => `K$='FL'+"2"+CHR(${key})+CHR(LEN(${value}))+${value}`),
  fc.tuple(number, text).chain(([key, value]) => {
    const whole = `'FL'+"2"+CHR(${key})+CHR(LEN(${value}))+${value}`;
    return pick(
      `WRITE RECORD (0)${whole}`,
      `X$=GBL("K",${whole})`,
      `MNEMONIC 'K1'=${whole}`,
      `PRINT FNK$(${key},${value}),`,
      `CALL "SETKEY",${key},${value}`,
      `GOSUB SUB3 WITH N=${key},C$=${value}`,
    );
  }),
  pick(
    'PRINT GBL("K",ERR=*NEXT),',
    "PRINT 'K1',",
    "PRINT IOL=FIELDS,",
    "GOSUB SUB3",
    'PERFORM "LABELS;LOAD"',
    'CALL "LABELS;NEST",B$',
    `EXECUTE "PRINT 'FL',""2"",CHR("+STR(N)+"),CHR(LEN(A$)),A$,"`,
  ),
  pick("PRINT K$,", `PRINT 'FL',"2",$01$,CHR(M),B$,DIM(255,"."),`, 'PRINT "x",'),
);

const simple = fc.oneof(
  { weight: 6, arbitrary: load },
  { weight: 4, arbitrary: form("#=#", textName, text) },
  { weight: 2, arbitrary: form("#=#", numberName, number) },
  form("#+=#", pick("A$", "B$"), atom),
  form("A$(#,1)=#", number, atom),
  form("DIM #(#,#)", pick("A$", "B$"), number, pick('"x"', "C$")),
  form("READ DATA #", pick("A$", "B$,C$", "A$,ERR=*NEXT")),
  form("#=NUM(#,ERR=#)", numberName, textName, pick("*NEXT", "*PROCEED", "@", "HANDLER")),
  form("GOSUB SUB#", pick(1, 2)),
  form("ON # GOSUB SUB1,SUB2", number),
  pick(
    "RESTORE",
    "N++",
    "M=LEN(B$)",
    "PRECISION 0",
    "SETERR HANDLER",
    "SETERR @",
    "SETERR 0",
    "Z=1/(U-1)",
    "DIM T$[9]",
    "CLEAR A$",
  ),
  pick('CALL "ARGS",A$', 'CALL "ARGS",(A$)', 'CALL "SHARED"', 'PERFORM "PERFORMED"', 'EXECUTE "C$=$41$"'),
);

const splitLoad = fc.tuple(
  fc.constant(`PRINT 'FL',"2",CHR(N),$02$,`),
  fc.oneof(pick('PRINT "x",', "PRINT CHR(65+M),"), form('IF # THEN PRINT "y", ELSE PRINT "z",', condition)),
  pick('PRINT "w",', "PRINT PAD(A$,1),"),
);

/** `@` stands for any line outside a loop. */
function lines(depth: number, leaves: readonly string[]): fc.Arbitrary<string[]> {
  const jump = form("IF (#) AND J++<6 THEN #", fc.oneof(condition, pick("1")), pick(...leaves));
  const one = fc.oneof(
    { weight: 8, arbitrary: simple },
    { weight: 2, arbitrary: form("IF # THEN #", condition, simple) },
    form(
      "IF # THEN # ELSE #",
      condition,
      simple.filter((line) => !line.startsWith("PRINT")),
      simple,
    ),
    { weight: 2, arbitrary: jump },
  );
  const block = (open: fc.Arbitrary<string>, close: string, more: readonly string[]) =>
    fc
      .tuple(open, lines(depth - 1, more))
      .map(([first, body]) => [first, ...body.map((line) => ` ${line}`), ` ${close}`]);
  const exits = ["BREAK", "CONTINUE", ...(depth === 2 && leaves.includes("GOTO @") ? ["EXITTO @"] : [])];
  const counter = depth === 2 ? "I" : "H";
  const blocks =
    depth === 0
      ? []
      : [
          block(
            form(`FOR ${counter}=# TO #`, small, fc.oneof(small, pick("U", "M"))),
            `NEXT ${counter}`,
            exits,
          ),
          block(pick('FOR C$ FROM "a,bc,"'), "NEXT", exits),
          block(pick("WHILE W++<2", "W=0; WHILE W++<2"), "WEND", exits),
          block(pick(`R${depth}=0; REPEAT`), `R${depth}++; UNTIL R${depth}>=2`, exits.slice(0, 1)),
          block(pick("RESTORE; REPEAT; READ DATA C$,ERR=*BREAK"), "UNTIL D++>9", exits.slice(0, 1)),
          block(form("SWITCH #; CASE 1,2", pick("U", "N")), 'DEFAULT; B$="other"; END SWITCH', ["BREAK"]),
          block(pick("TRY"), 'CATCH; A$="caught"; END_TRY', ['B$="tried"']),
          block(
            form("IF # THEN {", condition),
            "}",
            leaves.filter((leave) => !leave.startsWith("EXITTO")),
          ),
        ];
  const part = fc.oneof({ weight: 12, arbitrary: one.map((line) => [line]) }, splitLoad, ...blocks);
  return fc
    .array(part, { minLength: 1, maxLength: depth === 2 ? 12 : 3, size: "max" })
    .map((parts) => parts.flat());
}

const routine = (leaves: string[]) =>
  lines(1, leaves).map((body) => body.filter((line) => !/GOSUB|@/.test(line) || /EXITTO/.test(line)));

const ALL_SET = 'J=0,A$="topmost",B$="bottom",C$="c",%G$="g",N=1,M=1,I=0; DIM T$[9]; T$[1]="t"';
const LAST_CHANCE = "IF E++>3 THEN END";

export const programs = fc
  .record({
    start: pick(
      ALL_SET,
      ALL_SET,
      `SETERR HANDLER; ${ALL_SET}`,
      `CLEAR; ${ALL_SET}`,
      'A$="top",N=2',
      "BEGIN; DIM T$[9]",
    ),
    main: lines(2, ["GOTO @"]),
    first: routine(["RETURN", "RETURN", "EXITTO @", "GOTO SUB2"]),
    second: routine(["RETURN"]),
    last: fc.array(load, { minLength: 2, maxLength: 3 }),
    ending: pick("END", "END", 'RUN "NEXT"'),
    local: pick("", 'LOCAL A$="own"', "GOSUB SUB2"),
    handler: fc.array(form("#=#", pick("A$", "B$"), pick('"fixed"', '"1"')), { maxLength: 1 }),
    resume: pick("RETRY", "GOTO @", "RETURN", "END", "U=2; RETRY"),
    jumps: fc.array(fc.nat(), { minLength: 1, maxLength: 5 }),
    inherited: small,
  })
  .map(({ start, main, last, first, second, ending, local, handler, resume, jumps, inherited }) => {
    const all = [
      'DEF FNP$(C$)=C$+"p"',
      "DEF FNL$(LOCAL A$)=A$+B$",
      "DEF FNN(M)=M+1",
      start,
      ...main,
      ...last,
      ending,
      "END",
      "SUB3: PRINT 'FL',\"2\",CHR(N),CHR(LEN(C$)),C$,; RETURN",
      "FIELDS: IOLIST 'FL',\"2\",CHR(M),CHR(LEN(A$)),A$",
      "DEF FNM$(LOCAL P$); IF LEN(P$)>2 THEN RETURN P$(1,2)",
      'B$="fn"; RETURN P$+"m"; END DEF',
      "DEF FNK$(LOCAL K,LOCAL V$)",
      `RETURN 'FL'+"2"+CHR(K)+CHR(LEN(V$))+V$; END DEF`,
      `SUB1: ${local}`,
      ...first,
      "RETURN",
      "SUB2:",
      ...second,
      "RETURN",
      LAST_CHANCE,
      ...handler,
      `SETERR HANDLER; ${resume}`,
      'DATA "d1","7",$83$',
    ];
    const targets = [...main, ...last].flatMap((line, index) =>
      line.startsWith(" ") ? [] : (index + 5) * 10,
    );
    const handlerLine = String((all.indexOf(LAST_CHANCE) + 1) * 10);
    let used = 0;
    const target = () => String(targets[jumps[used++ % jumps.length]! % targets.length]);
    return {
      text: all
        .map(
          (line, index) =>
            `${(index + 1) * 10} ${line.replaceAll("@", target).replaceAll("HANDLER", handlerLine)}`,
        )
        .join("\n"),
      before: `U=${inherited},A$="old",B$="older",C$="z",N=3,M=5; DIM T$[9]`,
    };
  });
