//! `tui list`, `tui completions` and `tui man`, all from the definitions that the program runs on.

use clap::CommandFactory;
use clap_mangen::Man;

use super::Cli;
use super::output::columns;
use crate::analysis::exhibits::EXHIBITS;
use crate::error::Result;
use crate::online::ALGORITHMS;
use crate::scenario::builtin::LESSONS;
use crate::star::SUBROUTINES;

pub fn list() -> String {
    let section = |title: &str, rows: Vec<[&str; 2]>| {
        let rows: Vec<Vec<String>> = rows
            .into_iter()
            .map(|row| row.map(String::from).into())
            .collect();
        format!("{title}\n{}", columns(&rows, &[]))
    };
    [
        section(
            "Scenarios (tui NAME)",
            LESSONS
                .iter()
                .map(|lesson| [lesson.name, lesson.topic])
                .collect(),
        ),
        section(
            "Exhibits (tui exhibit NAME)",
            EXHIBITS.map(|exhibit| [exhibit.name, exhibit.title]).into(),
        ),
        section(
            "Algorithms (--algorithm NAME)",
            ALGORITHMS
                .map(|algorithm| [algorithm.name, algorithm.summary])
                .into(),
        ),
        section(
            "Subroutines (--star NAME)",
            SUBROUTINES
                .map(|subroutine| [subroutine.name(), subroutine.summary()])
                .into(),
        ),
    ]
    .join("\n")
}

pub fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "tui", &mut script);
    script
}

/// One page, with a section for each command.
pub fn man_page() -> Result<Vec<u8>> {
    let (mut command, mut page) = (Cli::command().disable_help_subcommand(true), Vec::new());
    command.build();
    let main = Man::new(command.clone());
    for render in [
        Man::render_title,
        Man::render_name_section,
        Man::render_synopsis_section,
        Man::render_options_section,
    ] {
        render(&main, &mut page)?;
    }
    for subcommand in command.get_subcommands() {
        let (own, mut section) = (Man::new(subcommand.clone()), Vec::new());
        for render in [
            Man::render_synopsis_section,
            Man::render_description_section,
            Man::render_options_section,
        ] {
            render(&own, &mut section)?;
        }
        let section = String::from_utf8_lossy(&section).replace(".SH ", ".SS ");
        page.extend(
            format!(
                ".SH \"TUI {}\"\n{section}",
                subcommand.get_name().to_uppercase()
            )
            .bytes(),
        );
    }
    main.render_extra_section(&mut page)?;
    main.render_version_section(&mut page)?;
    Ok(page)
}
