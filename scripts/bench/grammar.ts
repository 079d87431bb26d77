import { tokenizer } from "../../test/unit/syntaxes/tokenize";
import { bestOf } from "./measure";
import { duration, type Result } from "./result";

const LONG = 32 * 1024;
const SHORT = LONG / 8;
/** Linear time gives 8 and quadratic time 64. */
const MOST_GROWTH = 12;

const LINES = {
  statements: `PRINT @(4,2),'BR',"Due",A$(1,3),N:"##0.00",'FL',"2",CHR(2),$0188$,; `,
  quotes: '"',
  apostrophes: "'",
  "`$`": "$",
  "all three, mixed": `'A$"$'"`,
};

export default async function* grammar(): AsyncIterable<Result> {
  const tokenize = await tokenizer();
  for (const [name, unit] of Object.entries(LINES)) {
    const [short, long] = [SHORT, LONG].map((length) => "0010 ".padEnd(length, unit));
    const [shortTime, longTime] = await bestOf(
      15,
      () => tokenize(short),
      () => tokenize(long),
    );
    yield {
      work: `Grammar, a 32 KB line of ${name}`,
      measured: duration(longTime),
      against: `4 KB ${duration(shortTime)}`,
      ratio: longTime / shortTime,
      target: `time ${MOST_GROWTH}× (linear is 8×)`,
      held: longTime / shortTime <= MOST_GROWTH,
    };
  }
}
