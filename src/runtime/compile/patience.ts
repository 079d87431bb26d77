import type { Option } from "../../language/ast";
import { PxError } from "../../language/errors";
import type { Run } from "../engine/code";
import { read } from "../engine/operand";
import { Pausing } from "../engine/signals";
import { toFloat } from "../values/value";
import type { Compiler } from "./compiler";
import { numberOf } from "./expressions";
import { optionJump } from "./jumps";
import { optionValue } from "./options";

/** A program that looks for a key this often without waiting is, in effect, waiting for one. */
const POLLS_BEFORE_PAUSE = 100;

/** How long one read waits for its input. */
interface Patience {
  /** Call when the input is there. */
  satisfied(): void;
  /** Call when it is not. It pauses the statement, or raises Error #0, or gives the NUL= jump. */
  exhausted(cancel?: () => void): Run;
}

/** Compiles TIM= and NUL=. The result starts the clock. */
export function compilePatience(compiler: Compiler, options: readonly Option[]): () => Patience {
  const { runtime, instruction } = compiler;
  const limit = optionValue(options, "TIM");
  const seconds = limit && numberOf(compiler, limit);
  const nothing = optionJump(compiler, options, "NUL");
  return () => {
    const wait = seconds ? Math.max(0, toFloat(read(seconds))) : nothing && 0;
    const deadline = wait === undefined ? undefined : runtime.host.now() + wait * 1000;
    return {
      satisfied: () => void (runtime.emptyPolls = 0),
      exhausted: (cancel) => {
        const polling = wait === 0 && ++runtime.emptyPolls > POLLS_BEFORE_PAUSE;
        if (polling || deadline === undefined || runtime.host.now() < deadline) {
          runtime.emptyPolls = 0;
          throw new Pausing({ kind: "waiting", deadline, place: instruction.place }, cancel);
        }
        cancel?.();
        if (nothing) return nothing;
        throw new PxError(0, `No input came within TIM=${wait}`);
      },
    };
  };
}
