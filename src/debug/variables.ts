import { toLiteral } from "../language/bytes";
import { walkStatement } from "../language/walk";
import { counted } from "../language/wording";
import type { ArraySlot, Bounds, FieldArray, PxArray } from "../runtime/engine/arrays";
import type { Instruction } from "../runtime/engine/code";
import { read, type Operand } from "../runtime/engine/operand";
import { templateOf } from "../runtime/engine/template";
import type { Unit } from "../runtime/engine/unit";
import { fitted, type Variables } from "../runtime/engine/variables";
import type { Value } from "../runtime/values/value";
import { compileValue, isolated, parsePure } from "./evaluate";
import { Refusal } from "./host";
import { childrenOf, type Item } from "./item";

/** A table's variables in the order of their names: those that have a value, and those that the program names. */
export function itemsOf(variables: Variables, at: Instruction): Item[] {
  const named = namesIn(at.code.unit);
  // A variable has no slot until a statement that names it has run.
  for (const name of named) at.code.scope.variables.scalar(name);
  const scalars = [...variables.scalars];
  // A template's fields stand under its string.
  const fields = new Set(
    scalars.flatMap(([, slot]) => templateOf(slot)?.fields.map(({ name }) => name) ?? []),
  );
  const isShown = (name: string, slot: Operand<Value>): boolean =>
    !/^\*|::/.test(name) && (named.has(name) || templateOf(slot) !== undefined || Boolean(slot.value));
  return [
    ...scalars.flatMap(([name, slot]) =>
      isShown(name, slot) && !fields.has(name) ? scalarItem(name, at) : [],
    ),
    ...[...variables.arrays.values()].flatMap((slot) =>
      slot.array && !fields.has(slot.name) ? arrayItem(slot, at) : [],
    ),
  ].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

/** The item for a watch or a hover. */
export function itemOf(text: string, at: Instruction): Item {
  const { variables } = at.code.scope;
  const expression = parsePure(text, at.code.unit.source.encoding);
  if (expression.kind === "whole-array") return arrayItem(variables.array(expression.name), at);
  if (expression.kind === "variable" && !expression.subscripts && !expression.substring) {
    return scalarItem(expression.name, at);
  }
  const value = compileValue(expression, at)();
  return { name: text, get: () => value };
}

function scalarItem(name: string, at: Instruction): Item {
  const { variables } = at.code.scope;
  const slot = variables.scalar(name);
  const fields = templateOf(slot)?.fields;
  return {
    name,
    expression: name,
    get: () => isolated(at, () => read(slot)),
    set: (value) => isolated(at, () => variables.set(slot, fitted(name, value))),
    children:
      fields &&
      childrenOf(() =>
        fields.map((field) =>
          field.isArray ? arrayItem(variables.array(field.name), at) : scalarItem(field.name, at),
        ),
      ),
  };
}

function arrayItem({ name, array, field }: ArraySlot, at: Instruction): Item {
  const elements = field ?? (array && elementsOf(array));
  if (!elements) throw new Refusal(`The array ${name} has had no DIM.`);
  const bounds = field || !array ? [{ low: 1, high: elements.count }] : array.bounds;
  const list = (start: number, end: number): Item[] => {
    const keys = new Map(Array.from(array?.keyed ?? [], ([key, index]) => [index, key]));
    return Array.from({ length: Math.max(0, Math.min(end, elements.count) - start) }, (_, offset): Item => {
      const index = start + offset;
      const key = keys.get(index);
      const subscripts = `[${key === undefined ? subscriptsOf(index, bounds).join(",") : toLiteral(key)}]`;
      return {
        name: subscripts,
        expression: name + subscripts,
        get: () => isolated(at, () => elements.get(index)),
        set: (value) => isolated(at, () => elements.set(index, fitted(name, value))),
      };
    });
  };
  const shape = bounds.map(({ low, high }) => `${low}:${high}`).join(",");
  return {
    name: `${name}{ALL}`,
    expression: `${name}{ALL}`,
    note: () => (array?.grows ? counted(elements.count, "element") : `[${shape}]`),
    children: { count: elements.count, list },
  };
}

function elementsOf(array: PxArray): FieldArray {
  const { values } = array;
  return {
    count: values.length,
    get: (index) => values[index] as Value,
    set: (index, value) => array.set(index, value),
  };
}

/** The last subscript runs fastest. */
function subscriptsOf(index: number, bounds: readonly Bounds[]): number[] {
  let rest = index;
  return bounds
    .toReversed()
    .map(({ low, high }) => {
      const extent = high - low + 1;
      const subscript = low + (rest % extent);
      rest = Math.floor(rest / extent);
      return subscript;
    })
    .reverse();
}

const knownNames = new WeakMap<Unit, ReadonlySet<string>>();

/** The plain variables that a program names. */
function namesIn(unit: Unit): ReadonlySet<string> {
  const known = knownNames.get(unit);
  if (known) return known;
  const names = new Set<string>();
  for (const { statement } of unit.linked.steps) {
    walkStatement(
      statement,
      (node) => void (node.kind === "variable" && !node.subscripts && names.add(node.name)),
    );
  }
  knownNames.set(unit, names);
  return names;
}
