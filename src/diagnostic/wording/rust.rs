//! The words for what stands in the way of a hash or a Rust type.

use super::Wording;
use crate::diagnostic::RustProblem;
use crate::diagnostic::limits::{MAX_DESCRIBED_BYTES, MAX_RUST_DEPTH, MAX_RUST_STACK_BYTES};

pub(super) fn wording(problem: &RustProblem) -> Wording {
    match problem {
        RustProblem::BadExtern(path) => {
            say!(
                "`{path}` is not the path of a Rust module",
                "an extern package looks like `::base::std_msgs`"
            )
        }
        RustProblem::NoModel(why) => {
            let why = super::wording(why).message;
            say!(
                "this file can have no hash and no Rust type: {why}",
                "keep to ROS's subset, or exclude the file"
            )
        }
        RustProblem::TooMuchText => {
            let limit = MAX_DESCRIBED_BYTES >> 20;
            say!(
                "with this type, the descriptions that are hashed pass the limit of {limit} MiB",
                "each type is described with all that it holds, so shorten long chains of types"
            )
        }
        RustProblem::TooDeep => say!(
            "messages are nested here deeper than the limit of {MAX_RUST_DEPTH} for Rust types",
            "the Rust compiler has a limit of its own; flatten them"
        ),
        RustProblem::TooLarge(name) => {
            let limit = MAX_RUST_STACK_BYTES >> 10;
            say!(
                "as a Rust struct, `{name}` would take more of the stack than the limit of {limit} KiB",
                "an array is held in place; make a large one a sequence, as in `uint8[<=N]`"
            )
        }
        RustProblem::SameName(name) => {
            say!("two items would have the name `{name}` in Rust", "rename one of them")
        }
    }
}
