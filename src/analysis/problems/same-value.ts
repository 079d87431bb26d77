import { toLiteral, type ByteString } from "../../language/bytes";
import { keyName, type KeyTableName } from "../../language/keys";
import { abridged } from "../../language/wording";
import type { Field, KeyLoad } from "../../stream/events";
import { CALLS, NEXT } from "../flow/exits";
import type { Groundwork } from "../flow/groundwork";
import type { Places } from "../flow/places";
import type { FoundLoad } from "../output/loads";
import { movedTape } from "../output/origins";
import type { Tape } from "../output/tape";
import { finding, type Finding } from "./finding";
import { blamedSpan } from "./rewrite";

interface Loaded {
  readonly table: KeyTableName;
  readonly code: number;
  readonly data: ByteString;
}

/** A value that an earlier key has too. */
export interface Twin {
  readonly stretch: number;
  readonly tape: Tape;
  readonly field: Field;
  readonly message: string;
}

export function twinFindings(twins: readonly Twin[], places: Places): Finding[] {
  return twins.map(({ tape, field: { start, end }, message }) =>
    finding(
      "same-value",
      blamedSpan(movedTape(tape, places), start, places.program.encoding, end - start),
      message,
    ),
  );
}

/**
 * Keys that get the same value from loads that run together, with no branch or call between.
 * It looks at the stretches in `only`, or at all.
 */
export function findTwins(
  loads: readonly FoundLoad[],
  stretches: Int32Array,
  only?: ReadonlySet<number>,
): Twin[] {
  const twins: Twin[] = [];
  let loaded: Loaded[] = [];
  let stretch = -1;
  for (const { certain, checked, step } of loads) {
    const own = stretches[step] as number;
    if (own !== stretch && loaded.length > 0) loaded = [];
    stretch = own;
    if (only && !only.has(stretch)) continue;
    const { load, tape } = certain;
    if (load.kind === "vfu") continue;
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
      twins.push({ stretch, tape, field, message });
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
