import type { ByteString } from "../language/bytes";
import { PxError } from "../language/errors";
import { mnemonicNamed } from "../language/mnemonics";
import type { MnemonicArgument } from "../stream/events";

/** Reads a mnemonic's arguments from left to right. A wrong one is Error #29. */
export class Arguments {
  private readonly values: (ByteString | number)[];

  constructor(
    readonly mnemonic: string,
    args: readonly MnemonicArgument[],
  ) {
    // OPT= only dresses graphical windows, and text mode ignores it.
    this.values = args.filter(({ option }) => option === "").map(({ value }) => value);
  }

  value(): ByteString | number {
    return this.values.shift() ?? this.refuse();
  }

  optionalInteger(): number | undefined {
    const [next] = this.values;
    if (typeof next !== "number") return undefined;
    this.values.shift();
    return Math.trunc(next);
  }

  integer(): number {
    return this.optionalInteger() ?? this.refuse();
  }

  optionalText(): ByteString | undefined {
    if (this.values.length === 0) return undefined;
    const value = this.value();
    return typeof value === "string" ? value : this.refuse();
  }

  /** Looks the next argument up in any letter case. */
  choice<T>(choices: Readonly<Record<string, T>>): T {
    const word = this.optionalText()?.toUpperCase() ?? "";
    return Object.hasOwn(choices, word) ? (choices[word] as T) : this.refuse();
  }

  refuse(): never {
    const parameters = mnemonicNamed(this.mnemonic)?.parameters ?? "";
    throw new PxError(29, `'${this.mnemonic}' takes (${parameters})`);
  }
}
