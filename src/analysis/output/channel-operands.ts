import { isPrinterName } from "../../devices/printer/names";
import { toLiteral } from "../../language/bytes";
import { sourceOf } from "../../language/literal";
import type { StatementOf } from "../../language/statements";
import { abridged } from "../../language/wording";
import type { StatementEvent } from "../execution/events";
import { describeLine } from "../locations";
import { channelKey, isUnknownChannel, keyOfValue } from "../values/channel-keys";
import { idOf, toValue } from "../values/known";
import { TERMINAL_NAME } from "../values/partial";
import { LAST_OPENED } from "../values/variable-names";
import { evaluatorOf, stepOf } from "./actions";
import { newChannel, UNSEEN, type ChannelState } from "./channels";

/** The channel that an OPEN, CLOSE or MNEMONIC names. Undefined for `CLOSE (*)` and BEGIN. */
export function keyOf(event: StatementEvent): string | undefined {
  const { kind, statement, line } = stepOf(event);
  // `OPEN (HFN)` gives another number each time that it is evaluated.
  const opened = kind === "open" ? event.environment.definitionOf(LAST_OPENED)?.known : undefined;
  if (opened) return keyOfValue(opened);
  const channel =
    kind === "open" || kind === "close" || kind === "def-mnemonic" ? statement.channel : undefined;
  return channel || kind === "def-mnemonic" ? channelKey(channel, line, evaluatorOf(event)) : undefined;
}

export function channelOpenedBy(
  event: StatementEvent,
  key: string,
  printerNames: readonly string[],
): ChannelState {
  const { statement, line } = stepOf(event);
  const { channel, path, options } = statement as StatementOf<"open">;
  const known = evaluatorOf(event).evaluate(path, line);
  const name = toValue(known);
  const on = abridged(typeof name === "string" ? toLiteral(name) : TERMINAL_NAME, 40);
  const reason = `channel ${isUnknownChannel(key) ? sourceOf(line, channel) : key} is opened on ${on} in ${describeLine(line)}`;
  // A table may turn any byte into any other.
  if (options.some(({ name }) => name === "TBL")) return { ...UNSEEN, redefined: ["FL", "EL", "SL"] };
  if (typeof name !== "string")
    return idOf(known) === TERMINAL_NAME ? newChannel("terminal", reason) : UNSEEN;
  if (isPrinterName(name, printerNames)) return newChannel("printer", reason);
  return newChannel("unknown", `${reason}, which is not a known printer's name`, true);
}
