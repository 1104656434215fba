//! The whole state of the visualiser. It holds the screens and dialogs, and routes keys and clicks
//! to them.

mod course;
mod dialog;
mod drafts;
mod draw;
mod exhibit;
mod hints;
mod input;
mod list;
mod loading;
mod menu;
mod progress;
mod reopen;
mod workspace;

use std::sync::Arc;
use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::{Rect, Size};

pub use dialog::Dialog;
pub use workspace::Workspace;

use self::drafts::Drafts;
use self::exhibit::ExhibitScreen;
use self::input::Scrubbing;
use self::loading::Loading;
use self::menu::Menu;
use self::progress::Progress;
use super::direction::Direction;
use super::host::Host;
use super::playback::{Change, Opening};
use super::views::KeyClaim;
use super::widgets::{ClickArea, Markup, Painter};
use super::{Appearance, MIN_SIZE};
use crate::analysis::exhibits::Exhibit;
use crate::course::Course;
use crate::course::record::Record;
use crate::error::{Error, Result};
use crate::scenario::{Origin, Scenario, builtin};
use crate::ui::widgets::Medium;
use crate::ui::widgets::sweep_chart::SweepChart;

/// What to show first.
pub enum Start {
    /// Its menu, or one of its lessons. Everything else starts within the built-in course.
    Course(Box<CourseStart>),
    Scenario(Box<Opening>, Scenario),
    Exhibit(&'static Exhibit, Vec<usize>),
}

pub struct CourseStart {
    pub course: Arc<Course>,
    /// What is known before anything stored has been read: for homework, whose it is.
    pub record: Record,
    pub lesson: Option<(Box<Opening>, Scenario)>,
}

pub enum Screen {
    Menu,
    /// The open scenario, or the progress of opening the first.
    Workspace,
    Exhibit(Box<ExhibitScreen>),
}

/// What a screen or a dialog asks of the app, after a key.
enum Effect {
    Nothing,
    /// A line in place of the hints.
    Say(String),
    Show(Dialog),
    Load(Change),
    /// A built-in scenario, by name.
    OpenScenario(String),
    /// By its place in the course.
    OpenLesson(usize),
    LeaveLesson(Direction),
    OpenExhibit(&'static Exhibit),
    OpenBlank,
    StartAfresh,
    SaveSlide(Box<SweepChart>),
}

pub struct App {
    host: Host,
    pub appearance: Appearance,
    pub screen: Screen,
    pub course: Arc<Course>,
    progress: Progress,
    menu: Menu,
    /// It stays open behind the menu.
    pub workspace: Option<Workspace>,
    loading: Option<Loading>,
    pub dialog: Option<Dialog>,
    /// A line in place of the hints, until the next key.
    pub flash: Option<String>,
    /// Why saves of the file may go unnoticed.
    watch_warning: Option<String>,
    /// The commands that reopen the edited markets that were closed unsaved.
    left_edited: Vec<String>,
    drafts: Drafts,
    /// Whether the next news of the file is only of our own save.
    has_just_saved: bool,
    /// Set when it is time to go, with the error if that is the reason.
    pub exit: Option<Result<()>>,
    /// The last frame's size, and what can be clicked in it.
    size: Size,
    click_areas: Vec<ClickArea>,
    scrubbing: Option<Scrubbing>,
}

impl App {
    pub fn new(start: Start, appearance: Appearance, host: Host) -> Self {
        let (course, record) = match &start {
            Start::Course(start) => (start.course.clone(), start.record.clone()),
            _ => (Course::builtin(), Record::default()),
        };
        let mut app = Self {
            course,
            host,
            appearance,
            screen: Screen::Menu,
            progress: Progress::starting_from(record),
            menu: Menu::default(),
            workspace: None,
            loading: None,
            dialog: None,
            flash: None,
            watch_warning: None,
            left_edited: Vec::new(),
            drafts: Drafts::default(),
            has_just_saved: false,
            exit: None,
            size: MIN_SIZE,
            click_areas: Vec::new(),
            scrubbing: None,
        };
        let first = match start {
            Start::Course(start) => start.lesson,
            Start::Scenario(opening, scenario) => Some((opening, scenario)),
            Start::Exhibit(exhibit, values) => {
                app.show_exhibit(exhibit, values);
                None
            }
        };
        if let Some((opening, scenario)) = first {
            app.screen = Screen::Workspace;
            app.open(*opening, Some(scenario));
        }
        if let Err(error) = app.recall_progress() {
            app.exit = Some(Err(error));
            return app;
        }
        app.settle();
        app
    }

    fn show_exhibit(&mut self, exhibit: &'static Exhibit, values: Vec<usize>) {
        self.screen = Screen::Exhibit(Box::new(ExhibitScreen::new(exhibit, values, &self.host)));
    }

    fn carry_out(&mut self, effect: Effect) {
        match effect {
            Effect::Nothing => {}
            Effect::Say(line) => self.flash = Some(line),
            Effect::Show(dialog) => self.dialog = Some(dialog),
            Effect::Load(change) => self.change(change),
            Effect::OpenScenario(name) => self.open(Opening::new(Origin::Builtin(name)), None),
            Effect::OpenLesson(place) => self.open_lesson(place, self.step_to_resume(place)),
            Effect::StartAfresh => self.start_afresh(),
            Effect::LeaveLesson(direction) => self.leave_lesson(direction),
            Effect::OpenExhibit(exhibit) => self.show_exhibit(exhibit, exhibit.defaults()),
            Effect::OpenBlank => self.open_blank(),
            Effect::SaveSlide(chart) => {
                let saved = self.save_slide(&chart);
                self.report(saved);
            }
        }
    }

    /// Takes in finished work, and starts what the screen now needs.
    pub fn settle(&mut self) {
        let loaded = self.take_loaded();
        self.report(loaded);
        while let Some(change) = self.wanted_change() {
            self.change(change);
            let loaded = self.take_loaded();
            self.report(loaded);
        }
        let prepared = self.workspace.as_mut().map_or(Ok(()), Workspace::prepare);
        self.report(prepared);
        self.keep_a_draft();
        self.keep_progress();
    }

    fn keep_a_draft(&mut self) {
        let Some(open) = &self.workspace else { return };
        let written = &open.latest_scenario().written;
        if let Some(warning) = self
            .drafts
            .follow(&open.playback.origin, written, &self.host)
        {
            self.flash = Some(warning);
        }
    }

    fn wanted_change(&mut self) -> Option<Change> {
        let change = self.workspace.as_mut()?.poll(self.loading.is_some())?;
        self.has_just_saved |= matches!(change, Change::Market(_, Some(_)));
        Some(change)
    }

    /// With the cursor on the first item's name.
    fn open_blank(&mut self) {
        let opening = Opening {
            cell: Some([1, 4]),
            ..Opening::in_market_view(Origin::Builtin(builtin::BLANK.into()))
        };
        self.open(opening, None);
    }

    /// Whether the keys are text for a view.
    pub fn is_typing(&self) -> bool {
        self.dialog.is_none()
            && self
                .shown_workspace()
                .is_some_and(|open| open.status().keys == KeyClaim::Typing)
    }

    /// Whether a question waits for a number or an order, whether or not one has been begun.
    pub fn awaits_an_answer(&self) -> bool {
        self.dialog.is_none()
            && self
                .shown_workspace()
                .is_some_and(|open| open.questions.takes_text())
    }

    /// Whether anything would take pasted text.
    pub fn takes_text(&self) -> bool {
        self.is_typing()
            || self.awaits_an_answer()
            || matches!(self.dialog, Some(Dialog::Number { .. }))
    }

    /// Whether the scenario of the command line has yet to be shown.
    fn is_first_load(&self) -> bool {
        matches!(self.screen, Screen::Workspace) && self.workspace.is_none()
    }

    fn report(&mut self, result: Result<()>) {
        match result {
            Err(error) if self.is_first_load() => self.exit = Some(Err(error)),
            Err(error) => self.dialog = Some(Dialog::Notice(error)),
            Ok(()) => {}
        }
    }

    /// What went wrong, for a caller with no screen to show it on.
    pub fn take_error(&mut self) -> Option<Error> {
        if let Some(Err(error)) = self.exit.take() {
            return Some(error);
        }
        match self.dialog.take() {
            Some(Dialog::Notice(error)) => Some(error),
            _ => None,
        }
    }

    /// The workspace, if it is what the screen shows.
    pub fn shown_workspace(&self) -> Option<&Workspace> {
        self.workspace
            .as_ref()
            .filter(|_| matches!(self.screen, Screen::Workspace))
    }

    /// The time between steps, while autoplay runs.
    pub fn autoplay_delay(&self) -> Option<Duration> {
        let autoplay = &self.shown_workspace()?.playback.autoplay;
        (autoplay.is_on && self.dialog.is_none()).then(|| autoplay.delay())
    }

    /// One step of autoplay.
    pub fn tick(&mut self) {
        let stepped = self.workspace.as_mut().map_or(Ok(()), Workspace::play_on);
        self.flash = None;
        self.report(stepped);
        self.settle();
    }

    pub fn draw(&mut self, buffer: &mut Buffer) {
        self.draw_with(
            buffer,
            &mut Markup::new(Medium::Terminal, self.appearance.ascii),
        );
    }

    pub fn draw_with(&mut self, buffer: &mut Buffer, markup: &mut Markup) {
        draw::frame(&mut Painter::new(buffer, markup), self);
        self.click_areas.clone_from(&markup.click_areas);
        self.size = buffer.area.as_size();
        self.appearance.apply(buffer);
    }

    pub fn frame(&mut self, size: Size) -> Buffer {
        let mut buffer = Buffer::empty(Rect::from(size));
        self.draw(&mut buffer);
        buffer
    }

    /// A frame for a file. `NO_COLOR` speaks for the terminal, so a file keeps its colours.
    pub fn picture(&mut self, size: Size) -> Buffer {
        let on_screen = self.appearance;
        self.appearance.no_colour = false;
        let picture = self.frame(size);
        self.appearance = on_screen;
        picture
    }
}
