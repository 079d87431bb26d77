import { LINE_FEED, type ByteString } from "../../language/bytes";
import { listedForm } from "../values/compiled-form";
import type { Instruction } from "./code";
import { isSignal } from "./signals";

/** SETTRACE: runs statements, and lists each line as it is entered. */
export class Tracer {
  /** The statement that has paused, and is run again. */
  private unfinished: Instruction | undefined;

  constructor(readonly channel: number) {}

  run(at: Instruction): Instruction {
    if (at !== this.unfinished) this.list(at);
    this.unfinished = undefined;
    try {
      return at.run();
    } catch (thrown) {
      if (isSignal(thrown)) this.unfinished = at;
      throw thrown;
    }
  }

  /** Closing the channel ends the trace. */
  print(text: ByteString, at: Instruction): void {
    const { runtime } = at.code;
    const channel = runtime.channels.peek(this.channel);
    if (channel) channel.device.write(text + LINE_FEED, at.place, false);
    else runtime.tracer = undefined;
  }

  private list(at: Instruction): void {
    const { code, index } = at;
    const step = code.unit.linked.steps[index];
    // The way to an error's branch is an instruction too, but no statement.
    const startsLine =
      step?.lineStart === index && code.at(index) === at && code.runtime.level.journal.isEmpty;
    if (startsLine && !code.outer) this.print(listedForm(code.unit.bytesOf(step.line)), at);
  }
}
