//! Compiles the command line as if it were another crate. This fails if it uses anything that is not public.

#[expect(dead_code, reason = "only the tests inside it run here")]
#[path = "../src"]
mod source {
    pub mod cli;
}
