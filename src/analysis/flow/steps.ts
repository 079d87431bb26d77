import type { Expression } from "../../language/ast";
import type { Line, StatementOf } from "../../language/statements";
import { countWhile } from "../../language/search";
import { Definition, nextId } from "../values/definition";
import { Evaluator, type World } from "../values/evaluator";
import { toValue } from "../values/known";
import type { Code } from "./code";
import type { Control } from "./control";
import type { Store } from "./facts";
import type { Frame } from "./graph";
import { nameOf } from "./reads";
import { placeOf } from "./statement-facts";
import { NO_HANDLER, type State, type Variables } from "./variables";

interface DataItem {
  readonly step: number;
  readonly value: Expression;
}

/** What one step does to the variables. */
export class Stepper {
  /** Whether the last step, on the values that it had, is sure to have worked. */
  succeeded = false;
  /** The definitions that have a recipe, each after those that it is made from. */
  readonly definitions: Definition[] = [];
  private data: readonly DataItem[] | undefined;

  constructor(
    private readonly code: Code,
    private readonly control: Control,
    private readonly variables: Variables,
    readonly world: World,
  ) {}

  evaluator(state: State): Evaluator {
    return new Evaluator(this.world, (name) => this.variables.get(state, name)?.value, nextId());
  }

  /** Gives each unknown variable that a step reads an identity, which later steps then share. */
  identify(state: State, step: number, frame: Frame): State {
    let result = state;
    for (const name of this.code.readsAt(step)) {
      if (!this.variables.follows(name) || this.variables.get(result, name)) continue;
      const definition = madeAt(frame, step, name) ?? remember(frame, step, name, Definition.unknown());
      result = this.variables.with(result, name, definition);
    }
    return result;
  }

  run(state: State, step: number, frame: Frame): State {
    const { statement } = this.code.stepAt(step);
    const { variables } = this;
    const { stores, infallible } = this.code.factsAt(step);
    this.succeeded = infallible;
    if (stores.length > 0) {
      let result = state;
      for (let at = 0; at < stores.length; at++)
        result = this.store(result, stores[at] as Store, at, step, frame);
      return result;
    }
    if (statement.kind === "read-data" && !statement.from)
      return this.readData(state, statement, step, frame);

    if (statement.kind === "begin" || statement.kind === "clear") {
      const cleared =
        statement.variables.length === 0
          ? variables.cleared(state, statement.globals)
          : variables.after(state, step);
      return variables.withRegister(cleared, "data", statement.kind === "begin" ? 0 : undefined);
    }

    const result = variables.after(state, step);
    switch (statement.kind) {
      case "restore": {
        const from = statement.target ? this.code.names.stepOf(statement.target) : 0;
        const items = this.dataItems();
        const position =
          from === undefined
            ? undefined
            : countWhile(items.length, (index) => (items[index] as DataItem).step < from);
        return variables.withRegister(result, "data", position);
      }
      case "seterr":
      case "setesc":
        return variables.withRegister(
          result,
          statement.kind,
          Math.max(this.control.handlerOf(statement.target, step) ?? NO_HANDLER, NO_HANDLER),
        );
      default:
        return result;
    }
  }

  /** Whether all that a step stored is known, so that it cannot have failed. This works the values out. */
  storedKnownValues(state: State, step: number): boolean {
    const { stores, changes } = this.code.factsAt(step);
    const isKnown = ({ name }: Store): boolean => {
      const known = this.variables.get(state, name)?.value;
      return known !== undefined && toValue(known) !== undefined;
    };
    return (
      this.code.stepAt(step).kind !== "open" &&
      changes.length === 0 &&
      stores.length > 0 &&
      stores.every(isKnown)
    );
  }

  /** `index` counts the step's stores. */
  private store(
    state: State,
    store: Store,
    index: number,
    step: number,
    frame: Frame,
    valueLine?: Line,
  ): State {
    const { variables, world } = this;
    if (!variables.follows(store.name)) return valueLine ? state : variables.after(state, step);
    const before = this.identify(state, step, frame);
    const names = this.code.readsAt(step);
    const inputs = names.map((name) => variables.get(before, name));
    const key = valueLine && store.kind === "assign" ? store.value : index;
    let definition = madeAt(frame, step, key);
    const known = definition?.recipe;
    if (known?.store.name !== store.name || inputs.some((input, at) => input !== known.inputs[at])) {
      const { line } = this.code.stepAt(step);
      definition = Definition.from({ world, step, index, store, line, valueLine, names, inputs });
      this.definitions.push(remember(frame, step, key, definition));
    }
    return variables.with(valueLine ? before : variables.after(before, step), store.name, definition);
  }

  private readData(state: State, statement: StatementOf<"read-data">, step: number, frame: Frame): State {
    const { variables } = this;
    const position = variables.register(state, "data");
    const items =
      position === undefined ? [] : this.dataItems().slice(position, position + statement.items.length);
    const places = statement.items.map((item) =>
      item.kind === "value" && !item.mask && !item.format ? placeOf(item) : undefined,
    );
    const { functions, changesAny } = this.code.factsAt(step);
    const unknown = variables.withRegister(variables.after(state, step), "data", undefined);
    if (position === undefined || items.length < places.length || functions.length > 0 || changesAny)
      return unknown;

    let result = state;
    let succeeded = true;
    for (const [index, { step: dataStep, value }] of items.entries()) {
      const target = places[index];
      if (target?.kind !== "variable" || this.code.factsAt(dataStep).changes.length > 0) return unknown;
      const store = { kind: "assign", name: nameOf(target), target, value } as const;
      result = this.store(result, store, index, step, frame, this.code.stepAt(dataStep).line);
      succeeded &&=
        !target.substring &&
        !target.subscripts &&
        value.kind === (target.name.endsWith("$") ? "string" : "number");
    }
    this.succeeded = succeeded;
    return variables.withRegister(result, "data", position + items.length);
  }

  private dataItems(): readonly DataItem[] {
    return (this.data ??= this.code.steps.flatMap(({ kind, statement }, step) =>
      kind === "data" ? statement.values.map((value) => ({ step, value })) : [],
    ));
  }
}

function madeAt(frame: Frame, step: number, key: unknown): Definition | undefined {
  let made = frame.made[step - frame.first];
  while (made && made.key !== key) made = made.next;
  return made?.definition;
}

/** It hides any earlier one with the same key. */
function remember(frame: Frame, step: number, key: unknown, definition: Definition): Definition {
  const first = frame.made[step - frame.first];
  frame.made[step - frame.first] = { key, definition, next: first && first.key === key ? first.next : first };
  return definition;
}
