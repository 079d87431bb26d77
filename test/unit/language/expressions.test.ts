import assert from "node:assert/strict";
import type { Expression } from "../../../src/language/ast";
import { LIMITS } from "../../../src/language/limits";
import { childrenOf, walkExpression } from "../../../src/language/walk";
import { expressionOf, problemsOf, sketch } from "./support";

const heightOf = (node: Expression): number => 1 + Math.max(0, ...childrenOf(node).map(heightOf));

describe("expressions", () => {
  const trees = {
    "1+2*3^4-5": "((1 + (2 * (3 ^ 4))) - 5)",
    "2^3**2": "((2 ^ 3) ^ 2)",
    "-a^2*b": "((- (A ^ 2)) * B)",
    "a or b and c": "((A OR B) AND C)",
    "a=>1 and b><2": "((A >= 1) AND (B <> 2))",
    "not a=1 or b": "((NOT (A = 1)) OR B)",
    "not(a)=1": "(function:NOT(A) = 1)",
    "a--1": "(A - (- 1))",
    "a++ + 1": "(increment(A) + 1)",
    "a++>1": "(increment(A) > 1)",
    "1.5e-3|.5": "(1.5e-3 | .5)",
    '"a""b\\"+$0d0A$+$$': '(("a""b\\" + $0D0A$) + "")',
    "%g.name$[i](1,2)": "%G.NAME$[I,1,2]",
    "fn%date$(1)+fnx": "(user-function:FN%DATE$(1) + user-function:FNX())",
    "ctl+ctl(0,a$)": "(system-variable:CTL() + function:CTL(0,A$))",
    "day(1,2)": "function:MID(system-variable:DAY(),1,2)",
    "'fl'+'+e'+'@@'+'F:'": "(((mnemonic:FL() + mnemonic:+E()) + mnemonic:@@()) + mnemonic:F:())",
    "'!A'+'window'(1,opt=\"c\")": '(mnemonic:!A() + mnemonic:WINDOW(1,"c"))',
    "@(1,2)": "position(1,2)",
    "obj'EL'x": "opaque(OBJ)",
    "obj'find(k$)'name$": "opaque(OBJ,K$)",
    "client::name$": "CLIENT::NAME$",
    "a${all}": "whole-array:A$()",
    "mnm('FL',0)": 'function:MNM($1B$+"FL",0)',
    "prm('EL')": 'function:PRM($1B$+"EL")',
    'pos(a$+"x"^b$+"y",-1)': 'function:POS((A$ + "x"),(B$ + "y"),(- 1))',
  };
  for (const [source, tree] of Object.entries(trees)) {
    it(`reads ${source}`, () => assert.equal(sketch(expressionOf(source)), tree));
  }

  it("keeps a function's mask, relation, marker and options apart from its arguments", () => {
    const call = (source: string) => {
      const node = expressionOf(source);
      assert.equal(node.kind, "function");
      const { args, mask, relation, marker, options } = node;
      return [args.length, mask && sketch(mask), relation, marker, options.map(({ name }) => name).join()];
    };
    assert.deepEqual(call('str(n:"##0","over",err=10)'), [2, '"##0"', undefined, undefined, "ERR"]);
    assert.deepEqual(call('pos("01":a$)'), [2, undefined, ":", undefined, ""]);
    assert.deepEqual(call('stp(a$,3,^"01")'), [3, undefined, undefined, "^", ""]);
    assert.deepEqual(call("dim(read max(a))"), [1, undefined, undefined, "READ", ""]);
    assert.deepEqual(call('tbl(err=2,"a","b")'), [3, undefined, undefined, undefined, ""]);
  });

  it("keeps a chain of thousands of terms shallow, in order, and of the same value", () => {
    const terms = Array.from({ length: 5000 }, (_, index) => (index % 3 === 1 ? -index : index));
    const tree = expressionOf(terms.join("+").replaceAll("+-", "-"));
    const seen: number[] = [];
    walkExpression(tree, (node) => node.kind === "number" && seen.push(Number(node.text)));
    const value = (node: Expression): number => {
      if (node.kind === "unary") return -value(node.operand);
      if (node.kind === "number") return Number(node.text);
      assert.ok(node.kind === "binary" && node.operator === "+");
      return value(node.left) + value(node.right);
    };
    assert.deepEqual(seen, terms.map(Math.abs));
    assert.equal(
      value(tree),
      terms.reduce((sum, term) => sum + term),
    );
    assert.ok(heightOf(tree) < 20);
    assert.ok(heightOf(expressionOf(Array(5000).fill("a=1").join(" or "))) < 20);
  });

  const nests = {
    brackets: (n: number) => `${"(".repeat(n)}1${")".repeat(n)}`,
    signs: (n: number) => `${"- ".repeat(n)}1`,
    calls: (n: number) => `${"cvs(".repeat(n)}1${")".repeat(n)}`,
    subscripts: (n: number) => `${"a[".repeat(n)}1${"]".repeat(n)}`,
    products: (n: number) => `${"2*".repeat(n)}1`,
    "mixed logic": (n: number) => `${"a and b or ".repeat(n / 2)}1`,
  };
  for (const [name, nest] of Object.entries(nests)) {
    it(`takes 100 levels of ${name}, and names the limit for 20,000`, () => {
      assert.deepEqual(problemsOf(`x=${nest(100)}`), []);
      assert.match(problemsOf(`x=${nest(20_000)}`)[0]?.message ?? "", /Nesting .* limited to 200/);
    });
  }

  it("refuses a line that is too long, and reads the next", () => {
    const problems = problemsOf(`x=${"(".repeat(LIMITS.lineLength.value * 4)}\nprint $1$`);
    assert.match(problems[0]!.message, /limited to 262,144 characters/);
    assert.match(problems[1]!.message, /two digits/);
  });
});
