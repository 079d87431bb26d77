import type { ByteString } from "../../language/bytes";
import { decodeText } from "../../language/encoding";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import { listed } from "../../language/wording";
import { messageOf } from "../find-program";
import type { Host, ProgramLookup, ProgramSource } from "../host";
import type { Prefixes } from "./prefixes";
import { Pausing } from "./signals";
import { Unit } from "./unit";

const MOST_PATHS_NAMED = 4;
const LONGEST_NAME = 1024;
/** A program that tries endless names must not fill the memory with the answers. */
const MOST_LOOKUPS = 1000;

/** The programs that a run has read. */
export class Library {
  private readonly lookups = new Map<string, ProgramLookup | Promise<void>>();
  private readonly units = new Map<string, Unit>();

  /** ADDR: for each name, the one under which the program was found. */
  private readonly resident = new Map<ByteString, ByteString>();

  constructor(
    private readonly host: Host,
    private readonly prefixes: Prefixes,
  ) {}

  /** So that the next run sees files as they are then. */
  forget(): void {
    this.lookups.clear();
    this.units.clear();
  }

  /** Pauses the statement while the host reads. */
  load(name: ByteString, caller: Unit): Unit {
    return this.find(name, caller).unit;
  }

  /** ADDR. The name goes on meaning this program, whatever becomes of the prefixes. */
  keep(name: ByteString, caller: Unit, mustBeNew: boolean): void {
    if (mustBeNew && this.resident.has(name)) throw new PxError(12, `${quoted(name)} is in memory already`);
    this.resident.set(name, this.find(name, caller).path);
  }

  drop(name: ByteString): void {
    if (!this.resident.delete(name)) throw new PxError(17, `${quoted(name)} has had no ADDR`);
  }

  dropAll(): void {
    this.resident.clear();
  }

  private find(name: ByteString, caller: Unit): { unit: Unit; path: ByteString } {
    if (name.length > LONGEST_NAME) throw new PxError(10, `The program name ${quoted(name)} is too long`);
    const { source } = caller;
    // PGN names the caller, which may be unsaved text.
    if (decodeText(name, source.encoding) === source.name) return { unit: caller, path: name };
    const kept = this.resident.get(name);
    const paths = kept === undefined ? this.prefixes.candidates(name, "program") : [kept];
    let problem = "";
    for (const path of paths) {
      const lookup = this.lookUp(decodeText(path, source.encoding), source);
      if (lookup instanceof Promise) throw new Pausing({ kind: "loading", ready: lookup });
      if ("source" in lookup) return { unit: this.unitOf(lookup.source), path };
      if (path === (kept ?? name)) problem = lookup.problem;
    }
    const others = paths.filter((path) => path !== (kept ?? name)).map(quoted);
    const tried = others.length > 0 ? `. PREFIX also tried ${listed(others, MOST_PATHS_NAMED)}` : "";
    throw new PxError(12, `${quoted(name)} cannot be loaded: ${problem}${tried}`);
  }

  private unitOf(source: ProgramSource): Unit {
    const unit = this.units.get(source.id) ?? new Unit(source);
    this.units.set(source.id, unit);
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
