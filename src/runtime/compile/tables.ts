import type { Option, Target } from "../../language/ast";
import type { ByteString } from "../../language/bytes";
import { PxError } from "../../language/errors";
import { blame } from "../engine/errors";
import { Operand, read } from "../engine/operand";
import { translateByTable } from "../values/translation";
import type { Compiler } from "./compiler";
import { stringOf } from "./expressions";
import { findTarget, missingTarget } from "./jumps";

function tableAt(compiler: Compiler, target: Target): ByteString {
  const at = findTarget(compiler.code, target);
  const step = at?.code.unit.linked.steps[at.index];
  if (step?.kind === "table") return step.statement.bytes;
  const fault = at ? new PxError(45, "TBL= names a line that is no TABLE") : missingTarget(target);
  throw blame(fault, compiler.site(target));
}

/** The translation that TBL= asks for, if there is one among the options. */
export function compileTable(
  compiler: Compiler,
  options: readonly Option[],
): ((bytes: ByteString) => ByteString) | undefined {
  const { target, value } = options.find(({ name }) => name === "TBL") ?? {};
  const table = target ? new Operand(tableAt(compiler, target)) : value && stringOf(compiler, value);
  return table && ((bytes) => translateByTable(bytes, read(table)));
}
