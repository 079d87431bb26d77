import type { Expression } from "./ast";
import type { Type } from "./reference/entry";
import { REFERENCE } from "./reference/table";

/** Of a variable or a function of the program's own. */
export function typeOfName(name: string): Type {
  return name.endsWith("$") ? "string" : "number";
}

/** An expression's type, where the text shows it. */
export function typeOf(expression: Expression): Type {
  switch (expression.kind) {
    case "number":
    case "increment":
      return "number";
    case "string":
    case "mnemonic":
    case "position":
      return "string";
    case "variable":
    case "user-function":
      return typeOfName(expression.name);
    case "system-variable":
      return REFERENCE.variable.get(expression.name)?.returns ?? "either";
    case "function":
      return (expression.marker !== "READ" && REFERENCE.function.get(expression.name)?.returns) || "either";
    case "unary":
      return expression.operator === "NOT" ? typeOf(expression.operand) : "number";
    case "binary":
      return expression.operator === "+" ? typeOf(expression.left) : "number";
    case "array-operation": {
      const { operation, array } = expression;
      const givesElement = operation === "append" || operation === "remove" || operation === "look-up";
      return givesElement ? typeOfName(array.name) : operation === "key" ? "string" : "number";
    }
    case "whole-array":
    case "opaque":
      return "either";
  }
}
