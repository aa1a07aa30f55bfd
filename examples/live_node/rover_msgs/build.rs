fn main() {
    msg2idl::Build::new().rust(true).serde(true).generate();
}
