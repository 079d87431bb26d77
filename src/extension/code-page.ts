import { encodingNamed, type Encoding } from "../language/encoding";
import { settings } from "./languages";

/** The code page of the emulator, the paper and pasted source. */
export function chosenCodePage(): Encoding {
  return encodingNamed(String(settings().get("emulator.codePage"))) ?? "windows1252";
}
