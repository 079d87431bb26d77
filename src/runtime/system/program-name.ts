import type { ByteString } from "../../language/bytes";
import { encodeText } from "../../language/encoding";
import type { Level } from "../engine/level";
import type { Unit } from "../engine/unit";

/** In the program's own encoding, so that `CALL PGN` finds it again. */
export function nameOfUnit({ source: { name, encoding } }: Unit): ByteString {
  return encodeText(name, encoding) ?? name.replace(/[^ -~]/g, "?");
}

export function programName({ code }: Level): ByteString {
  return nameOfUnit(code.unit);
}
