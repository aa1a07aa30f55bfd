//! Messages on standard input and output. Unlike `lsp_server::Connection`, this goes on after a
//! malformed message.

use std::io::{self, BufRead, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver};
use std::thread;

use lsp_server::Message;

use crate::console::tell;

/// A longer message is skipped. No source is anywhere near as long.
const LONGEST: usize = 64 << 20;

/// The client's messages. The channel closes when the client goes away.
pub fn receive() -> Receiver<Message> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(header) = next_header(&mut input) {
            match Message::read(&mut header.as_bytes().chain(&mut input)) {
                Ok(Some(message)) => drop(sender.send(message)),
                Err(error) if error.kind() == ErrorKind::InvalidData => {
                    tell(&format!("msg2idl: skipped a message: {:.200}\n", error.to_string()));
                }
                _ => return,
            }
        }
    });
    receiver
}

/// Skips to the next line that gives a usable length, which finds the way back after any garbage.
fn next_header(input: &mut impl BufRead) -> Option<String> {
    loop {
        let mut line = Vec::new();
        if input.take(LONGEST as u64).read_until(b'\n', &mut line).ok()? == 0 {
            return None;
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        let length = line
            .rsplit_once("content-length:")
            .and_then(|(_, length)| length.trim().parse::<usize>().ok());
        if let Some(length @ ..=LONGEST) = length {
            return Some(format!("Content-Length: {length}\r\n"));
        }
    }
}

pub fn send(message: impl Into<Message>) {
    // If the client has gone away, its closed input ends the server.
    let _ = message.into().write(&mut io::stdout().lock());
}
