import { listed } from "../../language/wording";
import { channelsOf } from "../../stream/vfu";
import { describeLine } from "../locations";
import type { FoundSlew } from "../output/forms";
import { finding, type Finding } from "./finding";

const EFFECT = "The paper will move one line and no further.";

export function slewFindings(slews: readonly FoundSlew[]): Finding[] {
  return slews.flatMap(({ span, channel, form }) => {
    if (!form || form.bytes.includes(String(channel))) return [];
    if (form.bytes === "") {
      const message = `No form has been loaded since ${describeLine(form.line)} opened this printer. Unless it has one of its own, channel ${channel} is not loaded. ${EFFECT}`;
      return finding("unloaded-channel", span, message, [], "hint");
    }
    const loaded = listed([...channelsOf(form.bytes).keys()]);
    return finding(
      "unloaded-channel",
      span,
      `The form that ${describeLine(form.line)} loads has no channel ${channel}, only ${loaded}. ${EFFECT}`,
    );
  });
}
