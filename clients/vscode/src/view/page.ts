/** The markup of the alignment view. */
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";

/** No text of a document is ever part of this page's markup: the script sets it as text. */
export function page(webview: vscode.Webview, assets: vscode.Uri, translation: vscode.Uri): string {
  const asset = (name: string) => webview.asWebviewUri(vscode.Uri.joinPath(assets, name)).toString();
  const nonce = randomUUID();
  const policy = `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" nonce="${nonce}" href="${asset("style.css")}">
<title>Alignment</title>
</head>
<body data-translation="${encodeURIComponent(translation.toString())}">
<script nonce="${nonce}" src="${asset("view.js")}"></script>
</body>
</html>`;
}
