import type * as z from "zod";
import type { Question } from "../../../protocol/names.js";

/** Reads a client's answer to a question that takes an object. An error names the question and what is wrong. */
export function parseAnswer<T>(question: Question, text: string, schema: z.ZodType<T>): T {
  const subject = `the client's answer to "${question}"`;
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Error(`${subject} is ${text === "" ? "empty" : "not JSON"}; this step takes an object as JSON text`);
  }
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const fields = parsed.error.issues[0]?.path ?? [];
  if (fields.length === 0) throw new Error(`${subject} is not an object`);
  throw new Error(`${subject} has no valid "${fields.join(".")}"`);
}
