import type { ByteString } from "../../language/bytes";
import { LimitError } from "../../language/errors";
import { LIMITS } from "../../language/limits";
import type { ChannelOwner } from "../channel";
import type { Warn } from "../device";
import { DEFAULT_PARAMETERS, type DeviceParameters } from "../parameters";
import type { ReceivedLoad } from "../received-load";
import { Signal } from "../signal";
import { Carriage } from "./carriage";
import type { Paper } from "./paper";
import { Printer } from "./printer";

/** A longer page counts as several, so that the page limit bounds memory whatever the form. */
const LINES_COUNTED_AS_A_PAGE = 132;

/** One emulator's printers and their paper. Nothing reaches a real device. */
export class Spooler {
  private readonly changes = new Signal<Paper | undefined>();
  /** Gives the paper that changed, or undefined when some were discarded. */
  readonly onChange = this.changes.subscribe;
  private readonly loads = new Signal<ReceivedLoad>();
  readonly onLoad = this.loads.subscribe;
  /** The machine that prints here supplies its own. */
  parameters = (): DeviceParameters => DEFAULT_PARAMETERS;
  private all: Paper[] = [];
  private readonly used = new Map<Paper, number>();
  private total = 0;
  private nextId = 1;

  constructor(private readonly warn: Warn) {}

  /** In the order of opening. */
  get papers(): readonly Paper[] {
    return this.all;
  }

  open(name: ByteString): Printer {
    const paper: Paper = { id: this.nextId++, name: name.slice(0, 80), pages: [], open: true, inked: false };
    const carriage = new Carriage(paper, (lines) => this.charge(paper, lines));
    this.all.push(paper);
    const owner: ChannelOwner = {
      warn: this.warn,
      onLoad: (load) => this.loads.emit(load),
      parameters: () => this.parameters(),
    };
    return new Printer(carriage, owner, () => this.changes.emit(paper));
  }

  /** Makes room for a new run. A printer that is still open keeps its paper. */
  discardClosed(): void {
    for (const [paper, pages] of this.used) {
      if (paper.open) continue;
      this.total -= pages;
      this.used.delete(paper);
    }
    this.all = this.all.filter((paper) => paper.open);
    this.changes.emit(undefined);
  }

  private charge(paper: Paper, lines: number): void {
    const pages = Math.ceil(lines / LINES_COUNTED_AS_A_PAGE);
    if (this.total + pages > LIMITS.pages.value) throw new LimitError("pages");
    this.total += pages;
    this.used.set(paper, (this.used.get(paper) ?? 0) + pages);
  }
}
