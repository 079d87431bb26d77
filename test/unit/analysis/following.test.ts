import assert from "node:assert/strict";
import { BOUNDS } from "../../../src/analysis/bounds";
import type { Sequence } from "../../../src/analysis/sequence";
import { toHex } from "../../../src/language/bytes";
import { analyseText, applyFix, emulate } from "./support";

const SEND = `PRINT 'FL',"2",CHR(K),CHR(LEN(V$)),V$,`;
const HELPER = `\nEND\nSEND: ${SEND}; RETURN`;
const LIBRARY = {
  setkey: `ENTER K,V$\n${SEND}\nEXIT`,
  keys: `END\nONE: ENTER V$; LET K=0; ${SEND}; EXIT\nTWO: ENTER V$; LET K=1; ${SEND}; EXIT`,
  macro: `ENTER N,R$\nLET R$="M"+STR(N)+$0D$\nEXIT`,
  shared: `LET V$=V$+"!"\n${SEND}\nEXIT`,
  outer: `ENTER T$\nCALL "setkey",5,T$+T$\nEXIT`,
  build: `ENTER K,V$,R$\nLET R$='FL'+"2"+CHR(K)+CHR(LEN(V$))+V$\nEXIT`,
  fixed: `ENTER K,V$\nPRINT 'FL',"2",CHR(K),CHR(4),V$,\nEXIT`,
  driver: `MNEMONIC 'K2'='FL'+"2"+$01$+$01$+"b"\nEXIT`,
  menu: `CALL "setkey",9,"M"\n${["shared", "a", "b", "c"].map((name) => `IF C$="${name}" THEN RUN "${name}"`).join("\n")}`,
  next: `RUN "shared"`,
  reset: `PRINT 'FL',"1",\nEXIT`,
};

const hexOf = ({ cells }: Sequence) =>
  cells.map(({ byte }) => (byte === null ? "??" : toHex(String.fromCharCode(byte)))).join("");

/** `0=HELP if T$="x"`, with `?` for what is unknown. */
function keysOf(text: string) {
  return analyseText(text, {}, LIBRARY).sequences.map(({ load, condition, printed }) => {
    const keys =
      load.kind === "vfu" ? [] : load.entries.map(({ code, data }) => `${code ?? "?"}=${data ?? "?"}`);
    return `${keys.join(" ")}${condition ? ` if ${condition}` : ""}${printed === false ? " (built)" : ""}`;
  });
}

const problemsOf = (text: string) => analyseText(text, {}, LIBRARY).problems;
const codesOf = (text: string) => problemsOf(text).map(({ code }) => code);

describe("a program whose course the source settles", () => {
  const PROGRAMS: Record<string, string> = {
    "nested subroutines": `LET K=0; GOSUB PAIR; LET K=4; GOSUB PAIR\nEND\nPAIR: LET V$="A"+STR(K); GOSUB SEND; LET K=K+1,V$=V$+"B"; GOSUB SEND; RETURN${HELPER}`,
    "a subroutine that builds up a string": `LET L$="",N=0\nLET K=0,V$="ONE"; GOSUB ADD\nLET K=3,V$="THREE"; GOSUB ADD\nPRINT 'FL',"4",CHR(N),L$,\nEND\nADD: LET L$=L$+CHR(K)+CHR(LEN(V$))+V$,N=N+1; RETURN`,
    "a load that three subroutines print": `GOSUB A; LET V$="XY"; GOSUB B; GOSUB C\nEND\nA: PRINT 'FL',"2",; RETURN\nB: PRINT $02$,CHR(LEN(V$)),; RETURN\nC: PRINT V$,; RETURN`,
    "LOCAL of an IOLIST": `LET K=0,V$="outer"; GOSUB INNER; GOSUB SEND\nEND\nL: IOLIST V$\nINNER: LOCAL IOL=L; LET V$="inner"; GOSUB SEND; RETURN${HELPER}`,
    "ON GOSUB": `FOR K=0 TO 1; ON K GOSUB A,B; NEXT K\nEND\nA: LET V$="a"; GOTO SEND\nB: LET V$="b"; GOTO SEND${HELPER}`,
    "GOSUB WITH": `GOSUB SEND WITH K=2,V$="two"\nGOSUB SEND WITH K=3,V$="three"${HELPER}`,
    "a multi-line function with a loop": `PRINT FNKEY$(1,2),FNKEY$(2,3),\nEND\nDEF FNKEY$(LOCAL K,LOCAL N)\nLOCAL V$,I\nFOR I=1 TO N; LET V$=V$+STR(I); NEXT I\nRETURN 'FL'+"2"+CHR(K)+CHR(LEN(V$))+V$\nEND DEF`,
    "a global function": `DEF FN%KEY$(K,V$)='FL'+"2"+CHR(K)+CHR(LEN(V$))+V$\nPRINT FN%KEY$(1,"AB"),FN%KEY$(2,"C"),`,
    "DATA into a whole array": `DIM T$[1:2]; READ DATA T$[ALL],K\nLET V$=T$[2]+T$[1]; ${SEND}\nDATA "x","yy",7`,
    "a loop over an array's bounds": `DIM T$[2:3]; LET T$[2]="a",T$[3]=STR(DIM(READ NUM(T$)))\nFOR K=DIM(READ MIN(T$)) TO DIM(READ MAX(T$)); LET V$=T$[K]; ${SEND}; NEXT`,
    "IF and GOTO": `LET K=0\nAGAIN: LET V$=STR(K*K); GOSUB SEND\nLET K=K+2; IF K<7 THEN GOTO AGAIN${HELPER}`,
    REPEAT: `LET K=3\nREPEAT\nLET V$=CHR(65+K); ${SEND}\nLET K=K-1\nUNTIL K=0`,
    "a WHILE that takes a list apart": `LET L$="ADD,DEL,END,",K=0\nWHILE L$<>""\nLET P=POS(","=L$),V$=L$(1,P-1),L$=L$(P+1)\n${SEND}\nLET K++\nWEND`,
    "FOR FROM": `LET K=0\nFOR V$ FROM "A/BB/CCC/"\n${SEND}; LET K+=1\nNEXT`,
    "loops in loops, with BREAK and CONTINUE": `FOR I=0 TO 2\nFOR J=0 TO 9\nIF J=1 THEN CONTINUE\nIF J>2 THEN BREAK\nLET K=I*3+J,V$=STR(I)+STR(J); ${SEND}\nNEXT J\nNEXT I`,
    "DATA up to an end mark": `MORE: READ DATA K,V$\nIF K<0 THEN END\nGOSUB SEND; GOTO MORE\nDATA 0,"A",1,"BB",-1,""${HELPER}`,
    "DATA up to an error": `MORE: READ DATA K,V$,ERR=DONE\nGOSUB SEND; GOTO MORE\nDONE: LET K=9; GOSUB SEND\nDATA 0,"A",1,"BB"${HELPER}`,
    "an array that one loop fills and another sends": `DIM T$[2]\nFOR I=0 TO 2; READ DATA T$[I]; NEXT I\nFOR K=2 TO 0 STEP -1; LET V$=T$[K]; GOSUB SEND; NEXT K\nDATA "a","b","c"${HELPER}`,
    SWITCH: `FOR K=0 TO 2\nSWITCH K\nCASE 0; LET V$="zero"; BREAK\nCASE 1; LET V$="one"; BREAK\nDEFAULT; LET V$="more"\nEND SWITCH\n${SEND}\nNEXT`,
    "WRITE RECORD": `LET V$="HELP"\nWRITE RECORD (0)'FL'+"2"+$00$+CHR(LEN(V$))+V$`,
    "an IOLIST": `L: IOLIST 'FL',"2",CHR(K),CHR(LEN(V$)),V$\nFOR K=0 TO 1; LET V$=STR(K); PRINT IOL=L,; NEXT`,
    "a defined mnemonic": `MNEMONIC 'K1'='FL'+"2"+$00$+$01$+"a"\nPRINT 'K1',`,
    "global strings and variables": `LET X$=GBL("MACRO","LIST"),%K=4\nLET V$=GBL("MACRO"),K=%K; ${SEND}`,
    "EXECUTE in a loop": `FOR K=0 TO 2\nEXECUTE "LET V$=""K"+STR(K)+""""\nEXECUTE "PRINT 'FL',""2"",CHR(K),$02$,V$,"\nNEXT K`,
    "a PRECISION that does not matter": `PRECISION 4\nFOR K=0 TO 1; LET V$=STR(K+10); ${SEND}; NEXT`,
    "CALL with arguments": `CALL "setkey",0,"A"\nFOR I=1 TO 2; CALL "setkey",I,STR(I); NEXT`,
    "CALL with an entry label": `CALL "keys;two","B"\nCALL "keys;one","A"`,
    "CALL with a result": `LET K=1; CALL "macro",7,V$; ${SEND}\nCALL "build",2,"Z",L$; PRINT L$,`,
    "CALL through another program": `CALL "outer","ab"`,
    "CALL of a computed name": `LET P$="set"+"key"\nCALL P$,3,"C"`,
    PERFORM: `LET K=1,V$="GO"; PERFORM "shared"; LET K=2; ${SEND}`,
    RUN: `LET K=1,V$="GO"; RUN "shared"`,
  };
  /** None of it changes what the program loads, but the analysis cannot know what it reads. */
  const ELSEWHERE = `SETERR OOPS\nOPEN (1)"*MEMORY*"; WRITE (1)"x"; READ (1,IND=0,ERR=*NEXT)NAME$\nIF NAME$="?" THEN INPUT ANSWER$\nGOTO PROPER\nOOPS: STOP\nPROPER: SETERR 0\n`;

  for (const [name, program] of Object.entries(PROGRAMS)) {
    it(`has exactly the loads that a run sends: ${name}`, () => {
      for (const text of [program, ELSEWHERE + program]) {
        const sent = emulate(text, { library: LIBRARY }).loads;
        assert.ok(sent.length > 0);
        assert.deepEqual(
          analyseText(text, {}, LIBRARY).sequences.map((one) => [
            hexOf(one),
            one.file ?? "main",
            one.line,
            // RUN replaces its program, so a run keeps no call for it.
            one.calls?.filter((call) => !call.text.startsWith("RUN")).map(({ line }) => line),
          ]),
          sent.map(({ hex, file, line, calls }) => [hex, file, line, calls]),
        );
      }
    });
  }
});

describe("a value that depends on a branch", () => {
  const CASES: Record<string, [string, string[]]> = {
    "gives each alternative, in source order": [
      `INPUT T$; LET K=0\nIF T$="w" THEN LET V$="W" ELSE LET V$="V"\n${SEND}`,
      ['0=W if T$="w"', '0=V if NOT(T$="w")'],
    ],
    "keeps the values of one way together": [
      `INPUT T\nIF T THEN LET K=1,V$="a" ELSE LET K=2,V$="bb"\n${SEND}`,
      ["1=a if T", "2=bb if NOT(T)"],
    ],
    "knows that one condition holds twice": [
      `INPUT T\nIF T=1 THEN LET K=1 ELSE LET K=2\nIF T=1 THEN LET V$="a" ELSE LET V$="b"\n${SEND}`,
      ["1=a if T=1", "2=b if NOT(T=1)"],
    ],
    "follows a table of DATA for each way": [
      `INPUT T\nIF T THEN RESTORE A ELSE RESTORE B\nFOR K=0 TO 1; READ DATA V$; ${SEND}; NEXT\nA: DATA "a","b"\nB: DATA "c","d"`,
      ["0=a if T", "0=c if NOT(T)", "1=b if T", "1=d if NOT(T)"],
    ],
    "leaves unknown only the way that is": [
      `INPUT T; LET K=0,V$="a"\nIF T THEN INPUT V$\n${SEND}`,
      ["0=? if T", "0=a if NOT(T)"],
    ],
  };
  for (const [name, [text, keys]] of Object.entries(CASES))
    it(name, () => assert.deepEqual(keysOf(text), keys));

  it("raises no problem for a length and a value that go together", () => {
    const text = `INPUT T\nIF T THEN LET N=1 ELSE LET N=2\nIF T THEN LET V$="a" ELSE LET V$="bb"\nPRINT 'FL',"2",$00$,CHR(N),V$,`;
    assert.deepEqual(codesOf(text), []);
  });

  it("is unknown past the bound", () => {
    const ways = Array.from({ length: BOUNDS.alternatives.value }, (_, n) => `IF T=${n} THEN LET V$="${n}"`);
    assert.deepEqual(keysOf(`INPUT T; LET K=0,V$="x"\n${ways.join("\n")}\n${SEND}`), ["0=?"]);
  });
});

describe("what the source does not settle", () => {
  const CASES: Record<string, [string, string[]]> = {
    "a loop that input ends": [
      `LET K=0,V$="a"\nMORE: ${SEND}\nLET K=K+1; INPUT X; IF X THEN GOTO MORE`,
      ["?=a"],
    ],
    "a program that is not there": [`LET K=0,V$="a"; CALL "missing",V$; ${SEND}`, ["0=?"]],
    "a global function that another program may have replaced": [
      `DEF FN%V$(N)=STR(N)\nCALL "missing",1\nLET V$=FN%V$(1),K=0; ${SEND}`,
      ["0=?"],
    ],
    "text for EXECUTE that is typed": [`LET K=0,V$="a"; INPUT X$; EXECUTE X$; ${SEND}`, ["?=?"]],
    "a result that PRECISION changes": [`PRECISION 4; LET K=0,V$=STR(1/3); ${SEND}`, ["0=?"]],
    "a parameter that EXECUTE sets": [
      `EXECUTE "SET_PARAM 'BX'"; LET K=0,V$=STR(MOD(-1,3)); ${SEND}`,
      ["0=?"],
    ],
    "a parameter that 'BX' sets": [`SET_PARAM 'BX'; LET K=0,V$=STR(MOD(-1,3)); ${SEND}`, ["0=?"]],
  };
  for (const [name, [text, keys]] of Object.entries(CASES))
    it(`is unknown: ${name}`, () => assert.deepEqual(keysOf(text), keys));
});

describe("a load that is only built", () => {
  it("is decoded where it is built", () => {
    assert.deepEqual(keysOf(`LET %KEYS$='FL'+"2"+$01$+$02$+"OK"`), ["1=OK (built)"]);
  });

  it("is decoded when it is written to a data file", () => {
    for (const write of ["WRITE (1)L$", 'WRITE RECORD (1,KEY="K")L$'])
      assert.deepEqual(keysOf(`LET L$='FL'+"2"+$01$+$02$+"OK"\n${write}`), ["1=OK (built)"]);
  });

  it("raises no problem for being unfinished", () => {
    assert.deepEqual(codesOf(`LET %START$='FL'+"2"+$01$`), []);
  });

  it("is not listed again when it is printed", () => {
    assert.deepEqual(keysOf(`LET L$='FL'+"2"+$01$\nLET L$=L$+$02$+"OK"\nPRINT L$,`), ["1=OK"]);
  });
});

describe("a fault that only one call shows", () => {
  it("lies on the faulty text, names the call, and has a fix that suits every call", () => {
    const text = `10 LET K=0,V$="HELP"; GOSUB 1000\n20 LET K=1,V$="LISTING"; GOSUB 1000\n30 END\n1000 PRINT 'FL',"2",CHR(K),CHR(4),V$,\n1010 RETURN`;
    const [{ code, span, calls, fixes }, ...others] = problemsOf(text) as [ReturnType<typeof problemsOf>[0]];
    assert.deepEqual(
      [code, text.slice(span.start, span.end), calls?.map(({ line }) => line), others],
      ["length-mismatch", "CHR(4)", [2], []],
    );
    assert.deepEqual(keysOf(applyFix(text, fixes[0]!)), ["0=HELP", "1=LISTING"]);
  });

  it("may lie in the called program", () => {
    const [problem] = problemsOf(`CALL "fixed",0,"HELP"\nCALL "fixed",1,"LISTING"`);
    const { span, calls, fixes } = problem!;
    assert.deepEqual([span.file, LIBRARY.fixed.slice(span.start, span.end)], ["fixed", "CHR(4)"]);
    assert.deepEqual(
      calls?.map(({ line }) => line),
      [2],
    );
    assert.match(applyFix(LIBRARY.fixed, fixes[0]!), /CHR\(LEN\(V\$\)\),V\$/);
  });
});

describe("a program that is RUN", () => {
  it("is followed along a chain of RUNs", () => {
    assert.deepEqual(keysOf(`LET K=1,V$="a"; RUN "next"`), ["1=a!"]);
  });

  it("has its own calls followed if it is a menu, but not its RUNs", () => {
    assert.deepEqual(keysOf(`LET K=1,V$="a"; RUN "menu"`), ["9=M"]);
    assert.deepEqual(keysOf(`LET K=1,V$="a"\n${LIBRARY.menu}`), ["9=M", "1=a!"]);
  });
});

describe("a mnemonic that a called program defines", () => {
  it("is decoded, and is not called unknown", () => {
    const text = `CALL "driver"\nPRINT 'K2',`;
    assert.deepEqual([keysOf(text), codesOf(text)], [["1=b"], []]);
    assert.deepEqual(codesOf(`CALL "driver"\nPRINT 'K3',`), ["unknown-mnemonic"]);
  });
});

describe("keys that are loaded when a utility is called", () => {
  it("count when a called program loaded them", () => {
    assert.deepEqual(codesOf(`CALL "setkey",0,"A"\nCALL "*tool"`), ["keys-not-reset"]);
  });

  it("are named with the file of each load", () => {
    const [problem] = problemsOf(`CALL "setkey",0,"A"\nPRINT 'FL',"2",$01$,$01$,"B",\nCALL "*tool"`);
    assert.match(problem!.message, /F1 and F2 still loaded by line 2 and line 2 of setkey\./);
  });

  it("do not when a called program reset them", () => {
    assert.deepEqual(codesOf(`CALL "setkey",0,"A"\nCALL "reset"\nCALL "*tool"`), []);
  });
});
