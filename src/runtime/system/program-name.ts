import type { ByteString } from "../../language/bytes";
import { encodeText } from "../../language/encoding";
import type { Level } from "../engine/level";

/** In the program's own encoding, so that `CALL PGN` finds it again. */
export function programName({ code }: Level): ByteString {
  const { name, encoding } = code.unit.source;
  return encodeText(name, encoding) ?? name.replace(/[^ -~]/g, "?");
}
