import type { Expression } from "../../language/ast";
import { ESC } from "../../language/bytes";
import type { Encoding } from "../../language/encoding";
import { parseProgram } from "../../language/program";
import { operandsOf } from "../../language/walk";
import { StreamDecoder } from "../../stream/decoder";
import type { Amount, KeyLoad } from "../../stream/events";

/** Feeds the decoder the items of a PRINT that starts with 'FL' or 'EL', to learn what that load still waits for. */
export function pendingLoad(items: string, encoding: Encoding): KeyLoad | undefined {
  const source = `PRINT ${items}`;
  const statement = parseProgram(source, encoding).lines[0]?.statements.at(-1);
  if (statement?.kind !== "print") return undefined;
  const idOf = ({ start, end }: Expression): string => source.slice(start, end).toUpperCase();

  const amountOf = (node: Expression): Amount | undefined => {
    let constant = 0;
    const lengthsOf: string[] = [];
    for (const term of operandsOf(node)) {
      const measured = term.kind === "function" && term.name === "LEN" ? term.args[0] : undefined;
      if (term.kind === "number") constant += Number(term.text);
      else if (!measured) return undefined;
      for (const part of measured ? operandsOf(measured) : []) {
        if (part.kind === "string" && part.bytes !== null) constant += part.bytes.length;
        else lengthsOf.push(idOf(part));
      }
    }
    return { constant, lengthsOf };
  };

  const decoder = new StreamDecoder({ device: "terminal" }, () => {});
  for (const part of statement.items.flatMap((item) =>
    item.kind === "value" ? operandsOf(item.value) : [],
  )) {
    if (part.kind === "mnemonic") decoder.write(ESC + part.name);
    else if (part.kind === "string" && part.bytes !== null) decoder.write(part.bytes);
    else if (part.kind === "function" && part.name === "CHR" && part.args[0]) {
      const amount = amountOf(part.args[0]);
      if (amount?.lengthsOf.length === 0) decoder.write(String.fromCharCode(amount.constant & 0xff));
      else decoder.writeUnknown({ size: "byte", amount });
    } else decoder.writeUnknown({ size: "text", id: idOf(part) });
  }
  const load = decoder.pending();
  return load?.kind === "vfu" ? undefined : load;
}
