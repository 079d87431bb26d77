import type { ByteString } from "../../language/bytes";
import { errorHeading, PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import type { Runtime } from "../engine/runtime";
import { integerAt, type Arguments } from "../functions/built-in";
import { separatorOf } from "../values/context";
import { fieldText } from "../values/field-formats";
import { concat } from "../values/strings";
import { withValues, type SystemFunction } from "./definition";

function numbered(number: number, { registers, defined }: Runtime): ByteString {
  if (number < 0) return registers.errorCause.replace(/[^ -~]/g, "?");
  return defined.MSG.get(String(number)) ?? errorHeading(number);
}

function named(key: ByteString, { defined, messageLibraries }: Runtime): ByteString {
  const text =
    defined.MSG.get(key) ?? messageLibraries.map((file) => file.lookUp(key)).find((one) => one !== undefined);
  if (text === undefined) throw new PxError(11, `No message library has the key ${quoted(key)}`);
  return text;
}

function message(args: Arguments, runtime: Runtime): ByteString {
  const [key] = args;
  if (typeof key !== "string") return numbered(integerAt(args, 0, "An error number"), runtime);
  // The odd pieces are the digits of %1 to %9.
  const pieces = named(key, runtime).split(/%([1-9])/);
  runtime.budget.fuel -= pieces.length;
  return pieces
    .map((piece, at) => (at % 2 === 0 ? piece : fieldText(args[Number(piece)] ?? "", runtime.context)))
    .reduce(concat);
}

export function messageFunctions(): SystemFunction[] {
  return [
    {
      name: "MSG",
      note: "An error's title is in our words, and for -1 it is the cause of the last error.",
      compile: withValues(message),
    },
    {
      name: "MSG",
      marker: "*",
      arity: [0, 0],
      compile: withValues((_, { messageLibraries, context }) =>
        messageLibraries.map(({ name }) => name).join(separatorOf(context)),
      ),
    },
  ];
}
