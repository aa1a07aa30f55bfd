//! Generates the types that the tests use.

fn main() {
    msg2idl::Build::new()
        .package_dir("packages")
        .rust(true)
        .serde(true)
        .extra_traits(true)
        .allow("reserved-name")
        .allow("not-finite")
        .generate();
}
