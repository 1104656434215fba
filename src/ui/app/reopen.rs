//! The command that reopens the present place.

use super::{App, Screen, Workspace};
use crate::online;
use crate::scenario::Origin;
use crate::scenario::command::{PLACEHOLDER, market_flags, program, scenario_word, student_flag};

impl App {
    /// What to print on quitting. From the menu, it leads to the scenario behind it.
    pub fn way_back(&self) -> Option<String> {
        let here = self.way_back_here().unwrap_or_default();
        let edited = self
            .left_edited
            .iter()
            .map(|command| format!("To come back to edits that you left:\n  {command}\n"));
        Some(self.words_on_homework().unwrap_or_default() + &edited.collect::<String>() + &here)
            .filter(|words| !words.is_empty())
    }

    /// The command for what is on the screen, without the program's name. There is none until the
    /// first scenario has opened.
    pub fn command(&self) -> Option<String> {
        Some(match &self.screen {
            Screen::Menu => self.course_words(),
            Screen::Exhibit(exhibit) => exhibit.arguments().join(" "),
            Screen::Workspace => self.arguments(self.workspace.as_ref()?).join(" "),
        })
    }

    fn course_words(&self) -> String {
        let student = self.course.student.as_ref().map(student_flag);
        scenario_word(&self.course.origin) + &student.unwrap_or_default()
    }

    /// Keeps the way back to an edited market that is about to be closed, and says whether it did.
    pub(super) fn remember_edits(&mut self) -> bool {
        let edited = self
            .workspace
            .as_ref()
            .filter(|open| open.latest_scenario().written.is_edited());
        let command =
            edited.map(|open| format!("{} {}", program(), self.arguments(open).join(" ")));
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
                    self.arguments(open).join(" ")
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
            self.arguments(workspace)
        };
        if self.appearance.ascii {
            words.push("--ascii".into());
        }
        Some(format!("{advice}:\n  {} {}\n", program(), words.join(" ")))
    }

    fn arguments(&self, workspace: &Workspace) -> Vec<String> {
        let needs_the_course = !self.course.is_builtin() || self.course.student.is_some();
        let first = match workspace.lesson().filter(|_| needs_the_course) {
            Some(lesson) => format!("{} --lesson {}", self.course_words(), lesson.place + 1),
            None => scenario_word(&workspace.playback.origin),
        };
        [vec![first], flags(workspace)].concat()
    }
}

fn flags(workspace: &Workspace) -> Vec<String> {
    let playback = &workspace.playback;
    let luck = &playback.run.luck;
    let mut words = vec![format!("--seed {}", luck.seed)];
    if luck.run > 0 {
        words.push(format!("--run {}", luck.run));
    }
    if let Some(choice) = playback.overrides.algorithm {
        words.push(format!("--algorithm {}", online::choice_name(choice)));
    }
    words.extend(market_flags(
        workspace.latest_scenario(),
        playback.overrides,
    ));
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
