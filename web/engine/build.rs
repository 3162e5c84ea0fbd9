fn main() {
    // The library is tested with the 8 MB of stack that a program gets on Linux, and WebAssembly's default is 1 MB.
    if std::env::var("CARGO_CFG_TARGET_FAMILY").is_ok_and(|family| family == "wasm") {
        println!("cargo::rustc-link-arg=-zstack-size={}", 8 << 20);
    }
}
