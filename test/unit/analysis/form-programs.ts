// Random reports that build VFU forms, load them on two printers, and slew.
import fc from "fast-check";

export const FORM_LIBRARY = {
  RELOAD: `PRINT (1,ERR=*NEXT)'SL',"1900",'EL',`,
  RESHAPE: 'ENTER X$\nX$="1080"',
};

const pick = <T>(...choices: T[]) => fc.constantFrom(...choices);
const weighted = <T>(...choices: [number, fc.Arbitrary<T>][]) =>
  fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** Fills each `#` of a template from the matching arbitrary. */
function fill(template: string, ...parts: fc.Arbitrary<string | number>[]) {
  return fc
    .tuple(...parts)
    .map((values) => template.split("#").reduce((text, rest, index) => text + values[index - 1] + rest));
}

/** P is set in the program, and Q is inherited. */
const channel = weighted([6, pick("1")], [2, pick("2", "P")], [1, pick("Q", "1,ERR=*NEXT")]);
const name = pick("F$", "F$", "G$");
const digit = fc.integer({ min: 2, max: 9 });
const place = fc.oneof(fc.integer({ min: 2, max: 4 }), pick("N", "I+2", "U+2"));
const digits = fc.stringMatching(/^[002-9]{3,7}$/);
/** U is inherited, and C counts, so that a condition goes both ways. */
const condition = fc.oneof(fill("MOD(U+C++,#)=0", pick(2, 3)), fill("N>#", pick(2, 3)), pick('F$(2,1)="0"'));

const tail = weighted(
  [3, fill('"#"', digits)],
  [1, fill('DIM(#,"0")+STR(#)', place, digit)],
  [1, fill("#(2,3)", name)],
  [1, pick('"00"+CHR(48+N)', '"00"+STR(U)', "OLD$")],
);
const wholeForm = weighted([3, name], [2, fill('"1"+#', tail)]);

const build = weighted(
  [2, fill("#=#", name, wholeForm)],
  [1, fill('DIM #(#,"0"); F$(1,1)="1",G$(1,1)="1"', name, pick(6, 8, 12, "N+4"))],
  [3, fill('#(#,1)="#"', name, place, digit)],
  [1, fill("#(#,1)=STR(I+2)", name, place)],
  [1, fill("#+=#", name, tail)],
  [1, pick("N=2", "N=4", "N=MOD(N,3)+2", "P=3-P", 'CALL "RESHAPE",G$', "READ DATA G$,ERR=*NEXT")],
);
const load = weighted(
  [10, fill("PRINT (#)'SL',#,'EL',", channel, wholeForm)],
  [2, fill("L$='SL'+#+'EL'; PRINT (#)L$,", wholeForm, channel)],
  [1, pick("PRINT (1)L$,", `PRINT (1,ERR=*NEXT)'SL',"0"+F$,'EL',`, 'CALL "RELOAD"')],
);
const mnemonic = fc.oneof(fill("'S#'", digit), pick("'VT'"));
const slew = weighted(
  [6, fill('PRINT (#)#,"x"', channel, mnemonic)],
  [1, fill("S$=#; PRINT (#)S$,", mnemonic, channel)],
  [1, fill("PRINT (#)'SL',#,'EL',#", channel, wholeForm, mnemonic)],
);
const simple = weighted(
  [5, build],
  [4, load],
  [6, slew],
  [1, fill("GOSUB SUB#", pick(1, 2))],
  [1, pick('CLOSE (1); OPEN (1)"LP"', 'CLOSE (P); OPEN (P)"P1"', "PRINT (1)'FF',", 'PRINT (2)"total"')],
);

const splitLoad = pick(1, 1, 2).chain((to) =>
  fc.tuple(
    fc.constant(`PRINT (${to})'SL',"1",`),
    fc.oneof(
      fill(`PRINT (${to})#,`, tail),
      fill(`IF # THEN PRINT (${to})"#", ELSE PRINT (${to})#,`, condition, digit, tail),
      fill(`FOR K=2 TO #; PRINT (${to})"0",STR(K),; NEXT K`, place),
      fill(`PRINT (${3 - to})#,`, mnemonic),
    ),
    fc.constant(`PRINT (${to})'EL',`),
  ),
);

function lines(depth: number, leaves: readonly string[]): fc.Arbitrary<string[]> {
  const one = weighted(
    [12, simple],
    [2, fill("IF # THEN #", condition, simple)],
    [1, fill("IF # THEN # ELSE #", condition, build, simple)],
    [1, fill("IF # AND J++<4 THEN #", condition, pick(...leaves))],
  );
  const block = (open: fc.Arbitrary<string>, close: string, exits: readonly string[]) =>
    fc.tuple(open, lines(depth - 1, exits)).map(([first, body]) => [first, ...body, close]);
  const counter = depth === 2 ? "I" : "H";
  const blocks =
    depth === 0
      ? []
      : [
          block(fill(`FOR ${counter}=0 TO #`, pick(1, 2, "U")), `NEXT ${counter}`, ["BREAK", "CONTINUE"]),
          block(pick("WHILE W++<2"), "WEND", ["BREAK", "CONTINUE"]),
          block(fill("IF # THEN {", condition), "}", leaves),
        ];
  const part = fc.oneof({ weight: 14, arbitrary: one.map((line) => [line]) }, splitLoad, ...blocks);
  return fc
    .array(part, { minLength: 1, maxLength: depth === 2 ? 12 : 3, size: "max" })
    .map((parts) => parts.flat());
}

const routine = lines(1, ["RETURN"]).map((body) => body.filter((line) => !line.includes("GOSUB")));

const NOTHING_INHERITED = 'U=1,Q=2,OLD$="0905",C=0,J=0,W=0';

export const formPrograms = fc
  .record({
    trap: pick("REM", "REM", "SETERR FAILED"),
    start: pick("REM", NOTHING_INHERITED),
    firstLoad: load,
    main: lines(2, ["GOTO AGAIN", "GOTO DONE"]),
    lastSlew: slew,
    first: routine,
    second: routine,
    inherited: fc.record({ u: fc.nat(2), q: pick(1, 2) }),
  })
  .map(({ trap, start, firstLoad, main, lastSlew, first, second, inherited: { u, q } }) => ({
    text: [
      trap,
      start,
      'OPEN (1)"LP"; OPEN (2)"P1"',
      'F$="102030",G$="16000",L$="",N=3,P=1,I=0',
      firstLoad,
      "AGAIN:",
      ...main,
      "DONE:",
      lastSlew,
      "END",
      "SUB1:",
      ...first,
      "RETURN",
      "SUB2:",
      ...second,
      "RETURN",
      "FAILED: IF E++<2 THEN SETERR FAILED; GOTO DONE",
      'DATA "1234","15060"',
    ].join("\n"),
    before: `U=${u},Q=${q},OLD$="0708"`,
  }));
