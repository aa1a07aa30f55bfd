//! One source that has been read, and the types that it refers to.

use crate::diagnostic::Diagnostic;
use crate::front::Definition;
use crate::front::idl::Handwritten;
use crate::front::msg::Spans;
use crate::model::implied::{self, Purpose};
use crate::model::{Interface, Kind, TypeName};
use crate::text::{Mapped, Span};
use crate::workspace::{PackageId, SourceIndex};

/// What the back ends of a run need to have resolved.
#[derive(Clone, Copy)]
pub(crate) struct Requirements {
    /// Whether every type that is referred to must be found, in whatever package. A missing type is
    /// then an error.
    pub dependencies: bool,
    /// The implied structs whose fields count as references.
    pub implied: &'static [Purpose],
    /// The models of handwritten IDL, even where no other dependency is read.
    pub handwritten: bool,
    /// Whether to also read what a hash or a Rust type needs, even if it is not written out: the
    /// models of handwritten IDL, and the messages that implied structs hold.
    pub hashes: bool,
    /// Whether the verb goes on without a missing type. If so, no source is skipped because of a
    /// missing type.
    pub tolerates_missing: bool,
    /// Whether the types that `interface` names are part of the run. They are not for a verb that
    /// changes the package's own files.
    pub named_interfaces: bool,
}

impl Requirements {
    /// Whether the diagnostic stops the run.
    pub fn is_fatal(self, diagnostic: &Diagnostic) -> bool {
        diagnostic.is_error() && !(self.tolerates_missing && diagnostic.is_missing_type())
    }

    pub fn with_hashes(self) -> Requirements {
        Requirements { hashes: true, ..self }
    }
}

/// Why a source was read. The strongest reason comes first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(crate) enum Role {
    /// The run was asked to convert the source.
    Selected,
    /// Another type needs the source. Its warnings are not shown.
    Needed,
    /// The source is not written out, but a hash or a Rust type needs it.
    HashOnly,
    /// The source is not written out. It is read only to check the types that refer to it.
    CheckOnly,
}

pub(crate) struct ParsedSource {
    pub package: PackageId,
    pub source: SourceIndex,
    pub role: Role,
    pub content: Content,
}

pub(crate) enum Content {
    Definition(Box<Definition>),
    Handwritten(Box<Handwritten>),
}

/// A place where a source needs a message.
pub(crate) struct Reference {
    pub ty: TypeName,
    pub span: Span,
    /// Whether it is worth a diagnostic if the message is missing.
    pub checked: bool,
}

impl ParsedSource {
    pub fn input(&self) -> &Mapped {
        match &self.content {
            Content::Definition(definition) => &definition.tangle.input,
            Content::Handwritten(handwritten) => &handwritten.input,
        }
    }

    pub fn interface(&self) -> Option<&Interface> {
        match &self.content {
            Content::Definition(definition) => Some(&definition.interface),
            Content::Handwritten(handwritten) => {
                handwritten.model.as_ref().ok().map(|(interface, _)| interface)
            }
        }
    }

    /// Where the items of [`interface`](Self::interface) stand.
    pub fn spans(&self) -> Option<&Spans> {
        match &self.content {
            Content::Definition(definition) => Some(&definition.spans),
            Content::Handwritten(handwritten) => {
                handwritten.model.as_ref().ok().map(|(_, spans)| spans)
            }
        }
    }

    /// The references that the run must resolve. `package` is the name of the source's own.
    pub fn references(&self, package: &str, requirements: Requirements) -> Vec<Reference> {
        let mut references = Vec::new();
        let mut add = |ty: &TypeName, span, checked: bool| {
            let checked = checked && self.role != Role::CheckOnly;
            // A reference that is not checked matters only if it closes a cycle within its own
            // package.
            if checked || ty.package == package {
                references.push(Reference { ty: ty.clone(), span, checked });
            }
        };
        if let Content::Handwritten(handwritten) = &self.content {
            for include in &handwritten.includes {
                add(&include.ty, include.span, requirements.dependencies);
            }
            // A file that is only copied needs no further checks.
            if !requirements.handwritten && !requirements.hashes {
                return references;
            }
        }
        let (Some(interface), Some(spans)) = (self.interface(), self.spans()) else {
            return references;
        };
        for mention in &spans.mentions {
            add(&mention.ty, mention.span, true);
        }
        let purposes = if requirements.hashes {
            &[Purpose::Transport, Purpose::Event]
        } else {
            requirements.implied
        };
        for ty in &implied::needs(interface, purposes) {
            add(ty, Span::empty(0), true);
        }
        if requirements.hashes && interface.kind == Kind::Action {
            for ty in &implied::action_companions() {
                references.push(Reference { ty: ty.clone(), span: Span::empty(0), checked: false });
            }
        }
        references
    }
}
