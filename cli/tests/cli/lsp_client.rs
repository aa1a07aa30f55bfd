//! An editor, as far as the tests of `lsp` need one.

use std::collections::HashMap;
use std::io::{BufReader, Write};
use std::process::{Child, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use lsp_server::Message;
use serde_json::{Value, json};

use crate::command;
use crate::support::Tree;

/// The workspace folder, whose name needs escapes in a URI.
pub const FOLDER: &str = "my wörk";

pub struct Client<'a> {
    tree: &'a Tree,
    pub server: Child,
    messages: Receiver<Value>,
    number: i32,
    /// The last diagnostics that were published for each URI, and how often that happened.
    published: HashMap<String, (Value, usize)>,
    /// All else that the server has sent of its own accord.
    sent: Vec<Value>,
}

pub fn framed(message: &Value) -> String {
    let body = message.to_string();
    format!("Content-Length: {}\r\n\r\n{body}", body.len())
}

pub fn uri(tree: &Tree, file: &str) -> String {
    url::Url::from_file_path(tree.path(FOLDER).join(file)).unwrap().to_string()
}

pub fn capabilities() -> Value {
    json!({
        "textDocument": {
            "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix"] } } },
            "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
        },
        "workspace": { "inlayHint": { "refreshSupport": true } },
    })
}

impl<'a> Client<'a> {
    pub fn start(tree: &'a Tree) -> Client<'a> {
        Client::with(
            tree,
            "--prose",
            json!({ "rootUri": uri(tree, ""), "capabilities": capabilities() }),
        )
    }

    pub fn with(tree: &'a Tree, flags: &str, initialize: Value) -> Client<'a> {
        let mut server = command(tree, &format!("lsp {flags}"));
        server.env("AMENT_PREFIX_PATH", tree.path("install"));
        let mut server = server
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap();
        let (mut output, (sender, messages)) =
            (BufReader::new(server.stdout.take().unwrap()), mpsc::channel());
        std::thread::spawn(move || {
            while let Ok(Some(message)) = Message::read(&mut output) {
                let _ = sender.send(json!(message));
            }
        });
        let mut client = Client {
            tree,
            server,
            messages,
            number: 0,
            published: HashMap::new(),
            sent: Vec::new(),
        };
        client.request("initialize", initialize);
        client.notify("initialized", json!({}));
        client
    }

    pub fn uri(&self, file: &str) -> String {
        uri(self.tree, file)
    }

    pub fn write(&mut self, text: &str) {
        self.server.stdin.as_mut().unwrap().write_all(text.as_bytes()).unwrap();
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.write(&framed(&json!({ "jsonrpc": "2.0", "method": method, "params": params })));
    }

    #[track_caller]
    fn next(&mut self) -> Value {
        let message = self.messages.recv_timeout(Duration::from_secs(60)).unwrap();
        if let Some(uri) = message["params"]["uri"].as_str() {
            let entry = self.published.entry(uri.to_owned()).or_default();
            *entry = (message["params"].clone(), entry.1 + 1);
        } else if message["method"].is_string() {
            self.sent.push(message.clone());
        }
        message
    }

    #[track_caller]
    pub fn response(&mut self, id: i32) -> Value {
        loop {
            let message = self.next();
            if message["id"] == id {
                return message;
            }
        }
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.number += 1;
        self.write(&framed(
            &json!({ "jsonrpc": "2.0", "id": self.number, "method": method, "params": params }),
        ));
        self.response(self.number)
    }

    /// The result of a request about a position. Its range is that line and all below it.
    #[track_caller]
    pub fn ask(&mut self, method: &str, file: &str, line: usize, character: usize) -> Value {
        let position = json!({ "line": line, "character": character });
        let params = json!({
            "textDocument": { "uri": self.uri(file) },
            "position": position,
            "range": { "start": position, "end": { "line": 999, "character": 0 } },
            "context": { "diagnostics": [], "includeDeclaration": false },
        });
        let response = self.request(&format!("textDocument/{method}"), params);
        assert!(response["error"].is_null(), "{response}");
        response["result"].clone()
    }

    pub fn open(&mut self, file: &str, text: &str) {
        let document =
            json!({ "uri": self.uri(file), "languageId": "rosmsg", "version": 0, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
    }

    pub fn change(&self, file: &str, version: usize, change: Value) -> String {
        let params = json!({ "textDocument": { "uri": self.uri(file), "version": version }, "contentChanges": [change] });
        framed(&json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": params }))
    }

    /// Waits until the last publication for a file is as `is_it` wants. Gives it, and their number
    /// so far.
    #[track_caller]
    pub fn until(&mut self, file: &str, is_it: impl Fn(&Value) -> bool) -> (Value, usize) {
        loop {
            match self.published.get(&self.uri(file)) {
                Some(last) if is_it(&last.0) => return last.clone(),
                _ => self.next(),
            };
        }
    }

    /// Waits for a message with this method, and gives its parameters. Earlier ones are forgotten.
    #[track_caller]
    pub fn receive(&mut self, method: &str) -> Value {
        while !self.sent.iter().any(|message| message["method"] == method) {
            self.next();
        }
        let mut sent = std::mem::take(&mut self.sent).into_iter();
        sent.find(|message| message["method"] == method).unwrap()["params"].clone()
    }

    /// The diagnostics that the editor has for a file now.
    pub fn diagnostics(&self, file: &str) -> Vec<Value> {
        self.published
            .get(&self.uri(file))
            .map_or(Vec::new(), |(last, _)| last["diagnostics"].as_array().unwrap().clone())
    }
}

impl Drop for Client<'_> {
    fn drop(&mut self) {
        let _ = self.server.kill();
        let _ = self.server.wait();
    }
}
