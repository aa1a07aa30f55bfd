//! `msg2idl lsp`: the loop that reads messages, answers them and publishes diagnostics.

mod actions;
mod cursor;
mod diagnostics;
mod disk;
mod document;
mod hover;
mod navigation;
mod outline;
mod packages;
mod text;
mod transport;
mod workspace;

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

use diagnostics::Diagnostics;
use gen_lsp_types as lsp;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use text::{Text, path_of};
use workspace::Workspace;

use crate::Failure;
use crate::args::Lsp;

/// How long the server waits for more messages before it checks: after one edit, and in a burst.
const AFTER_AN_EDIT: Duration = Duration::from_millis(2);
const IN_A_BURST: Duration = Duration::from_millis(50);
/// How often an idle server looks for changes on disk. Not every editor reports them.
const IDLE: Duration = Duration::from_secs(1);

#[derive(PartialEq)]
enum Phase {
    Starting,
    Running,
    ShutDown,
}

struct Server {
    phase: Phase,
    workspace: Workspace,
    diagnostics: Diagnostics,
    /// The edits since the last check.
    edits: usize,
    /// The client's capabilities.
    client: Value,
    /// How many requests the client has been sent.
    requests: i32,
}

type Answer = Result<Value, (ErrorCode, String)>;

pub fn run(args: &Lsp) -> Result<(), Failure> {
    let messages = transport::receive();
    let workspace = Workspace::new(&args.reading);
    let mut server = Server {
        phase: Phase::Starting,
        workspace,
        diagnostics: Diagnostics::default(),
        edits: 0,
        client: Value::Null,
        requests: 0,
    };
    loop {
        let wait = match server.edits {
            0 if !server.diagnostics.is_due() => IDLE,
            0 | 1 => AFTER_AN_EDIT,
            _ => IN_A_BURST,
        };
        match messages.recv_timeout(wait) {
            Ok(first) => {
                if !server.take_all(first, &messages) {
                    break;
                }
            }
            Err(RecvTimeoutError::Timeout) if server.phase == Phase::Running => server.publish(),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return Ok(()),
        }
    }
    if server.phase == Phase::ShutDown {
        Ok(())
    } else {
        Err("the client sent `exit` without `shutdown`".to_owned().into())
    }
}

/// Reads a request's parameters, and writes its result.
fn with<P: DeserializeOwned, R: Serialize>(params: Value, handle: impl FnOnce(P) -> R) -> Answer {
    let params = serde_json::from_value(params)
        .map_err(|error| (ErrorCode::InvalidParams, error.to_string()))?;
    serde_json::to_value(handle(params))
        .map_err(|error| (ErrorCode::InternalError, error.to_string()))
}

impl Server {
    /// Handles a message and all that are waiting behind it. Returns `false` on `exit`.
    fn take_all(&mut self, first: Message, waiting: &Receiver<Message>) -> bool {
        let batch: Vec<Message> = [first].into_iter().chain(waiting.try_iter()).collect();
        let mut cancelled = Vec::new();
        for message in &batch {
            match message {
                Message::Notification(note) if note.method == "$/cancelRequest" => {
                    cancelled.push(note.params["id"].clone())
                }
                _ => {}
            }
        }
        // A fault in one handler must not take the editor's server away.
        for message in batch {
            match message {
                Message::Request(Request { id, method, params }) => {
                    let answer = if cancelled.contains(&json!(id)) {
                        Err((ErrorCode::RequestCanceled, "the request was cancelled".to_owned()))
                    } else {
                        let answer =
                            panic::catch_unwind(AssertUnwindSafe(|| self.answer(&method, params)));
                        answer.unwrap_or_else(|_| {
                            Err((ErrorCode::InternalError, "msg2idl has a fault".to_owned()))
                        })
                    };
                    transport::send(match answer {
                        Ok(result) => Response::new_ok(id, result),
                        Err((code, message)) => Response::new_err(id, code as i32, message),
                    });
                }
                Message::Notification(note) if note.method == "exit" => return false,
                // A notification has no answer in which to say that it is malformed.
                Message::Notification(note) if self.phase == Phase::Running => {
                    drop(self.notice(note))
                }
                _ => {}
            }
        }
        true
    }

    fn publish(&mut self) {
        self.edits = 0;
        let updates =
            panic::catch_unwind(AssertUnwindSafe(|| self.diagnostics.update(&mut self.workspace)));
        let updates = updates.unwrap_or_default();
        for params in updates.messages {
            transport::send(Notification::new("window/showMessage".to_owned(), params));
        }
        for params in updates.files {
            transport::send(Notification::new(
                "textDocument/publishDiagnostics".to_owned(),
                params,
            ));
        }
        // A setting or another branch may have changed the hints of a page that was not edited.
        if updates.is_of_all && self.client["workspace"]["inlayHint"]["refreshSupport"] == true {
            self.ask("workspace/inlayHint/refresh", Value::Null);
        }
    }

    /// Whether the client takes a fix as a code action, and not only as a command.
    fn takes_code_actions(&self) -> bool {
        self.client["textDocument"]["codeAction"]["codeActionLiteralSupport"].is_object()
    }

    /// Sends a request whose answer does not matter.
    fn ask(&mut self, method: &str, params: Value) {
        self.requests += 1;
        transport::send(Request::new(
            format!("msg2idl-{}", self.requests).into(),
            method.to_owned(),
            params,
        ));
    }

    fn answer(&mut self, method: &str, params: Value) -> Answer {
        match (&self.phase, method) {
            (Phase::Starting, "initialize") => return Ok(self.initialize(&params)),
            (Phase::Starting, _) => {
                return Err((
                    ErrorCode::ServerNotInitialized,
                    "send `initialize` first".to_owned(),
                ));
            }
            (Phase::ShutDown, _) | (_, "initialize") => {
                return Err((ErrorCode::InvalidRequest, format!("it is too late for `{method}`")));
            }
            _ => {}
        }
        self.diagnostics.notice_disk(&mut self.workspace);
        let (workspace, client) = (&self.workspace, &self.client["textDocument"]);
        match method {
            "shutdown" => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            "textDocument/codeAction" if self.takes_code_actions() => {
                with(params, |params| actions::fixes(workspace, &params))
            }
            "textDocument/codeAction" => with(params, |params| {
                let fixes = actions::fixes(workspace, &params)?.into_iter();
                Some(fixes.map(actions::as_command).collect::<Vec<_>>())
            }),
            "workspace/executeCommand" if params["command"] == actions::APPLY_FIX => {
                self.ask("workspace/applyEdit", json!({ "edit": params["arguments"][0] }));
                Ok(Value::Null)
            }
            "textDocument/completion" => with(params, |at| navigation::completion(workspace, &at)),
            "textDocument/definition" => with(params, |at| navigation::definition(workspace, &at)),
            "textDocument/documentSymbol"
                if client["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true =>
            {
                with(params, |params| outline::symbols(workspace, &params))
            }
            "textDocument/documentSymbol" => {
                with(params, |params| outline::flat_symbols(workspace, &params))
            }
            "textDocument/hover" => with(params, |at| hover::hover(workspace, &at)),
            "textDocument/inlayHint" => with(params, |params| outline::hints(workspace, &params)),
            "textDocument/references" => {
                with(params, |params| navigation::references(workspace, &params))
            }
            "workspace/symbol" => with(params, |params| navigation::symbols(workspace, &params)),
            _ => Err((ErrorCode::MethodNotFound, format!("msg2idl does not handle `{method}`"))),
        }
    }

    /// The parameters are read as plain JSON, so that no capability of a client can be refused.
    fn initialize(&mut self, params: &Value) -> Value {
        let named = [
            folders(&params["workspaceFolders"]),
            folders(&json!([{ "uri": params["rootUri"] }])),
            Vec::from_iter(
                params["rootPath"].as_str().and_then(|path| std::path::absolute(path).ok()),
            ),
        ];
        self.workspace
            .add_folders(named.into_iter().find(|list| !list.is_empty()).unwrap_or_default());
        self.client = params["capabilities"].clone();
        self.phase = Phase::Running;
        self.diagnostics.recheck_all(&mut self.workspace);
        let mut result = json!({
            "serverInfo": { "name": "msg2idl", "version": env!("CARGO_PKG_VERSION") },
            "capabilities": {
                "textDocumentSync": { "openClose": true, "change": lsp::TextDocumentSyncKind::Full, "save": true },
                "codeActionProvider": { "codeActionKinds": [lsp::CodeActionKind::QuickFix] },
                "completionProvider": { "triggerCharacters": ["/"] },
                "definitionProvider": true,
                "documentSymbolProvider": true,
                "hoverProvider": true,
                "inlayHintProvider": true,
                "referencesProvider": true,
                "workspaceSymbolProvider": true,
                "workspace": { "workspaceFolders": { "supported": true, "changeNotifications": true } },
            },
        });
        if !self.takes_code_actions() {
            result["capabilities"]["codeActionProvider"] = json!(true);
            result["capabilities"]["executeCommandProvider"] =
                json!({ "commands": [actions::APPLY_FIX] });
        }
        result
    }

    fn notice(&mut self, Notification { method, params }: Notification) -> Answer {
        let Server { workspace, diagnostics, edits, .. } = self;
        match method.as_str() {
            "textDocument/didOpen" => with(params, |params: lsp::DidOpenTextDocumentParams| {
                let document = params.text_document;
                if let Some(path) =
                    workspace.open(document.uri, document.version, Text::new(&document.text))
                {
                    diagnostics.recheck(path);
                    diagnostics.recheck_all(workspace);
                }
            }),
            "textDocument/didChange" => with(params, |params: lsp::DidChangeTextDocumentParams| {
                let path = workspace.path(&params.text_document.text_document_identifier.uri)?;
                let document = workspace.documents.get_mut(&path)?;
                for change in params.content_changes {
                    document.text = document.text.changed(change);
                }
                document.version = params.text_document.version;
                *edits += 1;
                diagnostics.recheck(path);
                Some(())
            }),
            "textDocument/didClose" => with(params, |params: lsp::DidCloseTextDocumentParams| {
                let path = workspace.path(&params.text_document.uri)?;
                workspace.documents.remove(&path)?;
                diagnostics.recheck_all(workspace);
                Some(())
            }),
            "textDocument/didSave"
            | "workspace/didChangeWatchedFiles"
            | "workspace/didChangeWorkspaceFolders" => {
                let removed = folders(&params["event"]["removed"]);
                workspace.folders.retain(|folder| !removed.contains(folder));
                workspace.add_folders(folders(&params["event"]["added"]));
                diagnostics.recheck_all(workspace);
                Ok(Value::Null)
            }
            _ => Ok(Value::Null),
        }
    }
}

/// The paths in a list of workspace folders.
fn folders(list: &Value) -> Vec<PathBuf> {
    let uris = list
        .as_array()
        .into_iter()
        .flatten()
        .filter_map(|folder| folder["uri"].as_str()?.parse().ok());
    uris.filter_map(|uri| path_of(&uri)).collect()
}
