import type { Picks } from "../values/alternatives";
import type { Definition } from "../values/definition";
import type { Environment } from "../values/evaluator";
import type { Guard } from "../values/guards";
import type { CallContext } from "./context";

/** A node of the graph that execution leaves behind: calls are inlined in it, and settled loops unrolled. */
export type Event = Junction | StatementEvent;

interface Node {
  /** Its place among all events, in the order of execution. */
  readonly id: number;
  readonly predecessors: Event[];
}

export interface Junction extends Node {
  readonly kind:
    | "join" // Ways meet, or one starts.
    | "repeat" // The way goes back to the head of a loop that is not unrolled.
    | "failure" // The statement before has failed.
    | "lost" // The way goes through output that is not decoded, or where we cannot follow.
    | "summarised" // It goes through a subroutine that prints and is not followed.
    | "unseen" // It goes through code that may do anything.
    | "end";
}

/** One execution of a statement that bears on loads. */
export interface StatementEvent extends Node {
  readonly kind: "output" | "open" | "close" | "begin" | "define" | "defctl" | "call" | "build";
  readonly context: CallContext;
  readonly step: number;
  readonly environment: Environment;
  /** What is known to hold when it runs. */
  readonly path: readonly Guard[];
  /** A statement whose operands depend on a branch has one event for each alternative. They share their turn. */
  readonly turn: number;
  readonly picks: Picks;
  readonly guards: readonly Guard[];
  /** For a build, the variable and what it now holds. */
  readonly built?: { readonly name: string; readonly definition: Definition };
}

export function isAction(event: Event): event is StatementEvent {
  return "context" in event;
}

export class EventLog {
  readonly events: Event[] = [];

  junction(kind: Junction["kind"], predecessors: Event[]): Junction {
    const event = { id: this.events.length, kind, predecessors };
    this.events.push(event);
    return event;
  }

  add(action: StatementEvent): StatementEvent {
    this.events.push(action);
    return action;
  }

  /** Drops all that was logged since there were so many events. */
  rollBackTo(count: number): void {
    this.events.length = count;
  }
}
