//! Makes arrays with little use of the stack. A boxed array is never on the stack.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// A larger array is made on the heap and moved once. Unoptimised, `core` would keep several
/// copies of it on the stack. The generator has the same figure.
pub(crate) const LARGE: usize = 4 << 10;

/// The default of an array of any length.
pub fn array<T: Default, const N: usize>() -> [T; N] {
    array_of(T::default)
}

#[inline]
pub(crate) fn array_of<T, const N: usize>(make: impl Fn() -> T) -> [T; N] {
    if size_of::<[T; N]>() > LARGE {
        unboxed(boxed_of(make))
    } else {
        core::array::from_fn(|_| make())
    }
}

/// Moves an array out of its box.
#[expect(clippy::boxed_local, reason = "the move has a frame of its own, with no copy in it")]
pub fn unboxed<T, const N: usize>(items: Box<[T; N]>) -> [T; N] {
    *items
}

/// A boxed array of what `make` gives.
pub fn boxed_of<T, const N: usize>(make: impl Fn() -> T) -> Box<[T; N]> {
    boxed(core::iter::repeat_with(make).take(N).collect())
}

/// A boxed array of zeros, which the allocator gives at no cost.
pub fn boxed_zeros<T: Default + Copy, const N: usize>() -> Box<[T; N]> {
    boxed(alloc::vec![T::default(); N])
}

/// A boxed copy.
pub fn boxed_clone<T: Clone, const N: usize>(items: &[T; N]) -> Box<[T; N]> {
    boxed(items.to_vec())
}

/// A boxed array of strings.
pub fn boxed_texts<const N: usize>(texts: &[&str; N]) -> Box<[String; N]> {
    boxed(texts.iter().map(|&text| text.into()).collect())
}

fn boxed<T, const N: usize>(items: Vec<T>) -> Box<[T; N]> {
    items
        .into_boxed_slice()
        .try_into()
        .unwrap_or_else(|_| unreachable!("each caller makes N items"))
}
