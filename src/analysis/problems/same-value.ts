import { toLiteral, type ByteString } from "../../language/bytes";
import type { Encoding } from "../../language/encoding";
import { keyName, type KeyTableName } from "../../language/keys";
import { abridged } from "../../language/wording";
import type { Field, KeyLoad } from "../../stream/events";
import type { EventGraph } from "../output/propagate";
import { finding, type Finding } from "./finding";
import type { CheckedLoad } from "./loads";
import { blamedSpan } from "./rewrite";

interface Loaded {
  readonly table: KeyTableName;
  readonly code: number;
  readonly data: ByteString;
}

/** Keys that get the same value from loads that always run together. */
export function sameValueFindings(
  loads: readonly CheckedLoad[],
  graph: EventGraph,
  encoding: Encoding,
): Finding[] {
  const findings: Finding[] = [];
  const stretches = stretchesOf(graph);
  let loaded: Loaded[] = [];
  let stretch = -1;
  for (const { certain, fault, guards } of loads) {
    const { load, tape, start } = certain;
    if (load.kind === "vfu" || start.event.kind === "build") continue;
    if (stretches[start.event.id] !== stretch || guards.length > 0) loaded = [];
    stretch = guards.length > 0 ? -1 : (stretches[start.event.id] as number);
    if (fault || load.status !== "complete" || !setsKnownKeys(load)) {
      if (load.operation?.id.startsWith("report") !== true)
        loaded = loaded.filter(({ table }) => table !== load.table);
      continue;
    }
    const { table, entries } = load;
    entries.forEach(({ code, data }, index) => {
      loaded = loaded.filter((key) => key.code !== code || key.table !== table);
      if (!data || code === null) return;
      const earlier = loaded.find((key) => key.data === data);
      loaded.push({ table, code, data });
      if (!earlier) return;
      const { start, end } = load.fields.find(
        ({ role, entry }) => role === "data" && entry === index,
      ) as Field;
      const message = `${keyName(table, code)} will send ${abridged(toLiteral(data), 40)}, as ${keyName(earlier.table, earlier.code)} does, so the program cannot tell them apart.`;
      findings.push(finding("same-value", blamedSpan(tape, start, encoding, end - start), message));
    });
  }
  return findings;
}

/** Numbers the events so that those with no branch or unseen code between them have the same number. */
function stretchesOf(graph: EventGraph): Int32Array {
  const stretches = new Int32Array(graph.events.length);
  for (const { id, kind, predecessors } of graph.events) {
    const [only, other] = predecessors;
    const goesOn =
      only && !other && graph.successorsOf(only).length === 1 && kind !== "call" && kind !== "unseen";
    stretches[id] = goesOn ? (stretches[only.id] as number) : id;
  }
  return stretches;
}

function setsKnownKeys({ operation, entries }: KeyLoad): boolean {
  const sets = operation?.id === "load" || operation?.id === "load-several" || operation?.id === "drop";
  return sets && entries.every(({ code }) => code !== null);
}
