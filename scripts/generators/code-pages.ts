import iconv from "iconv-lite";

/** The single-byte encodings that VS Code offers, by its ids, which iconv-lite also knows. */
const CODE_PAGES = `windows1252 iso88591 cp437 cp850 cp852 cp865 cp866 cp1125 macroman windows874 windows1250
  windows1251 windows1253 windows1254 windows1255 windows1256 windows1257 windows1258 iso88592 iso88593 iso88594
  iso88595 iso88596 iso88597 iso88598 iso88599 iso885910 iso885911 iso885913 iso885914 iso885915 iso885916 koi8r
  koi8ru koi8t koi8u`.split(/\s+/);

const HIGH_BYTES = Buffer.from(Array.from({ length: 128 }, (_, index) => 0x80 + index));

/** Controls, marks and right-to-left letters would garble the file in an editor. */
function escaped(text: string): string {
  return text.replace(
    /[\p{C}\p{M}\p{Z}\u0590-\u06ff\ufffd]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export default function generate(): Record<string, string> {
  const rows = CODE_PAGES.map((name) => `${name}: "${escaped(iconv.decode(HIGH_BYTES, name))}",`);
  return {
    "src/language/code-pages.ts": `// Generated from iconv-lite by scripts/generators/code-pages.ts. Do not edit.

/** The characters of bytes $80$ to $FF$. U+FFFD stands for a byte that the code page leaves undefined. */
export const HIGH_HALVES: Readonly<Record<string, string>> = {
${rows.join("\n")}
};
`,
  };
}
