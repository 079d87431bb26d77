import type { Span } from "../../language/span";
import type { Loop } from "../flow/blocks";
import type { ProgramSlice } from "../flow/program-slice";
import type { SourceLine } from "../locations";
import type { Definition } from "../values/definition";
import type { Values } from "./variables";

/** The calls and loop passes that lead to a statement. A statement is analysed once in each of its contexts. */
export interface CallContext {
  readonly parent: CallContext | undefined;
  readonly activation: Activation;
  /** The call that made this context, if a call did. */
  readonly site?: { readonly line: SourceLine; readonly node: Span };
  /** The pass that made it, if a pass did. */
  readonly pass?: Pass;
}

/** One run of a program, or of a subroutine in it. */
export interface Activation {
  readonly program: ProgramSlice;
  /** A subroutine runs only blocks that can return, and leaves the main line to its program. */
  readonly isSubroutine: boolean;
  readonly entry: number;
  /** How many calls lead here, and how many of them are of programs. */
  readonly depth: number;
  readonly programDepth: number;
  /** What a CALL passes to ENTER. */
  readonly arguments?: readonly PassedArgument[];
  /** What a bare ENTER takes over. */
  readonly callersValues?: Values;
  /** No run comes here, since a condition on the way is known to be false. */
  readonly isSkipped: boolean;
}

export interface PassedArgument {
  readonly definition: Definition | undefined;
  /** The caller's variable, which gets the parameter's last value. */
  readonly home: string | undefined;
}

export interface Pass {
  readonly loop: Loop;
  /** From 1. */
  readonly number: number;
  /** A guard with a higher serial comes from a branch inside the loop. */
  readonly since: number;
  /** What the first test reads that the source has settled in this pass, if there has been one. */
  settledBy?: readonly string[];
  /** `I=4`. The only pass of a loop with no counter has none. */
  name?: string;
}

/** The context itself comes last. */
export function chainOf(context: CallContext): CallContext[] {
  const chain: CallContext[] = [];
  for (let link: CallContext | undefined = context; link; link = link.parent) chain.push(link);
  return chain.reverse();
}
