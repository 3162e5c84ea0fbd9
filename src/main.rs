//! The `geneorder` command.

fn main() -> std::process::ExitCode {
    geneorder::run_command_line()
}
