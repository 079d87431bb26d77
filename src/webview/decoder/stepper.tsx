import type { JSX } from "preact";
import { LOADS_PER_PAGE } from "../../analysis/explain/paging";
import type { DecoderState } from "../protocol/decoder";
import { send } from "./actions";

/** Goes through the calls, passes and alternatives of the statement at the cursor. */
export function Stepper({ state: { step, stepCount, steps } }: { state: DecoderState }): JSX.Element | null {
  if (stepCount <= 1) return null;
  const turnTo = (to: number): void => send({ type: "page", step: (to + stepCount) % stepCount, first: 0 });
  return (
    <nav class="stepper" aria-label="Calls, passes and alternatives">
      <button class="quiet" title="Previous" aria-label="Previous step" onClick={() => turnTo(step - 1)}>
        <span class="codicon codicon-chevron-left" aria-hidden="true" />
      </button>
      <span class="muted">
        {step + 1} of {stepCount}
      </span>
      <button class="quiet" title="Next" aria-label="Next step" onClick={() => turnTo(step + 1)}>
        <span class="codicon codicon-chevron-right" aria-hidden="true" />
      </button>
      <select aria-label="Step" value={step} onChange={(event) => turnTo(Number(event.currentTarget.value))}>
        {steps.map((one) => (
          <option value={one.step}>
            {one.name}: {one.brief}
          </option>
        ))}
      </select>
    </nav>
  );
}

/** Goes through the loads of one step, when they are too many to show at once. */
export function Pager({ state: { step, first, total, loads } }: { state: DecoderState }): JSX.Element | null {
  if (total <= LOADS_PER_PAGE) return null;
  const last = first + loads.length;
  const turnTo = (index: number) => (): void => send({ type: "page", step, first: Math.max(0, index) });
  return (
    <nav class="toolbar" aria-label="Pages of loads">
      <button class="button" disabled={first === 0} onClick={turnTo(first - LOADS_PER_PAGE)}>
        Previous
      </button>
      <button class="button" disabled={last >= total} onClick={turnTo(last)}>
        Next
      </button>
      <span class="muted">
        Loads {first + 1} to {last} of {total}
      </span>
    </nav>
  );
}
