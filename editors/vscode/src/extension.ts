// Starts `msg2idl lsp` once an interface file is open.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

// Files are chosen by name and not by language, so a page stays Markdown, and a plain file may
// have the language of any ROS extension.
const SOURCES = [
  { scheme: "file", pattern: "**/*.{msg,srv,action}" },
  { scheme: "file", pattern: "**/*.{msg,srv,action}.{md,rst}" },
];

let client: LanguageClient | undefined;
let hasTried = false;

async function start(): Promise<void> {
  if (hasTried || !vscode.workspace.textDocuments.some((document) => vscode.languages.match(SOURCES, document))) return;
  hasTried = true;
  const settings = vscode.workspace.getConfiguration("msg2idl");
  const command = settings.get("path", "msg2idl");
  const options = { cwd: vscode.workspace.workspaceFolders?.[0]?.uri.fsPath };
  try {
    await promisify(execFile)(command, ["lsp", "--help"], options);
  } catch {
    const advice = 'Install it with "cargo install --path cli" in a clone of msg2idl, or set "msg2idl.path".';
    void vscode.window.showErrorMessage(`Cannot run "${command} lsp". ${advice}`);
    return;
  }
  const args = ["lsp", ...settings.get<string[]>("arguments", [])];
  client = new LanguageClient("msg2idl", { command, args, options }, { documentSelector: SOURCES });
  await client.start();
}

async function restart(change: vscode.ConfigurationChangeEvent): Promise<void> {
  if (!change.affectsConfiguration("msg2idl")) return;
  await deactivate();
  await start();
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(vscode.workspace.onDidOpenTextDocument(start), vscode.workspace.onDidChangeConfiguration(restart));
  await start();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
  client = undefined;
  hasTried = false;
}
