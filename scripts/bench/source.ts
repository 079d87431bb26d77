// Generated source in the style of a character-mode business application. It is the same on every run.

/** About one small program in three then loads keys. */
export const USUAL_SPACING = 19;

const FIELDS = ["CUST", "ITEM", "VEND", "ORDR", "ACCT", "WHSE", "TERM"];

/** One data-entry screen. Its names vary, and one screen in ten has a length that is one too small. */
function screen(n: number): string[] {
  const name = `${FIELDS[n % FIELDS.length]}${n % 97}`;
  // F1 stays free, for the key map benchmark to load.
  const key = (n % 11) + 1;
  const length = n % 10 === 9 ? 7 : 8;
  return [
    `! ${name} maintenance, "screen ${n}`,
    `SCREEN_${n}:`,
    `PRINT 'CS','SB',@(0,0),"${name} maintenance",@(60),DTE(0:"%Mz/%Dz/%Y"),'SF'`,
    `PRINT 'FL',"2",CHR(${key}),CHR(4),"HELP",`,
    `LET MACRO$="FIND ${name}"+$0D$,KEY_NO=${(key % 11) + 1}`,
    `PRINT 'FL',"2"+CHR(KEY_NO)+CHR(LEN(MACRO$))+MACRO$,`,
    `PRINT 'EL',"2",$06$,CHR(${length}),"PREVIOUS",`,
    `FOR K=0 TO 3; PRINT 'EL',"2",CHR(K),$01$,CHR(128+K),; NEXT K`,
    `DEFCTL $80$=-1004`,
    `OPEN (${(n % 9) + 1},ERR=DONE_${n})"${name}.DAT"`,
    `DIM ${name}.NAME$(30),${name}.AMT[12]`,
    `ASK_${n}: INPUT (0,SIZ=8,ERR=ASK_${n})@(20,${(n % 18) + 3}),'CL',${name}.ID$`,
    `IF CTL=4 THEN GOTO DONE_${n} ELSE IF CTL<>0 OR NUL(${name}.ID$) THEN GOTO ASK_${n}`,
    `READ (${(n % 9) + 1},KEY=${name}.ID$,DOM=ASK_${n})${name}.NAME$,${name}.ADDR$,${name}.BAL,${name}.LIMIT`,
    `LET TOTAL=0,TAX=0`,
    `FOR M=1 TO 12`,
    `  LET TOTAL=TOTAL+${name}.AMT[M]; IF ${name}.AMT[M]>${name}.LIMIT THEN LET OVER=OVER+1`,
    `  PRINT @(4,M+6),PAD(MID(${name}.NAME$,1,20),22),${name}.AMT[M]:"###,##0.00-"`,
    `NEXT M`,
    `GOSUB TAX_${n}`,
    `IF POS("*"=${name}.ADDR$)>0 THEN { PRINT 'RB',; LET ${name}.ADDR$=SUB(${name}.ADDR$,"*","") }`,
    `WRITE (${(n % 9) + 1},KEY=${name}.ID$)${name}.NAME$,${name}.ADDR$,${name}.BAL+TAX,${name}.LIMIT`,
    `PRINT @(0,22),'BR',"Total: ",TOTAL:"$###,##0.00CR",'ER', \\`,
    `  @(40),"F4 ends"`,
    `GOTO ASK_${n}`,
    `TAX_${n}: REM sales tax`,
    `LET TAX=PRC(TOTAL*${(n % 9) + 4}.25/100,2); RETURN`,
    `DONE_${n}: CLOSE (${(n % 9) + 1})`,
    `PRINT 'FL',"1",'EL',"1",`,
    `IF X$="Y" THEN CALL "LOG${n % 50}",${name}.ID$,TOTAL`,
  ];
}

const SCREEN_LINES = screen(0).length;

/** The same screen as most are written: it leaves the keys alone, and paints a heading instead. */
function withoutLoads(lines: string[]): string[] {
  return lines.map((line, at) =>
    /'[FE]L'|DEFCTL/.test(line) ? `PRINT @(${at},2),'SB',"Column ${at}",'SF',` : line,
  );
}

/** Whole screens, then comments up to the exact number of lines. One screen in `spacing` has key loads. */
function screens(lines: number, first: number, spacing = 1): string[] {
  const whole = Array.from({ length: Math.floor(lines / SCREEN_LINES) }, (_, index) => first + index).flatMap(
    (n) => (n % spacing === 0 ? screen(n) : withoutLoads(screen(n))),
  );
  return whole.concat(Array<string>(lines - whole.length).fill("!"));
}

/** With labels only, because line numbers end at 65000. */
export function application(lines: number, spacing?: number): string {
  return screens(lines, 0, spacing).join("\n") + "\n";
}

/** An application that also has an error handler, a printer with a form, and a call of a utility. */
export function wholeProgram(lines: number): string {
  const first = [
    "SETERR FAILED",
    'OPEN (HFN)"LOG"; LET LOG=LFO',
    'OPEN (20)"LP"',
    `PRINT (20)'SL',"1000200030",'EL',`,
  ];
  const last = [`PRINT (20)'S2',"Totals"`, 'CALL "*tool"', "END", 'FAILED: PRINT "Error",ERR; STOP'];
  return (
    [...first, ...screens(lines - first.length - last.length, 0, USUAL_SPACING), ...last].join("\n") + "\n"
  );
}

/** One of many small programs, with line numbers. */
export function numberedProgram(lines: number, index: number, spacing?: number): string {
  const numbered = screens(lines, index * 7, spacing).map((line, at, all) =>
    all[at - 1]?.endsWith("\\") ? line : `${String((at + 1) * 10).padStart(4, "0")} ${line}`,
  );
  return numbered.join("\n") + "\n";
}

/** Every other line has a label, and jumps go far in both directions, past key loads. */
export function spaghetti(lines: number): string {
  const blocks = lines / 4;
  const far = (n: number, stride: number): string => `L${(n * stride + 17) % blocks}`;
  const block = (n: number): string[] => [
    `L${n}: LET V${n % 200}=V${(n + 7) % 200}+1,K$=CHR(${n % 12})`,
    n % 25 === 0 ? `PRINT 'FL',"2",K$,$01$,$88$,` : `IF V${n % 200}>${n % 90} THEN GOTO ${far(n, 7919)}`,
    `M${n}: ON CTL GOTO M${(n + 1) % blocks},${far(n, 31)},${far(n, 613)},*NEXT`,
    n % 5 === 4 ? `IF DONE THEN RETURN` : `GOSUB ${far(n, 101)}`,
  ];
  return Array.from({ length: blocks }, (_, n) => block(n).join("\n") + "\n").join("");
}

/** So many GOSUBs to one subroutine that loads a key. */
export function callsOfOneHelper(calls: number): string {
  const call = (n: number): string => `LET K=${n % 12},V$="MACRO ${n}"; GOSUB LOAD_KEY\n`;
  const helper = `LOAD_KEY: PRINT 'FL',"2",CHR(K),CHR(LEN(V$)),V$,; RETURN\n`;
  return `${Array.from({ length: calls }, (_, n) => call(n)).join("")}END\n${helper}`;
}

/** Chains of 20 subroutines. Each calls the next twice, so a run of one chain loads a million keys. */
export function nestedHelpers(chains: number): string {
  const DEPTH = 20;
  const chain = (n: number): string[] => [
    ...Array.from({ length: DEPTH }, (_, level) => {
      const next = `GOSUB H${n}_${level + 1}`;
      return `H${n}_${level}: LET K=${level % 12}; ${next}; LET K=K+1; ${next}; RETURN`;
    }),
    `H${n}_${DEPTH}: PRINT 'FL',"2",CHR(K),CHR(4),"HELP",; RETURN`,
  ];
  const all = Array.from({ length: chains }, (_, n) => n);
  return [...all.map((n) => `GOSUB H${n}_0`), "END", ...all.flatMap(chain), ""].join("\n");
}

/** One of so many programs that each load a key, and call the next, the one before and a distant one. */
export function callingProgram(index: number, programs: number): string {
  const call = (other: number): string => `IF N<9 THEN CALL "program${other % programs}",N+1\n`;
  return [
    `ENTER N\nPRINT 'FL',"2",CHR(N),CHR(4),"HELP",\n`,
    ...[index + 1, index + programs - 1, index * 7 + 3].map(call),
    application(4 * SCREEN_LINES, USUAL_SPACING),
  ].join("");
}
