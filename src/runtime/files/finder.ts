import type { Origin } from "../../devices/device";
import type { DataFile } from "../../files/data-file";
import { whyNotText } from "../../files/foreign";
import { identityOf } from "../../files/names";
import { FileStore } from "../../files/store";
import type { ByteString } from "../../language/bytes";
import { decodeText } from "../../language/encoding";
import { PxError } from "../../language/errors";
import { quoted } from "../../language/quoted";
import { messageOf } from "../find-program";
import type { FileHost, Host, ProgramSource, TextLookup } from "../host";

/** A program that tries endless names must not fill the memory with them. */
const MOST_MISSES = 100;
/** Pipes, network tags and the special files of PxPlus: no folder holds these. */
const SPECIAL_NAME = /^[<>|[*]/;

/** What a name led to. With neither part, there is no such file. */
export interface Found {
  readonly file?: DataFile;
  /** Why one of the host's files cannot be used, as the rest of a sentence that starts with its name. */
  readonly obstacle?: string;
}

/** A search that has to wait for the host. `finish` works once `answers` is there. */
export interface Search {
  readonly ready: Promise<void> | undefined;
  finish(): Found | undefined;
}

interface Miss {
  readonly names: readonly ByteString[];
  readonly origin: Origin;
  /** Undefined once the program has created the file. */
  message: string | undefined;
}

/** Finds files by name, in memory or among the host's text files, and remembers those that were not there. */
export class FileFinder {
  readonly store: FileStore;
  private readonly files: FileHost;
  private readonly misses = new Map<string, Miss>();

  constructor(private readonly host: Host) {
    this.files = host.files ?? {
      store: new FileStore(),
      readText: () => Promise.resolve(undefined),
      hint: "",
    };
    this.store = this.files.store;
  }

  /** The first of these names that needs no word from the host, and is a file. */
  inMemory(names: readonly ByteString[]): DataFile | undefined {
    const name = names.find((one) => this.store.isSettled(one) && this.store.get(one));
    return name === undefined ? undefined : this.store.get(name);
  }

  search(names: readonly ByteString[], from: ProgramSource, binaryMode: boolean): Search {
    const file = this.inMemory(names);
    const open = file || !this.host.files ? [] : names.filter((name) => this.mayBeText(name));
    if (open.length === 0) return { ready: undefined, finish: () => ({ file }) };
    let answers: readonly TextLookup[] | undefined;
    const ready = this.ask(open, from).then((all) => void (answers = all));
    return { ready, finish: () => answers && this.take(open, answers, binaryMode) };
  }

  /** The error for an OPEN that found nothing. It is also a warning, since programs so often trap it. */
  miss(names: readonly ByteString[], given: ByteString, { obstacle }: Found, origin: Origin): PxError {
    const name = quoted(given);
    const supply = `create it in a start-up program${this.files.hint && ` (${this.files.hint})`}`;
    const printer = `If it is a printer, ${this.host.printerNamesHint}`;
    const message = obstacle
      ? `${name} ${obstacle}. To supply its records, ${supply}`
      : SPECIAL_NAME.test(given)
        ? `The emulator cannot open ${name}: it has no pipes, network or system files. ${printer}`
        : `OPEN found no file ${name}. To supply it, ${supply}, or put a text file of that name beside the program. ${printer}`;
    const key = identityOf(given);
    if (!this.misses.has(key) && this.misses.size < MOST_MISSES)
      this.misses.set(key, { names, origin, message });
    if (obstacle) return new PxError(17, message);
    return new PxError(12, SPECIAL_NAME.test(given) ? message : `There is no file ${name}. ${printer}`);
  }

  /** A program that goes on to create a file has not missed it. */
  created(name: ByteString): void {
    const identity = identityOf(name);
    for (const miss of this.misses.values())
      if (miss.names.some((one) => identityOf(one) === identity)) miss.message = undefined;
  }

  /** Call when a run is over. */
  warnOfMisses(): void {
    for (const { message, origin } of this.misses.values()) if (message) this.host.warn({ message, origin });
    this.misses.clear();
  }

  private mayBeText(name: ByteString): boolean {
    return !this.store.isSettled(name) && !SPECIAL_NAME.test(name);
  }

  /** Up to the first name that the host knows. */
  private async ask(names: readonly ByteString[], from: ProgramSource): Promise<TextLookup[]> {
    const answers: TextLookup[] = [];
    for (const name of names) {
      const reading = this.files.readText(decodeText(name, from.encoding), from);
      answers.push(await reading.catch((error: unknown) => ({ problem: messageOf(error) })));
      if (answers.at(-1)) break;
    }
    return answers;
  }

  private take(names: readonly ByteString[], answers: readonly TextLookup[], binaryMode: boolean): Found {
    for (const name of names.slice(0, answers.length)) this.store.forgetCopy(name);
    const answer = answers.at(-1);
    if (!answer) return {};
    if ("problem" in answer) return { obstacle: `cannot be read: ${answer.problem}` };
    const what = whyNotText(answer.bytes, binaryMode);
    if (what) return { obstacle: `is ${what}, and the emulator reads only text files` };
    return { file: this.store.copy(names[answers.length - 1] as ByteString, answer.id, answer.bytes) };
  }
}
