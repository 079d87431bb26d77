import { Terminal } from "@xterm/headless";
import assert from "node:assert/strict";
import { bestOf } from "./measure";
import { loadCore } from "./product";
import { MEGABYTE, type Result } from "./result";

const SIZE = 50 * MEGABYTE;
const CHUNK = 65_536;
const ROWS = 20;
const LOADS_A_SCREEN = 3;

const label = (row: number): string => `Invoice line ${String(row).padStart(3, "0")}  Widget, blue, 12 mm`;
const amount = (row: number): string => (row * 1234.56).toFixed(2).padStart(12);
const rows = (draw: (row: number) => string): string =>
  Array.from({ length: ROWS }, (_, row) => draw(row)).join("");

/** The same screen in each notation: clear, three key loads, then positioned rows with a reversed amount. */
const OUR_SCREEN =
  "\x1bCS\x1bFL2\x02\x01\x88\x1bFL3\x02\x00\x05LIST\r\x01\x04RUN\r\x1bEL2\x06\x05PREV\r" +
  rows((row) => `\x1b@2\x04${String.fromCharCode(row)}${label(row)}\x1bBR${amount(row)}\x1bER\n`);
const ANSI_SCREEN =
  "\x1b[2J\x1bP1;1|13/88\x1b\\\x1bP1;1|11/4C4953540D;12/52554E0D\x1b\\\x1bP1;1|5/505245560D\x1b\\" +
  rows((row) => `\x1b[${row + 1};5H${label(row)}\x1b[7m${amount(row)}\x1b[27m\n`);

function chunksOf(screen: string): { chunks: string[]; screens: number; bytes: number } {
  const screens = Math.ceil(SIZE / screen.length);
  const all = Buffer.from(screen.repeat(screens), "latin1");
  const chunks: string[] = [];
  for (let start = 0; start < all.length; start += CHUNK)
    chunks.push(all.toString("latin1", start, start + CHUNK));
  return { chunks, screens, bytes: all.length };
}

export default async function* stream(): AsyncIterable<Result> {
  const { StreamDecoder } = loadCore();
  const ours = chunksOf(OUR_SCREEN);
  const theirs = chunksOf(ANSI_SCREEN);

  const decode = (): void => {
    let loads = 0;
    const decoder = new StreamDecoder({ device: "terminal" }, (event) => {
      if ("status" in event && event.status === "complete") loads++;
    });
    for (const chunk of ours.chunks) decoder.write(chunk);
    decoder.end();
    assert.equal(loads, ours.screens * LOADS_A_SCREEN);
  };
  const emulate = async (): Promise<void> => {
    const terminal = new Terminal({ cols: 80, rows: 25, scrollback: 0, allowProposedApi: true });
    // xterm.js drops writes once 50 MB are waiting, and waiting after every chunk would time its timer.
    const half = theirs.chunks.length >> 1;
    for (const batch of [theirs.chunks.slice(0, half), theirs.chunks.slice(half)]) {
      for (const chunk of batch) terminal.write(chunk);
      await new Promise<void>((resolve) => terminal.write("", resolve));
    }
    assert.ok(terminal.buffer.active.getLine(1)?.translateToString().includes(label(1)));
    terminal.dispose();
  };

  const [time, peer] = await bestOf(3, decode, emulate);
  const speed = ours.bytes / time / 1000;
  const peerSpeed = theirs.bytes / peer / 1000;
  yield {
    work: "Stream decoder, 50 MB of text and loads",
    measured: `${speed.toFixed(0)} MB/s`,
    against: `@xterm/headless ${peerSpeed.toFixed(0)} MB/s`,
    ratio: speed / peerSpeed,
    target: "speed 1×",
    held: speed >= peerSpeed,
  };
}
