import type { ByteString } from "../../language/bytes";
import { decodeText } from "../../language/encoding";
import { PxError } from "../../language/errors";
import { messageOf } from "../find-program";
import type { Host, ProgramLookup, ProgramSource } from "../host";
import { quoted } from "./quoted";
import { Pausing } from "./signals";
import { Unit } from "./unit";

const LONGEST_NAME = 1024;
/** A program that tries endless names must not fill the memory with the answers. */
const MOST_LOOKUPS = 1000;

/** The programs that a run has read. */
export class Library {
  private readonly lookups = new Map<string, ProgramLookup | Promise<void>>();
  private readonly units = new Map<string, Unit>();

  constructor(private readonly host: Host) {}

  /** So that the next run sees files as they are then. */
  forget(): void {
    this.lookups.clear();
    this.units.clear();
  }

  /** Pauses the statement while the host reads. */
  load(name: ByteString, caller: Unit): Unit {
    if (name.length > LONGEST_NAME) throw new PxError(10, `The program name ${quoted(name)} is too long`);
    const text = decodeText(name, caller.source.encoding);
    // PGN names the caller, which may be unsaved text.
    if (text === caller.source.name) return caller;
    const lookup = this.lookUp(text, caller.source);
    if (lookup instanceof Promise) throw new Pausing({ kind: "loading", ready: lookup });
    if ("problem" in lookup) throw new PxError(12, `${quoted(name)} cannot be loaded: ${lookup.problem}`);
    const unit = this.units.get(lookup.source.id) ?? new Unit(lookup.source);
    this.units.set(lookup.source.id, unit);
    return unit;
  }

  private lookUp(name: string, from: ProgramSource): ProgramLookup | Promise<void> {
    const key = `${from.id}\n${name}`;
    const known = this.lookups.get(key);
    if (known) return known;
    if (this.lookups.size >= MOST_LOOKUPS) this.lookups.clear();
    const answer = this.host.readProgram(name, from);
    const lookup = answer instanceof Promise ? this.receive(key, answer) : answer;
    this.lookups.set(key, lookup);
    return lookup;
  }

  private async receive(key: string, answer: Promise<ProgramLookup>): Promise<void> {
    const lookup = await answer.catch((error: unknown) => ({ problem: messageOf(error) }));
    if (this.lookups.has(key)) this.lookups.set(key, lookup);
  }
}
