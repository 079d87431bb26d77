/** A filled part of a character cell, in fractions of the cell from its top left. */
export interface Patch {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
  /** 0 is black, 1 is white. */
  readonly grey: number;
}

/** Each character with the number of strokes in its arms: up, right, down, left. */
const BOX_ARMS = new Map(
  (
    "─0101 │1010 ┌0110 ┐0011 └1100 ┘1001 ├1110 ┤1011 ┬0111 ┴1101 ┼1111 ═0202 ║2020 ╒0210 ╓0120 ╔0220 " +
    "╕0012 ╖0021 ╗0022 ╘1200 ╙2100 ╚2200 ╛1002 ╜2001 ╝2002 ╞1210 ╟2120 ╠2220 ╡1012 ╢2021 ╣2022 ╤0212 " +
    "╥0121 ╦0222 ╧1202 ╨2101 ╩2202 ╪1212 ╫2121 ╬2222"
  )
    .split(" ")
    .map((entry) => [entry.charAt(0), [...entry.slice(1)].map(Number)]),
);

function patch(left: number, top: number, right: number, bottom: number, grey = 0): Patch {
  return { left, top, right, bottom, grey };
}

const BLOCKS = new Map([
  ["█", patch(0, 0, 1, 1)],
  ["▓", patch(0, 0, 1, 1, 0.3)],
  ["▒", patch(0, 0, 1, 1, 0.55)],
  ["░", patch(0, 0, 1, 1, 0.8)],
  ["▀", patch(0, 0, 1, 0.5)],
  ["▄", patch(0, 0.5, 1, 1)],
  ["▌", patch(0, 0, 0.5, 1)],
  ["▐", patch(0.5, 0, 1, 1)],
  ["■", patch(0.15, 0.3, 0.85, 0.72)],
]);

/** An empty frame, for a character that no font has. */
const MISSING = [patch(0.15, 0.2, 0.85, 0.78), patch(0.22, 0.24, 0.78, 0.74, 1)];

/** In fractions of the cell's width. */
const HALF_STROKE = 0.045;
const RAIL_OFFSET = 0.14;
const WIDTH_OVER_HEIGHT = 0.6;

/** A PDF's standard fonts lack the lines and blocks of the DOS code pages, so they are drawn. */
export function patchesOf(character: string): readonly Patch[] {
  const arms = BOX_ARMS.get(character);
  if (arms) return arms.flatMap((_, direction) => armPatches(arms, direction));
  const block = BLOCKS.get(character);
  return block ? [block] : MISSING;
}

function armPatches(arms: readonly number[], direction: number): Patch[] {
  const [own, clockwise, opposite, anticlockwise] = [0, 1, 2, 3].map(
    (turns) => arms[(direction + turns) % 4],
  );
  if (own === 1) {
    // It stops at the near rail of a double line that passes by, and reaches the far rail of a corner.
    const doubles = opposite ? 0 : [clockwise, anticlockwise].filter((strokes) => strokes === 2).length;
    return [stroke(direction, 0, doubles === 2 ? RAIL_OFFSET : doubles === 1 ? -RAIL_OFFSET : 0)];
  }
  if (own !== 2) return [];
  const start = (near = 0, far = 0): number => (near === 2 ? RAIL_OFFSET : far === 2 ? -RAIL_OFFSET : 0);
  return [
    stroke(direction, RAIL_OFFSET, start(clockwise, anticlockwise)),
    stroke(direction, -RAIL_OFFSET, start(anticlockwise, clockwise)),
  ];
}

/** A stroke from `start` past the centre out to the edge, `aside` from the centre line on the clockwise side. */
function stroke(direction: number, aside: number, start: number): Patch {
  const corner = (across: number, along: number): { x: number; y: number } => {
    let [x, y] = [across, -along];
    for (let turn = 0; turn < direction; turn++) [x, y] = [-y, x];
    const inCell = (value: number): number => Math.max(0, Math.min(1, 0.5 + value));
    return { x: inCell(x), y: inCell(y * WIDTH_OVER_HEIGHT) };
  };
  const [a, b] = [corner(aside - HALF_STROKE, start - HALF_STROKE), corner(aside + HALF_STROKE, 1)];
  return patch(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.max(a.x, b.x), Math.max(a.y, b.y));
}
