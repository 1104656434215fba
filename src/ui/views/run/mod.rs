//! The Run view: the graph, the policy and the gauge, a step at a time. In its two modes the user
//! predicts the algorithm's decisions, or makes the offers.

mod arrivals;
mod code;
mod details;
mod draw;
mod game;
mod game_panels;
mod patience;
mod policy;
mod progress_chart;
mod quiz;
mod side;
mod summary;
mod words;

use self::game::GameMode;
use self::quiz::Quiz;
use super::interface::{KeyClaim, Message, Reply, Status, Tab, View};
use crate::error::Result;
use crate::online::Event;
use crate::replay::{Alteration, Moment, Stage};
use crate::scenario::Panel;
use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::input::Key::{self, Char, Down, Enter, Left, PageDown, PageUp, Right, Up};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::playback::{Change, Opening, Playback, Unchanged};
use crate::ui::widgets::Painter;
use crate::ui::widgets::Target;

pub const TAB: Tab = Tab {
    name: "run",
    label: "Run",
    open: RunView::open,
};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    TogglePredicting,
    TogglePlaying,
    /// Counted from 1, as is `MakeMove`.
    Answer(u8),
    PickMove(Direction),
    MakePickedMove,
    MakeMove(u8),
    UndoMove,
    NewGame,
    Inspect,
    LightNextType,
}

const SHORTCUTS: &[Binding<Action>] = &[
    Binding::new(
        "predict",
        "predict each decision",
        &[(Char('p'), Action::TogglePredicting)],
    ),
    Binding::new(
        "you offer",
        "you make the offers",
        &[(Char('y'), Action::TogglePlaying)],
    ),
];

const OPENING_KEYS: &[Binding<Action>] = &[Binding::new(
    "next type",
    "light up the next type",
    &[(Char('t'), Action::LightNextType)],
)];

const QUESTION_KEYS: &[Binding<Action>] = &[Binding::digits(
    "answer",
    "answer the question",
    [1, 6],
    Action::Answer,
)];

const GAME_KEYS: &[Binding<Action>] = &[
    Binding::new(
        "pick",
        "pick a move",
        &[
            (Down, Action::PickMove(Forward)),
            (Up, Action::PickMove(Back)),
            (Char('j'), Action::PickMove(Forward)),
            (Char('k'), Action::PickMove(Back)),
        ],
    ),
    Binding::new(
        "move",
        "make it",
        &[
            (Enter, Action::MakePickedMove),
            (Right, Action::MakePickedMove),
            (PageDown, Action::MakePickedMove),
            (Char(' '), Action::MakePickedMove),
        ],
    ),
    Binding::digits("move", "make that move", [1, 9], Action::MakeMove),
    Binding::new(
        "undo",
        "take a move back",
        &[
            (Left, Action::UndoMove),
            (PageUp, Action::UndoMove),
            (Char('u'), Action::UndoMove),
        ],
    ),
    Binding::new("new luck", "a new game", &[(Char('n'), Action::NewGame)]),
    Binding::new(
        "inspect",
        "inspect a vertex",
        &[(Char('v'), Action::Inspect)],
    ),
    Binding::new(
        "stop playing",
        "stop playing",
        &[(Char('y'), Action::TogglePlaying)],
    ),
];

pub struct RunView {
    pub(in crate::ui) quiz: Option<Quiz>,
    pub(in crate::ui) game: Option<GameMode>,
    /// How many times the opening has been moved on to the next type.
    lit: usize,
    has_types_to_light: bool,
}

impl RunView {
    fn open(opening: &Opening, playback: &Playback) -> Box<dyn View> {
        Box::new(Self {
            quiz: opening.predict.then(Quiz::default),
            game: opening
                .play
                .clone()
                .map(|script| GameMode::start(script, playback)),
            lit: 0,
            has_types_to_light: false,
        })
    }

    fn is_asking(&self) -> bool {
        self.quiz
            .as_ref()
            .is_some_and(|quiz| quiz.question.is_some())
    }

    fn bindings(&self) -> &'static [Binding<Action>] {
        if self.game.is_some() {
            GAME_KEYS
        } else if self.is_asking() {
            QUESTION_KEYS
        } else if self.has_types_to_light {
            OPENING_KEYS
        } else {
            &[]
        }
    }

    fn toggle_predicting(&mut self) -> Reply {
        if self.quiz.take().is_some() {
            return Reply::Nothing;
        }
        self.quiz = Some(Quiz::default());
        Reply::Say("Predicting: step on with →, and it will ask before each decision.".into())
    }

    fn toggle_playing(&mut self, playback: &Playback) {
        if self.game.take().is_none() {
            self.quiz = None;
            self.game = Some(GameMode::start(String::new(), playback));
        }
    }
}

impl View for RunView {
    fn draw(&self, painter: &mut Painter, playback: &Playback) {
        draw::view(painter, self, playback);
    }

    fn keys(&self) -> Vec<KeyHelp> {
        keys::describe(self.bindings())
    }

    fn shortcuts(&self) -> Vec<KeyHelp> {
        keys::describe(SHORTCUTS)
    }

    fn press(&mut self, key: Key, playback: &mut Playback) -> Result<Reply> {
        let action = keys::action(self.bindings(), key).or_else(|| keys::action(SHORTCUTS, key));
        match (action, &mut self.game) {
            (Some(Action::TogglePredicting), _) => return Ok(self.toggle_predicting()),
            (Some(Action::NewGame), _) => return Ok(Reply::Load(Change::NewLuck)),
            (Some(Action::Inspect), _) => return Ok(Reply::Inspect),
            (Some(Action::LightNextType), _) => self.lit += 1,
            (Some(Action::TogglePlaying), _) => self.toggle_playing(playback),
            (Some(Action::Answer(number)), _) => {
                if let Some(quiz) = &mut self.quiz {
                    quiz.answer(usize::from(number) - 1, playback)?;
                }
            }
            (Some(Action::PickMove(direction)), Some(game)) => game.pick(direction),
            (Some(Action::MakePickedMove), Some(game)) => game.make(game.cursor)?,
            (Some(Action::MakeMove(number)), Some(game)) => game.make(usize::from(number) - 1)?,
            (Some(Action::UndoMove), Some(game)) => game.undo()?,
            _ => {}
        }
        Ok(Reply::Nothing)
    }

    fn hints(&self, playback: &Playback) -> Vec<&'static str> {
        if self.game.is_some() {
            return vec!["pick", "move", "undo", "stop playing", "new luck"];
        }
        if self.is_asking() {
            return vec!["answer", "step", "back", "close"];
        }
        let is_beginner = !playback.shows(Panel::Tabs) && !playback.autoplay.is_on;
        let mut hints = if is_beginner {
            hints_for_a_beginner(playback)
        } else {
            usual_hints(playback)
        };
        if self.has_types_to_light {
            hints.insert(1, "next type");
        }
        hints
    }

    fn prepare(&mut self, playback: &Playback) -> Result<()> {
        let has_several_types = playback.instance().arriving().nth(1).is_some();
        self.has_types_to_light = playback.moment.stage == Stage::Start && has_several_types;
        if let Some(quiz) = &mut self.quiz {
            quiz.follow(playback);
        }
        match &mut self.game {
            Some(game) => game.begin_if_ready(playback),
            None => Ok(()),
        }
    }

    fn run_changed(&mut self, unchanged: Unchanged, playback: &Playback) {
        if let Some(quiz) = &mut self.quiz {
            quiz.forget_run();
        }
        if let Some(game) = &mut self.game {
            game.restart(unchanged, playback);
        }
    }

    fn flags(&self, _is_shown: bool) -> Vec<String> {
        let predict = self.quiz.as_ref().map(|_| "--predict".to_owned());
        let play = self
            .game
            .as_ref()
            .map(|game| format!("--play={}", game.script()));
        predict.into_iter().chain(play).collect()
    }

    fn hear(&mut self, message: Message, _: &Playback) -> Result<()> {
        match (message, &mut self.game) {
            (Message::Clicked(Target::Row(row)), Some(game)) => game.make(row),
            _ => Ok(()),
        }
    }

    fn step(&mut self, direction: Direction, playback: &mut Playback) -> Result<()> {
        if let Some(quiz) = &mut self.quiz
            && direction == Forward
            && quiz.ask(playback)?
        {
            return Ok(());
        }
        playback.seek(direction.moved(playback.moment.step, 1, usize::MAX))
    }

    fn status(&self, playback: &Playback) -> Status {
        Status {
            keys: if self.game.is_some() {
                KeyClaim::Exclusive
            } else {
                KeyClaim::Shared
            },
            holds_autoplay: self.is_asking() || playback.notes().next().is_some(),
            ..Status::default()
        }
    }

    fn own_moment(&self) -> Option<&Moment> {
        self.game.as_ref()?.moment.as_ref()
    }

    fn leave_mode(&mut self) -> bool {
        self.game.take().is_some() || self.quiz.take().is_some()
    }
}

fn hints_for_a_beginner(playback: &Playback) -> Vec<&'static str> {
    match playback.moment.stage {
        Stage::Start => vec!["step", "you offer", "lessons", "all panels"],
        Stage::Visit => vec!["step", "back", "play", "all panels"],
        Stage::End => vec!["back", "new luck", "lessons"],
    }
}

fn hints_in_a_visit(playback: &Playback) -> Vec<&'static str> {
    let mut hints = vec!["step", "back"];
    if !playback.run.luck.alterations.is_empty() {
        hints.push("undo");
    }
    if Alteration::flip(playback.setup(), &playback.moment).is_ok() {
        hints.push("flip");
    } else if playback.moment.event() == Some(&Event::Arrive) {
        hints.push("who");
    }
    hints.extend(["customer", "view", "play"]);
    hints
}

fn usual_hints(playback: &Playback) -> Vec<&'static str> {
    let mut hints = match playback.moment.stage {
        _ if playback.autoplay.is_on => vec!["play", "speed"],
        Stage::Start => vec!["step", "play", "predict", "you offer", "view"],
        Stage::Visit => hints_in_a_visit(playback),
        Stage::End => vec!["back", "new luck", "algorithm", "view", "lessons"],
    };
    for hint in [
        "next sale",
        "new luck",
        "algorithm",
        "subroutine",
        "inspect",
        "lessons",
    ] {
        if !hints.contains(&hint) {
            hints.push(hint);
        }
    }
    hints
}
