import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { KeyState } from "../protocol/keys";
import { send } from "./send";

export function Keyboard({ keys }: { keys: readonly KeyState[] }): JSX.Element {
  const [shifted, setShifted] = useState(false);
  const inGroup = (group: KeyState["group"]): KeyState[] => keys.filter((key) => key.group === group);
  return (
    <>
      <section>
        <header>
          <h2>
            Function keys <code>'FL'</code>
          </h2>
          <button
            class="small"
            aria-pressed={shifted}
            title="Show F13 to F24, which Shift+F1 to Shift+F12 press"
            onClick={() => setShifted(!shifted)}
          >
            {shifted && <span class="codicon codicon-check" aria-hidden="true" />}
            Shift
          </button>
        </header>
        <KeyCaps label="Function keys" keys={inGroup(shifted ? "shifted" : "function")} />
        {inGroup("other").length > 0 && <KeyCaps label="Loaded keys above F24" keys={inGroup("other")} />}
      </section>
      <section>
        <header>
          <h2>
            Edit keys <code>'EL'</code>
          </h2>
        </header>
        <KeyCaps label="Edit keys" keys={inGroup("edit")} />
      </section>
    </>
  );
}

/** One tab stop; the arrow keys, Home and End move within it. */
function KeyCaps({ label, keys }: { label: string; keys: readonly KeyState[] }): JSX.Element {
  const [current, setCurrent] = useState(0);
  const move = (event: KeyboardEvent): void => {
    const grid = event.currentTarget as HTMLElement;
    const caps = [...grid.querySelectorAll("button")];
    const columns = caps.filter((cap) => cap.offsetTop === caps[0]?.offsetTop).length;
    const targets: Record<string, number> = {
      ArrowLeft: current - 1,
      ArrowRight: current + 1,
      ArrowUp: current - columns,
      ArrowDown: current + columns,
      Home: 0,
      End: caps.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    caps[target]?.focus();
  };
  return (
    <div class="caps" role="toolbar" aria-label={label} onKeyDown={move}>
      {keys.map((key, index) => (
        <button
          key={index}
          class={key.loaded ? "cap loaded" : "cap"}
          tabIndex={index === Math.min(current, keys.length - 1) ? 0 : -1}
          aria-label={describe(key)}
          title={describe(key)}
          onFocus={() => setCurrent(index)}
          onClick={() => send({ type: "press", keystroke: key.name })}
        >
          <span class="name">{key.name}</span>
          <span class="value mono">{key.value}</span>
        </button>
      ))}
    </div>
  );
}

function describe({ name, keystroke, value, loaded, ctl }: KeyState): string {
  const key = keystroke === name ? name : `${keystroke} (${name})`;
  return `${key} sends ${value} (${loaded ? "loaded" : "default"})${ctl === undefined ? "" : `, CTL ${ctl}`}`;
}
