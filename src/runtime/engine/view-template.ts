import type { ByteString } from "../../language/bytes";
import type { Context } from "../values/context";
import { emptyRecord, getField, setField, type TemplateField } from "../values/template";
import type { Value } from "../values/value";
import type { FieldArray } from "./arrays";
import { read, type Operand } from "./operand";
import { Template, type FieldName } from "./template";
import { emptyValueOf, fitted, type Variables } from "./variables";

/** A BBx template or a structured string: the string holds the bytes, and the fields are views of it. */
export class ViewTemplate extends Template {
  private readonly owner: Operand<Value>;
  /** What goes before the name of a field: `R.` or `R::`. */
  readonly prefix: string;

  constructor(
    private readonly variables: Variables,
    private readonly context: Context,
    name: string,
    readonly definition: ByteString,
    readonly layout: readonly TemplateField[],
    readonly structured: boolean,
  ) {
    super();
    this.owner = variables.scalar(name);
    this.prefix = name.slice(0, -1) + (structured ? "::" : ".");
  }

  get fields(): FieldName[] {
    return this.named.map(({ name, type, count }) => ({
      name: this.prefix + name + (type === "C" ? "$" : ""),
      isArray: count !== undefined,
    }));
  }

  reset(): void {
    this.variables.set(this.owner, emptyRecord(this.layout));
  }

  override attach(owner: Operand<Value>): void {
    super.attach(owner);
    for (const field of this.named) {
      for (const suffix of ["$", "", "%"]) this.bindField(this.prefix + field.name + suffix, field);
    }
  }

  private get named(): TemplateField[] {
    return this.layout.filter(({ name }) => name !== "*");
  }

  private bindField(name: string, field: TemplateField): void {
    const view = this.viewOf(name, field);
    if (field.count === undefined) {
      const write = (value: Value): void => view.set(0, value);
      const reset = (): void => write(emptyValueOf(name));
      return this.bind(this.variables.scalar(name), { read: () => view.get(0), write, reset });
    }
    const slot = this.variables.array(name);
    slot.field = view;
    this.onDetach(() => (slot.field = undefined));
  }

  private viewOf(name: string, field: TemplateField): FieldArray {
    const { variables, context, owner, layout: fields } = this;
    const asNumber = !name.endsWith("$");
    const record = (): ByteString => read(owner) as ByteString;
    return {
      count: field.count ?? 1,
      get: (element) => fitted(name, getField(record(), { fields, field, element }, asNumber, context)),
      set: (element, value) =>
        variables.set(owner, setField(record(), { fields, field, element }, value, context)),
    };
  }
}
