//! `msg2idl lsp`: the loop that reads messages, answers them and publishes diagnostics.

mod cursor;
mod diagnostics;
mod hover;
mod navigation;
mod outline;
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
}

type Answer = Result<Value, (ErrorCode, String)>;

pub fn run(args: &Lsp) -> Result<(), Failure> {
    let messages = transport::receive();
    let workspace = Workspace::new(&args.reading);
    let mut server =
        Server { phase: Phase::Starting, workspace, diagnostics: Diagnostics::default(), edits: 0 };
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
        for params in updates.unwrap_or_default() {
            transport::send(Notification::new(
                "textDocument/publishDiagnostics".to_owned(),
                params,
            ));
        }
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
        let workspace = &self.workspace;
        match method {
            "shutdown" => {
                self.phase = Phase::ShutDown;
                Ok(Value::Null)
            }
            "textDocument/codeAction" => {
                with(params, |params| diagnostics::code_actions(workspace, &params))
            }
            "textDocument/completion" => with(params, |at| navigation::completion(workspace, &at)),
            "textDocument/definition" => with(params, |at| navigation::definition(workspace, &at)),
            "textDocument/documentSymbol" => {
                with(params, |params| outline::symbols(workspace, &params))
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

    /// Only the folders are read from the parameters, so that no capability of a client can be refused.
    fn initialize(&mut self, params: &Value) -> Value {
        self.workspace.folders = folders(&params["workspaceFolders"]);
        if self.workspace.folders.is_empty() {
            self.workspace.folders = folders(&json!([{ "uri": params["rootUri"] }]));
        }
        self.phase = Phase::Running;
        self.diagnostics.recheck_all(&mut self.workspace);
        json!({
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
        })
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
                let path = path_of(&params.text_document.text_document_identifier.uri)?;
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
                workspace.documents.remove(&path_of(&params.text_document.uri)?)?;
                diagnostics.recheck_all(workspace);
                Some(())
            }),
            "textDocument/didSave"
            | "workspace/didChangeWatchedFiles"
            | "workspace/didChangeWorkspaceFolders" => {
                let removed = folders(&params["event"]["removed"]);
                workspace.folders.retain(|folder| !removed.contains(folder));
                workspace.folders.extend(folders(&params["event"]["added"]));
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
