import { ESC } from "../../language/bytes";
import { isLoad } from "../../stream/events";
import type { StatementEvent, Event } from "../execution/events";
import type { OutputStatement } from "../flow/kinds";
import { excludeEachOther, type Guard } from "../values/guards";
import type { Piece } from "../values/known";
import { factsOf, stepOf } from "./actions";
import { NO_CHANNELS } from "./channels";
import type { FoundLoad } from "./loads";
import { opaque, sendsItsItems, type SentSegment } from "./segments";
import type { Streams } from "./streams";
import { decode, plainMode } from "./tape";

/* Loads that are built in a variable, and that no statement in sight prints. */

interface Build {
  readonly event: StatementEvent;
  readonly name: string;
  readonly pieces: readonly Piece[];
  readonly guards: readonly Guard[];
  /** The earlier values of the same variable that it has grown from, the latest first. */
  readonly stages: Build[];
}

/** No channel has this key, so the device is unknown. */
const NO_CHANNEL = "";

export function unprintedLoads(events: readonly Event[], streams: Streams): FoundLoad[] {
  const builds = events.flatMap((event) => (event.kind === "build" ? buildsOf(event) : []));
  if (builds.length === 0) return [];
  const printed = new Set<Piece>();
  const mayBePrinted = new Set<string>();
  for (const [event, { segments }] of streams.sendings) {
    for (const { piece } of segments) printed.add(piece);
    const statement = stepOf(event).statement as OutputStatement;
    const prints = statement.kind === "print" || sendsItsItems(statement);
    if (prints && streams.isObscure(event)) for (const name of factsOf(event).reads) mayBePrinted.add(name);
  }

  // A piece is the same object in every value that is made from it.
  const latest = new Map<Piece, Build>();
  const finished = builds.toReversed().filter((build) => {
    const escapes = build.pieces.filter(({ bytes }) => bytes?.includes(ESC));
    const later = escapes.map((piece) => latest.get(piece)).find((one) => goesInto(build, one));
    if (later?.name === build.name) later.stages.push(build);
    else for (const piece of escapes) latest.set(piece, build);
    return !later && !escapes.some((piece) => printed.has(piece)) && !mayBePrinted.has(build.name);
  });
  return finished.reverse().flatMap(loadsIn);
}

function buildsOf(event: StatementEvent): Build[] {
  const { name, definition } = event.built as NonNullable<StatementEvent["built"]>;
  return (definition.arms ?? [{ definition, guards: [] }]).flatMap(({ definition: value, guards }) =>
    value?.known.kind === "text" ? { event, name, pieces: value.known.pieces, guards, stages: [] } : [],
  );
}

/** Whether a later value takes its place, or is made from all of it. */
function goesInto(build: Build, later: Build | undefined): boolean {
  if (!later || later.event === build.event || excludeEachOther(build.guards, later.guards)) return false;
  const at = later.pieces.indexOf(build.pieces[0] as Piece);
  return (
    later.name === build.name ||
    (at >= 0 && build.pieces.every((piece, index) => later.pieces[at + index] === piece))
  );
}

/** As if each piece were printed, with a final comma, by the statement that adds it to the variable. */
function loadsIn(build: Build): FoundLoad[] {
  const { event, pieces, guards, stages } = build;
  const adders = new Map<Piece, Pick<SentSegment, "statement" | "statementLine">>();
  for (const stage of [build, ...stages]) {
    const {
      statement: { start, end },
      line: statementLine,
    } = stepOf(stage.event);
    const statement: OutputStatement = {
      kind: "print",
      start,
      end,
      options: [],
      items: [],
      trailingComma: true,
      edit: false,
    };
    for (const piece of stage.pieces) adders.set(piece, { statement, statementLine });
  }
  const segments = pieces.map((piece): SentSegment => {
    const operand = "kind" in piece.node ? piece.node : opaque(piece.node);
    const item = { kind: "value", start: operand.start, end: operand.end, value: operand } as const;
    const adder = adders.get(piece) as Pick<SentSegment, "statement" | "statementLine">;
    return { ...adder, piece, turn: event.turn, item, operand, line: piece.line, numeric: false };
  });
  const { tape, events, pending } = decode(segments, plainMode("unknown"));
  // A mnemonic by itself is a constant, and no load yet.
  const loads = [...events.filter(isLoad), ...(pending ? [pending] : [])].filter(
    ({ fields }) => fields.length > 1,
  );
  return loads.map((load) => {
    const begun = { event, offset: load.start, doubted: false, open: undefined };
    const certain = {
      event,
      key: NO_CHANNEL,
      channels: NO_CHANNELS,
      start: begun,
      load,
      tape,
      ending: "lost",
    } as const;
    return { outcomes: [certain], certain, guards };
  });
}
