import assert from "node:assert/strict";
import { findProgram } from "../lib/processes.mjs";
import { bestOf, outputOf } from "./measure";
import { pxmPath, temporaryFile } from "./product";
import { count, duration, type Result } from "./result";

const PASSES = 5_000_000;

/** The same loop in both languages. Each prints one whole number, and the two must agree. */
const LOOPS = [
  {
    name: "integer arithmetic",
    pxplus: `for i=1 to ${PASSES}
      s=mod(s+i*3-7,1000003)
      if s>500000 then t=t+1
      next i
      print t`,
    yabasic: `for i=1 to ${PASSES}
      s=mod(s+i*3-7,1000003)
      if s>500000 t=t+1
      next i
      print t using "############"`,
  },
  {
    // yabasic has only binary fractions, so it rounds the tax as its users would have to.
    name: "money arithmetic",
    pxplus: `price=0.99
      for i=1 to ${PASSES}
      price=price+1.37
      if price>500 then price=price-499.99
      amount=price*3
      tax=amount*0.0825
      total=total+amount+tax
      next i
      print int(total/1000)`,
    yabasic: `price=0.99
      for i=1 to ${PASSES}
      price=price+1.37
      if price>500.005 price=price-499.99
      amount=price*3
      tax=int(amount*8.25+0.5001)/100
      total=total+amount+tax
      next i
      print int(total/1000) using "############"`,
  },
  {
    name: "strings",
    pxplus: `for i=1 to ${PASSES}
      a$=a$+chr(65+mod(i,26))
      if len(a$)>40 then a$=a$(21)
      b$=mid(a$,2,5)+"-"
      n=n+pos("E"=b$)+len(b$)
      next i
      print n`,
    yabasic: `for i=1 to ${PASSES}
      a$=a$+chr$(65+mod(i,26))
      if len(a$)>40 a$=mid$(a$,21)
      b$=mid$(a$,2,5)+"-"
      n=n+instr(b$,"E")+len(b$)
      next i
      print n using "############"`,
  },
  {
    name: "GOSUB",
    pxplus: `for i=1 to ${PASSES}
      gosub outer
      next i
      print n
      end
      outer: n=n+1
      gosub inner
      return
      inner: n=n+2
      return`,
    yabasic: `for i=1 to ${PASSES}
      gosub outer
      next i
      print n using "############"
      end
      label outer
      n=n+1
      gosub inner
      return
      label inner
      n=n+2
      return`,
  },
];

export default async function* interpreter(): AsyncIterable<Result> {
  const pxm = await pxmPath();
  const yabasic = findProgram(["yabasic", "yabasic.exe"]);
  const times: number[] = [];
  const peers: number[] = [];
  for (const loop of LOOPS) {
    const ours = temporaryFile("loop.pxprg", loop.pxplus);
    const theirs = temporaryFile("loop.yab", loop.yabasic + "\n");
    const answers = new Set<number>();
    const runs = [() => answers.add(runOurs(pxm, ours))];
    if (yabasic) runs.push(() => answers.add(Number(outputOf(yabasic, [theirs]).stdout)));
    const [time, peer] = await bestOf(3, ...runs);
    assert.equal(answers.size, 1, `The runs disagree on ${loop.name}: ${[...answers].join(", ")}`);
    times.push(time);
    peers.push(peer);
  }
  const range = (list: number[]) => `${duration(Math.min(...list))} to ${duration(Math.max(...list))}`;
  const ratio = Math.min(...times.map((time, index) => peers[index] / time));
  yield {
    work: `Interpreter, ${count(PASSES)} passes of ${LOOPS.map(({ name }) => name).join(", ")}`,
    measured: range(times),
    target: "ahead on each; the ratio is the lowest",
    ...(yabasic
      ? { against: `yabasic ${range(peers)}`, ratio, held: ratio >= 1 }
      : { held: "no verdict: yabasic is not installed" }),
  };
}

function runOurs(pxm: string, file: string): number {
  const { status, screen } = JSON.parse(outputOf(process.execPath, [pxm, "run", file, "--json"]).stdout);
  assert.equal(status, "ended");
  return Number(screen[0]);
}
