//! The whole state of the visualiser, and the one way in which it changes.

mod dialog;
mod gallery;
mod input;
mod inspect;
mod loading;
mod menu;
mod opening;
mod update;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

pub use dialog::{Dialog, Entry, Vertex};
pub use gallery::Gallery;
pub use input::Target;
pub use inspect::inspect;
pub use menu::{Menu, MenuEntry};
pub use opening::Opening;

use super::desk::{Desk, View};
use super::jobs::Jobs;
use super::keymap::Scope;
use super::{Appearance, draw};
use crate::analysis::exhibits::Exhibit;
use crate::error::Error;
use crate::scenario::Scenario;

/// What to show first.
pub enum Start {
    Menu,
    Scenario(Box<Opening>, Scenario),
    Exhibit(&'static Exhibit, Vec<usize>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    Menu,
    Desk,
    Gallery,
}

pub struct App {
    jobs: Jobs,
    pub look: Appearance,
    pub screen: Screen,
    pub menu: Menu,
    pub desk: Option<Desk>,
    pub gallery: Option<Gallery>,
    pub loading: Option<loading::Loading>,
    pub dialog: Option<Dialog>,
    /// A line in place of the hints, until the next key.
    pub flash: Option<String>,
    /// Why saves of the file may go unnoticed.
    watch_warning: Option<String>,
    /// Set when it is time to go, with the error if that is the reason.
    pub exit: Option<Result<(), Error>>,
    /// The last frame's size, and what can be clicked in it.
    area: Rect,
    targets: Vec<(Rect, Target)>,
    /// The timeline, while the mouse button is held on it.
    scrubbing: Option<Rect>,
}

impl App {
    pub fn new(start: Start, look: Appearance, jobs: Jobs) -> Self {
        let mut app = Self {
            jobs,
            look,
            screen: Screen::Menu,
            menu: Menu::default(),
            desk: None,
            gallery: None,
            loading: None,
            dialog: None,
            flash: None,
            watch_warning: None,
            exit: None,
            area: Rect::new(0, 0, super::MIN_SIZE.0, super::MIN_SIZE.1),
            targets: Vec::new(),
            scrubbing: None,
        };
        match start {
            Start::Menu => {}
            Start::Scenario(opening, scenario) => {
                app.screen = Screen::Desk;
                app.open(*opening, Some(scenario));
            }
            Start::Exhibit(exhibit, values) => app.show_exhibit(exhibit, values),
        }
        app.settle();
        app
    }

    /// Takes in finished work, and starts what the screen now needs.
    pub fn settle(&mut self) {
        let settled = self.take_loaded().and_then(|()| {
            self.desk
                .as_mut()
                .map_or(Ok(()), |desk| desk.prepare(&self.jobs))
        });
        self.report(settled);
    }

    fn report(&mut self, result: Result<(), Error>) {
        match result {
            // What was asked for on the command line cannot be opened.
            Err(error) if self.screen == Screen::Desk && self.desk.is_none() => {
                self.exit = Some(Err(error))
            }
            Err(error) => self.dialog = Some(Dialog::Notice(error)),
            Ok(()) => {}
        }
    }

    /// What went wrong, for a caller with no screen to show it on.
    pub fn take_error(&mut self) -> Option<Error> {
        match (self.exit.take(), self.dialog.take()) {
            (Some(Err(error)), _) | (_, Some(Dialog::Notice(error))) => Some(error),
            _ => None,
        }
    }

    /// The desk, if it is what the screen shows.
    pub fn shown_desk(&self) -> Option<&Desk> {
        self.desk.as_ref().filter(|_| self.screen == Screen::Desk)
    }

    /// The scopes of keys that apply under any dialog.
    pub fn screen_scopes(&self) -> Vec<Scope> {
        let mut scopes = match (self.screen, &self.desk) {
            (Screen::Menu, _) => vec![Scope::List, Scope::Menu],
            (Screen::Gallery, _) => vec![Scope::Exhibit],
            (Screen::Desk, None) => vec![],
            (Screen::Desk, Some(desk)) if desk.playing.is_some() => vec![Scope::Game],
            (Screen::Desk, Some(desk)) => match desk.view {
                View::Run
                    if desk
                        .quiz
                        .as_ref()
                        .is_some_and(|quiz| quiz.question.is_some()) =>
                {
                    vec![Scope::Question, Scope::Desk]
                }
                View::Run => vec![Scope::Desk],
                View::Star => vec![Scope::Star, Scope::Desk],
                View::Lp => vec![Scope::Lp, Scope::Desk],
                View::Outcomes => vec![Scope::Outcomes, Scope::Desk],
                View::Compare => vec![Scope::Compare, Scope::Desk],
            },
        };
        scopes.push(Scope::Everywhere);
        scopes
    }

    pub fn scopes(&self) -> Vec<Scope> {
        match self.dialog {
            None => self.screen_scopes(),
            Some(Dialog::Number { .. }) => vec![Scope::Number, Scope::Everywhere],
            Some(_) => vec![Scope::List, Scope::Everywhere],
        }
    }

    pub fn draw(&mut self, buffer: &mut Buffer) {
        self.targets = draw::frame(self, buffer);
        self.area = buffer.area;
        self.look.apply(buffer);
    }

    /// A frame for a file. `NO_COLOR` speaks for the terminal, so a file keeps its colours.
    pub fn picture(&mut self, size: (u16, u16)) -> Buffer {
        let on_screen = self.look;
        self.look.no_colour = false;
        let picture = self.frame(size);
        self.look = on_screen;
        picture
    }

    pub fn frame(&mut self, (width, height): (u16, u16)) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, width, height));
        self.draw(&mut buffer);
        buffer
    }
}
