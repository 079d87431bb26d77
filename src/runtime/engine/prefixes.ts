import type { KeyedFile } from "../../files/keyed-file";
import type { ByteString } from "../../language/bytes";
import type { Parameters } from "../values/context";
import { checkSpecificationLength } from "../values/specification";

export const HIGHEST_PREFIX = 34;

const LOCATION = /"([^"]*)"|[^\s"]+/g;
const ABSOLUTE = /^(?:[/\\*[]|[a-z]:)/i;

/** Each `=` in a location is the next character of the name. A `*` is the name, and `**` one with no extension. */
function namesIn(location: ByteString, name: ByteString): ByteString[] {
  let next = 0;
  const path = location.replace(/=/g, () => name.charAt(next++));
  const [, folder = "", stars, ending = ""] = /^([^*]*)(\*+)?([^]*)$/.exec(path) ?? [];
  if (!stars) return [/(?:^|[/\\:])$/.test(folder) ? folder + name : `${folder}/${name}`];
  return stars === "*" || !name.includes(".") ? [folder + name + ending, folder + name] : [folder + name];
}

/** The search rules of PREFIX. */
export class Prefixes {
  /** PREFIX FILE: its keys are the names that programs give, and its records the paths to use. */
  file: KeyedFile | undefined;
  private readonly texts = new Map<number | "program", ByteString>();
  private readonly disabled = new Set<number>();

  constructor(private readonly parameters: Parameters) {}

  get(which: number | "program"): ByteString {
    return this.texts.get(which) ?? "";
  }

  set(which: number | "program", text: ByteString): void {
    checkSpecificationLength(text.length, "A prefix");
    this.texts.set(which, text);
  }

  enable(number: number, on: boolean): void {
    if (on) this.disabled.delete(number);
    else this.disabled.add(number);
  }

  /** The names to try, in order. */
  candidates(given: ByteString, use: "program" | "file"): ByteString[] {
    const name = this.translated(given);
    if (this.texts.size === 0 || ABSOLUTE.test(name)) return [name];
    const numbered = Array.from({ length: HIGHEST_PREFIX + 1 }, (_, number) =>
      this.disabled.has(number) ? "" : this.get(number),
    );
    const texts = use === "program" ? [this.get("program"), ...numbered] : [...numbered, this.get("program")];
    const prefixed = texts
      .flatMap((text) => [...text.matchAll(LOCATION)])
      .flatMap(([bare, quoted]) => namesIn(quoted ?? bare, name));
    return [...new Set(this.parameters.CD ? [name, ...prefixed] : [...prefixed, name])];
  }

  private translated(name: ByteString): ByteString {
    if (!this.file || ABSOLUTE.test(name)) return name;
    const { keys, separator = "" } = this.file.layout;
    // An internal key takes up the first field.
    return this.file.lookUp(name)?.split(separator)[keys.externalLength > 0 ? 0 : 1] || name;
  }
}
