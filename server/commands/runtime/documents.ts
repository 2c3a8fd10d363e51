// Reads a JSON document as the params of a render.

import type { Params } from "../../../protocol/methods/index.js";
import { asDocument } from "../../engine/read/document.js";
import { parseJson } from "../../engine/read/json.js";

export const documentOf = (text: string, source: string): Params<"render"> =>
  asDocument(parseJson(text, source)).params;
