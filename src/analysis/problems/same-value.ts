import { toLiteral, type ByteString } from "../../language/bytes";
import { keyName, type KeyTableName } from "../../language/keys";
import { abridged } from "../../language/wording";
import type { Field, KeyLoad } from "../../stream/events";
import { CALLS, NEXT } from "../flow/exits";
import type { Groundwork } from "../flow/groundwork";
import type { Places } from "../flow/places";
import type { FoundLoad } from "../output/loads";
import { movedTape } from "../output/origins";
import { finding, type Finding } from "./finding";
import { blamedSpan } from "./rewrite";

interface Loaded {
  readonly table: KeyTableName;
  readonly code: number;
  readonly data: ByteString;
}

/** Keys that get the same value from loads that run together, with no branch or call between. */
export function findTwins(loads: readonly FoundLoad[], stretches: Int32Array, places: Places): Finding[] {
  const twins: Finding[] = [];
  let loaded: Loaded[] = [];
  let stretch = -1;
  for (const { certain, checked, step } of loads) {
    const { load, tape } = certain;
    if (load.kind === "vfu") continue;
    const own = stretches[step] ?? -1;
    if (own !== stretch) loaded = [];
    stretch = own;
    if (!checked?.isSound || load.status !== "complete" || !setsKnownKeys(load)) {
      if (load.operation?.id.startsWith("report") !== true)
        loaded = loaded.filter(({ table }) => table !== load.table);
      continue;
    }
    const { table, entries } = load;
    for (let index = 0; index < entries.length; index++) {
      const { code, data } = entries[index] as KeyLoad["entries"][number];
      const replaced = loaded.findIndex((key) => key.code === code && key.table === table);
      if (replaced >= 0) loaded.splice(replaced, 1);
      if (!data || code === null) continue;
      const twin = loaded.find((key) => key.data === data);
      loaded.push({ table, code, data });
      if (!twin) continue;
      const field = load.fields.find(({ role, entry }) => role === "data" && entry === index) as Field;
      const message = `${keyName(table, code)} will send ${abridged(toLiteral(data), 40)}, as ${keyName(twin.table, twin.code)} does, so the program cannot tell them apart.`;
      const span = blamedSpan(
        movedTape(tape, places),
        field.start,
        places.program.encoding,
        field.end - field.start,
      );
      twins.push(finding("same-value", span, message));
    }
  }
  return twins;
}

/** Numbers the steps so that those which always run together have the same number. A FOR loop does not part them. */
export function stretchesOf({ code, control }: Groundwork): Int32Array {
  const stretches = new Int32Array(code.steps.length);
  let stretch = 0;
  let lastIf = -1;
  const { exits } = control;
  code.steps.forEach(({ kind, line, lineStart, skip }, step) => {
    if (step === lineStart && line.label) stretch++;
    stretches[step] = stretch;
    if (kind === "if") lastIf = step;
    let parts = kind === "goto" || kind === "on" || kind === "block-close" || exits.has(step, CALLS);
    for (let at = exits.start(step, NEXT); kind !== "next" && at < exits.end(step, NEXT); at++)
      parts ||= exits.to[at] !== step + 1;
    const endsBranch = skip === step + 1 && lastIf >= lineStart;
    if (parts || endsBranch || code.factsAt(step).runsCode) stretch++;
  });
  return stretches;
}

function setsKnownKeys({ operation, entries }: KeyLoad): boolean {
  const sets = operation?.id === "load" || operation?.id === "load-several" || operation?.id === "drop";
  return sets && entries.every(({ code }) => code !== null);
}
