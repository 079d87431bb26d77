import type { Statement } from "../statements";
import type { DefDevice, DeviceSize } from "../terminal-statements";
import { parseNameAsString } from "./calls";
import { parseVariable } from "./data-directives";
import { parseExpression, parseSum } from "./expressions";
import { parseChannel } from "./io-directives";
import type { Scanner } from "./scanner";
import { compact, expect } from "./tokens";

/* The directives of device drivers, and MSGBOX. Each parser starts after the directive's name. */

const MESSAGE_BOX_ARGUMENTS = 3;

function parseSize(scanner: Scanner): DeviceSize {
  const columns = parseExpression(scanner);
  expect(scanner, ",");
  return { columns, lines: parseExpression(scanner) };
}

export function parseDefDevice(scanner: Scanner, start: number, device: DefDevice["device"]): Statement {
  const { channel, options } = parseChannel(scanner);
  const size = parseSize(scanner);
  return {
    kind: "def-device",
    start,
    end: scanner.lastEnd,
    device,
    channel,
    options: compact(options),
    size,
  };
}

export function parseDefMnemonic(scanner: Scanner, start: number): Statement {
  const { channel, options } = parseChannel(scanner);
  const name = scanner.is("'") ? parseNameAsString(scanner) : parseSum(scanner);
  expect(scanner, "=");
  const value = parseExpression(scanner);
  const size = scanner.accept(":") ? parseSize(scanner) : undefined;
  const end = scanner.lastEnd;
  return { kind: "def-mnemonic", start, end, channel, options: compact(options), name, value, size };
}

export function parseMessageBox(scanner: Scanner, start: number): Statement {
  const args = [parseExpression(scanner)];
  while (args.length < MESSAGE_BOX_ARGUMENTS && scanner.accept(",")) args.push(parseExpression(scanner));
  const selection = scanner.accept(",") ? parseVariable(scanner) : undefined;
  return { kind: "msgbox", start, end: scanner.lastEnd, args: compact(args), selection };
}
