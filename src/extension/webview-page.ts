import { safeParse, type GenericSchema } from "valibot";
import * as vscode from "vscode";

export interface PageOptions<FromPage> {
  readonly extensionUri: vscode.Uri;
  /** The page's folder under `src/webview`. */
  readonly name: "decoder" | "keys" | "paper";
  readonly title: string;
  /** Anything else that the page sends is dropped. It must allow `{ type: "ready" }`. */
  readonly messages: GenericSchema<unknown, FromPage>;
  /** A page says "ready" each time it loads; answer with its whole state. */
  readonly receive: (message: FromPage) => unknown;
}

export interface Page<ToPage> extends vscode.Disposable {
  post(message: ToPage): void;
}

/** Shows one of our pages in a webview, under a policy that allows only its own script, style and font. */
export function connectPage<FromPage, ToPage>(
  webview: vscode.Webview,
  options: PageOptions<FromPage>,
): Page<ToPage> {
  const root = vscode.Uri.joinPath(options.extensionUri, "dist", "webview");
  const file = (extension: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(root, `${options.name}.${extension}`)).toString();
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; font-src ${webview.cspSource}`;

  const subscription = webview.onDidReceiveMessage((message: unknown) => {
    const checked = safeParse(options.messages, message);
    if (checked.success) options.receive(checked.output);
  });
  webview.options = { enableScripts: true, localResourceRoots: [root] };
  webview.html = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${options.title}</title>
    <link rel="stylesheet" href="${file("css")}">
  </head>
  <body data-page="${options.name}"><script nonce="${nonce}" src="${file("js")}"></script></body>
</html>`;

  return {
    post: (message) => void webview.postMessage(message),
    dispose: () => void subscription.dispose(),
  };
}
