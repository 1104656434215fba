//! An open scenario with its views, one of which is shown.

mod header;
mod lesson;
mod questions;
mod shared_keys;

pub use lesson::OpenLesson;

use self::questions::Questions;
use super::dialog::{self, Asker};
use super::{Dialog, Effect};
use crate::error::{Error, Result};
use crate::online::Event;
use crate::replay::Moment;
use crate::scenario::Scenario;
use crate::ui::direction::Direction;
use crate::ui::host::Host;
use crate::ui::input::Key;
use crate::ui::keys::{self, KeyHelp};
use crate::ui::playback::{Change, Choice, Landing, Loaded, Opening, Playback};
use crate::ui::views::{KeyClaim, Message, Position, Reply, Status, Steps, TABS, Tab, View};
use crate::ui::widgets::{Painter, REST, Target, Vertex, cells};

/// The view to which the others lead back.
const FIRST_VIEW: usize = 0;

pub struct Workspace {
    pub playback: Playback,
    lesson: Option<OpenLesson>,
    pub questions: Questions,
    /// In the order of the tabs.
    pub views: Vec<Box<dyn View>>,
    pub shown: usize,
    /// The market as it was last edited, while its run is still being loaded.
    ahead: Option<Scenario>,
    /// Why the file, as last saved, could not be used.
    pub fault: Option<Error>,
}

impl Workspace {
    pub fn new(
        loaded: Loaded,
        opening: &Opening,
        lesson: Option<OpenLesson>,
        host: &Host,
    ) -> Result<Self> {
        let playback = Playback::new(loaded, opening, host)?;
        let open = |(place, tab): (usize, &Tab)| {
            let page = opening.page.filter(|_| place == opening.view);
            (tab.open)(
                &Opening {
                    page,
                    ..opening.clone()
                },
                &playback,
            )
        };
        let views: Vec<_> = TABS.iter().enumerate().map(open).collect();
        let shown = views
            .iter()
            .position(|view| view.status(&playback).keys != KeyClaim::Shared)
            .unwrap_or(opening.view);
        Ok(Self {
            playback,
            lesson,
            questions: Questions::default(),
            views,
            shown,
            ahead: None,
            fault: None,
        })
    }

    /// Changes to another run. Each view keeps whatever is still true of it.
    pub fn adopt(&mut self, loaded: Loaded, landing: Landing) -> Result<()> {
        let unchanged = self.playback.adopt(loaded, landing)?;
        for view in &mut self.views {
            view.run_changed(unchanged, &self.playback);
        }
        if !unchanged.instance {
            self.fault = None;
            self.ask_afresh();
        }
        Ok(())
    }

    pub fn view(&self) -> &dyn View {
        &*self.views[self.shown]
    }

    pub fn status(&self) -> Status {
        let mut status = self.view().status(&self.playback);
        if self.questions.is_typing() {
            status.keys = KeyClaim::Typing;
        } else if self.questions.is_open() {
            status.keys = KeyClaim::Exclusive;
        }
        status
    }

    pub fn tell(&mut self, message: Message) -> Result<()> {
        self.views[self.shown].hear(message, &self.playback)
    }

    pub fn prepare(&mut self) -> Result<()> {
        self.questions
            .prepare(self.playback.scenario.written.is_edited());
        self.views[self.shown].prepare(&self.playback)?;
        self.finish_turning()
    }

    /// A run that some view wants loaded.
    pub fn poll(&mut self, is_loading: bool) -> Option<Change> {
        let playback = &self.playback;
        let change = self
            .views
            .iter_mut()
            .find_map(|view| view.poll(playback, is_loading));
        match &change {
            Some(Change::Market(scenario, _)) => self.ahead = Some(Scenario::clone(scenario)),
            None if !is_loading => self.ahead = None,
            _ => {}
        }
        change
    }

    /// The market as it was last edited, which may be a step ahead of the run.
    pub fn latest_scenario(&self) -> &Scenario {
        self.ahead.as_ref().unwrap_or(&self.playback.scenario)
    }

    /// The moment on the screen: a game's, while the user plays.
    pub fn shown_moment(&self) -> &Moment {
        self.view().own_moment().unwrap_or(&self.playback.moment)
    }

    pub fn draw(&self, painter: &mut Painter) {
        let [top, body] = painter.split_rows([cells(1), REST]);
        let number = self.lesson().map(|lesson| lesson.place + 1);
        header::draw(&mut painter.within(top), &self.playback, number, self.shown);
        if !self.draw_question(&mut painter.within(body)) {
            self.view().draw(&mut painter.within(body), &self.playback);
        }
        if let Some(fault) = &self.fault {
            dialog::draw_fault(&mut painter.within(body), fault);
        }
    }

    /// The view's own keys, and then those that all views share.
    pub fn keys(&self) -> Vec<KeyHelp> {
        if self.questions.is_open() {
            return self.question_keys();
        }
        let mut all = self.view().keys();
        if self.status().keys == KeyClaim::Shared {
            all.extend(self.shared_keys());
        }
        all
    }

    pub fn hints(&self) -> Vec<&'static str> {
        if self.questions.is_open() {
            return self.question_hints();
        }
        let mut hints = self.view().hints(&self.playback);
        // A view may have its own use for the key.
        let is_free = !keys::contains(&self.view().keys(), Key::Enter);
        let takes_shared_keys = self.status().keys == KeyClaim::Shared;
        if let Some(way_on) = self.way_on().filter(|_| is_free && takes_shared_keys) {
            // Within the run, the hint for a single step comes first.
            hints.insert(usize::from(way_on == "next note"), way_on);
        }
        hints
    }

    /// Shows the view that has this key as a shortcut, and says whether there is one.
    pub(super) fn show_owner_of(&mut self, key: Key) -> bool {
        let mut views = self.views.iter();
        let owner = views.position(|view| keys::contains(&view.shortcuts(), key));
        self.shown = owner.unwrap_or(self.shown);
        owner.is_some()
    }

    pub(super) fn press(&mut self, key: Key) -> Result<Effect> {
        self.stop_turning();
        if self.questions.is_open() {
            return self.press_in_question(key);
        }
        let is_own =
            self.status().keys == KeyClaim::Typing || keys::contains(&self.view().keys(), key);
        if !is_own && !self.show_owner_of(key) {
            return self.press_shared(key);
        }
        Ok(
            match self.views[self.shown].press(key, &mut self.playback)? {
                Reply::Nothing => Effect::Nothing,
                Reply::Say(line) => Effect::Say(line),
                Reply::Ask(chooser) => Effect::Show(Dialog::choose(chooser, Asker::View)),
                Reply::Inspect => self.inspect(),
                Reply::SaveSlide(chart) => Effect::SaveSlide(chart),
                Reply::OpenBlank => Effect::OpenBlank,
                Reply::Load(change) => {
                    self.show_the_step();
                    Effect::Load(change)
                }
            },
        )
    }

    pub(super) fn click(&mut self, target: Target) -> Result<Effect> {
        match target {
            Target::Vertex(vertex) => return Ok(Effect::Show(Dialog::Inspect(vertex))),
            Target::Tab(tab) => {
                if !self.questions.close() && self.status().keys != KeyClaim::Shared {
                    self.views[self.shown].leave_mode();
                }
                self.shown = tab;
            }
            _ => self.tell(Message::Clicked(target))?,
        }
        Ok(Effect::Nothing)
    }

    /// Hears what was chosen from a list.
    pub(super) fn choose(&mut self, choice: Choice, asker: Asker) -> Result<Effect> {
        if asker == Asker::View {
            self.tell(Message::Chosen(choice))?;
            return Ok(Effect::Nothing);
        }
        let moment = &self.playback.moment;
        Ok(match choice {
            Choice::Algorithm(algorithm) => Effect::Load(Change::Algorithm(algorithm)),
            Choice::Star(star) => Effect::Load(Change::Star(star)),
            Choice::Arrival(v) if v == moment.v => Effect::Nothing,
            Choice::Arrival(v) => Effect::Load(Change::StandIn { t: moment.t, v }),
        })
    }

    /// Closes the error of a faulty save or a question, or ends a mode, or goes back to the first view.
    pub fn close(&mut self) {
        let has_closed = self.fault.take().is_some()
            || self.questions.close()
            || self.views.iter_mut().any(|view| view.leave_mode());
        if !has_closed {
            self.shown = FIRST_VIEW;
        }
    }

    fn show_the_step(&mut self) {
        if self.status().steps != Steps::OfTheRun {
            self.shown = FIRST_VIEW;
        }
    }

    /// The item that this step is about, or else its customer.
    fn inspect(&self) -> Effect {
        let moment = self.shown_moment();
        let vertex = match moment.event().and_then(Event::edge) {
            Some(edge) => Vertex::Item(self.playback.instance().customer(moment.v).edge(edge).item),
            None => Vertex::Customer(moment.v),
        };
        Effect::Show(Dialog::Inspect(vertex))
    }

    pub fn position(&self) -> Position {
        self.view().position(&self.playback)
    }

    pub fn go_to(&mut self, position: usize) -> Result<()> {
        self.views[self.shown].go_to(position, &mut self.playback)
    }

    pub fn go_to_mark(&mut self, mark: usize) -> Result<()> {
        self.stop_turning();
        self.playback.autoplay.is_on = false;
        self.views[self.shown].go_to_mark(mark, &mut self.playback)
    }

    fn step(&mut self, direction: Direction) -> Result<()> {
        let before = self.playback.moment.step;
        self.views[self.shown].step(direction, &mut self.playback)?;
        if self.playback.moment.step > before {
            self.ask_on_arriving();
        }
        Ok(())
    }

    /// One step of autoplay, which stops at the end or where the view wants it to.
    pub fn play_on(&mut self) -> Result<()> {
        self.step(Direction::Forward)?;
        let position = self.position();
        if position.now == position.last || self.status().holds_autoplay {
            self.playback.autoplay.is_on = false;
        }
        Ok(())
    }

    /// The flags that bring the views back as they are.
    pub fn view_flags(&self) -> Vec<String> {
        let mut flags = Vec::new();
        if self.shown != FIRST_VIEW {
            flags.push(format!("--view {}", TABS[self.shown].name));
        }
        for (place, view) in self.views.iter().enumerate() {
            flags.extend(view.flags(place == self.shown));
        }
        flags
    }
}
