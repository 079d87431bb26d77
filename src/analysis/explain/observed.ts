import type { CallSite, Sequence } from "../sequence";
import { alignedCells } from "./alignment";
import { bytesOf, isKnown } from "./cells";
import { sharesText } from "./places";

/** A load that the last run sent. It has every byte, but no origins. */
export type ObservedLoad = Sequence;

/** What the editor shows. Only the views take these: no check, and no Key Map, rests on an observed byte. */
export interface ShownSequence extends Sequence {
  /** Set when the bytes are those of one run. `claim` is what the source alone says, if it shows the load. */
  readonly observed?: { readonly claim?: Sequence };
}

/** Puts the last run's loads in the place of those that the source leaves unknown, and adds any that it hides. */
export function withObserved(
  sequences: readonly Sequence[],
  observed: readonly ObservedLoad[],
): readonly ShownSequence[] {
  if (observed.length === 0) return sequences;
  const byStatement = new Map<string, Sequence[]>(observed.map((sent) => [statementKey(sent), []]));
  for (const claim of sequences) byStatement.get(statementKey(claim))?.push(claim);

  const replacements = new Map<Sequence, ShownSequence[]>();
  const unclaimed: ShownSequence[] = [];
  for (const sent of distinct(observed)) {
    const inStatement = byStatement.get(statementKey(sent)) ?? [];
    const claims = claimsOf(inStatement, sent);
    const [claim] = claims;
    if (claims.some(isKnown)) continue;
    if (claim) {
      for (const one of claims) replacements.set(one, replacements.get(one) ?? []);
      replacements.get(claim)?.push(merged(claims, sent));
    } else if (!inStatement.some((one) => isKnown(one) && alignedCells(one, sent))) {
      unclaimed.push(merged([], sent));
    }
  }
  return [...sequences.flatMap((claim) => replacements.get(claim) ?? claim), ...unclaimed];
}

/** After a run, the passes and calls that it left unknown go last, so that they do not hide what it sent. */
export function settledFirst(sequences: readonly ShownSequence[]): readonly ShownSequence[] {
  if (!sequences.some(({ observed }) => observed)) return sequences;
  return sequences.toSorted((a, b) => Number(isKnown(b)) - Number(isKnown(a)));
}

/** A load that a run sent, with each byte's origin as far as the analysis knows it. */
export function traced(sequences: readonly Sequence[], sent: ObservedLoad): ShownSequence {
  const key = statementKey(sent);
  const inStatement = sequences.filter((claim) => statementKey(claim) === key);
  return merged(claimsOf(inStatement, sent), sent);
}

function statementKey({ statements: [first] }: Sequence): string {
  return `${first?.start} ${first?.file ?? ""}`;
}

/** A main loop may send the same load again and again. */
function distinct(observed: readonly ObservedLoad[]): ObservedLoad[] {
  const keyOf = (sent: ObservedLoad): string =>
    JSON.stringify([statementKey(sent), sent.calls, bytesOf(sent.cells), bytesOf(sent.after)]);
  return [...new Map(observed.map((sent) => [keyOf(sent), sent])).values()];
}

function claimsOf(inStatement: readonly Sequence[], sent: ObservedLoad): Sequence[] {
  return inStatement.filter(
    (claim) =>
      claim.printed !== false &&
      !claim.skipped &&
      endsInCalls(sent.calls, claim.calls) &&
      alignedCells(claim, sent),
  );
}

/** A run may have begun in a program that calls this one, and it keeps no call from before a RUN. */
function endsInCalls(taken: readonly CallSite[] = [], claimed: readonly CallSite[] = []): boolean {
  for (let back = 1; back <= claimed.length; back++) {
    const [call, site] = [taken.at(-back), claimed.at(-back) as CallSite];
    if (call && sharesText(call, site)) continue;
    return /^run\b/i.test(site.text);
  }
  return true;
}

function merged(claims: readonly Sequence[], sent: ObservedLoad): ShownSequence {
  const [claim] = claims;
  if (!claim) return { ...sent, observed: {} };
  // Of several passes or alternatives that fit the bytes, nothing says which one the run took.
  const only = claims.length === 1 ? claim : undefined;
  return {
    ...sent,
    ...alignedCells(claim, sent),
    calls: (claim.calls?.length ?? 0) > (sent.calls?.length ?? 0) ? claim.calls : sent.calls,
    pass: only?.pass,
    condition: only?.condition,
    takesFrom: (span) => claim.takesFrom?.(span) ?? false,
    observed: { claim },
  };
}
