import { BOUNDS } from "../bounds";
import { choiceOf, isSameValue, isUnknown, type Definition } from "../values/definition";
import { guardOf, type Guard } from "../values/guards";
import { nextSerial } from "../values/known";
import type { Event, EventLog } from "./events";
import type { Values, FollowedVariables } from "./variables";

/** What is known at one point of one context. */
export interface State {
  readonly values: Values;
  /** The latest conditions that hold on every way to here. */
  readonly path: readonly Guard[];
  /** The latest event on the way. */
  readonly last: Event;
  readonly onReturn: readonly OnReturn[];
}

/** What is left to do when the activation ends. */
export type OnReturn =
  /** LOCAL has put this value aside. */
  | { readonly kind: "restore"; readonly name: string; readonly definition: Definition | undefined }
  /** ENTER has tied a parameter to an argument. With no parameter, it has on some ways only. */
  | { readonly kind: "hand back"; readonly name: string | undefined; readonly argument: number }
  /** A bare ENTER has taken over the caller's variables, on every way or only on some. */
  | { readonly kind: "share"; readonly isCertain: boolean };

/** Control on its way to a step, or to one of the destinations in `flow/control.ts`. */
export interface ControlTransfer {
  readonly to: number;
  readonly state: State;
}

export function withGuard(state: State, guard: Guard): State {
  return { ...state, path: state.path.slice(1 - BOUNDS.conditions.value).concat(guard) };
}

/** Where ways meet. A variable that differs among them becomes a choice, with an arm for each of its values. */
export function joinStates(states: readonly State[], variables: FollowedVariables, log: EventLog): State {
  const first = states[0] as State;
  if (states.length === 1) return first;
  const path = sharedGuards(states);
  const lasts = [...new Set(states.map(({ last }) => last))];
  const all = states.map(({ values }) => values);
  return {
    values:
      states.length > BOUNDS.alternatives.value
        ? all.reduce((a, b) => variables.maps.common(a, b))
        : variables.maps.join(all, chooser(states, path)),
    path,
    last: lasts.length === 1 ? first.last : log.junction("join", lasts),
    onReturn: joinOnReturn(states),
  };
}

function sharedGuards([first, ...others]: readonly State[]): readonly Guard[] {
  return (first?.path ?? []).filter((guard) => others.every(({ path }) => path.includes(guard)));
}

function chooser(
  states: readonly State[],
  shared: readonly Guard[],
): (definitions: readonly (Definition | undefined)[]) => Definition | undefined {
  // Which way was taken is itself an unknown value, so two choices from one join are never mixed.
  const subject = `join ${nextSerial()}`;
  const guardsOf = (ways: readonly number[]): Guard[] => [
    guardOf(ways.map((constant) => [{ subject, relation: "=", constant }])),
    ...sharedGuards(ways.map((way) => states[way] as State)).filter((guard) => !shared.includes(guard)),
  ];
  return (definitions) => {
    if (definitions.every(isUnknown)) return undefined;
    const groups: number[][] = [];
    definitions.forEach((definition, way) => {
      const group = groups.find(([other = 0]) => isSameValue(definitions[other], definition));
      if (group) group.push(way);
      else groups.push([way]);
    });
    const arms = groups.reduce((sum, [way = 0]) => sum + (definitions[way]?.arms?.length ?? 1), 0);
    if (groups.length > 1 && arms > BOUNDS.alternatives.value) return undefined;
    return choiceOf(
      groups.map((ways) => ({ guards: guardsOf(ways), definition: definitions[ways[0] as number] })),
    );
  };
}

/** What only some ways have left to do is done with no claim about its result. */
function joinOnReturn(states: readonly State[]): readonly OnReturn[] {
  const { onReturn } = states[0] as State;
  if (states.every((state) => state.onReturn === onReturn)) return onReturn;
  const joined = new Map<string, OnReturn>();
  for (const task of new Set(states.flatMap((state) => state.onReturn))) {
    const isShared = states.every((state) => state.onReturn.includes(task));
    if (task.kind === "restore") joined.set(task.name, isShared ? task : { ...task, definition: undefined });
    else if (task.kind === "share") joined.set("", isShared ? task : { ...task, isCertain: false });
    else joined.set(String(task.argument), isShared ? task : { ...task, name: undefined });
  }
  return [...joined.values()];
}
