//! One source that has been read, and the types that it refers to.

use crate::front::Definition;
use crate::front::idl::Handwritten;
use crate::model::implied::{self, Purpose};
use crate::model::{Interface, TypeName};
use crate::text::{Mapped, Span};
use crate::workspace::{PackageId, SourceIndex};

/// What the back ends of a run need to have resolved.
#[derive(Clone, Copy)]
pub(crate) struct Demand {
    /// Every type that is referred to, from whatever package. One that is missing is an error.
    pub dependencies: bool,
    /// The implied structs whose fields count as references.
    pub implied: &'static [Purpose],
    /// Handwritten IDL that is referred to, even where no other dependency is read.
    pub handwritten: bool,
}

/// Why a source was read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// The run was asked to convert it.
    Selected,
    /// Another type needs it. Its warnings are its own author's concern.
    Needed,
    /// It is not written out, and only tells something about the types that refer to it.
    Consulted,
}

pub(crate) struct Unit {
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

impl Unit {
    pub fn input(&self) -> &Mapped {
        match &self.content {
            Content::Definition(definition) => &definition.tangle.input,
            Content::Handwritten(handwritten) => &handwritten.input,
        }
    }

    pub fn interface(&self) -> Option<&Interface> {
        match &self.content {
            Content::Definition(definition) => Some(&definition.interface),
            Content::Handwritten(_) => None,
        }
    }

    /// The references that the run has a use for. `package` is the name of the unit's own.
    pub fn references(&self, package: &str, demand: Demand) -> Vec<Reference> {
        let (mentions, checked) = match &self.content {
            Content::Definition(definition) => (&definition.spans.mentions, true),
            Content::Handwritten(handwritten) => (&handwritten.includes, demand.dependencies),
        };
        let checked = checked && self.role != Role::Consulted;
        let implied = self.interface().map(|interface| implied::needs(interface, demand.implied));
        let named = mentions.iter().map(|mention| (mention.ty.clone(), mention.span));
        named
            .chain(implied.into_iter().flatten().map(|ty| (ty, Span::empty(0))))
            // What is not checked can only matter through a cycle within its package.
            .filter(|(ty, _)| checked || ty.package == package)
            .map(|(ty, span)| Reference { ty, span, checked })
            .collect()
    }
}
