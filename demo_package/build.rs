fn main() {
    msg2idl::Build::new().generate();
}
