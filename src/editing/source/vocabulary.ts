import { KEYWORDS, OPTIONS, WORD_OPERATORS } from "../../language/names";
import { REFERENCE } from "../../language/reference/table";

let vocabulary: ReadonlySet<string> | undefined;

/** Whether the language has this word anywhere. Most such words can still be a variable's name. */
export function isLanguageWord(word: string): boolean {
  vocabulary ??= new Set([
    ...KEYWORDS,
    ...WORD_OPERATORS,
    ...OPTIONS,
    ...[REFERENCE.directive, REFERENCE.function, REFERENCE.variable]
      .flatMap((entries) => [...entries.values()])
      .flatMap(
        ({ name, forms }) => [name, ...forms].join(" ").match(/(?<![\w'])[A-Z]\w*[A-Z\d](?![\w'])/g) ?? [],
      ),
  ]);
  return vocabulary.has(word);
}
