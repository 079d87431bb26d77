/** The manual's eleven characters, in the order of the letters A to K. */
const GLYPHS = "┌┐└┘─│┼├┤┴┬";
const LETTERS = "ABCDEFGHIJK";
const DIGITS = "234501:6789";

/** For each glyph, the sides that its lines reach. */
const [UP, DOWN, LEFT, RIGHT] = [1, 2, 4, 8];
const SIDES = [
  DOWN | RIGHT,
  DOWN | LEFT,
  UP | RIGHT,
  UP | LEFT,
  LEFT | RIGHT,
  UP | DOWN,
  UP | DOWN | LEFT | RIGHT,
  UP | DOWN | RIGHT,
  UP | DOWN | LEFT,
  UP | LEFT | RIGHT,
  DOWN | LEFT | RIGHT,
];

/** What a byte shows as between 'GS' and 'GE'. */
export function lineDrawingCode(byte: number): number {
  const character = String.fromCharCode(byte);
  const index = Math.max(LETTERS.indexOf(character), DIGITS.indexOf(character));
  return index < 0 ? byte : GLYPHS.charCodeAt(index);
}

/** The letter that draws a line character under 'GS'; undefined for any other character. */
export function lineDrawingLetter(code: number): string | undefined {
  return LETTERS[GLYPHS.indexOf(String.fromCharCode(code))];
}

/** The junction of a line character with whatever it is drawn over. */
export function joinLines(code: number, beneath: number): number {
  const sidesOf = (one: number): number => SIDES[GLYPHS.indexOf(String.fromCharCode(one))] ?? 0;
  return GLYPHS.charCodeAt(SIDES.indexOf(sidesOf(code) | sidesOf(beneath)));
}

/** The character at a place on a frame's edge. */
export function frameCode(column: number, line: number, columns: number, lines: number): number {
  const edge = (index: number, count: number): number => (index === 0 ? 0 : index === count - 1 ? 2 : 1);
  if (lines === 1) return "─".charCodeAt(0);
  if (columns === 1) return "│".charCodeAt(0);
  return "┌─┐│ │└─┘".charCodeAt(edge(line, lines) * 3 + edge(column, columns));
}
