import { PxError } from "../../language/errors";
import type { StatementOf } from "../../language/statements";
import type { Compiler } from "../compile/compiler";
import type { Run } from "../engine/code";
import { lookupFile } from "../files/lookup-file";
import { separatorOf } from "../values/context";
import { checkSpecificationLength } from "../values/specification";
import { thenNext } from "./directive";
import { compileText } from "./session";

export function compileMessageLibrary(compiler: Compiler, statement: StatementOf<"message-lib">): Run {
  const { runtime } = compiler;
  const { form, options } = statement;
  // NBF= only sizes buffers.
  const text = compileText(compiler, { ...statement, options: options.filter(({ name }) => name !== "NBF") });
  return thenNext(compiler, () => {
    const current = runtime.messageLibraries;
    const given = text();
    checkSpecificationLength(given.length, "A list of message libraries");
    const names = given.split(separatorOf(runtime.context)).filter((name) => name !== "");
    const named = form === "POP" ? current.slice(0, 1) : names.map((name) => lookupFile(compiler, name));
    const others = current.filter((file) => !named.includes(file));
    const removes = form === "DROP" || form === "POP";
    if (removes && others.length === current.length)
      throw new PxError(12, "No such message library is in use");
    runtime.messageLibraries = removes ? others : form === "ADD" ? [...named, ...others] : named;
  });
}
