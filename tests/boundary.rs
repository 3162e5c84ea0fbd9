//! Compiles the command line as if it were another crate. This fails if it uses anything that is not public.

#[expect(unused, reason = "it only has to compile; the library runs its tests")]
#[path = "../src"]
mod source {
    pub mod cli;
}

fn main() {}
