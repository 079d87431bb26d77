import { MessageType, ShowMessageNotification } from "vscode-languageserver";
import type { Caution } from "../editing/edits";
import { counted } from "../language/wording";
import type { Client } from "./client";
import { Confirm } from "./protocol";
import { locationOf } from "./ranges";
import { nameOf } from "./uris";

const MOST_NAMED = 10;

/**
 * Names what an edit cannot follow, and asks whether to go ahead. `verb` is as on a button: `Rename`. An editor that
 * does not say that it shows questions might never answer one, so it is only told.
 */
export async function goesAhead(
  { connection, capabilities, isExtension }: Client,
  verb: string,
  cautions: readonly Caution[],
): Promise<boolean> {
  if (cautions.length === 0) return true;
  const places = cautions.map(({ file, span, message }) => ({ location: locationOf(file, span), message }));
  const lines = places
    .slice(0, MOST_NAMED)
    .map(({ location: { uri, range }, message }) => `${nameOf(uri)}:${range.start.line + 1}: ${message}`);
  if (places.length > MOST_NAMED) lines.push(`And ${places.length - MOST_NAMED} more.`);

  const question = `${counted(places.length, "place")} may need a change by hand.`;
  const [detail, action] = [lines.join("\n"), `${verb} Anyway`];
  if (isExtension)
    return connection.sendRequest(Confirm, {
      question,
      detail,
      action,
      locations: places.map(({ location }) => location),
    });
  const message = `${question}\n${detail}`;
  if (!capabilities.window?.showMessage) {
    await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return true;
  }
  const chosen = await connection.window.showWarningMessage(message, { title: action }, { title: "Cancel" });
  return chosen?.title === action;
}
