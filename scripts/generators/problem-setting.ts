// The codes that the manifest's `pxplusMnemonics.problems.disabled` setting offers.
import { PROBLEM_CODES } from "../../src/analysis/problem-codes";
import { manifestWith } from "../lib/generated";

export default function problemSetting(): Record<string, string> {
  return manifestWith(({ contributes }) => {
    contributes.configuration.properties["pxplusMnemonics.problems.disabled"].items = {
      type: "string",
      enum: Object.keys(PROBLEM_CODES),
    };
  });
}
