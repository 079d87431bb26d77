import { toLiteral, type ByteString } from "../../language/bytes";
import { keyName, type KeyTableName } from "../../language/keys";
import { abridged } from "../../language/wording";
import type { Field, KeyLoad } from "../../stream/events";
import type { Groundwork } from "../flow/groundwork";
import type { FoundLoad } from "../output/loads";
import { movedTape } from "../output/origins";
import { finding, type Finding } from "./finding";
import { blamedSpan } from "./rewrite";

const NONE: readonly Finding[] = [];

interface Loaded {
  readonly table: KeyTableName;
  readonly code: number;
  readonly data: ByteString;
}

/** Fills in `twins`: keys that get the same value from loads that run together, with no branch or call between. */
export function findTwins(
  loads: readonly FoundLoad[],
  stretches: Int32Array,
  { code: { program } }: Groundwork,
): void {
  let loaded: Loaded[] = [];
  let stretch = -1;
  for (const found of loads) {
    if (found.twins) continue;
    found.twins = NONE;
    const { certain, checked, step } = found;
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
        movedTape(tape, program),
        field.start,
        program.encoding,
        field.end - field.start,
      );
      found.twins = [...found.twins, finding("same-value", span, message)];
    }
  }
}

/** Numbers the steps so that those which always run together have the same number. A FOR loop does not part them. */
export function stretchesOf({ code, control }: Groundwork): Int32Array {
  const stretches = new Int32Array(code.steps.length);
  let stretch = 0;
  code.steps.forEach(({ statement, line, lineStart, skip }, step) => {
    if (line.label && step === lineStart) stretch++;
    stretches[step] = stretch;
    const exits = control.exits[step];
    const branches =
      exits &&
      statement.kind !== "next" &&
      (exits.calls.length > 0 || exits.next.some((to) => to !== step + 1));
    const endsBranch = skip === step + 1 && line.statements.some(({ kind }) => kind === "if");
    if (branches || endsBranch || statement.kind === "block-close" || code.factsAt(step).runsCode) stretch++;
  });
  return stretches;
}

function setsKnownKeys({ operation, entries }: KeyLoad): boolean {
  const sets = operation?.id === "load" || operation?.id === "load-several" || operation?.id === "drop";
  return sets && entries.every(({ code }) => code !== null);
}
