function secondsUsed(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** What is left under a hard limit on processor time, as `ulimit -t` sets. At the limit the system kills the process. */
export class CpuAllowance {
  private readonly atStart: number;

  /** `reserve` is the most that one call may need. */
  constructor(
    private readonly limit: number,
    private readonly reserve: number,
  ) {
    this.atStart = this.left;
  }

  /** One call could use up the rest. */
  get isLow(): boolean {
    return this.left < this.reserve;
  }

  /** It is low, and a new daemon under the same limit would have twice as much. */
  get isSpent(): boolean {
    return this.isLow && this.left < this.atStart / 2;
  }

  private get left(): number {
    return this.limit - secondsUsed();
  }
}
