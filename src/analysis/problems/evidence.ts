import { fileName } from "../../language/file-name";
import { isAction, type StatementEvent } from "../execution/events";
import type { SentSegment } from "../output/segments";
import { callsOf } from "../output/sequences";
import { describeGuards, excludeEachOther, type Guard } from "../values/guards";
import type { Finding } from "./finding";
import type { CheckedLoad } from "./loads";

/* Which faults of alternatives are real, and the calls and conditions that show a fault. */

/** `id` is that of the program that is analysed. */
export function findingsOfLoads(loads: readonly CheckedLoad[], id: string): Finding[] {
  const families = new Map<unknown, Map<number, CheckedLoad[]>>();
  const familyOf = ({ certain: { tape, load, start } }: CheckedLoad): CheckedLoad[] => {
    const { operand } = tape.segmentAt(load.start) as SentSegment;
    const byTurn = families.get(operand) ?? new Map<number, CheckedLoad[]>();
    const family = byTurn.get(start.event.turn) ?? [];
    families.set(operand, byTurn.set(start.event.turn, family));
    return family;
  };
  for (const load of loads) if (load.guards.length > 0) familyOf(load).push(load);

  return loads.flatMap((load) => {
    const { fault, doubts, guards, certain } = load;
    const isReal = fault && (guards.length === 0 || canHappen(load, familyOf(load)));
    const findings = isReal ? [fault, ...doubts] : doubts;
    if (findings.length === 0) return findings;
    // What EXECUTE runs is a string here, which a fix cannot edit as source.
    const isExecuted = certain.tape.segments.some(
      ({ line, piece }) => line.executedAt ?? piece.line.executedAt,
    );
    return findings.map((one) =>
      shownBy(isExecuted ? { ...one, fixes: [] } : one, certain.start.event, guards, id),
    );
  });
}

/**
 * Two conditions that look unrelated may go together, so an alternative that needs both may never happen. Each way of
 * one branch is taken to be there for a reason. So a fault counts when every alternative has one, or when one way of
 * one branch leaves no sound alternative, and no later condition can keep that way from the load.
 */
function canHappen(load: CheckedLoad, family: readonly CheckedLoad[]): boolean {
  const sound = family.filter(({ fault }) => !fault);
  if (sound.length === 0) return true;
  const { event } = load.certain;
  const later = (isAction(event) ? event.path : []).filter((guard) => !load.guards.includes(guard));
  return load.guards.some(
    (guard) =>
      later.every(({ serial }) => serial < guard.serial) &&
      sound.every(({ guards }) => excludeEachOther([guard], guards)),
  );
}

/** Adds the calls and the condition under which a finding holds. */
export function shownBy(
  found: Finding,
  event: StatementEvent,
  guards: readonly Guard[],
  id: string,
): Finding {
  const calls = callsOf(event.context);
  const { file } = found.span;
  const [call] = calls;
  const condition = describeGuards(guards);
  const place = call && (call.file === file ? "" : ` of ${fileName(call.file ?? id)}`);
  const clauses = [
    ...(call ? [`after ${call.text} in line ${call.line}${place}`] : []),
    ...(condition && condition !== "otherwise" ? [`when ${condition}`] : []),
  ];
  return {
    ...found,
    ...(call ? { calls } : {}),
    message: clauses.length > 0 ? `${found.message} This happens ${clauses.join(", ")}.` : found.message,
    // Other programs may call that file with other values.
    fixes: found.fixes.filter(({ changes = [], edits }) => {
      const isInCalled = changes.length > 0 && edits.some((edit) => edit.file !== undefined);
      return !isInCalled || found.code === "digit-for-byte" || found.code === "unknown-operation";
    }),
  };
}
