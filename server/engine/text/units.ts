/** Text as an array of UTF-16 units, which a loop reads several times as fast as it reads a string. */

const LONGEST_KEPT = 256 * 1024;

const bytesOf = ({ buffer, byteOffset, byteLength }: Uint16Array): Buffer =>
  Buffer.from(buffer, byteOffset, byteLength);

/** A Buffer's UTF-16 is little-endian on every machine. */
export const HAS_QUICK_UNITS = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** Fresh memory costs more to touch than to fill, so an array of moderate length is used again. It is not cleared. */
export function reusable<T extends Uint16Array | Int32Array>(Kind: new (length: number) => T): (length: number) => T {
  let kept: T | undefined;
  return (length) => {
    if (length > LONGEST_KEPT) return new Kind(length);
    kept ??= new Kind(LONGEST_KEPT);
    return kept.subarray(0, length) as T;
  };
}

const [forReading, forWriting] = [reusable(Uint16Array), reusable(Uint16Array)];

/** Each call spoils the result of the one before. */
export function unitsOf(text: string): Uint16Array {
  const units = forReading(text.length);
  bytesOf(units).write(text, "utf16le");
  return units;
}

export const textFrom = (units: Uint16Array): string => bytesOf(units).toString("utf16le");

/** Making one spoils the one before. */
export class UnitWriter {
  length = 0;
  private units: Uint16Array;

  constructor(capacity: number) {
    this.units = forWriting(capacity);
  }

  get text(): string {
    return textFrom(this.units.subarray(0, this.length));
  }

  addText(text: string): void {
    const units = this.withRoom(text.length);
    let { length } = this;
    for (let index = 0; index < text.length; index++) units[length++] = text.charCodeAt(index);
    this.length = length;
  }

  addUnits(source: Uint16Array, start: number, end: number): void {
    const units = this.withRoom(end - start);
    let { length } = this;
    for (let index = start; index < end; index++) units[length++] = source[index] as number;
    this.length = length;
  }

  private withRoom(count: number): Uint16Array {
    if (this.length + count <= this.units.length) return this.units;
    const larger = new Uint16Array(2 * (this.length + count));
    larger.set(this.units);
    this.units = larger;
    return larger;
  }
}
