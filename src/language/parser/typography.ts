import type { Span } from "../span";
import type { SyntaxProblem } from "../statements";

/* Word processors and web pages swap quotes, blanks and hyphens for characters that only look like them. */

const LOOKALIKES = [
  { characters: "“”„″«»", plain: '"', what: "typographic quote", instead: 'a straight quote (")' },
  { characters: "‘’‚′´`", plain: "'", what: "typographic apostrophe", instead: "a straight apostrophe (')" },
  {
    characters: "\u00a0\u2002\u2003\u2007\u2009\u202f",
    plain: " ",
    what: "no-break space",
    instead: "a plain blank",
  },
  { characters: "\u2010\u2011–—−", plain: "-", what: "typographic dash", instead: "a minus sign (-)" },
  { characters: "\u200b\u00ad", plain: "", what: "character of no width", instead: "it taken out" },
] as const;

const QUOTES = LOOKALIKES[0].characters;
const ANY = new RegExp(`[${LOOKALIKES.map((one) => one.characters).join("")}]`, "g");
/** A plain string, a string with a typographic quote at either end, a mnemonic, a comment, or a stray lookalike. */
const PIECES = new RegExp(
  `("[^"]*")|(["${QUOTES}][^"${QUOTES}]*["${QUOTES}]?)|'[!-~]{2}'|(?:!|\\brem\\b)[^]*|${ANY.source}`,
  "gi",
);

function lookalike(character: string): (typeof LOOKALIKES)[number] | undefined {
  return LOOKALIKES.find((one) => one.characters.includes(character));
}

/** The offsets of the lookalikes that are not the content of a string or a comment. */
function inCode(text: string, from: number): number[] {
  return [...text.slice(from).matchAll(PIECES)].flatMap(({ 0: piece, 1: plain, 2: quoted, index }) => {
    const start = from + index;
    if (plain !== undefined || (quoted === undefined && piece.length > 1)) return [];
    const ends = [...new Set([start, start + piece.length - 1])];
    return ends.filter((at) =>
      quoted === undefined ? lookalike(text.charAt(at)) : QUOTES.includes(text.charAt(at)),
    );
  });
}

function straightened(text: string, offsets: readonly number[]): string {
  const chosen = new Set(offsets);
  return text.replace(ANY, (character, at: number) =>
    chosen.has(at) ? (lookalike(character)?.plain ?? "") : character,
  );
}

/** The better problem to report, if lookalikes are why the statement at `from` failed. */
export function typographyProblem(
  text: string,
  from: number,
  failure: Span,
  isClean: (text: string) => boolean,
): SyntaxProblem | undefined {
  const all = [...text.slice(from).matchAll(ANY)].map(({ index }) => from + index);
  if (all.length === 0) return undefined;
  const likely = inCode(text, from);
  const offsets =
    [likely, all].find((some) => some.length > 0 && isClean(straightened(text, some))) ??
    likely.filter(() => likely.some((at) => failure.start <= at && at <= failure.end));

  const [start] = offsets;
  const found = start === undefined ? undefined : lookalike(text.charAt(start));
  if (start === undefined || !found) return undefined;
  const code = text.charCodeAt(start).toString(16).toUpperCase().padStart(4, "0");
  const subject = found.plain.trim() === "" ? "This" : text.charAt(start);
  return {
    start,
    end: start + 1,
    message: `${subject} is a ${found.what} (U+${code}), as pasted from a web page or a document. PxPlus needs ${found.instead}.`,
    fix: {
      title: "Replace typographic characters with plain ones",
      edits: offsets.map((at) => ({ start: at, end: at + 1, text: lookalike(text.charAt(at))?.plain ?? "" })),
    },
  };
}
