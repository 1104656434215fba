//! A place in a scenario as flags give it, and the command that gives the present one.

use super::{App, Screen};
use crate::error::Result;
use crate::online::{self, Algorithm};
use crate::replay::{Move, RunLuck};
use crate::scenario::{Origin, Overrides};
use crate::star::{self, StarChoice};
use crate::ui::desk::{Desk, Playing, Quiz, View};
use crate::ui::jobs::Jobs;

#[derive(Clone)]
pub struct Opening {
    pub origin: Origin,
    pub overrides: Overrides,
    pub run_luck: RunLuck,
    pub step: usize,
    pub view: View,
    /// Counted from 1.
    pub round: usize,
    pub against: Option<&'static Algorithm>,
    pub against_star: Option<StarChoice>,
    pub at_prices: Option<bool>,
    pub predict: bool,
    /// The moves of a game.
    pub play: Option<String>,
}

impl Opening {
    pub fn new(origin: Origin) -> Self {
        let (overrides, run_luck, view) = Default::default();
        Self {
            origin,
            overrides,
            run_luck,
            step: 0,
            view,
            round: 1,
            against: None,
            against_star: None,
            at_prices: None,
            predict: false,
            play: None,
        }
    }

    pub(super) fn arrange(&self, desk: &mut Desk, jobs: &Jobs) -> Result<()> {
        desk.seek(self.step)?;
        desk.view = if self.play.is_some() {
            View::Run
        } else {
            self.view
        };
        desk.round = (self.round - 1).min(desk.setup().plan.rounds.len());
        desk.choose_rival(self.against, self.against_star);
        desk.lab.at_prices = self.at_prices;
        desk.quiz = self.predict.then(Quiz::default);
        desk.playing = self
            .play
            .clone()
            .map(|script| Playing::start(&desk.run, script, jobs));
        Ok(())
    }
}

/// Stands in a reopen command for a scenario that cannot be read again.
const PLACEHOLDER: &str = "FILE";

impl App {
    /// What to print on quitting.
    pub fn way_back(&self) -> Option<String> {
        let command = self.reopen_command()?;
        let was_read_once = self.screen != Screen::Gallery
            && self
                .desk
                .as_ref()
                .is_some_and(|desk| matches!(desk.origin, Origin::Stream(_) | Origin::Stdin));
        Some(if was_read_once {
            format!(
                "The scenario came from a stream. To come back to this place, save it as {PLACEHOLDER} and run:\n  {command}\n"
            )
        } else {
            format!("To come back to this place:\n  {command}\n")
        })
    }

    /// The command that reopens what is on the screen, or what lies behind the menu.
    pub fn reopen_command(&self) -> Option<String> {
        let mut words = vec!["tui".to_owned()];
        if let Some(gallery) = self
            .gallery
            .as_ref()
            .filter(|_| self.screen == Screen::Gallery)
        {
            words.push(format!("exhibit {}", gallery.exhibit.name));
            let values = gallery.exhibit.parameters.iter().zip(&gallery.values);
            words.extend(values.map(|(parameter, value)| format!("--{} {value}", parameter.name)));
        } else {
            words.extend(desk_words(self.desk.as_ref()?));
        }
        words.extend(self.look.ascii.then(|| "--ascii".into()));
        Some(words.join(" "))
    }
}

fn desk_words(desk: &Desk) -> Vec<String> {
    let mut words = vec![match &desk.origin {
        Origin::Builtin(name) => name.clone(),
        // Without an ending or a folder, it could be taken for a flag or a command.
        Origin::File(path)
            if path.to_string_lossy().starts_with('-')
                || path.is_relative() && path.extension().is_none() =>
        {
            shell_word(&std::path::Path::new(".").join(path))
        }
        Origin::File(path) => shell_word(path),
        Origin::Stream(_) | Origin::Stdin => PLACEHOLDER.into(),
    }];
    let mut flag = |name: &str, value: Option<String>| {
        words.extend(value.map(|value| format!("--{name} {value}").trim_end().into()));
    };
    let (
        run_luck,
        Overrides {
            algorithm, star, ..
        },
    ) = (&desk.run.luck, desk.overrides);
    let unless_zero = |n: usize| (n > 0).then(|| n.to_string());
    flag("seed", Some(run_luck.seed.to_string()));
    flag("run", unless_zero(run_luck.run as usize));
    flag(
        "algorithm",
        algorithm.map(|choice| online::choice_name(choice).into()),
    );
    flag("star", star.map(|choice| star::choice_name(choice).into()));
    run_luck
        .alterations
        .iter()
        .for_each(|alteration| flag("alter", Some(alteration.to_string())));
    flag("step", Some(desk.moment.step.to_string()));
    flag(
        "view",
        (desk.view != View::Run).then(|| View::NAMES[desk.view as usize].0.into()),
    );
    flag(
        "round",
        (desk.view == View::Lp).then(|| (desk.round + 1).to_string()),
    );
    flag(
        "against",
        desk.comparison
            .algorithm
            .map(|algorithm| algorithm.name.into()),
    );
    flag(
        "against-star",
        desk.comparison
            .star
            .map(|choice| star::choice_name(choice).into()),
    );
    flag(
        "at-prices",
        (desk.lab.at_prices == Some(true)).then(String::new),
    );
    flag(
        "at-stock",
        (desk.lab.at_prices == Some(false)).then(String::new),
    );
    flag("predict", desk.quiz.as_ref().map(|_| String::new()));
    let moves = desk.playing.as_ref().map(|playing| {
        playing
            .game
            .iter()
            .flat_map(|game| &game.moves)
            .map(Move::to_string)
    });
    words.extend(moves.map(|moves| format!("--play={}", moves.collect::<Vec<_>>().join(","))));
    words
}

fn shell_word(path: &std::path::Path) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./+,:@".contains(c);
    match path.to_str() {
        Some(word) if word.chars().all(is_plain) => word.into(),
        _ => crate::platform::quoted_for_shell(path),
    }
}
