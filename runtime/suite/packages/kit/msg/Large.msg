# As large as a Rust type may be.

Slab slab
