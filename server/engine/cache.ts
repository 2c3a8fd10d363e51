const LONGEST_KEY = 256;

/** A cache by string that forgets everything when it is full: cheaper than tracking age, and as bounded. */
export class BoundedCache<T> {
  private readonly entries = new Map<string, T>();

  constructor(private readonly capacity: number) {}

  get(key: string): T | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: T): T {
    if (key.length > LONGEST_KEY) return value;
    if (this.entries.size >= this.capacity) this.entries.clear();
    // A slice keeps the whole string that it came from alive; this makes a copy.
    this.entries.set(` ${key}`.slice(1), value);
    return value;
  }
}
