//! Reads a definition into the model, and reports every mistake in it.

pub(crate) mod code_spans;
pub(crate) mod comment;
pub(crate) mod layout;
pub(crate) mod line;
mod member;
pub(super) mod number;
#[cfg(any(feature = "load", feature = "migrate", feature = "rust"))]
pub(crate) mod outline;
pub(crate) mod string;
pub(crate) mod symbols;
#[cfg(any(feature = "check", feature = "load", feature = "rust"))]
pub(crate) mod tags;
mod types;
pub(crate) mod unit;
mod value;

pub(crate) use types::nearest_primitive;

use crate::diagnostic::{Diagnostic, Problem, problem};
use crate::model::names::Naming;
use crate::model::options::Units;
use crate::model::{Interface, Kind, TypeName};
use crate::text::Mapped;
use crate::text::{Slice, Span};

/// A place where a definition needs a message type.
pub(crate) struct Mention {
    pub ty: TypeName,
    pub span: Span,
}

/// The spans of the model's items in the parsed text.
#[derive(Default)]
pub(crate) struct Spans {
    /// This includes the mentions in invalid definitions, so that a single run can report all
    /// errors.
    pub mentions: Vec<Mention>,
    /// For each message, the name of each field.
    pub fields: Vec<Vec<Span>>,
    /// For each message, the name of each constant.
    pub constants: Vec<Vec<Span>>,
}

/// The error for a wrong number of `---`. `next_part` is the definition that one is missing above,
/// if that is known.
pub(crate) fn check_separators(
    input: &Mapped,
    parts: &[layout::Part<'_>],
    kind: Kind,
    next_part: Option<Span>,
) -> Option<Diagnostic> {
    let wanted = kind.part_suffixes().len();
    if parts.len() == wanted {
        return None;
    }
    let surplus = parts.get(wanted).and_then(|part| part.separator);
    let line = surplus.or_else(|| Slice::new(input.text().trim_end(), 0).lines().last());
    let at = next_part.or(line.map(Slice::span)).unwrap_or_default();
    let problem = problem::separators(kind, parts.len() - 1, input.is_literate());
    Some(input.place(at).report(problem))
}

/// Fills in `interface.messages` with all that is valid in `parts`, the layout of `input`.
pub(crate) fn parse(
    input: &Mapped,
    parts: &[layout::Part<'_>],
    interface: &mut Interface,
    units: Units,
    diagnostics: &mut Vec<Diagnostic>,
) -> Spans {
    let mut reporter = Reporter { input, diagnostics };
    let mut spans = Spans::default();
    let suffixes = interface.kind.part_suffixes();
    let mut reader = member::MessageReader {
        package: &interface.package,
        units,
        reporter: &mut reporter,
        mentions: &mut spans.mentions,
    };
    for (index, part) in parts.iter().enumerate() {
        let suffix = suffixes.get(index);
        let (message, [fields, constants]) =
            reader.read([&interface.name, *suffix.unwrap_or(&"")].concat(), part);
        if suffix.is_some() {
            interface.messages.push(message);
            spans.fields.push(fields);
            spans.constants.push(constants);
        }
    }
    spans
}

/// Proof that a problem has been reported.
struct Reported;

struct Reporter<'a> {
    input: &'a Mapped,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Reporter<'_> {
    fn report(&mut self, at: Slice<'_>, problem: Problem) -> Reported {
        self.diagnostics.push(self.input.place(at.span()).report(problem));
        Reported
    }

    fn duplicate(&mut self, name: Slice<'_>, first: Slice<'_>) {
        let error = self.input.place(name.span()).report(problem::duplicate(name.text.into()));
        self.diagnostics.push(error.with_first_definition(self.input.source_span(first.span())));
    }

    fn check_name(&mut self, name: Slice<'_>, naming: Naming) -> Result<(), Reported> {
        if naming.accepts(name.text) {
            return Ok(());
        }
        Err(self.report(name, problem::bad_name(naming, name.text.into())))
    }
}
