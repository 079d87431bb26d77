import * as vscode from "vscode";
import { isKnown } from "../../analysis/explain/cells";
import type { ShownSequence } from "../../analysis/explain/observed";
import { variantOf } from "../../analysis/explain/places";
import { briefOf } from "../../analysis/explain/summary";
import { asTrial, rivalConditions } from "../../analysis/explain/trial";
import { completed, questionFor, readAnswer, unknownParts } from "../../analysis/explain/unknown-parts";
import type { Sequence } from "../../analysis/sequence";
import type { ByteString } from "../../language/bytes";
import { listed } from "../../language/wording";
import { loadsAt } from "../client/loads";
import { chosenCodePage } from "../code-page";
import { sendToEmulator } from "../emulator/register";
import type { Host } from "../host";
import { cursorFromArguments } from "./cursor";

const TITLE = "Try in emulator";
const MOST_LOADS_NAMED = 4;

/* Each question gives undefined when the user cancels it, and then nothing is sent. */

/** Sends the bytes that were decoded and not the statement, which may need variables that the emulator lacks. */
export async function tryLoads(host: Host, sequences: readonly ShownSequence[]): Promise<void> {
  const reached = sequences.filter(({ skipped }) => !skipped);
  const taken = await chooseAlternatives(reached.length > 0 ? reached : sequences);
  const chosen = taken && (await chooseObserved(taken));
  const loads = chosen && (await askForUnknownParts(chosen));
  if (loads) await sendToEmulator(host, loads.map(asTrial).join("\n"));
}

export async function tryAtCursor(host: Host, uri: unknown, offset: unknown): Promise<void> {
  const cursor = await cursorFromArguments(uri, offset);
  const answer = cursor && (await loadsAt(cursor.document, { scope: "line", offset: cursor.offset }));
  if (answer?.total) await tryLoads(host, answer.sequences);
  else void vscode.window.showInformationMessage("There is no key load or VFU load on this line.");
}

async function chooseAlternatives(
  sequences: readonly ShownSequence[],
): Promise<readonly ShownSequence[] | undefined> {
  const rivals = rivalConditions(sequences);
  if (rivals.length === 0) return sequences;
  const items = rivals.map((condition) => ({
    condition,
    label: withoutIcons(`If ${condition}`),
    description: summary(sequences.filter((sequence) => sequence.condition === condition)),
  }));
  const item = await vscode.window.showQuickPick(items, { title: TITLE, placeHolder: "Which alternative?" });
  const isTaken = ({ condition = "" }: Sequence): boolean =>
    condition === item?.condition || !rivals.includes(condition);
  return item && chooseAlternatives(sequences.filter(isTaken));
}

async function chooseObserved(sequences: readonly ShownSequence[]): Promise<readonly Sequence[] | undefined> {
  const observed = sequences.filter(({ observed }) => observed?.claim && !isKnown(observed.claim));
  if (observed.length === 0) return sequences;
  // A run may have sent several loads where the source shows one.
  const claims = new Map(
    sequences.map((one) => one.observed?.claim ?? one).map((one) => [JSON.stringify(one), one]),
  );
  const items = [
    {
      label: "Use the last run's bytes",
      description: summary(observed),
      sequences: sequences.filter(isKnown),
    },
    { label: "Enter the unknown parts…", sequences: [...claims.values()] },
  ];
  const placeHolder = "The source leaves some bytes unknown";
  return (await vscode.window.showQuickPick(items, { title: TITLE, placeHolder }))?.sequences;
}

async function askForUnknownParts(sequences: readonly Sequence[]): Promise<Sequence[] | undefined> {
  const loads: Sequence[] = [];
  for (const sequence of sequences) {
    const filled = isKnown(sequence) ? [sequence] : await askAbout(sequence);
    if (!filled) return undefined;
    loads.push(...filled);
  }
  return loads;
}

async function askAbout(sequence: Sequence): Promise<readonly Sequence[] | undefined> {
  const codePage = chosenCodePage();
  const answers = new Map<string, ByteString>();
  for (const part of unknownParts(sequence)) {
    const typed = await vscode.window.showInputBox({
      title: [`${TITLE}: ${briefOf(sequence)}`, variantOf(sequence)].filter(Boolean).join(", "),
      prompt: questionFor(part),
      validateInput: (text) => {
        const answer = readAnswer(part, text, codePage);
        return "error" in answer ? answer.error : undefined;
      },
    });
    const answer = typed === undefined ? undefined : readAnswer(part, typed, codePage);
    if (!answer || "error" in answer) return undefined;
    answers.set(part.expression, answer.bytes);
  }
  return completed(sequence, answers);
}

function summary(sequences: readonly ShownSequence[]): string {
  return withoutIcons(listed(sequences.map(briefOf), MOST_LOADS_NAMED));
}

/** A quick pick would draw `$(name)` as an icon. */
function withoutIcons(text: string): string {
  return text.replaceAll("$(", "\\$(");
}
