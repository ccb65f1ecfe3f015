//! The `noncrossing` command.

fn main() -> std::process::ExitCode {
    noncrossing::cli::run()
}
