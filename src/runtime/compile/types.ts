import type { Expression } from "../../language/ast";
import { isStringName } from "../engine/variables";
import { FUNCTIONS } from "../functions/table";
import { SYSTEM_VARIABLES } from "../system/variables";

export type Type = "string" | "number" | "either";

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
      return isStringName(expression.name) ? "string" : "number";
    case "system-variable":
      return SYSTEM_VARIABLES[expression.name]?.returns ?? "either";
    case "function":
      return (expression.marker !== "READ" && FUNCTIONS.get(expression.name)?.returns) || "either";
    case "unary":
      return expression.operator === "NOT" ? typeOf(expression.operand) : "number";
    case "binary":
      return expression.operator === "+" ? typeOf(expression.left) : "number";
    case "array-operation": {
      const { operation, array } = expression;
      const givesElement = operation === "append" || operation === "remove" || operation === "look-up";
      return operation === "key" || (givesElement && isStringName(array.name)) ? "string" : "number";
    }
    case "whole-array":
    case "opaque":
      return "either";
  }
}
