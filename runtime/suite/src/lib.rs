//! Generated types, in a crate with no `std`.

#![no_std]

msg2idl_runtime::include_types!();
