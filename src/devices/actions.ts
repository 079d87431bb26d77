import { mnemonicNamed } from "../language/mnemonics";
import type { Arguments } from "./arguments";

export type Action<Target> = (target: Target, args: Arguments) => void;

/** Gives each action every name that the catalogue lists beside its own: aliases, and a family's members. */
export function withAliases<Target>(
  actions: Readonly<Record<string, Action<Target>>>,
): ReadonlyMap<string, Action<Target>> {
  return new Map(
    Object.entries(actions).flatMap(([name, action]) =>
      (mnemonicNamed(name)?.names ?? [name]).map((alias) => [alias, action]),
    ),
  );
}

/** For a mnemonic that asks for what the emulated device does anyway. */
export function alreadySo(): void {}

/** 'SA' keeps five entries, and forgets the oldest. */
export function pushSaved<T>(stack: T[], saved: T): void {
  if (stack.push(saved) > 5) stack.shift();
}
