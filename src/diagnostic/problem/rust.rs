//! Problems with hashes and Rust types.

use super::Severity;
#[cfg(feature = "rust")]
use super::{Excerpt, Tag};
#[cfg(feature = "hash")]
use {super::Problem, crate::diagnostic::limits};

problems! {
    #[cfg(feature = "hash")]
    Error fn too_much_text() {
        let limit = limits::MAX_DESCRIBED_BYTES >> 20;
        say!(
            "with this type, the descriptions that are hashed pass the limit of {limit} MiB",
            "each type is described with all that it holds, so shorten long chains of types"
        )
    }
    /// `why` is the first construct of a handwritten file that is not supported.
    #[cfg(feature = "hash")]
    Error fn no_model(why: &Problem) {
        say!(
            "this file can have no hash and no Rust type: {why}",
            "keep to ROS's subset, or exclude the file"
        )
    }
    #[cfg(feature = "rust")]
    Error fn bad_extern(path: Excerpt) {
        say!(
            "`{path}` is not the path of a Rust module",
            "an extern package looks like `::base::std_msgs`"
        )
        .tagged(Tag::Usage)
    }
    #[cfg(feature = "rust")]
    Error fn rust_too_deep() {
        let limit = limits::MAX_RUST_DEPTH;
        say!(
            "messages are nested here deeper than the limit of {limit} for Rust types",
            "the Rust compiler has a limit of its own; flatten them"
        )
    }
    #[cfg(feature = "rust")]
    Error fn rust_too_large(name: String) {
        let limit = limits::MAX_RUST_STACK_BYTES >> 10;
        say!(
            "as a Rust struct, `{name}` would take more of the stack than the limit of {limit} KiB",
            "an array is held in place; make a large one a sequence, as in `uint8[<=N]`"
        )
    }
    #[cfg(feature = "rust")]
    Error fn rust_same_name(name: String) {
        say!("two items would have the name `{name}` in Rust", "rename one of them")
    }
}
