//! What the app asks of a view.

use std::any::Any;

use crate::error::Result;
use crate::replay::Moment;
use crate::ui::direction::Direction;
use crate::ui::input::Key;
use crate::ui::keys::KeyHelp;
use crate::ui::playback::{Change, Choice, Chooser, Opening, Playback, Unchanged};
use crate::ui::widgets::sweep_chart::SweepChart;
use crate::ui::widgets::{Painter, Target};

/// A view's entry in the list.
pub struct Tab {
    /// For `--view`.
    pub name: &'static str,
    /// For the header.
    pub label: &'static str,
    pub open: fn(&Opening, &Playback) -> Box<dyn View>,
}

/// What a view asks of the app, after a key.
pub enum Reply {
    Nothing,
    /// A line in place of the hints.
    Say(String),
    /// A list to choose from. The answer comes as [`Message::Chosen`].
    Ask(Chooser),
    Load(Change),
    Inspect,
    /// A chart to save, on white.
    SaveSlide(Box<SweepChart>),
    OpenBlank,
}

/// What a view hears of, apart from keys.
#[derive(Clone, Copy)]
pub enum Message<'a> {
    /// The answer to [`Reply::Ask`].
    Chosen(Choice),
    /// A click on something that it drew.
    Clicked(Target),
    /// Text that was pasted while it is typing.
    Pasted(&'a str),
}

/// How the app should treat a view for now. The default suits one that follows the run.
#[derive(Clone, Copy, Default)]
pub struct Status {
    pub keys: KeyClaim,
    pub steps: Steps,
    /// Whether autoplay should stop here, for something to read or to answer.
    pub holds_autoplay: bool,
}

/// Which keys go to the view.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum KeyClaim {
    /// Its own, beside those that all views share.
    #[default]
    Shared,
    /// Only its own apply. Clicking a tab ends that, by [`View::leave_mode`].
    Exclusive,
    /// Every key is text for it, also those of the app.
    Typing,
}

/// What the arrow keys step through.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Steps {
    #[default]
    OfTheRun,
    /// Steps that it does not show, or others. A jump to the next sale leaves for the first view.
    Elsewhere,
    None,
}

/// Where a view stands among its steps, or whatever it has in their place.
#[derive(Clone, Copy)]
pub struct Position {
    /// From 0 to `last`.
    pub now: usize,
    pub last: usize,
    pub unit: &'static str,
    /// How many pages come before the first of those units.
    pub pages: usize,
    /// The number that the user knows that first one by.
    pub first_number: usize,
}

impl Position {
    pub fn place_of(self, number: usize) -> usize {
        number
            .saturating_sub(self.first_number)
            .saturating_add(self.pages)
    }

    /// A page counts as the first unit after it.
    pub fn number_of(self, place: usize) -> usize {
        place.saturating_sub(self.pages) + self.first_number
    }

    pub fn label(self, place: usize) -> String {
        if place < self.pages {
            format!("page {}", place + 1)
        } else {
            format!("{} {}", self.unit, self.number_of(place))
        }
    }
}

/// Only the first four methods have to be written. The others suit a view that follows the run.
pub trait View: Any {
    fn draw(&self, painter: &mut Painter, playback: &Playback);

    /// Its own keys that apply now. They come before the keys that all views share.
    fn keys(&self) -> Vec<KeyHelp>;

    /// Hears one of its keys or shortcuts.
    fn press(&mut self, key: Key, playback: &mut Playback) -> Result<Reply>;

    /// The hints worth showing now, its own or shared ones, the most useful first.
    fn hints(&self, playback: &Playback) -> Vec<&'static str>;

    /// Starts the work that it needs, and takes in what has finished. While the view is shown, this
    /// comes after every change and before the next frame or key.
    fn prepare(&mut self, _playback: &Playback) -> Result<()> {
        Ok(())
    }

    /// Drops what is not true of the new run. Every view hears this, shown or not.
    fn run_changed(&mut self, _unchanged: Unchanged, _playback: &Playback) {}

    /// The flags that bring its state back, for the command printed on quitting.
    fn flags(&self, _is_shown: bool) -> Vec<String> {
        Vec::new()
    }

    fn hear(&mut self, _message: Message, _playback: &Playback) -> Result<()> {
        Ok(())
    }

    fn status(&self, _playback: &Playback) -> Status {
        Status::default()
    }

    /// A run that it wants loaded. Every view is asked after every change, shown or not.
    fn poll(&mut self, _playback: &Playback, _is_loading: bool) -> Option<Change> {
        None
    }

    // Moving about, for a view with steps of its own.

    fn position(&self, playback: &Playback) -> Position {
        Position {
            now: playback.moment.step,
            last: playback.run.last_step(),
            unit: "step",
            pages: 0,
            first_number: 0,
        }
    }

    /// A position past the last gives the last.
    fn go_to(&mut self, position: usize, playback: &mut Playback) -> Result<()> {
        playback.seek(position)
    }

    fn step(&mut self, direction: Direction, playback: &mut Playback) -> Result<()> {
        let next = direction.moved(self.position(playback).now, 1, usize::MAX);
        self.go_to(next, playback)
    }

    /// Goes to a mark on its timeline.
    fn go_to_mark(&mut self, mark: usize, playback: &mut Playback) -> Result<()> {
        playback.seek(playback.run.arrival(mark))
    }

    /// A name by which a lesson knows that an earlier one has shown this page.
    fn page_name(&self, _position: usize, _playback: &Playback) -> Option<String> {
        None
    }

    // Modes, for a view that has any.

    /// Keys that work in every view, and bring this one to the front.
    fn shortcuts(&self) -> Vec<KeyHelp> {
        Vec::new()
    }

    /// A moment of its own that it shows in place of the playback's.
    fn own_moment(&self) -> Option<&Moment> {
        None
    }

    /// Ends a mode, as Esc does, and says whether there was one.
    fn leave_mode(&mut self) -> bool {
        false
    }
}
