import type { Facts } from "../flow/facts";
import { define, defineUnknown, type Definition } from "../values/definition";
import { SlotMaps, type Slots } from "../values/slots";
import { emptyValueOf } from "../values/stores";
import { DATA_POSITION, isGlobal, isPlainLocal } from "../values/variable-names";

/** What is known of the variables at one point. One that is missing is unknown. */
export type Values = Slots<Definition>;

/** A set of variables, as values that do not matter. */
export type Mask = Values;

/** The variables that are followed, and the operations on their values. */
export class FollowedVariables {
  readonly maps: SlotMaps<Definition>;
  readonly globals: Mask;
  readonly locals: Mask;
  readonly all: Mask;
  private readonly slots: ReadonlyMap<string, number>;
  private readonly blanks: Values;
  private readonly marker = defineUnknown();

  constructor(followed: Iterable<string>) {
    const names = [...followed];
    this.slots = new Map(names.map((name, slot) => [name, slot]));
    this.maps = new SlotMaps(names.length);
    this.globals = this.maskOf(names.filter(isGlobal));
    this.locals = this.maskOf(names.filter((name) => !isGlobal(name)));
    this.all = this.maps.either(this.globals, this.locals);
    const [empty, zero] = [define(emptyValueOf("$")), define(emptyValueOf(""))];
    this.blanks = names
      .filter(isPlainLocal)
      .reduce<Values>(
        (values, name) => this.with(values, name, name.endsWith("$") ? empty : zero),
        undefined,
      );
  }

  follows(name: string): boolean {
    return this.slots.has(name);
  }

  get(values: Values, name: string): Definition | undefined {
    const slot = this.slots.get(name);
    return slot === undefined ? undefined : this.maps.get(values, slot);
  }

  with(values: Values, name: string, definition: Definition | undefined): Values {
    const slot = this.slots.get(name);
    return slot === undefined ? values : this.maps.with(values, slot, definition);
  }

  /** With READ DATA at the first item. */
  rewound(values: Values): Values {
    return this.with(values, DATA_POSITION, define({ kind: "number", value: 0 }));
  }

  /** With every variable that is not global empty, as after BEGIN. */
  cleared(values: Values): Values {
    return this.withLocalsOf(values, this.blanks);
  }

  withLocalsOf(values: Values, other: Values): Values {
    const { maps } = this;
    return maps.either(maps.without(other, this.globals), maps.without(values, this.locals));
  }

  maskOf(names: readonly string[]): Mask {
    return names.reduce<Mask>((mask, name) => this.with(mask, name, this.marker), undefined);
  }

  changedBy({ changes, changesLocals, changesGlobals }: Facts): Mask {
    const wide = changesLocals && changesGlobals ? this.all : changesLocals ? this.locals : this.globals;
    const named = this.maskOf(changes);
    return changesLocals || changesGlobals ? this.maps.either(wide, named) : named;
  }
}
