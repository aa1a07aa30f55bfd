//! Handwritten IDL. Any of it can be copied, and the subset that ROS reads also gives a model.

mod annotation;
mod lexer;
mod literal;
mod parser;
mod scan;
mod tokens;
mod types;

use std::sync::Arc;

use super::msg::{Mention, Spans};
use crate::diagnostic::{Place, Problem};
use crate::model::Interface;
use crate::text::{Mapped, SourceText, Span};

pub(crate) struct Handwritten {
    /// The file as it is on disk.
    pub bytes: Vec<u8>,
    pub input: Mapped,
    /// The messages whose files it includes.
    pub includes: Vec<Mention>,
    /// Whether it declares `dds_::Name_`, the name that ROS 2 uses on the wire.
    pub has_dds_name: bool,
    pub model: Result<(Interface, Spans), UnsupportedIdl>,
}

/// The first construct that puts a file outside ROS's subset. It is an error only where a model is
/// needed.
#[derive(Clone)]
pub(crate) struct UnsupportedIdl {
    pub span: Span,
    pub problem: Problem,
}

impl Handwritten {
    /// `interface` has the name and the kind that the file's place gives it.
    pub fn read(bytes: Vec<u8>, source: Arc<SourceText>, interface: Interface) -> Handwritten {
        let tokens = lexer::tokens(&source.text);
        let (includes, has_dds_name) =
            (scan::includes(&tokens), scan::has_dds_name(&tokens, &interface));
        let model = parser::parse(&source, tokens, interface);
        Handwritten { bytes, input: Mapped::plain(source), includes, has_dds_name, model }
    }

    /// The position and the problem of the first unsupported construct.
    pub fn unsupported(&self) -> Option<(Place, &Problem)> {
        let error = self.model.as_ref().err()?;
        Some((self.input.place(error.span), &error.problem))
    }
}
