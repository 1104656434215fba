//! The keys that all views share: moving through the run, and changing it.

use super::Workspace;
use crate::course::Pace;
use crate::error::Result;
use crate::online::Event;
use crate::replay::{Alteration, Mark, Stage};
use crate::text::digits;
use crate::ui::app::dialog::Asker;
use crate::ui::app::{Dialog, Effect};
use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::input::Key::{
    self, BackTab, Char, Down, End, Enter, Home, Left, PageDown, PageUp, Right, Tab, Up,
};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::playback::{Change, Chooser};
use crate::ui::views::Steps;
use crate::ui::views::TABS;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Step(Direction),
    Page(Direction),
    GoOn,
    Questions,
    Customer(Direction),
    ToEnd(Direction),
    GoTo,
    ToggleAutoplay,
    Speed(Direction),
    Jump(Mark, Direction),
    OtherView(Direction),
    /// Counted from 1.
    ShowView(u8),
    NewLuck,
    ChooseAlgorithm,
    ChooseStar,
    Flip,
    ChooseArrival,
    Undo,
    ToggleAllPanels,
    Inspect,
}

const KEYS: &[Binding<Action>] = &[
    Binding::new(
        "step",
        "one step on",
        &[
            (Right, Action::Step(Forward)),
            (Char('l'), Action::Step(Forward)),
        ],
    ),
    Binding::new(
        "back",
        "one step back",
        &[(Left, Action::Step(Back)), (Char('h'), Action::Step(Back))],
    ),
    Binding::new(
        "page",
        "on, back, lesson to lesson",
        &[
            (PageDown, Action::Page(Forward)),
            (PageUp, Action::Page(Back)),
        ],
    ),
    Binding::new(
        "customer",
        "next, previous customer",
        &[
            (Down, Action::Customer(Forward)),
            (Up, Action::Customer(Back)),
            (Char('j'), Action::Customer(Forward)),
            (Char('k'), Action::Customer(Back)),
        ],
    ),
    Binding::new(
        "start/end",
        "start, end",
        &[(Home, Action::ToEnd(Back)), (End, Action::ToEnd(Forward))],
    ),
    Binding::new("go to", "go to a step", &[(Char('g'), Action::GoTo)]),
    Binding::new(
        "play",
        "play or pause",
        &[(Char(' '), Action::ToggleAutoplay)],
    ),
    Binding::new(
        "speed",
        "faster, slower",
        &[
            (Char('+'), Action::Speed(Forward)),
            (Char('-'), Action::Speed(Back)),
            (Char('='), Action::Speed(Forward)),
        ],
    ),
    Binding::new("next sale", "next, previous sale", &jumps(Mark::Sale, 'm')),
    Binding::new(
        "simulated",
        "… simulated probe",
        &jumps(Mark::Simulated, 'i'),
    ),
    Binding::new("skip", "… skip", &jumps(Mark::Skip, 'x')),
    Binding::new("departure", "… departure", &jumps(Mark::Departure, 'd')),
    Binding::new(
        "view",
        "next, previous view",
        &[
            (Tab, Action::OtherView(Forward)),
            (BackTab, Action::OtherView(Back)),
        ],
    ),
    Binding::digits("view", "that view", [1, TABS.len() as u8], Action::ShowView),
    Binding::new(
        "all panels",
        "all panels, or fewer",
        &[(Char('z'), Action::ToggleAllPanels)],
    ),
    Binding::new("new luck", "new luck", &[(Char('n'), Action::NewLuck)]),
    Binding::new(
        "algorithm",
        "choose the algorithm",
        &[(Char('a'), Action::ChooseAlgorithm)],
    ),
    Binding::new(
        "subroutine",
        "choose the subroutine",
        &[(Char('s'), Action::ChooseStar)],
    ),
    Binding::new(
        "flip",
        "what if: flip the coin",
        &[(Char('f'), Action::Flip)],
    ),
    Binding::new(
        "who",
        "what if: who arrives",
        &[(Char('w'), Action::ChooseArrival)],
    ),
    Binding::new("undo", "undo a what-if", &[(Char('u'), Action::Undo)]),
    Binding::new(
        "inspect",
        "inspect a vertex",
        &[(Char('v'), Action::Inspect)],
    ),
];

/// The hints of the keys that a view without steps has no use for.
const NEED_STEPS: [&str; 7] = [
    "go to",
    "play",
    "speed",
    "next sale",
    "simulated",
    "skip",
    "departure",
];

/// Its hint says where it leads: see [`Workspace::way_on`].
const GO_ON: [(Key, Action); 1] = [(Enter, Action::GoOn)];

const QUESTIONS: &[Binding<Action>] = &[Binding::new(
    "questions",
    "the lesson's questions",
    &[(Char('Q'), Action::Questions)],
)];

/// The letter goes forwards, and its capital back.
const fn jumps(mark: Mark, letter: char) -> [(Key, Action); 2] {
    [
        (Char(letter), Action::Jump(mark, Forward)),
        (Char(letter.to_ascii_uppercase()), Action::Jump(mark, Back)),
    ]
}

impl Workspace {
    /// The views' shortcuts are listed after the what-ifs, with which they belong.
    pub(super) fn shared_keys(&self) -> Vec<KeyHelp> {
        let mut all = keys::describe(KEYS);
        if self.status().steps == Steps::None {
            all.retain(|key| !NEED_STEPS.contains(&key.hint));
        }
        let inspect = all.pop();
        all.extend(self.views.iter().flat_map(|view| view.shortcuts()));
        all.extend(inspect);
        if self.playback.scenario.questions().next().is_some() {
            all.extend(keys::describe(QUESTIONS));
        }
        let hint = self.way_on().unwrap_or("next note");
        all.extend(keys::describe(&[Binding::new(
            hint,
            "next note, page or lesson",
            &GO_ON,
        )]));
        all
    }

    /// Any key stops autoplay, but for its own.
    pub fn stop_autoplay_for(&mut self, key: Key) {
        if !matches!(
            keys::action(KEYS, key),
            Some(Action::ToggleAutoplay | Action::Speed(_))
        ) {
            self.playback.autoplay.is_on = false;
        }
    }

    pub(super) fn press_shared(&mut self, key: Key) -> Result<Effect> {
        let Some(action) = keys::action(KEYS, key)
            .or(keys::action(QUESTIONS, key))
            .or((key == Enter).then_some(Action::GoOn))
        else {
            return Ok(Effect::Nothing);
        };
        match action {
            Action::Step(direction) => self.step(direction)?,
            Action::Page(Forward) => return self.go_on(self.clicker_pace()),
            Action::Page(Back) => return self.go_back(self.clicker_pace()),
            Action::Questions => drop(self.ask_from(0)),
            Action::GoOn => return self.go_on(Pace::Notes),
            Action::Customer(direction) => self.playback.seek_customer(direction)?,
            Action::ToEnd(direction) => self.go_to(direction.end(usize::MAX))?,
            Action::ToggleAutoplay => self.toggle_autoplay()?,
            Action::OtherView(direction) => self.shown = direction.cycled(self.shown, TABS.len()),
            Action::ShowView(number) => self.shown = usize::from(number) - 1,
            Action::Jump(mark, direction) => return self.jump(mark, direction),
            Action::Speed(direction) => return Ok(self.change_speed(direction)),
            Action::GoTo => {
                let prompt = format!("Go to {}", self.position().unit);
                return Ok(Effect::Show(Dialog::number(prompt)));
            }
            Action::NewLuck => return Ok(Effect::Load(Change::NewLuck)),
            Action::ChooseAlgorithm => {
                let current = self.playback.setup().algorithm;
                return Ok(ask(Chooser::algorithms(
                    "Algorithm, on the same luck",
                    current,
                )));
            }
            Action::ChooseStar => {
                let chosen = self.playback.overrides.star;
                return Ok(ask(Chooser::stars(
                    "Subroutine, on the same luck",
                    chosen,
                    &self.playback,
                )));
            }
            Action::Flip => return Ok(self.flip()),
            Action::ChooseArrival => return Ok(self.choose_arrival()),
            Action::Undo => return Ok(self.undo()),
            Action::ToggleAllPanels => return Ok(self.toggle_all_panels()),
            Action::Inspect => return Ok(self.inspect()),
        }
        Ok(Effect::Nothing)
    }

    fn toggle_autoplay(&mut self) -> Result<()> {
        let autoplay = &mut self.playback.autoplay;
        autoplay.is_on = !autoplay.is_on;
        if !autoplay.is_on {
            return Ok(());
        }
        let position = self.position();
        if position.now == position.last {
            self.go_to(0)
        } else {
            self.play_on()
        }
    }

    fn toggle_all_panels(&mut self) -> Effect {
        let playback = &mut self.playback;
        if !playback.shows_all_panels && playback.hidden().is_empty() {
            return Effect::Say("Nothing is kept back here.".into());
        }
        playback.shows_all_panels = !playback.shows_all_panels;
        Effect::Nothing
    }

    fn change_speed(&mut self, direction: Direction) -> Effect {
        self.playback.autoplay.change_speed(direction);
        let seconds = digits(self.playback.autoplay.delay().as_secs_f64(), 2);
        Effect::Say(format!("Autoplay takes {seconds} s for a step."))
    }

    fn jump(&mut self, mark: Mark, direction: Direction) -> Result<Effect> {
        let is_forward = direction == Forward;
        let Some(step) = self
            .playback
            .run
            .find(mark, self.playback.moment.step, is_forward)?
        else {
            let when = if is_forward { "later" } else { "earlier" };
            return Ok(Effect::Say(format!(
                "There is no {when} {} in this run.",
                mark.label()
            )));
        };
        self.show_the_step();
        self.playback.seek(step)?;
        Ok(Effect::Nothing)
    }

    /// The coin of an arrival has as many sides as there are types.
    fn flip(&self) -> Effect {
        let moment = &self.playback.moment;
        if moment.event() == Some(&Event::Arrive) {
            return self.choose_arrival();
        }
        match Alteration::flip(self.playback.setup(), moment) {
            Ok(alteration) => Effect::Load(Change::Alter(alteration)),
            Err(why) => Effect::Say(why.into()),
        }
    }

    fn choose_arrival(&self) -> Effect {
        if self.playback.moment.stage != Stage::Visit {
            return Effect::Say("Step to a customer first.".into());
        }
        ask(Chooser::arrivals(
            "What if this customer were…",
            &self.playback,
        ))
    }

    fn undo(&self) -> Effect {
        if self.playback.run.luck.alterations.is_empty() {
            return Effect::Say("There is no what-if to undo.".into());
        }
        Effect::Load(Change::UndoAlteration)
    }
}

fn ask(chooser: Chooser) -> Effect {
    Effect::Show(Dialog::choose(chooser, Asker::Workspace))
}
