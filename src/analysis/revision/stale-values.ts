import type { Revision } from "../flow/code";
import type { Graph } from "../flow/final-graph";
import type { Event } from "../flow/graph";
import type { Groundwork } from "../flow/groundwork";
import type { Definition } from "../values/definition";

/** Has the values that edited statements store, and all that are made from those, worked out anew. Gives them. */
export function reviseValues(
  { stepper, variables }: Groundwork,
  { replaced }: Revision,
): ReadonlySet<Definition> {
  const stale = new Set<Definition>();
  if (![...replaced.keys()].some((step) => variables.changedAt[step])) return stale;
  for (const definition of stepper.definitions) {
    const { recipe } = definition;
    if (!recipe) continue;
    const written = replaced.get(recipe.step);
    const store = written?.facts.stores[recipe.index];
    if (written && store) definition.revise({ ...recipe, store, line: written.line });
    else if (stale.size > 0 && recipe.inputs.some((input) => input && stale.has(input)))
      definition.revise(recipe);
    else continue;
    stale.add(definition);
  }
  return stale;
}

/** The events of edited statements, and those that read a stale value. */
export function editedEvents(
  graph: Graph,
  { code, variables }: Groundwork,
  { replaced }: Revision,
  stale: ReadonlySet<Definition>,
): ReadonlySet<Event> {
  if (replaced.size === 0) return new Set();
  const names = new Set([...stale].map(({ recipe }) => recipe?.store.name));
  const readsStale = ({ kind, step, state }: Event): boolean =>
    kind !== "end" &&
    code.readsAt(step).some((name) => names.has(name) && stale.has(variables.get(state, name) as Definition));
  return new Set(
    graph.allEvents().filter((event) => replaced.has(event.step) || (stale.size > 0 && readsStale(event))),
  );
}
