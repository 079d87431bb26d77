import type { Device } from "../devices/device";
import type { ReceivedLoad } from "../devices/received-load";
import { Signal } from "../devices/signal";
import { ESC, type ByteString } from "../language/bytes";
import type { KeyTableName } from "../language/keys";
import { LIMITS } from "../language/limits";
import type { Load } from "../stream/events";
import { openCalls } from "./call-stack";
import type { Runtime } from "./engine/runtime";
import type { Place } from "./status";

/** A key load or VFU load that a device received. */
export interface SentLoad {
  readonly id: number;
  /** Rises with each run of a program or of direct statements. */
  readonly run: number;
  /** Complete, failed or incomplete. Its fields hold all its bytes. */
  readonly load: Load;
  /** What followed it in the same PRINT item, up to the next mnemonic. */
  readonly after: ByteString;
  /** The statements that printed it, the mnemonic's first. */
  readonly statements: readonly Place[];
  /** The calls that led to the first of them, outermost first. */
  readonly calls: readonly Place[];
}

const MOST = { innermostCalls: 100, statements: 100, bytesAfter: 255 };

/** The latest loads that a machine has sent. */
export class LoadLog {
  private readonly endings = new Signal<SentLoad>();
  /** By id, oldest first. */
  private readonly loads = new Map<number, SentLoad>();
  private readonly unfinished = new WeakMap<Device, SentLoad>();
  private nextId = 1;
  private run = 0;

  /** A load is complete, has failed or was dropped. It has not taken effect yet. */
  readonly onEnd = this.endings.subscribe;
  /** Rises with every change. */
  revision = 0;
  /** How many older loads have made room for newer ones. */
  forgotten = 0;

  /** Oldest first. */
  get all(): SentLoad[] {
    return [...this.loads.values()];
  }

  get(id: number): SentLoad | undefined {
    return this.loads.get(id);
  }

  /** The load that gave a key its value, if the record still has it. */
  loadOf(table: KeyTableName, code: number): SentLoad | undefined {
    return this.all.findLast(
      ({ load }) =>
        load.kind !== "vfu" &&
        load.status === "complete" &&
        load.table === table &&
        load.entries.some((entry) => entry.code === code && entry.data !== null),
    );
  }

  /** The load that raised an error at this statement, if it was one. */
  failureAt({ file, span }: Place): SentLoad | undefined {
    const last = this.get(this.nextId - 1);
    const isThere = last?.statements.some((one) => one.file === file && one.span.start === span.start);
    return last?.load.fault && last.run === this.run && isThere ? last : undefined;
  }

  beginRun(): void {
    this.run++;
  }

  record({ channel, load, origin, ended, rest }: ReceivedLoad, runtime: Runtime): void {
    const earlier = this.unfinished.get(channel) ?? this.begin(runtime);
    // A machine's origins are whole places.
    const statements = including(earlier.statements, origin as Place | undefined);
    const after = rest.slice(0, MOST.bytesAfter).split(ESC)[0] ?? "";
    const sent = { ...earlier, load, after, statements };
    this.keep(sent);
    if (!ended) return void this.unfinished.set(channel, sent);
    this.unfinished.delete(channel);
    this.endings.emit(sent);
  }

  clear(): void {
    this.loads.clear();
    this.forgotten = 0;
    this.revision++;
  }

  private begin(runtime: Runtime): Omit<SentLoad, "load" | "after"> {
    const calls: Place[] = [];
    for (const { site, level } of openCalls(runtime)) {
      // What EXECUTE runs has the place of the EXECUTE already.
      if (level?.kind !== "execute" && calls.unshift(site.place) === MOST.innermostCalls) break;
    }
    return { id: this.nextId++, run: this.run, statements: [], calls };
  }

  private keep(sent: SentLoad): void {
    this.loads.set(sent.id, sent);
    this.revision++;
    if (this.loads.size <= LIMITS.sentLoads.value) return;
    const [oldest = 0] = this.loads.keys();
    this.loads.delete(oldest);
    this.forgotten++;
  }
}

function including(statements: readonly Place[], place: Place | undefined): readonly Place[] {
  const isNew = place && !statements.includes(place) && statements.length < MOST.statements;
  return isNew ? [...statements, place] : statements;
}
