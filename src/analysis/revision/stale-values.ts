import type { Revision } from "../flow/code";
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
