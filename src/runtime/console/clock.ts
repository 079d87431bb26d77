/** The time that a program sees. It stands still at a debugger's stop, so that no TIM= runs out there. */
export class Clock {
  private lag = 0;
  private stoppedAt: number | undefined;

  constructor(readonly realTime: () => number) {}

  now(): number {
    return (this.stoppedAt ?? this.realTime()) - this.lag;
  }

  stop(): void {
    this.stoppedAt ??= this.realTime();
  }

  start(): void {
    if (this.stoppedAt !== undefined) this.lag += this.realTime() - this.stoppedAt;
    this.stoppedAt = undefined;
  }

  catchUp(): void {
    this.stoppedAt = undefined;
    this.lag = 0;
  }
}
