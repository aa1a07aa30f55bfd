//! The interfaces of a small delivery rover, as Rust types.

msg2idl_runtime::include_types!();
