//! The command that reopens the present place.

use std::path::Path;

use super::{App, Screen, Workspace};
use crate::scenario::Origin;
use crate::{online, platform, star};

/// Stands for a scenario that cannot be read again.
const PLACEHOLDER: &str = "FILE";

impl App {
    /// What to print on quitting. From the menu, it leads to the scenario behind it.
    pub fn way_back(&self) -> Option<String> {
        let here = self.way_back_here().unwrap_or_default();
        let edited = self
            .left_edited
            .iter()
            .map(|command| format!("To come back to edits that you left:\n  {command}\n"));
        Some(edited.collect::<String>() + &here).filter(|words| !words.is_empty())
    }

    /// Keeps the way back to an edited market that is about to be closed, and says whether it did.
    pub(super) fn remember_edits(&mut self) -> bool {
        let edited = self
            .workspace
            .as_ref()
            .filter(|open| open.latest_scenario().written.is_edited());
        let command = edited.map(|open| format!("{} {}", program(), arguments(open).join(" ")));
        self.left_edited.extend(command.clone());
        command.is_some()
    }

    fn way_back_here(&self) -> Option<String> {
        let mut advice = "To come back to this place".to_owned();
        let mut words = if let Screen::Exhibit(exhibit) = &self.screen {
            if let Some(open) = self
                .workspace
                .as_ref()
                .filter(|open| open.latest_scenario().written.is_edited())
            {
                advice = format!(
                    "To come back to edits that you left:\n  {} {}\n{advice}",
                    program(),
                    arguments(open).join(" ")
                );
            }
            exhibit.arguments()
        } else {
            let workspace = self.workspace.as_ref()?;
            if matches!(workspace.playback.origin, Origin::Stream(_) | Origin::Stdin) {
                advice = format!(
                    "The scenario came from a stream. {advice}, save it as {PLACEHOLDER} and run"
                );
            }
            arguments(workspace)
        };
        if self.appearance.ascii {
            words.push("--ascii".into());
        }
        Some(format!("{advice}:\n  {} {}\n", program(), words.join(" ")))
    }
}

/// A program that adds rules of its own is the only one that knows them.
fn program() -> String {
    match std::env::args_os().next() {
        Some(own) if !online::added::all().is_empty() => shell_word(Path::new(&own)),
        _ => "tui".into(),
    }
}

fn arguments(workspace: &Workspace) -> Vec<String> {
    let playback = &workspace.playback;
    let luck = &playback.run.luck;
    let mut words = vec![
        scenario_word(&playback.origin),
        format!("--seed {}", luck.seed),
    ];
    if luck.run > 0 {
        words.push(format!("--run {}", luck.run));
    }
    if let Some(choice) = playback.overrides.algorithm {
        words.push(format!("--algorithm {}", online::choice_name(choice)));
    }
    if let Some(choice) = playback.overrides.star {
        words.push(format!("--star {}", star::choice_name(choice)));
    }
    for setting in workspace.latest_scenario().written.settings() {
        words.push(format!(
            "--set {}",
            shell_word(Path::new(&setting.to_string()))
        ));
    }
    for alteration in &luck.alterations {
        words.push(format!("--alter {alteration}"));
    }
    words.push(format!("--step {}", playback.moment.step));
    if playback.shows_all_panels {
        words.push("--all-panels".into());
    }
    words.extend(workspace.view_flags());
    words
}

fn scenario_word(origin: &Origin) -> String {
    let path = match origin {
        Origin::Builtin(name) => return name.clone(),
        Origin::Stream(_) | Origin::Stdin => return PLACEHOLDER.into(),
        Origin::File(path) => path,
    };
    let looks_like_a_flag = path.to_string_lossy().starts_with('-');
    let looks_like_a_command = path.is_relative() && path.extension().is_none();
    if looks_like_a_flag || looks_like_a_command {
        shell_word(&Path::new(".").join(path))
    } else {
        shell_word(path)
    }
}

fn shell_word(path: &Path) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./+,:@=".contains(c);
    match path.to_str() {
        Some(word) if word.chars().all(is_plain) => word.into(),
        _ => platform::quoted_for_shell(path),
    }
}
