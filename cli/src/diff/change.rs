//! One difference between two versions of an interface.

use msg2idl::resolved::{Interface, Position};

/// The worst sorts last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Verdict {
    Added,
    /// The hash is the same.
    Meaning,
    /// The bytes read the same, but the hash differs.
    Hash,
    /// One side cannot read the other's bytes, or misreads them.
    Wire,
    Removed,
}

impl Verdict {
    /// The worst first.
    pub const ALL: [Verdict; 5] =
        [Verdict::Removed, Verdict::Wire, Verdict::Hash, Verdict::Meaning, Verdict::Added];
    pub fn as_str(self) -> &'static str {
        match self {
            Verdict::Added => "added",
            Verdict::Meaning => "meaning",
            Verdict::Hash => "hash",
            Verdict::Wire => "wire",
            Verdict::Removed => "removed",
        }
    }
}

/// A source, and the position of a member in it.
pub type Place<'a> = (Interface<'a>, Option<Position>);

#[derive(Clone)]
pub struct Change<'a> {
    pub verdict: Verdict,
    pub message: String,
    pub old: Option<Place<'a>>,
    pub new: Option<Place<'a>>,
}
