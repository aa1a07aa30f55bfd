//! Makes arrays. A boxed one is made on the heap, and is never on the stack.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;

/// The default of an array of any length.
pub fn array<T: Default, const N: usize>() -> [T; N] {
    core::array::from_fn(|_| T::default())
}

/// The default of a boxed array.
pub fn boxed_default<T: Default + Clone, const N: usize>() -> Box<[T; N]> {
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
