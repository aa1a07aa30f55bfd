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

/** Markdown has no suggestions while typing, so this opens them at the first letter of a type in a page. */
async function suggest({ document, contentChanges }: vscode.TextDocumentChangeEvent): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const change = contentChanges.at(0);
  if (!client?.isRunning() || editor?.document !== document || !vscode.languages.match(SOURCES.slice(1), document)) return;
  if (!change || !/^[A-Za-z]$/.test(change.text)) return;
  const { line, character } = change.range.start;
  if (document.lineAt(line).text.trim() !== change.text) return;
  const position = { line, character: character + 1 };
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  const items = await client.sendRequest("textDocument/completion", { textDocument, position });
  // Past the type, the list would offer the page's words, and Enter would take one.
  const isInType = editor.selection.active.line === line && /^\s*\w+$/.test(document.lineAt(line).text);
  if (items && isInType) await vscode.commands.executeCommand("editor.action.triggerSuggest", { auto: true });
}

async function restart(change: vscode.ConfigurationChangeEvent): Promise<void> {
  if (!change.affectsConfiguration("msg2idl")) return;
  await deactivate();
  await start();
}

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  context.subscriptions.push(vscode.workspace.onDidOpenTextDocument(start), vscode.workspace.onDidChangeConfiguration(restart));
  context.subscriptions.push(vscode.workspace.onDidChangeTextDocument(suggest));
  await start();
}

export async function deactivate(): Promise<void> {
  await client?.dispose();
  client = undefined;
  hasTried = false;
}
