import type { JSX, RefObject } from "preact";
import { useEffect, useState } from "preact/hooks";
import { LIMITS, limitMessage } from "../../language/limits";
import type { Span } from "../../language/span";
import { vscodeApi } from "../connection";
import type { FromDecoder } from "../protocol/decoder";
import { send } from "./actions";
import { Notes } from "./notes";

type Choices = Omit<Extract<FromDecoder, { type: "choose" }>, "type">;
/** Kept while the view is hidden. */
type Saved = Choices & { text: string };

const SETTLE_MS = 60;

interface PasteBoxProps {
  readonly box: RefObject<HTMLTextAreaElement | null>;
  /** Whether the panel is showing this box's text. */
  readonly active: boolean;
  /** The choices also apply to a captured file. */
  readonly showChoices: boolean;
  readonly marked: readonly Span[];
}

export function PasteBox({ box, active, showChoices, marked }: PasteBoxProps): JSX.Element {
  const [saved, setSaved] = useState<Saved>({
    text: "",
    device: "unknown",
    ...(vscodeApi.getState() as Partial<Saved>),
  });
  const [edits, setEdits] = useState(0);
  const [refused, setRefused] = useState(false);
  const { text, readAs, device } = saved;

  useEffect(() => vscodeApi.setState(saved), [saved]);
  useEffect(() => send({ type: "choose", readAs, device }), [readAs, device]);
  useEffect(() => {
    if (edits === 0) return;
    const timer = setTimeout(() => send({ type: "paste", text }), SETTLE_MS);
    return () => clearTimeout(timer);
  }, [edits]);

  const edit = (value: string): void => {
    setSaved({ ...saved, text: value });
    setEdits(edits + 1);
    setRefused(false);
  };
  // `maxlength` alone would cut a long paste short in silence.
  const guard = (event: ClipboardEvent): void => {
    const { selectionStart = 0, selectionEnd = 0 } = box.current ?? {};
    const size =
      text.length - (selectionEnd - selectionStart) + (event.clipboardData?.getData("text").length ?? 0);
    if (size <= LIMITS.decoderPaste.value) return;
    event.preventDefault();
    setRefused(true);
  };

  return (
    <div class="paste">
      <div class="paste-area mono">
        <div class="backdrop" aria-hidden="true">
          {withMarks(text, marked)}
        </div>
        <textarea
          ref={box}
          rows={1}
          value={text}
          spellcheck={false}
          maxLength={LIMITS.decoderPaste.value}
          aria-label="Paste a PRINT statement, hex, escapes or a dump"
          placeholder="Paste PRINT, hex or a dump"
          onInput={(event) => edit(event.currentTarget.value)}
          onFocus={() => text && !active && edit(text)}
          onPaste={guard}
        />
      </div>
      {refused && (
        <div role="alert">
          <Notes
            notes={[{ kind: "error", text: `${limitMessage("decoderPaste")}. Decode the file itself.` }]}
          />
        </div>
      )}
      {showChoices && (
        <ByteChoices choices={saved} choose={(choices) => setSaved({ ...saved, ...choices })} />
      )}
    </div>
  );
}

function ByteChoices({
  choices,
  choose,
}: {
  choices: Choices;
  choose: (choices: Partial<Choices>) => void;
}): JSX.Element {
  return (
    <div class="choices">
      <label>
        Read as
        <select
          value={choices.readAs ?? ""}
          onChange={(event) =>
            choose({ readAs: (event.currentTarget.value || undefined) as Choices["readAs"] })
          }
        >
          <option value="">written</option>
          <option value="FL">'FL'</option>
          <option value="EL">'EL'</option>
        </select>
      </label>
      <label>
        Device
        <select
          value={choices.device}
          onChange={(event) => choose({ device: event.currentTarget.value as Choices["device"] })}
        >
          <option value="unknown">infer</option>
          <option value="terminal">terminal</option>
          <option value="printer">printer</option>
        </select>
      </label>
    </div>
  );
}

/** A text area cannot mark its text, so a copy behind it does. The copy also gives the box its height. */
function withMarks(text: string, marked: readonly Span[]): (string | JSX.Element)[] {
  const parts: (string | JSX.Element)[] = [];
  let done = 0;
  for (const { start, end } of marked.toSorted((a, b) => a.start - b.start)) {
    if (end <= done) continue;
    parts.push(text.slice(done, start), <mark>{text.slice(Math.max(done, start), end)}</mark>);
    done = end;
  }
  return [...parts, `${text.slice(done)} `];
}
