/**
 * The framing by which the gesso program sends large input, and takes the output, with no JSON. A frame is one
 * character from FRAME, the length of its body in four bytes with the highest first, and the body.
 *
 * A command that command.run began is waiting for stdin. The client opens a second connection, and sends `opening`:
 *
 *   client   attach ID         input  input       input  end
 *   daemon             attached      stdout  stderr   stdout  result
 *
 * Any other first reply is a refusal, and command.write still works. Once attached, all that the command says comes
 * here, in order. Answers still go by command.write, since input that the command has not got to would hold them up.
 * The client closes the connection, after a result that has a status or needs another file.
 */

export const FRAME = {
  /** The command's id. Over TCP, a space and the token follow. Its character also selects this framing. */
  attach: "\x01",
  input: "i",
  /** The input has ended. A named pipe cannot say so by closing one half. */
  end: ".",
  /** Why the rest of the input cannot be read. */
  failure: "!",
  attached: "@",
  stdout: "1",
  stderr: "2",
  /** What command.write would have returned, as JSON, without the output. */
  result: "=",
} as const;

export type FrameKind = (typeof FRAME)[keyof typeof FRAME];

export interface Frame {
  kind: string;
  body: Buffer;
}

const HEADER_BYTES = 5;
const MOST_BYTES_PER_UNIT = 3;

export function headerOf(kind: FrameKind, length: number): Buffer {
  const header = Buffer.allocUnsafe(HEADER_BYTES);
  header[0] = kind.charCodeAt(0);
  header.writeUInt32BE(length, 1);
  return header;
}

/** Leaves room for the worst case, because to measure text in UTF-8 takes as long as to write it. */
export function textFrame(kind: FrameKind, text = ""): Buffer {
  const frame = Buffer.allocUnsafe(HEADER_BYTES + MOST_BYTES_PER_UNIT * text.length);
  const length = frame.write(text, HEADER_BYTES);
  frame.set(headerOf(kind, length));
  return frame.subarray(0, HEADER_BYTES + length);
}

/** The newline has an older daemon, which takes this for JSON, refuse it at once. */
export function opening(command: string, token: string | undefined): Buffer {
  return textFrame(FRAME.attach, token ? `${command} ${token}\n` : `${command}\n`);
}

/** Input and output mean the same wherever they are cut. */
const isDivisible = (kind: string): boolean => kind === FRAME.input || kind === FRAME.stdout;

/** Cuts bytes into frames. Input and stdout are given as they come, in as many frames as that takes, with no copying. */
export class FrameReader {
  /** The start of a header, or of a frame that has to be given whole. */
  private partial: Buffer = Buffer.alloc(0);
  private kind = "";
  /** What is still to come of a frame that is being given in parts. */
  private remaining = 0;

  /** `mostBytes` bounds a frame that has to be given whole. */
  constructor(private readonly mostBytes = Number.POSITIVE_INFINITY) {}

  get held(): number {
    return this.partial.length;
  }

  read(chunk: Buffer): Frame[] {
    const frames: Frame[] = [];
    let bytes = this.partial.length > 0 ? Buffer.concat([this.partial, chunk]) : chunk;
    while (bytes.length >= (this.remaining > 0 ? 1 : HEADER_BYTES)) {
      if (this.remaining > 0) {
        const body = bytes.subarray(0, this.remaining);
        frames.push({ kind: this.kind, body });
        this.remaining -= body.length;
        bytes = bytes.subarray(body.length);
        continue;
      }
      this.kind = String.fromCharCode(bytes[0] as number);
      const length = bytes.readUInt32BE(1);
      if (isDivisible(this.kind)) {
        this.remaining = length;
        bytes = bytes.subarray(HEADER_BYTES);
        continue;
      }
      if (length > this.mostBytes) throw new Error(`a frame of ${length} bytes is too long`);
      if (bytes.length < HEADER_BYTES + length) break;
      frames.push({ kind: this.kind, body: bytes.subarray(HEADER_BYTES, HEADER_BYTES + length) });
      bytes = bytes.subarray(HEADER_BYTES + length);
    }
    this.partial = bytes;
    return frames;
  }
}
