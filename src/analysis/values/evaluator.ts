import type { Binary, Expression, FunctionCall, UserFunctionCall, Variable } from "../../language/ast";
import { ESC } from "../../language/bytes";
import { LIMITS } from "../../language/limits";
import type { Line } from "../../language/statements";
import { childrenOf, walkExpression } from "../../language/walk";
import { callFunction, FUNCTIONS } from "../../runtime/functions/table";
import { roundForAssignment } from "../../runtime/values/arithmetic";
import type { Context } from "../../runtime/values/context";
import { mnemonicValue, positionValue } from "../../runtime/values/mnemonic-values";
import { parseLiteral } from "../../runtime/values/number-text";
import { applyBinary, applyUnary } from "../../runtime/values/operators";
import type { Value } from "../../runtime/values/value";
import { passesItself, type OneLineFunction } from "../flow/borrowed-facts";
import { LAST_OPENED, nameOf } from "../flow/reads";
import {
  elementKey,
  fromValue,
  idOf,
  lengthOf,
  LONGEST_TEXT,
  MOST_PIECES,
  piecesOf,
  textOf,
  toValue,
  toWhole,
  unknownPiece,
  type Known,
  type Source,
} from "./known";
import { derivedId, ofLength, partialCall, partialSum, slice, TERMINAL_NAME } from "./partial";
import { attempt } from "./settings";

/** What all the expressions of one program share. */
export interface World {
  readonly context: Context;
  readonly functions: ReadonlyMap<string, OneLineFunction | null>;
}

/** Functions that call each other could otherwise take exponential time. */
const MOST_CALLS = 1000;
/** No shorter number can be out of range. */
const SAFE_DIGITS = 3;
const NO_OPERANDS: readonly Known[] = [];

/** Works out the expressions of one statement, in order, with the emulator's own operators and functions. */
export class Evaluator {
  /** What the statement itself has done to variables so far. */
  private changed: Map<string, Known> | undefined;
  private allChanged = false;
  private unknowns = 0;
  private calls = 0;
  private depth = 0;

  /** `id` sets this evaluation's unknowns apart from all others. */
  constructor(
    readonly world: World,
    private readonly lookUp: (name: string) => Known | undefined,
    readonly id: number,
  ) {}

  evaluate(node: Expression, line: Line): Known {
    const source = { line, node };
    this.depth++;
    const known = this.workOut(node, source);
    this.depth--;
    return known ?? this.unknown(source);
  }

  unknown(source: Source, id = `${this.id}.${this.unknowns++}`): Known {
    const { node } = source;
    const isText =
      "name" in node &&
      (node.name.endsWith("$") || ("args" in node && FUNCTIONS.get(node.name)?.returns === "string"));
    return isText ? textOf([unknownPiece({ size: "text", id }, source)]) : { kind: "symbol", id };
  }

  forget(name: string): Known {
    return this.set(name, this.symbol());
  }

  /** What a variable holds once the value is stored in it. A fraction may be rounded then, or not. */
  stored(name: string, known: Known): Known {
    if (known.kind === "symbol") return known;
    if (name.includes("$")) return known.kind === "text" ? known : this.symbol();
    if (known.kind === "amount" || toWhole(known) !== undefined) return known;
    const value = known.kind === "number" && !name.includes("%", 1) ? known.value : undefined;
    const unchanged =
      value !== undefined && attempt(() => roundForAssignment(value, this.world.context)) === value;
    return unchanged ? known : this.symbol();
  }

  private symbol(): Known {
    return { kind: "symbol", id: `${this.id}.${this.unknowns++}` };
  }

  forgetAll(): void {
    this.allChanged = true;
    this.changed = undefined;
  }

  variable(name: string): Known {
    return this.changed?.get(name) ?? (this.allChanged ? undefined : this.lookUp(name)) ?? this.forget(name);
  }

  /** The variable or element, before any substring is taken. */
  whole(node: Variable, line: Line): Known {
    const stored = this.variable(nameOf(node));
    const source = { line, node };
    if (!node.subscripts) {
      const id = idOf(stored);
      // A function's parameter is shown as the argument that it stands for.
      return id === undefined || (stored.kind === "text" && this.changed?.has(node.name))
        ? stored
        : this.unknown(source, id);
    }
    const subscripts = node.subscripts.map((subscript) => this.evaluate(subscript, line));
    const key = elementKey(subscripts);
    const element = key !== undefined && stored.kind === "array" ? stored.elements.get(key) : undefined;
    return element ?? this.unknown(source, derivedId("[]", [stored, ...subscripts]));
  }

  combine(operator: Binary["operator"], left: Known, right: Known, source: Source): Known | undefined {
    if (operator === "+" && (left.kind === "text" || right.kind === "text")) {
      const { line, node: whole } = source;
      const operand = (side: "left" | "right"): Source =>
        "left" in whole ? { line, node: whole[side] } : source;
      const [a, b] = [piecesOf(left, operand("left")), piecesOf(right, operand("right"))];
      const pieces = a && b && a.length + b.length <= MOST_PIECES ? [...a, ...b] : undefined;
      return pieces && lengthOf(pieces).constant <= LONGEST_TEXT ? textOf(pieces) : undefined;
    }
    return (
      this.exactly([left, right], source, ([a = 0, b = 0]) =>
        applyBinary(operator, a, b, this.world.context),
      ) ??
      partialSum(operator, left, right) ??
      this.unknown(source, derivedId(operator, [left, right]))
    );
  }

  /** Undefined unless every operand is known and the work succeeds. */
  exactly(
    operands: readonly Known[],
    source: Source,
    work: (values: readonly Value[]) => Value | undefined,
  ): Known | undefined {
    const values = operands.map(toValue);
    const value = values.includes(undefined) ? undefined : attempt(() => work(values as Value[]));
    if (value === undefined || (typeof value === "string" && value.length > LONGEST_TEXT)) return undefined;
    return fromValue(value, source);
  }

  private workOut(node: Expression, source: Source): Known | undefined {
    const { line } = source;
    switch (node.kind) {
      case "number":
        return node.text.length <= SAFE_DIGITS
          ? fromValue(parseLiteral(node.text), source)
          : this.exactly(NO_OPERANDS, source, () => parseLiteral(node.text));
      case "string":
        return node.bytes === null ? undefined : fromValue(node.bytes, source);
      case "variable":
        return this.read(node, source);
      case "system-variable":
        if (node.name === LAST_OPENED) return this.variable(node.name);
        return node.name === "ESC" || node.name === "QUO"
          ? fromValue(node.name === "ESC" ? ESC : '"', source)
          : undefined;
      case "mnemonic": {
        if (node.name.length === 2 && node.args.length + node.options.length === 0)
          return fromValue(mnemonicValue(node.name), source);
        const options = [
          ...node.args.map(() => ""),
          ...node.options.filter(({ value }) => value).map(({ name }) => name),
        ];
        return this.exactly(this.children(node, line), source, (values) =>
          mnemonicValue(
            node.name,
            values.map((value, index) => ({ option: options[index] ?? "", value })),
          ),
        );
      }
      case "position":
        return this.exactly(this.children(node, line), source, ([column = 0, row]) =>
          positionValue(column, row),
        );
      case "function":
        return this.call(node, source);
      case "user-function":
        return this.callDefined(node, line);
      case "unary":
        return this.exactly(this.children(node, line), source, ([value = 0]) =>
          applyUnary(node.operator, value),
        );
      case "binary":
        return this.combine(
          node.operator,
          this.evaluate(node.left, line),
          this.evaluate(node.right, line),
          source,
        );
      case "increment":
        this.children(node, line);
        this.forget(nameOf(node.target));
        return undefined;
      default:
        if (node.kind === "opaque") this.forgetAll();
        return undefined;
    }
  }

  private children(node: Expression, line: Line): Known[] {
    return childrenOf(node).map((child) => this.evaluate(child, line));
  }

  private read(node: Variable, source: Source): Known | undefined {
    const whole = this.whole(node, source.line);
    if (!node.substring) return whole;
    const from = this.evaluate(node.substring.from, source.line);
    const length = node.substring.length && this.evaluate(node.substring.length, source.line);
    const start = toWhole(from);
    return (
      (start === undefined ? undefined : slice(whole, start, length, source)) ??
      ofLength(toWhole(length), source) ??
      this.unknown(source, derivedId("()", length ? [whole, from, length] : [whole, from]))
    );
  }

  private call(node: FunctionCall, source: Source): Known | undefined {
    const children = childrenOf(node);
    const args = this.children(node, source.line);
    if (node.name === "FID" && args.length === 1 && toWhole(args[0]) === 0)
      return this.unknown(source, TERMINAL_NAME);
    if (!FUNCTIONS.has(node.name) || node.options.some(({ name }) => name !== "ERR")) {
      if (/^(?:EVN|EVS|XEQ|NEW)$/.test(node.name)) this.forgetAll();
      return undefined;
    }
    const exact = this.exactly(args, source, (values) =>
      callFunction(node, (argument) => values[children.indexOf(argument)] ?? 0, this.world.context),
    );
    if (exact) return exact;
    // With known arguments, the call has failed or read the clock.
    if (args.every((argument) => toValue(argument) !== undefined) || /^(?:DTE|JUL|MSK)$/.test(node.name))
      return undefined;
    const operation = `${node.name}${node.relation ?? ""}${node.marker ?? ""}${node.mask ? ":" : ""}`;
    return partialCall(node, args, source) ?? this.unknown(source, derivedId(operation, args));
  }

  private callDefined(node: UserFunctionCall, line: Line): Known | undefined {
    const args = node.args.map((argument) => this.evaluate(argument, line));
    const defined = this.world.functions.get(node.name);
    const body = defined?.statement.body;
    const tooMuch = this.depth > LIMITS.nesting.value || ++this.calls > MOST_CALLS;
    if (!body || tooMuch || defined.statement.parameters.length !== args.length) return void this.forgetAll();

    const { parameters } = defined.statement;
    const names = parameters.map(({ variable }) => nameOf(variable));
    const before = names.map((name) => this.variable(name));
    names.forEach((name, index) => this.set(name, this.stored(name, args[index] as Known)));
    const result = this.evaluate(body, defined.line);
    names.forEach((name, index) => {
      const kept = parameters[index]?.local || (passesItself(node, index, name) && !changesVariables(body));
      if (kept) this.set(name, before[index] as Known);
      else this.forget(name);
    });
    return this.stored(node.name, result);
  }

  private set(name: string, known: Known): Known {
    (this.changed ??= new Map<string, Known>()).set(name, known);
    return known;
  }
}

function changesVariables(body: Expression): boolean {
  let changes = false;
  walkExpression(
    body,
    ({ kind }) => (changes ||= kind === "increment" || kind === "user-function" || kind === "opaque"),
  );
  return changes;
}
