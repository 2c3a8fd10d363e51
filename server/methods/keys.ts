import { type Key, KeyReader } from "../engine/prompts/keys.js";
import type { PureHandlers } from "./handler.js";

export const keyHandlers: PureHandlers<"keys.decode"> = {
  "keys.decode"({ text, carry = "" }, { budget }) {
    budget.work(text.length * 4);
    const reader = new KeyReader(carry);
    const keys: Key[] = [];
    reader.add(text);
    for (let key = reader.next(); key; key = reader.next()) keys.push(key);
    const { rest, wait } = reader;
    return { keys, carry: rest, ...(wait !== undefined && { wait }) };
  },
};
