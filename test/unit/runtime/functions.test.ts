import fc from "fast-check";
import assert from "node:assert/strict";
import { createHash, createHmac } from "node:crypto";
import { deflateSync, inflateSync } from "node:zlib";
import { Fault, LimitError, UnsupportedError } from "../../../src/language/errors";
import { FUNCTIONS as FUNCTION_NAMES } from "../../../src/language/names";
import { parseExpression } from "../../../src/language/program";
import { formatToday } from "../../../src/runtime/functions/calendar";
import { bindFunction, callFunction, FUNCTIONS } from "../../../src/runtime/functions/table";
import { createContext } from "../../../src/runtime/values/context";
import { parseLiteral, plainDigits } from "../../../src/runtime/values/number-text";
import { applyBinary, applyUnary } from "../../../src/runtime/values/operators";

/** A Tuesday afternoon, in local time. */
const newContext = () => createContext(() => new Date(2031, 2, 4, 15, 6, 7, 89));

function evaluate(source, context = newContext()) {
  const valueOf = (node) => {
    if (node.kind === "number") return parseLiteral(node.text);
    if (node.kind === "string") return node.bytes;
    if (node.kind === "unary") return applyUnary(node.operator, valueOf(node.operand));
    if (node.kind === "binary")
      return applyBinary(node.operator, valueOf(node.left), valueOf(node.right), context);
    assert.equal(node.kind, "function", source);
    return callFunction(node, valueOf, context);
  };
  const { expression, problem } = parseExpression(source, "iso88591");
  assert.equal(problem, undefined);
  return valueOf(expression);
}

const call = (name, ...args) => bindFunction({ name, argumentCount: args.length })(args, newContext());

// prettier-ignore
const RESULTS = [
  ["ABS(-2.5)", 2.5], ["SGN(-.01)", -1], ["SGN(0)", 0], ["INT(-7.9)", -7], ["INT(-.5)", 0], ["FPT(-7.256)", -0.26],
  ["EPT(1000)", 4], ["EPT(.007)", -2], ["EPT(0)", 0], ["MOD(7.5,2)", 1.5], ["PRC(2.345)", 2.35], ["PRC(2.5,0)", 3],
  ["SQR(2)", 1.41], ["SQR(1.010025)", 1.01], ["LOG(1000)", 3], ["EXP(.5)", 3.16], ["EXP(5)", 100000],
  ["SIN(1)", 0.84], ["COS(1)", 0.54], ["TAN(1)", 1.56], ["ASN(.5)", 0.52], ["ACS(.5)", 1.05], ["ATN(2)", 1.11],
  ["PRC(DEG(2))", 114.59], ["PRC(RAD(90))", 1.57],

  ["MAX(1,3.5,2)", 3.5], ['MIN("b","B","a")', "B"], ['CSE("b","a","b")', 2], ["CSE(9,1,2)", 0],
  ['TBL(2>1,"no","yes")', "yes"], ['TBL("cab","ab","12")', "c12"], ["TBL($1021FF$,$0F4142$)", "AB\xff"],
  ["NOT(0)", 1], ["NOT(.5)", 0], ["NOT($0FA0$)", "\xf0\x5f"], ['NUL("  ")', 1], ['NUL(" x")', 0],

  ["CHR(136)", "\x88"], ["ASC($8801$)", 136], ['ATH("1b46")', "\x1bF"], ["HTA($000AFF$)", "000AFF"],
  ["BIN(258,3)", "\0\x01\x02"], ["BIN(255,1)", "\xff"], ["BIN(-2,2)", "\xff\xfe"], ["BIN(0,0)", ""],
  ["DEC(BIN(-5,500))", -5], ["DEC($80$)", -128], ["DEC($0080$)", 128], ["DEC($FFFF$)", -1], ["DEC($$)", 0],
  ["AND($F3$,$0F$)", "\x03"], ["IOR($F0$,$01$)", "\xf1"], ["XOR($FF$,$0F$)", "\xf0"],
  ["AND(6,3)", 2], ["IOR(4294967296,1)", 4294967297], ["XOR(-1,1)", -2],
  ['SWP("abcd")', "dcba"], ['SWP("abcdefgh",5)', "fehgbadc"], ['SWP("abcd",$01$)', "badc"],
  ["PCK(10203,4)", ' !"#'], ["UPK(PCK(9900123))", 9900123],
  ['HTA(CRC("123456789"))', "BB3D"], ['HTA(CRC("6789",CRC("12345")))', "BB3D"],
  ['HTA(CRC("123456789",32))', "CBF43926"], ['HTA(CRC("6789",CRC("12345",32),32))', "CBF43926"],
  ["LRC($0F3381$)", "\xbd"], ["GAP($0003C1$)", "\x80\x83\xc1"], ["GEP($0001C1$)", "\0\x81\x41"],

  ['LEN("a""b")', 3], ['MID("ledger",2,3)', "edg"], ['MID("ledger",-2)', "er"], ['MID("ledger",-2,-2)', "dg"],
  ['MID("ledger",5,9)', "er"], ['MID("ledger",7)', ""], ['MID("ledger",0,2)', ""],
  ["DIM(3)", "   "], ['DIM(5,"ab")', "ababa"], ['UCS("a"+$E9FF$)', "A\xe9\xff"], ['LCS("A"+$C9$)', "a\xc9"],
  ["MID(UCS(*),98,2)", "AB"], ["MID(CHR(*),32,2)", "\0\x01"],
  ['PAD("ab",4)', "ab  "], ['PAD("ab",4,"*")', "ab**"], ['PAD("ab",4,0)', "  ab"], ['PAD("ab",5,"C",".")', ".ab.."],
  ['PAD("ab",4,"L")', "  ab"], ['PAD("ab",4,"0")', "ab00"], ['PAD("abc",2)', "ab"],
  ['JST("ab",4)', "ab  "], ['JST("ab",4,"R","0")', "00ab"],
  ['SRT("c1a2b3",2)', "a2b3c1"], ['SRT("b,c,a,",",")', "a,b,c,"], ['SRT("b"+$8A$+"a")', "a\x8ab"],
  ['STP(" a b ")', " a b"], ['STP(" a b ",0)', "a b "], ['STP(" a b ","B")', "a b"], ['STP("-a-b",3,"-")', "ab"],
  ['STP("a.,",1,*",.")', "a"], ['STP("F(12)",3,^"0123456789")', "12"], ['STP("12-3456":"00-00-00")', "123456"],
  ['STP(MNEMONIC $1B$+"BRa"+$1B$+"@2"+$1B01$+"b")', "ab"],

  ['POS("an"="banana")', 2], ['POS("an"="banana",-1)', 4], ['POS("an"="banana",1,2)', 4], ['POS("a"="banana",1,0)', 3],
  ['POS("na"="banana",2)', 3], ['POS("ba"="banana",-2)', 1], ['POS("x"="banana")', 0], ['POS("b"<>"banana")', 2],
  ['POS("m"<"banana")', 3], ['POS("xn":"banana")', 3], ['POS("ab"^"banana")', 3], ['POS(""="")', 0],
  ['SUB("a.b.c",".","$&")', "a$&b$&c"], ['SUB("a.b.c",".","",1)', "ab.c"], ['SUB("a.b.c",".","",-1)', "a.bc"],
  ['SUB("a.b",".","",2)', "a.b"], ['SUB("a.b",".","",-2)', "a.b"],
  ['MSK("key F12","[[:digit:]]+")', 6], ['MSK("a"+$1B09$,"\\e\\h")', 2], ['MSK("a"+$01$,"[\\cA]")', 2],
  ['MSK("aA","\\101")', 2], ['MSK("1++","\\++")', 2], ['MSK("xA","\\x{41}+\\Z")', 2], ['MSK("a","b")', 0],
  ['MSK("a"+$E9$,"\\xE9")', 2], ['MSK("a(?=","[(?=]")', 2],

  ["STR(-1.5)", "-1.5"], ["STR(1.2345)", "1.2345"], ['STR(7:"00")', "07"], ['STR(700:"00","big")', "big"],
  ['NUM(" 1,200.5")', 1200.5], ['NUM("x",-1)', -1], ['NUM("x",*)', 0], ['NUM("2",*)', 1],
  ['CVS("  a  b ",3+4+32)', "A B"], ['CVS("007",1:"0")', "7"], ['CVS($01$+"a",16:"?")', "?a"],
  ["CVS(\"JO O'NEIL-RAY\",256)", "Jo O'neil-Ray"], ["CVS(72,37,233)", "H%\xc3\xa9"],

  ["JUL(1970,1,2)", 1], ["JUL(2024,3,1)-JUL(2024,2,1)", 29], ["JUL(0,0,0)-JUL(31,3,4)", 0],
  ['JUL("03/04/31")', 22342], ['JUL("20310304","YYYYMMDD")', 22342], ['JUL("D1-03-04","AA-MM-DD")', 22342],
  ["DTE(0)", "03/04/31"], ['DTE(0:"%Dl %Ds %Ml %Ms %D %W %J %A")', "Tuesday Tue March Mar 4 2 63 D1"],
  ['DTE(0:"%h:%mz:%sz.%kz%p %H %P %S 100%%")', "3:06:07.089pm 15 PM 54367 100%"],
  ['DTE(-1,0.5:"YYYY-MM-DD %hz:%mz %Wl")', "1969-12-31 12:30 Wednesday"], ['DTE(1.75,*:"%D %H")', "2 18"],
  ['DTE("12/25/30":"%Y %Mp")', "2030 \x0c"],
];

// prettier-ignore
const ERRORS = [
  ["SQR(-1)", 40], ["LOG(0)", 40], ["ACS(2)", 40], ["EXP(400)", 40], ["PRC(1,19)", 41], ['ABS("1")', 26], ["LEN(1)", 26],
  ['MAX(1,"2")', 26], ["TBL(2,1,2)", 41], ['TBL(0,1,"2")', 26], ['TBL("a","ab","1")', 46],
  ["CHR(256)", 41], ["CHR(1.5)", 41], ['ASC("")', 46], ['ATH("ABC")', 46], ['ATH("GG")', 75],
  ["BIN(256,1)", 41], ["BIN(-129,1)", 41], ["BIN(.5,1)", 41], ['DEC(DIM(200,"A"))', 40], ["AND($01$,$0101$)", 46],
  ["PCK(-1)", 41], ["PCK(100,1)", 41], ["UPK($01$)", 26], ['CRC("a","b")', 46], ['CRC("a",8)', 41], ['HSH("a",9)', 41],
  ['UCP("nonsense")', 17], ['PAD("a",-1)', 41], ['PAD("a",2,3)', 41], ['STP("a",4)', 41], ['STP("a",1,"")', 46],
  ['SRT("abc",2)', 46], ['POS("a"="b",0)', 41], ['SUB("a","","b")', 46], ['MSK("a","(")', 78], ['MSK("a","")', 78],
  ["MSK(0)", 42], ['STR(100:"00")', 43], ['NUM("1x")', 26], ["JUL(2023,2,29)", 41], ['JUL("13/01/20")', 41],
  ["DTE(9999999)", 41], ['LEN("a","b")', 20],
];

describe("built-in functions", () => {
  for (const [source, expected] of RESULTS) it(source, () => assert.equal(evaluate(source), expected));

  for (const [source, number] of ERRORS) {
    it(`${source} raises #${number}`, () => assert.throws(() => evaluate(source), { number }));
  }

  for (const source of [
    'HSH("a")',
    'SWP("abc")',
    'CVS("a",512)',
    'MSK("a","(a)\\1")',
    'MSK("a","(?=a)")',
    'MSK("a","a*+")',
  ]) {
    it(`${source} is refused by name`, () => assert.throws(() => evaluate(source), UnsupportedError));
  }

  for (const source of [
    "DIM(2000000000)",
    'PAD("a",2000000000)',
    "BIN(1,2000000000)",
    "PCK(1,2000000000)",
    "HTA(DIM(9000000))",
    'SUB(DIM(100000)," ",DIM(100000))',
    'POS("x"+DIM(100000)=DIM(1000000))',
    'MSK(DIM(1000000),"(a|b){1000}")',
    "SRT(DIM(5000000),1)",
  ]) {
    it(`${source} passes a limit`, () => assert.throws(() => evaluate(source), LimitError));
  }

  it("are all names that the parser knows", () => {
    assert.deepEqual(
      [...FUNCTIONS.keys()].filter((name) => !FUNCTION_NAMES.includes(name)),
      [],
    );
  });

  it("finishes a pattern that would stall a backtracking matcher", () => {
    assert.equal(evaluate('MSK(DIM(5000,"a")+"!","^(a+)+$")'), 0);
  });

  it("keeps the last match's groups and pattern", () => {
    const context = newContext();
    const found = (source) => [evaluate(source, context), context.lastMatch.length];
    assert.deepEqual(found('MSK("to F12","(Shift)?F([0-9]+)")'), [4, 3]);
    assert.deepEqual(
      [found("MSK(2)"), found("MSK(1)"), found('MSK("F3","")')],
      [
        [5, 2],
        [0, 0],
        [1, 2],
      ],
    );
  });

  it("gives a root to 18 digits when the precision asks for them", () => {
    assert.equal(plainDigits(evaluate("SQR(2)", { ...newContext(), precision: 17 })), "1.41421356237309505");
  });

  it("follows the date parameters and DAY_FORMAT", () => {
    const context = { ...newContext(), dayFormat: "DD.MM.YYYY" };
    Object.assign(context.parameters, { BY: 0, "+Y": 19 });
    assert.equal(evaluate("JUL(2000,1,1)", context), 2451545);
    assert.equal(evaluate('DTE(JUL(99,1,2):"%Y")+DTE(-1)', context), "1999");
    assert.equal(formatToday(context), "04.03.2031");
  });

  it("does not read the clock for a date that is given", () => {
    assert.equal(evaluate("DTE(JUL(2001,2,3))", createContext(assert.fail)), "02/03/01");
  });

  it("hashes and compresses as Node does", () => {
    const data = "\xff\0key".repeat(5000);
    const bytes = Buffer.from(data, "latin1");
    const names = { 1: "md5", 4: "sha1", 224: "sha224", 256: "sha256", 384: "sha384", 512: "sha512" };
    for (const [type, name] of Object.entries(names)) {
      assert.equal(call("HSH", data, Number(type)), createHash(name).update(bytes).digest("latin1"));
    }
    assert.equal(call("HSH", data, "k", 7, 4), createHmac("sha1", "k").update(bytes).digest("latin1"));
    assert.equal(call("HSH", data, -2), createHash("sha256").update(bytes).digest("hex").toUpperCase());
    assert.deepEqual(inflateSync(Buffer.from(call("CMP", data).slice(1), "latin1")), bytes);
    assert.equal(call("UCP", "\0" + deflateSync(bytes).toString("latin1")), data);
    assert.throws(
      () => call("UCP", "\0" + deflateSync(Buffer.alloc(20_000_000)).toString("latin1")),
      LimitError,
    );
  });

  it("give a byte string, a number or a fault, whatever the arguments", () => {
    const text = fc.oneof(
      fc.string({ unit: "binary-ascii" }),
      fc.string({ unit: fc.constantFrom(..."0#.%DLY(\\[\xff") }),
    );
    const number = fc.oneof(
      fc.integer({ min: -3, max: 9 }),
      fc.constantFrom(0.5, -1.25, 256, 1e14, parseLiteral("1E300"), parseLiteral("-1E-300")),
    );
    fc.assert(
      fc.property(
        fc.constantFrom(...FUNCTIONS.values()),
        fc.array(fc.oneof(text, number), { maxLength: 4 }),
        fc.option(text, { nil: undefined, freq: 2 }),
        fc.constantFrom(undefined, "*", "^", "MNEMONIC"),
        ({ name, returns, takes = [] }, args, mask, marker) => {
          const hasMask = takes.includes("mask") && mask !== undefined;
          const relation = takes.includes("relation") ? "<" : undefined;
          const run = bindFunction({
            name,
            argumentCount: args.length,
            hasMask,
            relation,
            marker: takes.includes(marker) ? marker : undefined,
          });
          let result;
          try {
            result = run(hasMask ? [...args, mask] : args, newContext());
          } catch (error) {
            if (error instanceof Fault) return;
            throw error;
          }
          assert.notEqual(returns, typeof result === "string" ? "number" : "string");
          if (typeof result === "string") assert.match(result, /^[\0-\xff]*$/);
          else assert.deepEqual(result, parseLiteral(plainDigits(result)));
        },
      ),
      { seed: 5, numRuns: Number(process.env.RUNS ?? 10_000) },
    );
  });
});
