//! The `tui` program.

fn main() -> color_eyre::Result<std::process::ExitCode> {
    color_eyre::install()?;
    Ok(starmatch::run_cli())
}
