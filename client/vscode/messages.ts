// The messages between the extension and its preview page.
/** What the pickers hold. An empty one leaves the choice to the document. */
export type Settings = Record<"color" | "background" | "theme" | "columns" | "vision", string>;

export type ToPage =
  | { type: "picture"; html: string | undefined; problem: string }
  | { type: "themes"; names: string[] }
  | { type: "scroll"; share: number };

export type FromPage = { type: "view"; settings: Settings; width: number } | { type: "export" };
