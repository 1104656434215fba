//! Shows the app in a web page.

mod controls;
mod html;
mod jobs;
mod squeeze;
mod storage;
mod window;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use serde::{Deserialize, Serialize};
use serde_json::json;

pub use jobs::Jobs;
pub use window::Window;

use self::controls::Controls;
use self::html::Html;
use self::storage::{Downloads, Shelf};
use super::app::{App, Start, Workspace};
use super::direction::Direction;
use super::host::Host;
use super::input::{Input, Key};
use super::picture::Palette;
use super::widgets::{ClickArea, Markup, Medium, Section};
use super::{Appearance, MIN_SIZE};
use crate::error::Result;
use crate::scenario::command::scenario_word;
use crate::text::{self, fingerprint};

/// What a phone's sections are cut from. Any taller, and two steps of a proof would share it.
const STACKED_SIZE: Size = Size::new(80, 38);
const LARGEST_SIZE: Size = Size::new(240, 80);

/// How the page wants a frame.
#[derive(Clone, Copy, Deserialize)]
pub struct Look {
    pub columns: u16,
    pub rows: u16,
    pub dark: bool,
    pub stacked: bool,
    /// Whether there may be no keyboard.
    pub touch: bool,
}

#[derive(Serialize)]
pub struct Frame {
    /// In HTML.
    pub screen: String,
    controls: Controls,
    paper: &'static str,
    ink: &'static str,
    title: String,
    /// Such as `step 3`.
    place: String,
    /// The sentences on the screen, to be read aloud.
    said: String,
    takes_text: bool,
    /// In milliseconds, while autoplay runs.
    delay: Option<u128>,
    is_own_course: bool,
    has_answers: bool,
}

/// What the user did.
#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Event {
    /// By its name in a browser, and whether Shift is held.
    Key(String, bool),
    Save,
    /// A target of the last frame, and how far across it.
    Click(usize, f64),
    /// How far across the target last clicked.
    Drag(f64),
    /// Whether it goes down.
    Scroll(bool),
    Paste(String),
    /// A whole line, in place of any that is being typed.
    Line(String),
    Tick,
    /// The page may be about to close.
    Hide,
    HandIn,
}

pub struct Visit {
    app: App,
    files: Arc<Downloads>,
    targets: Vec<ClickArea>,
    pressed: Option<ClickArea>,
}

impl Visit {
    pub fn new(start: Start, jobs: &Arc<Jobs>, window: &Arc<dyn Window>) -> Result<Self> {
        let homework = match &start {
            Start::Course(start) => start.record.homework.as_ref(),
            _ => None,
        };
        let whose =
            homework.map(|homework| json!([homework.edition, homework.student]).to_string());
        let files = Arc::new(Downloads {
            window: window.clone(),
            homework: fingerprint(&whose.unwrap_or_default()),
        });
        let shelf = |name| {
            Arc::new(Shelf {
                window: window.clone(),
                name,
            })
        };
        let host = Host {
            workers: jobs.clone(),
            files: files.clone(),
            drafts: Some(shelf("drafts")),
            progress: Some(shelf("progress")),
            can_quit: false,
        };
        let mut app = App::new(start, Appearance::default(), host);
        app.exit.take().unwrap_or(Ok(()))?;
        Ok(Self {
            app,
            files,
            targets: Vec::new(),
            pressed: None,
        })
    }

    /// An error means that the first scenario cannot be opened after all.
    pub fn settle(&mut self) -> Result<()> {
        self.app.settle();
        self.app.exit.take().unwrap_or(Ok(()))
    }

    /// The command that reopens this place, and the files that it reads.
    pub fn command(&self) -> Option<(String, Vec<PathBuf>)> {
        let own = self
            .app
            .shown_workspace()
            .and_then(|open| open.playback.origin.file());
        let files = self.app.course.files().chain(own).map(Path::to_owned);
        Some((self.app.command()?, files.collect()))
    }

    pub fn course_word(&self) -> String {
        scenario_word(&self.app.course.origin)
    }

    /// The name and the text of the file to hand in, once there is one.
    fn answers(&self) -> Option<(PathBuf, String)> {
        let path = self.app.course.hand_in_path()?;
        let text = self.files.kept(&path)?;
        Some((path, text))
    }

    /// Returns whether the event meant anything.
    pub fn handle(&mut self, event: Event) -> bool {
        let column_at = |on: ClickArea, across: f64| {
            let offset = (across * f64::from(on.area.width)) as u16;
            on.area.x + offset.min(on.area.width.saturating_sub(1))
        };
        let input = match event {
            Event::Key(name, has_shift) => key(&name, has_shift).map(Input::Key),
            Event::Save => Some(Input::Control('s')),
            Event::Click(target, across) => {
                self.pressed = self.targets.get(target).copied();
                self.pressed.map(|on| Input::Touch {
                    on,
                    column: column_at(on, across),
                })
            }
            Event::Drag(across) => self.pressed.map(|on| Input::Drag {
                column: column_at(on, across),
            }),
            Event::Scroll(true) => Some(Input::Scroll(Direction::Forward)),
            Event::Scroll(false) => Some(Input::Scroll(Direction::Back)),
            Event::Paste(text) => Some(Input::Paste(text)),
            Event::Line(text) => return self.enter(text),
            Event::Tick => {
                if self.app.autoplay_delay().is_some() {
                    self.app.tick();
                }
                return true;
            }
            Event::Hide => {
                self.app.put_progress_away();
                None
            }
            Event::HandIn => {
                if let Some((path, text)) = self.answers() {
                    self.files
                        .window
                        .download(&path.to_string_lossy(), text.as_bytes());
                }
                None
            }
        };
        input.is_some_and(|input| self.app.handle(&input))
    }

    fn enter(&mut self, line: String) -> bool {
        if !line.is_empty() {
            self.app.erase_typed_text();
            self.app.handle(&Input::Paste(line));
        }
        self.app.handle(&Input::Key(Key::Enter))
    }

    pub fn draw(&mut self, look: Look) -> Frame {
        let size = if look.stacked {
            STACKED_SIZE
        } else {
            Size::new(
                look.columns.clamp(MIN_SIZE.width, LARGEST_SIZE.width),
                look.rows.clamp(MIN_SIZE.height, LARGEST_SIZE.height),
            )
        };
        let mut cells = Buffer::empty(size.into());
        let mut markup = Markup {
            has_sections: true,
            has_true_lines: true,
            ..Markup::new(Medium::Terminal, false)
        };
        self.app.draw_with(&mut cells, &mut markup);

        let palette = if look.dark {
            Palette::DARK
        } else {
            Palette::LIGHT
        };
        let mut html = Html::new(palette);
        let screen = if look.stacked {
            html.stack(&cells, &markup)
        } else {
            html.picture(&cells, &markup, cells.area)
        };
        let controls = if look.touch {
            Controls::new(&mut html, &self.app, &cells, &markup)
        } else {
            Controls::default()
        };
        self.targets = html.targets;

        let open = self.app.shown_workspace();
        let title = open.map_or(&self.app.course.title, |open| &open.playback.scenario.title);
        Frame {
            screen,
            controls,
            paper: palette.paper,
            ink: palette.ink(),
            title: text::cut(title, 80),
            place: open.map(place).unwrap_or_default(),
            said: sentences(&markup),
            takes_text: self.app.takes_text(),
            delay: self.app.autoplay_delay().map(|delay| delay.as_millis()),
            is_own_course: !self.app.course.is_builtin(),
            has_answers: self.answers().is_some(),
        }
    }
}

fn place(open: &Workspace) -> String {
    let position = open.position();
    let is_changed = open.playback.scenario.written.is_edited()
        || !open.playback.run.luck.alterations.is_empty();
    position.label(position.now) + if is_changed { " · changed" } else { "" }
}

fn sentences(markup: &Markup) -> String {
    let texts = markup.sections.iter().filter_map(|section| match section {
        Section::Prose { text, .. } | Section::Choice { text, .. } => Some(text.as_str()),
        Section::Picture(_) | Section::Narrow(..) => None,
    });
    texts.collect::<Vec<_>>().join(" ")
}

fn key(name: &str, has_shift: bool) -> Option<Key> {
    Some(match name {
        "ArrowUp" => Key::Up,
        "ArrowDown" => Key::Down,
        "ArrowLeft" => Key::Left,
        "ArrowRight" => Key::Right,
        "PageUp" => Key::PageUp,
        "PageDown" => Key::PageDown,
        "Home" => Key::Home,
        "End" => Key::End,
        "Tab" if has_shift => Key::BackTab,
        "Tab" => Key::Tab,
        "Enter" => Key::Enter,
        "Escape" => Key::Esc,
        "Backspace" => Key::Backspace,
        "Delete" => Key::Delete,
        _ => Key::Char(name.parse().ok()?),
    })
}
