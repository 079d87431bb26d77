import { Handles } from "@vscode/debugadapter";
import type { DebugProtocol } from "@vscode/debugprotocol";
import type { Instruction } from "../runtime/engine/code";
import { compileValue, parsePure } from "./evaluate";
import { Refusal } from "./host";
import type { Children, Item } from "./item";
import { scopesOf } from "./scopes";
import { spell } from "./spelling";
import { itemOf } from "./variables";

/** The items under one reference, and the statement whose variables they belong to. */
interface Parent {
  readonly children: Children;
  readonly at: Instruction;
}

type Described = Omit<DebugProtocol.Variable, "name">;

/** Gives the client a stop's values. Its references last until the run goes on. */
export class Inspector {
  private readonly parents = new Handles<Parent>();
  /** What the client was last given, by reference and name. */
  private readonly listed = new Map<string, Item>();

  forget(): void {
    this.parents.reset();
    this.listed.clear();
  }

  scopes(at: Instruction): DebugProtocol.Scope[] {
    return scopesOf(at).map(({ name, children }, index) => ({
      name,
      ...(index === 0 && { presentationHint: "locals" }),
      variablesReference: this.parents.create({ children, at }),
      expensive: false,
    }));
  }

  variables({
    variablesReference,
    filter,
    start = 0,
    count,
  }: DebugProtocol.VariablesArguments): DebugProtocol.Variable[] {
    const { children, at } = this.parent(variablesReference);
    if (filter && (filter === "indexed") !== (children.count !== undefined)) return [];
    return children.list(start, count ? start + count : Infinity).map((item) => {
      this.listed.set(`${variablesReference} ${item.name}`, item);
      return { name: item.name, ...this.describe(readable(item), at) };
    });
  }

  item(reference: number, name: string): Item {
    const item = this.listed.get(`${reference} ${name}`);
    if (!item) throw new Refusal(`There is no ${name} here.`);
    return item;
  }

  set({ variablesReference, name, value }: DebugProtocol.SetVariableArguments): Described {
    const { at } = this.parent(variablesReference);
    const item = this.item(variablesReference, name);
    if (!item.set) throw new Refusal(`${name} cannot be changed.`);
    item.set(compileValue(parsePure(value, at.code.unit.source.encoding), at)());
    return this.describe(item, at);
  }

  evaluate(text: string, at: Instruction, whole: boolean): Described {
    const item = itemOf(text, at);
    const described = this.describe(item, at);
    return whole && item.get ? { ...described, value: spell(item.get(), Infinity) } : described;
  }

  private parent(reference: number): Parent {
    const parent = this.parents.get(reference) as Parent | undefined;
    if (!parent) throw new Refusal("These values are from an earlier stop.");
    return parent;
  }

  private describe(item: Item, at: Instruction): Described {
    const { children, expression, note } = item;
    const value = item.get?.();
    const spelled = value === undefined ? undefined : spell(value);
    return {
      // A note is a comment, so that the text is still an expression when the user edits it.
      value: [spelled, note?.()].filter((part) => part !== undefined).join(" ! "),
      type: value === undefined ? undefined : typeof value === "string" ? "string" : "number",
      evaluateName: expression,
      variablesReference: children ? this.parents.create({ children, at }) : 0,
      indexedVariables: children?.count,
      presentationHint: item.set ? undefined : { attributes: ["readOnly"] },
      // VS Code offers "Show in Decoder" where this is "string".
      ...(typeof value === "string" && { __vscodeVariableMenuContext: "string" }),
    };
  }
}

/** A template's field can hold what is no value of its type. That must not empty the list that it is in. */
function readable(item: Item): Item {
  try {
    const value = item.get?.();
    return value === undefined ? item : { ...item, get: () => value };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { ...item, get: undefined, note: () => `<${error.message}>` };
  }
}
