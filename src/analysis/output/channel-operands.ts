import { isPrinterName } from "../../devices/printer/names";
import type { Expression } from "../../language/ast";
import { toLiteral } from "../../language/bytes";
import { sourceOf } from "../../language/literal";
import type { StatementOf } from "../../language/statements";
import { abridged } from "../../language/wording";
import type { Event } from "../flow/graph";
import type { Groundwork } from "../flow/groundwork";
import { LAST_OPENED } from "../flow/reads";
import { idOf, toValue, type Known } from "../values/known";
import { TERMINAL_NAME } from "../values/partial";
import { newChannel, UNSEEN, type Channel, type Reason } from "./channels";
import { channelKey, isUnknownChannel, keyOfValue, TERMINAL } from "./runs";

/** What each OPEN, CLOSE and MNEMONIC names. It is worked out once, and again after an edit of the event. */
export class ChannelOperands {
  private readonly keys = new Map<Event, string | undefined>();
  private readonly opened = new Map<Event, Channel>();

  constructor(
    private readonly groundwork: Groundwork,
    private readonly printerNames: readonly string[],
  ) {}

  forget(edited: Iterable<Event>): void {
    for (const event of edited) {
      this.keys.delete(event);
      this.opened.delete(event);
    }
  }

  /** Undefined for `CLOSE (*)`. */
  keyOf(event: Event): string | undefined {
    let key = this.keys.get(event);
    if (key === undefined) this.keys.set(event, (key = this.workOutKey(event)));
    return key;
  }

  openedBy(event: Event): Channel {
    let channel = this.opened.get(event);
    if (!channel) this.opened.set(event, (channel = this.open(event)));
    return channel;
  }

  valueAt({ step, state }: Event, node: Expression): Known {
    const { code, stepper } = this.groundwork;
    return stepper.evaluator(state).evaluate(node, code.stepAt(step).line);
  }

  private workOutKey({ step, state }: Event): string | undefined {
    const { code, stepper, variables } = this.groundwork;
    const { kind, statement, line } = code.stepAt(step);
    if (kind === "open") return keyOfValue(variables.get(state, LAST_OPENED)?.value);
    const channel = kind === "close" || kind === "def-mnemonic" ? statement.channel : undefined;
    return kind === "close" && !channel ? undefined : channelKey(channel, line, stepper.evaluator(state));
  }

  private open(event: Event): Channel {
    const { statement, line } = this.groundwork.code.stepAt(event.step);
    const { channel, path } = statement as StatementOf<"open">;
    const key = this.keyOf(event) ?? TERMINAL;
    const known = this.valueAt(event, path);
    const name = toValue(known);
    const opened =
      (remark = ""): Reason =>
      (places) => {
        const on = abridged(typeof name === "string" ? toLiteral(name) : TERMINAL_NAME, 40);
        return `channel ${isUnknownChannel(key) ? sourceOf(line, channel) : key} is opened on ${on} in line ${places.of(line).physicalLine}${remark}`;
      };
    if (typeof name !== "string")
      return idOf(known) === TERMINAL_NAME ? newChannel("terminal", opened()) : UNSEEN;
    if (isPrinterName(name, this.printerNames)) return newChannel("printer", opened());
    return newChannel("unknown", opened(", which is not a known printer's name"), true);
  }
}
