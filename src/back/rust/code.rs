//! Rust source, line by line.

use std::fmt::{Arguments, Write};

#[derive(Default)]
pub(super) struct Code {
    pub text: String,
    depth: usize,
}

impl Code {
    pub fn line(&mut self, line: Arguments<'_>) {
        // Writing to a `String` cannot fail.
        let _ = writeln!(self.text, "{:1$}{line}", "", 4 * self.depth);
    }

    /// Leaves an empty line, unless a block has just been opened.
    pub fn gap(&mut self) {
        if !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    /// Writes `opening` and a brace, and indents what follows.
    pub fn open(&mut self, opening: Arguments<'_>) {
        self.line(format_args!("{opening} {{"));
        self.depth += 1;
    }

    pub fn close(&mut self) {
        self.depth -= 1;
        if self.text.ends_with("{\n") {
            self.text.pop();
            self.text += "}\n";
        } else {
            self.line(format_args!("}}"));
        }
    }

    pub fn doc(&mut self, markdown: &[String]) {
        for line in markdown {
            self.line(format_args!("///{}{line}", if line.is_empty() { "" } else { " " }));
        }
    }
}
