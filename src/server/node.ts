import { createConnection } from "vscode-languageserver/node";
import { disk } from "./disk";
import { serve } from "./server";

// The transport is named on the command line: `--node-ipc` by the extension, `--stdio` after `pxm lsp`.
serve(createConnection(), disk);
