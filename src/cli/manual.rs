//! `tui list`, `tui completions` and `tui man`, all from the definitions that the program runs on.

use clap::CommandFactory;
use clap_mangen::Man;

use super::Cli;
use super::output::columns;
use crate::analysis::exhibits::EXHIBITS;
use crate::course::Course;
use crate::error::Result;
use crate::online;
use crate::scenario::builtin::BLANK;
use crate::star::SUBROUTINES;

pub fn list() -> String {
    let course = Course::builtin();
    let lessons = course
        .lessons
        .iter()
        .map(|lesson| [&*lesson.key, &*lesson.title]);
    let lessons = lessons.chain([[BLANK, "Three items and three types, to make your own from"]]);
    let exhibits = EXHIBITS.map(|exhibit| [exhibit.name, exhibit.title]);
    let algorithms = online::all()
        .into_iter()
        .map(|algorithm| [algorithm.name, algorithm.summary]);
    let subroutines = SUBROUTINES.map(|subroutine| [subroutine.name(), subroutine.summary()]);
    let sections = [
        list_section("Scenarios (tui NAME)", lessons),
        list_section("Exhibits (tui exhibit NAME)", exhibits),
        list_section("Algorithms (--algorithm NAME)", algorithms),
        list_section("Subroutines (--star NAME)", subroutines),
    ];
    sections.join("\n")
}

fn list_section<'a>(title: &str, entries: impl IntoIterator<Item = [&'a str; 2]>) -> String {
    let mut rows = Vec::new();
    for [name, summary] in entries {
        rows.push(vec![name.to_owned(), summary.to_owned()]);
    }
    format!("{title}\n{}", columns(&rows, &[]))
}

pub fn completions(shell: clap_complete::Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "tui", &mut script);
    script
}

/// One page, with a section for each command.
pub fn man_page() -> Result<Vec<u8>> {
    let mut command = Cli::command().disable_help_subcommand(true);
    command.build();
    let main = Man::new(command.clone());
    let mut page = Vec::new();
    main.render_title(&mut page)?;
    main.render_name_section(&mut page)?;
    main.render_synopsis_section(&mut page)?;
    main.render_options_section(&mut page)?;
    for subcommand in command.get_subcommands().filter(|one| !one.is_hide_set()) {
        page.extend(man_section(subcommand)?.bytes());
    }
    main.render_extra_section(&mut page)?;
    main.render_version_section(&mut page)?;
    Ok(page)
}

fn man_section(subcommand: &clap::Command) -> Result<String> {
    let man = Man::new(subcommand.clone());
    let mut body = Vec::new();
    man.render_synopsis_section(&mut body)?;
    man.render_description_section(&mut body)?;
    man.render_options_section(&mut body)?;
    // What would be the sections of its own page become subsections of this one.
    let body = String::from_utf8_lossy(&body).replace(".SH ", ".SS ");
    let name = subcommand.get_name().to_uppercase();
    Ok(format!(".SH \"TUI {name}\"\n{body}"))
}
