/* eslint-disable @typescript-eslint/no-require-imports -- VS Code loads extensions as CommonJS. */
const { connect } = require("node:net");
const { createInterface } = require("node:readline");
const vscode = require("vscode");

/** The other end is test/harness/driver.ts, whose socket lies beside the workspace folder. */
exports.activate = () => {
  const socket = connect(`${vscode.workspace.workspaceFolders[0].uri.fsPath}.sock`);
  createInterface(socket).on("line", async (line) => {
    const { id, source, argument } = JSON.parse(line);
    try {
      // tsx wraps named inner functions in calls of its `__name` helper.
      const action = new Function("__name", `return ${source}`)((inner) => inner);
      socket.write(JSON.stringify({ id, result: await action(vscode, argument) }) + "\n");
    } catch (error) {
      socket.write(JSON.stringify({ id, error: String(error) }) + "\n");
    }
  });
};
