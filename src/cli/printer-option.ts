import { Option } from "commander";

export function printerOption(): Option {
  return new Option(
    "--printer <name>",
    "another name on which OPEN gives a printer; may be repeated",
  ).argParser((name, earlier: readonly string[] = []) => [...earlier, name]);
}
