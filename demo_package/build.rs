fn main() {
    msg2idl::Build::new().prose(true).generate();
}
