import type { Expression, Mnemonic, Option, Position, StringLiteral } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError, UnsupportedError, type Fault } from "../../language/errors";
import type { Span } from "../../language/span";
import { typeOf } from "../../language/types";
import { blame } from "../engine/errors";
import { computed, Operand, read } from "../engine/operand";
import { SYSTEM_VARIABLES } from "../system/variables";
import { mnemonicValue, positionValue } from "../values/mnemonic-values";
import { parseLiteral } from "../values/number-text";
import { asNum, asString, toInteger, type Num, type Value } from "../values/value";
import { compileArrayOperation } from "./array-operations";
import { compileFunctionCall } from "./calls";
import type { Compiler } from "./compiler";
import { optionJump } from "./jumps";
import { compileBinary, compileUnary } from "./operators";
import { compileIncrement, compileVariable } from "./references";
import { compileUserFunctionCall } from "./user-functions";

export function valueOf(compiler: Compiler, expression: Expression): Operand<Value> {
  const operand = compiler.currentElements.get(expression) ?? compileNode(compiler, expression);
  const literal = expression.kind === "number" || expression.kind === "string";
  return literal ? operand : compiler.operand(operand);
}

export function numberOf(compiler: Compiler, expression: Expression): Operand<Num> {
  const operand = valueOf(compiler, expression);
  if (typeOf(expression) === "number") return operand as Operand<Num>;
  return blamed(compiler, expression, () => asNum(read(operand)));
}

export function stringOf(compiler: Compiler, expression: Expression): Operand<ByteString> {
  const operand = valueOf(compiler, expression);
  if (typeOf(expression) === "string") return operand as Operand<ByteString>;
  return blamed(compiler, expression, () => asString(read(operand)));
}

/** A string that a directive reads all through, such as a name. */
export function scannedStringOf(compiler: Compiler, expression: Expression): Operand<ByteString> {
  const operand = stringOf(compiler, expression);
  const { budget } = compiler.runtime;
  return computed(() => {
    const text = read(operand);
    budget.process(text.length);
    return text;
  });
}

/** `what` starts the message of a value out of range: "SIZ=". */
export function integerOf(
  compiler: Compiler,
  expression: Expression,
  [min, max]: readonly [number, number],
  what: string,
): Operand<number> {
  const operand = valueOf(compiler, expression);
  return blamed(compiler, expression, () => toInteger(read(operand), min, max, what));
}

/** An operand whose faults point at `span`, and go to the ERR= among `options`. */
export function blamed<T>(
  compiler: Compiler,
  span: Span,
  compute: () => T,
  options: readonly Option[] = [],
): Operand<T> {
  const site = compiler.site(span);
  const trap = optionJump(compiler, options, "ERR");
  return computed(() => {
    try {
      return compute();
    } catch (thrown) {
      throw blame(thrown, site, trap);
    }
  });
}

/** A fault that the text shows is raised only when that text is reached. */
export function failing<T>(compiler: Compiler, span: Span, fault: () => Fault): Operand<T> {
  return blamed<T>(compiler, span, () => {
    throw fault();
  });
}

function compileNode(compiler: Compiler, expression: Expression): Operand<Value> {
  switch (expression.kind) {
    case "number":
      return new Operand(parseLiteral(expression.text));
    case "string":
      return compileString(compiler, expression);
    case "variable":
      return compileVariable(compiler, expression);
    case "increment":
      return compileIncrement(compiler, expression);
    case "system-variable": {
      const variable = SYSTEM_VARIABLES[expression.name];
      if (variable) return computed(() => variable.read(compiler.runtime));
      return failing(
        compiler,
        expression,
        () => new UnsupportedError(`the system variable ${expression.name}`),
      );
    }
    case "mnemonic":
      return compileMnemonic(compiler, expression);
    case "position":
      return compilePosition(compiler, expression);
    case "function":
      return compileFunctionCall(compiler, expression);
    case "user-function":
      return compileUserFunctionCall(compiler, expression);
    case "unary":
      return compileUnary(compiler, expression);
    case "binary":
      return compileBinary(compiler, expression);
    case "whole-array":
      return failing(
        compiler,
        expression,
        () => new UnsupportedError("a whole array in an expression outside LET"),
      );
    case "array-operation":
      return compileArrayOperation(compiler, expression);
    case "opaque":
      return failing(compiler, expression, () => new UnsupportedError(expression.what));
  }
}

function compileString(compiler: Compiler, literal: StringLiteral): Operand<Value> {
  if (literal.bytes !== null) return new Operand(literal.bytes);
  const { encoding } = compiler.code.unit.source;
  const cause = `This string has a character that the file's encoding, ${encoding}, cannot hold`;
  return failing(compiler, literal, () => new PxError(20, cause));
}

function compileMnemonic(compiler: Compiler, mnemonic: Mnemonic): Operand<Value> {
  const { name, args, options } = mnemonic;
  if (args.length + options.length === 0) return new Operand(mnemonicValue(name));
  const operands = [...args.map((value) => ({ name: "", value })), ...options].flatMap(({ name, value }) =>
    value ? [{ option: name, operand: valueOf(compiler, value) }] : [],
  );
  const compute = (): Value =>
    mnemonicValue(
      name,
      operands.map(({ option, operand }) => ({ option, value: read(operand) })),
    );
  return blamed(compiler, mnemonic, compute, options);
}

function compilePosition(compiler: Compiler, position: Position): Operand<Value> {
  const column = valueOf(compiler, position.column);
  const line = position.line && valueOf(compiler, position.line);
  return blamed(compiler, position, () => positionValue(read(column), line && read(line)), position.options);
}
