import type { Binary, Expression, FunctionCall, Variable } from "../../language/ast";
import { ESC } from "../../language/bytes";
import type { Line } from "../../language/statements";
import { childrenOf } from "../../language/walk";
import { callFunction, FUNCTIONS } from "../../runtime/functions/table";
import { roundForAssignment } from "../../runtime/values/arithmetic";
import type { Context } from "../../runtime/values/context";
import { mnemonicValue, positionValue } from "../../runtime/values/mnemonic-values";
import { parseLiteral } from "../../runtime/values/number-text";
import { applyBinary, applyUnary } from "../../runtime/values/operators";
import type { Value } from "../../runtime/values/value";
import type { Arm, Choice, Definition } from "./definition";
import {
  elementKey,
  elementOf,
  fromValue,
  idOf,
  lengthOf,
  LONGEST_TEXT,
  MOST_PIECES,
  nextSerial,
  piecesOf,
  textOf,
  toValue,
  toWhole,
  unknownPiece,
  type Known,
  type SourceNode,
} from "./known";
import { derivedId, ofLength, partialCall, partialSum, slice, TERMINAL_NAME } from "./partial";
import type { RunSettings } from "./settings";
import { GLOBAL_STRINGS, measuredArray, nameOf, SYSTEM_VARIABLES } from "./variable-names";

/** What the expressions of one statement read. */
export interface Environment {
  readonly settings: RunSettings;
  definitionOf(name: string): Definition | undefined;
  /** In a statement whose expressions have side effects: what each call and variable gave when its turn came. */
  readonly operands: ReadonlyMap<Expression, Definition | undefined> | undefined;
}

/** No shorter number can be out of range. */
const SAFE_DIGITS = 3;
const NO_OPERANDS: readonly Known[] = [];

/** Works out expressions with the emulator's own operators and functions. It changes nothing. */
export class Evaluator {
  /** The first choice that it has met with no arm picked, and taken as unknown. */
  openChoice: Choice | undefined;
  /** Sets this evaluation's unknowns apart from all others. */
  private readonly id = nextSerial();
  private unknowns = 0;

  constructor(
    private readonly environment: Environment,
    private readonly picks?: ReadonlyMap<Choice, Arm>,
  ) {}

  get settings(): RunSettings {
    return this.environment.settings;
  }

  evaluate(node: Expression, line: Line): Known {
    const source = { line, node };
    return this.workOut(node, source) ?? this.unknown(source);
  }

  unknown(source: SourceNode, id = `${this.id}.${this.unknowns++}`): Known {
    const { node } = source;
    const isText =
      "name" in node &&
      (node.name.endsWith("$") || ("args" in node && FUNCTIONS.get(node.name)?.returns === "string"));
    return isText ? textOf([unknownPiece({ size: "text", id }, source)]) : { kind: "symbol", id };
  }

  /** What a variable holds once the value is stored in it. A fraction may be rounded then, or not. */
  stored(name: string, known: Known): Known | undefined {
    if (known.kind === "symbol") return known;
    if (name.includes("$")) return known.kind === "text" ? known : undefined;
    if (known.kind === "amount" || toWhole(known) !== undefined) return known;
    const value = known.kind === "number" && !name.includes("%", 1) ? known.value : undefined;
    const rounded =
      value === undefined
        ? undefined
        : this.settings.resultOf((context) => roundForAssignment(value, context));
    return value !== undefined && rounded === value ? known : undefined;
  }

  /** `node` is the expression that reads it, if there is one. */
  variable(name: string, node?: Expression): Known {
    const { operands } = this.environment;
    const isOperand = node && operands?.has(node);
    const definition = isOperand ? operands?.get(node) : this.environment.definitionOf(name);
    return (
      this.valueOf(definition) ?? { kind: "symbol", id: `${this.id}.${isOperand ? this.unknowns++ : name}` }
    );
  }

  /** The variable or element, before any substring is taken. */
  whole(node: Variable, line: Line): Known {
    const stored = this.variable(nameOf(node), node);
    const source = { line, node };
    if (!node.subscripts) return this.named(stored, source);
    const subscripts = node.subscripts.map((subscript) => this.evaluate(subscript, line));
    return (
      elementOf(stored, elementKey(subscripts)) ??
      this.unknown(source, derivedId("[]", [stored, ...subscripts]))
    );
  }

  combine(operator: Binary["operator"], left: Known, right: Known, source: SourceNode): Known | undefined {
    if (operator === "+" && (left.kind === "text" || right.kind === "text")) {
      const { line, node: whole } = source;
      const operand = (side: "left" | "right"): SourceNode =>
        "left" in whole ? { line, node: whole[side] } : source;
      const [a, b] = [piecesOf(left, operand("left")), piecesOf(right, operand("right"))];
      const pieces = a && b && a.length + b.length <= MOST_PIECES ? [...a, ...b] : undefined;
      return pieces && lengthOf(pieces).constant <= LONGEST_TEXT ? textOf(pieces) : undefined;
    }
    return (
      this.exactly([left, right], source, ([a = 0, b = 0], context) =>
        applyBinary(operator, a, b, context),
      ) ??
      partialSum(operator, left, right) ??
      this.unknown(source, derivedId(operator, [left, right]))
    );
  }

  /** Undefined unless every operand is known and the work succeeds. */
  exactly(
    operands: readonly Known[],
    source: SourceNode,
    work: (values: readonly Value[], context: Context) => Value | undefined,
  ): Known | undefined {
    const values = operands.map(toValue);
    const value = values.includes(undefined)
      ? undefined
      : this.settings.resultOf((context) => work(values as Value[], context));
    if (value === undefined || (typeof value === "string" && value.length > LONGEST_TEXT)) return undefined;
    return fromValue(value, source);
  }

  private workOut(node: Expression, source: SourceNode): Known | undefined {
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
        if (SYSTEM_VARIABLES.has(node.name)) return this.variable(node.name);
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
      case "user-function":
      case "increment":
        return this.valueOf(this.environment.operands?.get(node));
      case "whole-array":
      case "array-operation":
      case "opaque":
        return undefined;
    }
  }

  private valueOf(definition: Definition | undefined): Known | undefined {
    if (!definition?.arms) return definition?.known;
    const arm = this.picks?.get(definition);
    if (!arm) this.openChoice ??= definition;
    return arm?.definition?.known ?? { kind: "symbol", id: String(definition.serial) };
  }

  /** A value that is wholly unknown is shown as the text that reads it. */
  private named(known: Known, source: SourceNode): Known {
    const id = idOf(known);
    return id === undefined ? known : this.unknown(source, id);
  }

  private children(node: Expression, line: Line): Known[] {
    return childrenOf(node).map((child) => this.evaluate(child, line));
  }

  private read(node: Variable, source: SourceNode): Known | undefined {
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

  private call(node: FunctionCall, source: SourceNode): Known | undefined {
    const measured = measuredArray(node);
    if (measured) return this.measure(measured, node.args[0] as FunctionCall);
    const children = childrenOf(node);
    const args = this.children(node, source.line);
    if (node.name === "FID" && args.length === 1 && toWhole(args[0]) === 0)
      return this.unknown(source, TERMINAL_NAME);
    if (node.options.some(({ name }) => name !== "ERR")) return undefined;
    if (node.name === "GBL") return this.globalString(node, args, source);
    if (!FUNCTIONS.has(node.name)) return undefined;
    const exact = this.exactly(args, source, (values, context) =>
      callFunction(node, (argument) => values[children.indexOf(argument)] ?? 0, context),
    );
    if (exact) return exact;
    // With known arguments, the call has failed or read the clock.
    if (args.every((argument) => toValue(argument) !== undefined) || /^(?:DTE|JUL|MSK)$/.test(node.name))
      return undefined;
    const operation = `${node.name}${node.relation ?? ""}${node.marker ?? ""}${node.mask ? ":" : ""}`;
    return partialCall(node, args, source) ?? this.unknown(source, derivedId(operation, args));
  }

  /** MIN, MAX or NUM of an array with one dimension. */
  private measure(name: string, query: FunctionCall): Known | undefined {
    const array = this.variable(name);
    const [only, second] = (array.kind === "array" && array.rest?.bounds) || [];
    // In a statement with side effects, the array may since have changed.
    if (!only || second || query.args.length > 1 || this.environment.operands) return undefined;
    const [low, high] = only;
    return {
      kind: "number",
      value: query.name === "MIN" ? low : query.name === "MAX" ? high : high - low + 1,
    };
  }

  private globalString(
    node: FunctionCall,
    [name, value]: readonly Known[],
    source: SourceNode,
  ): Known | undefined {
    if (value) return this.valueOf(this.environment.operands?.get(node));
    const key = name && toValue(name);
    const known = typeof key === "string" ? elementOf(this.variable(GLOBAL_STRINGS, node), key) : undefined;
    return known && this.named(known, source);
  }
}
