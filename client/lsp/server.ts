// The daemon knows the languages. This turns its offsets into positions, and no more.
import {
  CodeActionKind,
  type CompletionItem,
  CompletionItemKind,
  createConnection,
  type Diagnostic,
  DiagnosticSeverity,
  InsertTextFormat,
  type Position,
  type Range,
  type ServerCapabilities,
  StreamMessageReader,
  StreamMessageWriter,
  TextDocumentSyncKind,
  TextDocuments,
} from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { messageOf } from "../../protocol/errors.js";
import { isGessoFileName } from "../../protocol/file-names.js";
import type { Params, Result } from "../../protocol/methods/index.js";
import type { Completion, Problem } from "../../protocol/methods/source.js";
import { SOURCE_KINDS } from "../../protocol/names.js";
import { VERSION } from "../../protocol/version.js";
import { connect } from "../api/client.js";
import { retried } from "../api/frame-writer.js";
import type { DialOptions } from "../connection/dial.js";
import { endingInExit, inOrder } from "./life-cycle.js";

/** The params of the request gesso/render. `editorBackground` holds where neither they nor the document give one. */
export type PreviewParams = Params<"source.render"> & { editorBackground?: "dark" | "light" };

type Findings = Pick<Result<"source.check">, "problems" | "colors">;
type Span = { start: number; end: number };

const ITEM_KINDS = {
  key: CompletionItemKind.Property,
  value: CompletionItemKind.Value,
  color: CompletionItemKind.Color,
};

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  completionProvider: { triggerCharacters: ['"', "<", "[", "{", "@", "/"] },
  hoverProvider: true,
  colorProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
};

const rangeIn = (document: TextDocument, { start, end }: Span): Range => ({
  start: document.positionAt(start),
  end: document.positionAt(end),
});

/** Editors attach a server to every file of a language, such as all JSON. The daemon judges the rest by their text. */
const isDeclared = ({ languageId, uri }: TextDocument): boolean =>
  languageId.startsWith("gesso") || isGessoFileName(uri);

/** Another program's file gets no error, even if it is too large to send. */
async function callAbout<T>(document: TextDocument, call: () => Promise<T>): Promise<T | undefined> {
  try {
    return await retried(call);
  } catch (error) {
    if (isDeclared(document)) throw error;
    return undefined;
  }
}

/** A language named gesso-rich, say, settles the kind. */
function sourceOf(document: TextDocument): Params<"source.check"> {
  const kind = SOURCE_KINDS.find((name) => document.languageId === `gesso-${name}`);
  return { text: document.getText(), filename: document.uri.slice(-4096), kind, onlyGesso: !isDeclared(document) };
}

const placeIn = (document: TextDocument, position: Position): Params<"source.hover"> => ({
  ...sourceOf(document),
  offset: document.offsetAt(position),
});

const diagnosticOf = (document: TextDocument, problem: Problem): Diagnostic => ({
  range: rangeIn(document, problem),
  message: problem.message,
  severity: problem.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
  source: "gesso",
});

/** Leaves alone the quotes that are there. Neovim replaces only the word before the cursor, whatever the range. */
function insideQuotes(document: TextDocument, { start, end }: Span, text: string): Span & { text: string } {
  const old = document.getText().slice(start, end);
  if (!old.startsWith('"') || !text.startsWith('"')) return { start, end, text };
  if (old.length > 1 && old.endsWith('"')) return { start: start + 1, end: end - 1, text: text.slice(1, -1) };
  return { start: start + 1, end, text: text.slice(1) };
}

const escapeSnippet = (text: string): string => text.replace(/[\\$}]/g, "\\$&");

/** Only a snippet can leave the cursor inside what it adds. */
function itemOf({ label, text, cursor, kind, detail }: Completion, range: Range, hasSnippets: boolean): CompletionItem {
  const item = { label, detail, kind: ITEM_KINDS[kind], filterText: text };
  if (cursor === undefined || !hasSnippets) return { ...item, textEdit: { range, newText: text } };
  const newText = `${escapeSnippet(text.slice(0, cursor))}$0${escapeSnippet(text.slice(cursor))}`;
  return { ...item, insertTextFormat: InsertTextFormat.Snippet, textEdit: { range, newText } };
}

/** Serves one editor on stdin and stdout, and ends the process when it leaves. */
export async function serve(options: DialOptions): Promise<void> {
  const gesso = await connect({ ...options, detect: false, theme: process.env.GESSO_THEME || undefined });
  const reader = new StreamMessageReader(endingInExit(process.stdin));
  const writer = new StreamMessageWriter(process.stdout);
  const editor = createConnection(reader, writer, { messageStrategy: inOrder(writer) });
  const documents = new TextDocuments(TextDocument);
  const checks = new WeakMap<TextDocument, { version: number; result: Promise<Findings> }>();
  const checking = new WeakSet<TextDocument>();
  let hasSnippets = false;

  function check(document: TextDocument): Promise<Findings> {
    const known = checks.get(document);
    if (known?.version === document.version) return known.result;
    const found = callAbout(document, () => gesso.call("source.check", sourceOf(document)));
    const result = found.then((findings) => findings ?? { problems: [], colors: [] });
    checks.set(document, { version: document.version, result });
    return result;
  }

  /** One check at a time: what is typed meanwhile goes in the next. */
  async function publish(document: TextDocument): Promise<void> {
    if (checking.has(document)) return;
    checking.add(document);
    const { uri, version } = document;
    const problems = await check(document).then(
      (result) => result.problems,
      (error): Problem[] => [{ start: 0, end: 0, message: messageOf(error), severity: "error" }],
    );
    checking.delete(document);
    if (documents.get(uri) !== document) return;
    if (document.version !== version) return publish(document);
    await editor.sendDiagnostics({ uri, version, diagnostics: problems.map((each) => diagnosticOf(document, each)) });
  }

  /** A document that is not open is taken to be empty. */
  const about =
    <P extends { textDocument: { uri: string } }, R>(answer: (document: TextDocument, params: P) => Promise<R>) =>
    (params: P): Promise<R> =>
      answer(documents.get(params.textDocument.uri) ?? TextDocument.create("", "", 0, ""), params);

  editor.onInitialize(({ capabilities }) => {
    hasSnippets = capabilities.textDocument?.completion?.completionItem?.snippetSupport ?? false;
    return { serverInfo: { name: "gesso", version: VERSION }, capabilities: CAPABILITIES };
  });
  documents.onDidChangeContent(({ document }) => void publish(document));
  documents.onDidClose(({ document }) => void editor.sendDiagnostics({ uri: document.uri, diagnostics: [] }));

  editor.onCompletion(
    about(async (document, { position }) => {
      const found = await callAbout(document, () => gesso.call("source.complete", placeIn(document, position)));
      if (!found) return [];
      return found.items.map((item) => {
        const { text, ...span } = insideQuotes(document, found, item.text);
        return itemOf({ ...item, text }, rangeIn(document, span), hasSnippets);
      });
    }),
  );
  editor.onHover(
    about(async (document, { position }) => {
      const found = await callAbout(document, () => gesso.call("source.hover", placeIn(document, position)));
      const hover = found?.hover;
      return hover
        ? { range: rangeIn(document, hover), contents: { kind: "plaintext" as const, value: hover.text } }
        : null;
    }),
  );
  editor.onCodeAction(
    about(async (document, { range }) =>
      (await check(document)).problems.flatMap((problem) => {
        const { fix, start, end } = problem;
        if (!fix || start > document.offsetAt(range.end) || end < document.offsetAt(range.start)) return [];
        const edits = fix.ranges.map((span) => ({ range: rangeIn(document, span), newText: fix.text }));
        return {
          title: `Change to "${fix.text}"`,
          kind: CodeActionKind.QuickFix,
          isPreferred: true,
          diagnostics: [diagnosticOf(document, problem)],
          edit: { changes: { [document.uri]: edits } },
        };
      }),
    ),
  );
  editor.onDocumentColor(
    about(async (document) =>
      (await check(document)).colors.map((swatch) => {
        const [red = 0, green = 0, blue = 0] = [...Buffer.from(swatch.color.slice(1), "hex")].map((byte) => byte / 255);
        return { range: rangeIn(document, swatch), color: { red, green, blue, alpha: 1 } };
      }),
    ),
  );
  editor.onColorPresentation(
    about(async (document, { range, color: { red, green, blue } }) => {
      const swatch = (await check(document)).colors.find(({ start }) => start === document.offsetAt(range.start));
      const hex = Buffer.from([red, green, blue].map((share) => Math.round(share * 255))).toString("hex");
      return swatch?.isFixed ? [] : [{ label: `#${hex}` }];
    }),
  );
  let sessionBackground: PreviewParams["editorBackground"];
  editor.onRequest("gesso/render", async ({ editorBackground: background, ...params }: PreviewParams) => {
    if (background && background !== sessionBackground) {
      await retried(() => gesso.update({ background }));
      sessionBackground = background;
    }
    return retried(() => gesso.call("source.render", params));
  });
  editor.onRequest("gesso/check", (params: Params<"source.check">) =>
    retried(() => gesso.call("source.check", params)),
  );
  editor.onRequest("gesso/themes", () => retried(() => gesso.call("theme.list")));

  documents.listen(editor);
  editor.listen();
}
