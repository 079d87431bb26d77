import type { JSX } from "preact";
import type { Row } from "../protocol/paper";
import { send } from "./send";
import { pageOf, ROW_HEIGHT, type Shown, type Viewport } from "./viewport";

/** Lines in each band of the paper's shading. */
const BAND = 3;

/** The continuous form. Only the rows near the visible ones exist. */
export function Form({ shown, viewport }: { shown: Shown; viewport: Viewport }): JSX.Element {
  const { scroller, top, height, active, measure, goTo } = viewport;
  const reveal = (row: number): void => send({ type: "reveal", paper: shown.id, row });

  const onKeyDown = (event: KeyboardEvent): void => {
    // After scrolling with the mouse, keys go on from what is in view.
    const from = active >= top - 1 && active <= top + height ? active : top;
    const actions: Record<string, (() => void) | undefined> = {
      ArrowUp: () => goTo(from - 1, "nearest"),
      ArrowDown: () => goTo(from + 1, "nearest"),
      PageUp: () => goTo(shown.pageStarts[pageOf(shown, from - 1)] ?? 0, "top"),
      PageDown: () => goTo(shown.pageStarts[pageOf(shown, from) + 1] ?? shown.rowCount, "top"),
      Home: () => goTo(0, "top"),
      End: () => goTo(shown.rowCount, "nearest"),
      Enter: () => reveal(from),
    };
    const action = event.ctrlKey || event.metaKey || event.altKey ? undefined : actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
  };

  const onClick = (row: number): void => {
    goTo(row, "nearest");
    // A drag selects text to copy.
    if (getSelection()?.isCollapsed !== false) reveal(row);
  };

  return (
    <>
      <div class="legend muted mono" aria-hidden="true">
        <span class="page">Page</span>
        <span class="number">Line</span>
        <span class="channel">VFU</span>
        <span class="slew">Slew</span>
      </div>
      <div
        ref={scroller}
        class="scroller mono"
        role="listbox"
        tabIndex={0}
        aria-label="Printed lines. Enter goes to the statement that printed a line."
        aria-activedescendant={shown.rows.some(({ index }) => index === active) ? `row-${active}` : undefined}
        onScroll={measure}
        onKeyDown={onKeyDown}
      >
        <div class="form" role="presentation" style={{ height: `${shown.rowCount * ROW_HEIGHT}px` }}>
          {shown.rows.map((row) => (
            <FormRow
              key={row.index}
              row={row}
              of={shown.rowCount}
              active={row.index === active}
              onClick={onClick}
            />
          ))}
        </div>
      </div>
    </>
  );
}

interface RowProps {
  readonly row: Row;
  readonly of: number;
  readonly active: boolean;
  readonly onClick: (row: number) => void;
}

function FormRow({ row, of, active, onClick }: RowProps): JSX.Element {
  const { index, page, line, channel, slew, sourceLine, runs, beneath } = row;
  const banded = Math.floor((line - 1) / BAND) % 2 === 1;
  return (
    <div
      id={`row-${index}`}
      class={classes({ row: true, fold: line === 1, banded, linked: sourceLine !== undefined })}
      style={{ top: `${index * ROW_HEIGHT}px` }}
      role="option"
      aria-selected={active}
      aria-posinset={index + 1}
      aria-setsize={of}
      aria-label={describe(row)}
      title={sourceLine === undefined ? undefined : `Go to the statement on line ${sourceLine}`}
      onClick={() => onClick(index)}
    >
      <span class="margin">
        <span class="page">{line === 1 && page}</span>
        <span class="number">{line}</span>
        <span class="channel">{channel && <b>{channel}</b>}</span>
        <span
          class={classes({ slew: true, unloaded: slew?.loaded === false })}
          title={slew && describeSlew(slew)}
        >
          {slew && <i class={`codicon codicon-${slew.loaded ? "arrow-down" : "warning"}`} />}
          {slew?.mnemonic}
        </span>
      </span>
      <span class="print">
        {beneath.map((text) => (
          <span class="beneath">{text}</span>
        ))}
        <span class="text">
          {runs.map(({ text, bold, underline }) => (
            <span class={classes({ bold, underline })}>{text}</span>
          ))}
        </span>
      </span>
    </div>
  );
}

function classes(wanted: Record<string, boolean>): string {
  return Object.keys(wanted)
    .filter((name) => wanted[name])
    .join(" ");
}

function describeSlew({ mnemonic, loaded }: NonNullable<Row["slew"]>): string {
  return loaded ? `reached by '${mnemonic}'` : `'${mnemonic}' fed one line, as its channel is not loaded`;
}

function describe({ page, line, channel, slew, runs, beneath }: Row): string {
  const parts = [
    `Page ${page}, line ${line}`,
    channel && `channel ${channel}`,
    slew && describeSlew(slew),
    beneath.length > 0 && "overprinted",
  ];
  const text = runs.map((run) => run.text).join("");
  return `${parts.filter(Boolean).join(", ")}: ${text.trim().replace(/ +/g, " ") || "blank"}`;
}
