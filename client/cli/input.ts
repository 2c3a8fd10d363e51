import { readFileSync } from "node:fs";
import { isatty } from "node:tty";
import { decoderFor, decodeText, markedEncoding } from "../../protocol/decode.js";
import { messageOf, systemCode } from "../../protocol/errors.js";
import { UsageError } from "./command.js";

const FILE_ERRORS = new Map(
  Object.entries({ ENOENT: "no such file", EISDIR: "it is a folder", EACCES: "permission denied" }),
);
const ENCODING_HINT = "; name its encoding with --encoding, such as --encoding windows-1252";

export function isStdin(file: string | undefined): file is "-" | undefined {
  return file === undefined || file === "-";
}

export function nameOf(file: string | undefined): string {
  return isStdin(file) ? "stdin" : file;
}

async function readBytes(file: string | undefined): Promise<Buffer> {
  if (!isStdin(file)) return readFileSync(file);
  if (file === undefined && isatty(0)) throw new UsageError("no input: give it as an argument, or pipe it in");
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** In a text that has newlines, a lone CR is a program redrawing its line, not a line end. */
function withNewlines(text: string): string {
  const unified = text.replace(/\r+\n/g, "\n");
  return unified.includes("\n") ? unified : unified.replaceAll("\r", "\n");
}

/** Every file and stream that a command takes whole is read here: decoded, with LF line ends and no marks. */
export async function readText(file: string | undefined, encoding: string | undefined): Promise<string> {
  try {
    const text = decodeText(await readBytes(file), encoding);
    if (text.includes("\0"))
      throw new Error("it has NUL bytes, so it is not text, or not in the encoding that it was read in");
    // Tools that add a byte-order mark may add a second, and DOS ended a file with Ctrl-Z.
    return withNewlines(text.replace(/^\uFEFF+|\x1a$/g, ""));
  } catch (error) {
    if (error instanceof UsageError) throw error;
    const cause = FILE_ERRORS.get(systemCode(error) ?? "") ?? messageOf(error);
    throw new Error(`${nameOf(file)}: ${cause}${cause.includes("is not valid") ? ENCODING_HINT : ""}`);
  }
}

/** Stdin as it arrives. A filter cannot go back, so bytes that are not valid become U+FFFD. */
export async function* streamText(encoding: string | undefined): AsyncGenerator<string> {
  let decoder: ReturnType<typeof decoderFor> | undefined;
  for await (const chunk of process.stdin) {
    decoder ??= decoderFor(markedEncoding(chunk) ?? encoding ?? "utf-8", false);
    yield decoder.decode(chunk, { stream: true });
  }
  yield decoder?.decode() ?? "";
}

export async function* streamLines(encoding: string | undefined): AsyncGenerator<string> {
  let partial = "";
  for await (const text of streamText(encoding)) {
    const lines = (partial + text).split(/[\r\n]/);
    partial = lines.pop() ?? "";
    yield* lines.filter((line) => line !== "");
  }
  if (partial !== "") yield partial;
}
