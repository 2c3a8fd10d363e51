import { randomUUID } from "node:crypto";
import { Uri, type Webview } from "vscode";

/** The empty page for a file. Pictures have style attributes. Nothing else that is inline works, and nothing can be fetched. */
export function pageHtml(webview: Webview, folder: Uri, uri: Uri): string {
  const nonce = randomUUID();
  const file = (name: string): Uri => webview.asWebviewUri(Uri.joinPath(folder, name));
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'nonce-${nonce}'; style-src 'nonce-${nonce}'; style-src-attr 'unsafe-inline'`;
  return `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link nonce="${nonce}" rel="stylesheet" href="${file("page.css")}"></head>
<body data-uri="${encodeURIComponent(uri.toString())}">
<div id="toolbar" class="bar"></div>
<div id="log-bar" class="bar for-log"></div>
<div id="find" class="bar" role="search" hidden></div>
<p id="problem" role="status"></p>
<p id="notice" class="for-log"></p>
<main id="content" tabindex="0"><div id="picture" class="for-picture"></div><div id="log" class="for-log"></div></main>
<script nonce="${nonce}" src="${file("page.js")}"></script></body></html>`;
}
