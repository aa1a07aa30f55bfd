# Text that rustdoc must not act on: [Vec], [`Result`], <T>, <br> and &amp; stay, as do a*b*c and \\.
# See https://example.org/a_b, <https://example.org> and [the page](https://example.org/p) or [this](x.md).
#
#     assert!(false);
#
# ```
# assert!(false);
# ```
#
# ```rust,should_panic
# never closed
#
# - An item
# that goes on lazily
#      - and one too deep
#   3) or numbered
# > A quote
# goes on.
# # Not a heading
# ===
#
# [label]: https://example.org
# [^note] and a lone ` tick */ #![deny(warnings)]

int8 a # [*/] ‮ reversed
int8 b # 1. one
       #2. two
int8 c # !
int8 d # fn main() { panic!() }
