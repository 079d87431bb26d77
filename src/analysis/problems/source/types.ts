import type { Binary, Expression, FunctionCall, Option, UserFunctionCall } from "../../../language/ast";
import { errorNamed } from "../../../language/errors";
import { sourceOf } from "../../../language/literal";
import type { Type } from "../../../language/reference/entry";
import { type Overload, signatureOf } from "../../../language/reference/signatures";
import { REFERENCE } from "../../../language/reference/table";
import type { Assignment, Line, Statement, StatementOf, Transfer } from "../../../language/statements";
import { typeOf, typeOfName } from "../../../language/types";
import { abridged, counted } from "../../../language/wording";
import type { Report } from "./report";

const WRONG_TYPE = errorNamed("Invalid variable type");
const WRONG_CALL = errorNamed("Invalid call to a user function");

/** KEY=, KNO= and the rest take either type, or a line. */
const OPTION_TYPES: Readonly<Record<string, Type>> = {
  BSZ: "number",
  IND: "number",
  ISZ: "number",
  LEN: "number",
  NBF: "number",
  OPT: "string",
  RNO: "number",
  RTY: "number",
  SIZ: "number",
  TIM: "number",
};

const clashes = (a: Type, b: Type): boolean => a !== b && a !== "either" && b !== "either";

/** Finds strings where numbers belong, numbers where strings do, and calls with the wrong number of arguments. */
export class TypeCheck {
  /** The `NUM(A$)` of `DIM(READ NUM(A$))`, which is no call. */
  private arrayQuery: Expression | undefined;
  /** The arrays that a DIM has made so far. */
  private readonly arrays = new Set<string>();

  constructor(private readonly report: Report) {}

  statement(statement: Statement, line: Line): void {
    switch (statement.kind) {
      case "let":
        for (const assignment of statement.assignments) this.assignment(assignment, line);
        return;
      case "local":
        for (const { variable, value } of statement.declarations) {
          // LOCAL IOL=A$ names a list of variables.
          if (variable.name !== "IOL") this.expect(typeOf(variable), value, line);
        }
        return;
      case "def-function":
        return this.expect(typeOfName(statement.name), statement.body, line);
      case "for":
        for (const part of [statement.variable, statement.from, statement.to, statement.step])
          this.expect("number", part, line);
        return;
      case "dim":
        for (const { name, bounds = [], length } of statement.dimensions) {
          this.arrays.add(name);
          for (const size of [length, ...bounds.flatMap(({ low, high }) => [low, high])])
            this.expect("number", size, line);
        }
        return;
      case "for-each":
        return this.expect(statement.form === "from" ? "string" : "either", statement.source, line);
      case "translate":
        return this.expect("string", statement.target, line);
      case "print":
      case "input":
      case "obtain":
      case "accept":
      case "read":
      case "read-record":
      case "write":
      case "write-record":
        return this.transfer(statement, line);
      case "on":
        return this.expect("number", statement.selector, line);
      case "setctl":
        return this.expect("number", statement.ctl, line);
      case "defctl":
        return this.expect("number", statement.to, line);
      case "wait":
      case "precision":
      case "randomize":
      case "settime":
        return this.expect("number", statement.value, line);
      case "execute":
      case "setday":
      case "def-mnemonic":
        return this.expect("string", statement.value, line);
      case "open":
        this.options(statement.options, line);
        return this.expect("string", statement.path, line);
      case "call":
      case "perform":
      case "run":
        return this.expect("string", statement.program, line);
    }
  }

  /** Checks only the node's own operands. */
  expression(node: Expression, line: Line): void {
    switch (node.kind) {
      case "variable":
        this.expect("number", node.substring?.from, line);
        return this.expect("number", node.substring?.length, line);
      case "position":
        this.expect("number", node.column, line);
        return this.expect("number", node.line, line);
      case "unary":
        return this.expect(node.operator === "NOT" ? "either" : "number", node.operand, line);
      case "increment":
        return this.expect("number", node.target, line);
      case "binary":
        return this.binary(node, line);
      case "function":
        this.expect("string", node.mask, line);
        if (node.name === "DIM" && node.marker) this.arrayQuery = node.args[0];
        if (node !== this.arrayQuery) this.builtInCall(node, line);
    }
  }

  userCall(call: UserFunctionCall, { parameters }: StatementOf<"def-function">, line: Line): void {
    if (call.args.length !== parameters.length) {
      const message = `${call.name} takes ${counted(parameters.length, "argument")}, not ${call.args.length}. This will raise ${WRONG_CALL}.`;
      return this.report(line, "argument-count", call, message);
    }
    parameters.forEach(({ variable }, index) =>
      this.expect(typeOfName(variable.name), call.args[index], line, WRONG_CALL),
    );
  }

  /** The channel beside them is not checked, since it may be a file's name. */
  private options(options: readonly Option[], line: Line): void {
    for (const { name, value } of options) this.expect(OPTION_TYPES[name] ?? "either", value, line);
  }

  private transfer(statement: Transfer, line: Line): void {
    this.options(statement.options, line);
    const takesRecord = statement.kind === "read-record" || statement.kind === "write-record";
    for (const item of statement.items) {
      if (item.kind !== "value") continue;
      this.expect("string", item.mask, line);
      if (takesRecord) this.expect("string", item.value, line);
    }
  }

  private assignment({ target, operator, value }: Assignment, line: Line): void {
    if (operator === undefined || operator === "+") return this.expect(typeOf(target), value, line);
    // A$*=3 repeats the string.
    this.expect("number", operator !== "*" && typeOf(target) === "string" ? target : value, line);
  }

  private binary({ operator, left, right }: Binary, line: Line): void {
    if (operator === "AND" || operator === "OR") return;
    // LST(EDIT *A$) is no product.
    if (operator === "*" && left.kind === "variable" && left.name === "EDIT") return;
    if (this.mayCallUnknown(left, line)) return;
    if (operator === "+" || /[<=>]/.test(operator)) return this.expect(typeOf(left), right, line);
    const wanted = operator === "LIKE" ? "string" : "number";
    this.expect(wanted, clashes(wanted, typeOf(left)) ? left : right, line);
  }

  private builtInCall(call: FunctionCall, line: Line): void {
    const { name, args, marker, options } = call;
    const signature = signatureOf(name);
    // The table lists no types for the forms with a keyword.
    if (!signature || marker || signature.overloads.length === 0) return;
    // The parser takes some keywords for variables: OBJ(LIST), LST(EDIT *A$).
    const first = args[0]?.kind === "binary" ? args[0].left : args[0];
    if (first && "name" in first && signature.keywords.has(first.name)) return;
    if (options.some((option) => signature.keywords.has(option.name))) return;

    if (signature.overloads.some((overload) => fits(overload, args))) return;

    let fitting = signature.overloads.filter((overload) => takes(overload, args.length));
    if (fitting.length === 0) {
      const forms = REFERENCE.function.get(name)?.forms.join(" or ");
      const message = `${name} cannot take ${counted(args.length, "argument")}: it is written ${forms}. This will raise ${errorNamed("Syntax error")}.`;
      return this.report(line, "argument-count", call, message);
    }
    for (const [index, argument] of args.entries()) {
      const type = this.mayCallUnknown(argument, line) ? "either" : typeOf(argument);
      fitting = fitting.filter((overload) => !clashes(type, typeAt(overload, index)));
      if (fitting.length === 0) return this.expect(type === "string" ? "number" : "string", argument, line);
    }
  }

  private expect(wanted: Type, node: Expression | undefined, line: Line, error = WRONG_TYPE): void {
    if (!node || !clashes(wanted, typeOf(node)) || this.mayCallUnknown(node, line)) return;
    const message = `A ${wanted} is needed here, but ${abridged(sourceOf(line, node), 30)} is a ${typeOf(node)}. This will raise ${error}.`;
    this.report(line, "type-mismatch", node, message);
  }

  /** A function of another dialect, such as BBx's `STBL("A")`, is parsed as an element of a numeric array. */
  private mayCallUnknown(node: Expression, line: Line): boolean {
    if (node.kind === "binary") return node.operator === "+" && this.mayCallUnknown(node.left, line);
    if (node.kind !== "variable" || !node.subscripts || this.arrays.has(node.name)) return false;
    return typeOfName(node.name) === "number" && line.text[node.start + node.name.length] === "(";
  }
}

function takes({ types, repeats }: Overload, count: number): boolean {
  return count === types.length || (repeats && count > types.length);
}

function typeAt({ types }: Overload, index: number): Type {
  return types[index] ?? types.at(-1) ?? "either";
}

function fits(overload: Overload, args: readonly Expression[]): boolean {
  return (
    takes(overload, args.length) && args.every((one, index) => !clashes(typeOf(one), typeAt(overload, index)))
  );
}
