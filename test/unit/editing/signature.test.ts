import assert from "node:assert/strict";
import { signatureAt } from "../../../src/editing/signature";
import { open } from "./support";

/** The active signature, with its active parameter in angle brackets. */
async function help(source: string, asked?: boolean) {
  const { file, offset, workspace } = open(source, { lib: "top: exit\nfind: enter id$,n=5,all{ALL}" });
  const found = await signatureAt(file, offset, workspace, asked);
  if (!found) return undefined;
  const { label, parameters } = found.signatures[found.activeSignature]!;
  const span = parameters[found.activeParameter];
  return span
    ? `${label.slice(0, span.start)}<${label.slice(span.start, span.end)}>${label.slice(span.end)}`
    : label;
}

describe("signature help", () => {
  const cases = {
    "x$=mid(§": "MID(<text$>,offset[,length])",
    'x$=mid("a,b",len(b$),§)': "MID(text$,offset[,<length>])",
    "x$=mid(a$,n[1,§": "MID(text$,<offset>[,length])",
    "x$=pad(a$,5,§": "PAD(text$,length[,<code[$]>][,fill$])",
    "x=pos(a$=b$,§": "POS(pattern$=text$[,<step>[,instance]])",
    "x=max(1,2,§": "MAX(<number>,…)",
    "x=jul(d$,§": "JUL(date$[,<format$>])",
    "x$=ctl(read 0,§": "CTL(READ channel,<value>)",
    "def fnA(p,q$)=p\nprint fna(1,§": "fnA(p,<q$>)",
    'call "lib;find",err=*next,a$,§': "ENTER id$,<n=5>,all{ALL}",
    'if x then call "lib;find",§': "ENTER <id$>,n=5,all{ALL}",
    "setctl §": "SETCTL value:line",
    "set_param 'BY'=§": "SET_PARAM 'BY'=number",
    "x=len(a$)§": undefined,
    "print 1 ! mid(§": undefined,
  };
  for (const [source, expected] of Object.entries(cases))
    it(`at ${JSON.stringify(source)}`, async () => assert.equal(await help(source), expected));

  it("keeps a directive's form back unless it is asked for", async () => {
    assert.equal(await help("print 1,§", false), undefined);
    assert.match((await help("print 1,§"))!, /^PRINT/);
  });
});
