//! Shows the app with no terminal, in order to write its frames as files.

mod asciicast;
mod html;

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::Size;

pub use asciicast::Asciicast;
pub use html::Page;

use super::app::{App, Start, Workspace};
use super::jobs::Jobs;
pub use super::views::Position;
use super::{Appearance, Opening};
use crate::error::{Error, Result};
use crate::online::Event;
use crate::progress::Watch;
use crate::scenario::Scenario;

/// The visualiser with no terminal: it does all its work on the spot.
pub struct Headless {
    app: App,
    size: Size,
}

impl Headless {
    pub fn new(
        opening: Opening,
        scenario: Scenario,
        appearance: Appearance,
        size: Size,
        watch: &Watch,
    ) -> Result<Self> {
        let start = Start::Scenario(Box::new(opening), scenario);
        let mut app = App::new(start, appearance, Jobs::OnTheSpot(watch.clone()));
        if let Some(error) = app.take_error() {
            return Err(error);
        }
        app.flash = None;
        Ok(Self { app, size })
    }

    fn workspace(&mut self) -> Result<&mut Workspace> {
        self.app
            .workspace
            .as_mut()
            .ok_or_else(|| Error::failure("no scenario is open."))
    }

    /// Where the view stands, in its own units.
    pub fn position(&mut self) -> Result<Position> {
        Ok(self.workspace()?.position())
    }

    pub fn last_step(&mut self) -> Result<usize> {
        Ok(self.workspace()?.playback.run.last_step())
    }

    pub fn frame(&mut self) -> Buffer {
        self.app.picture(self.size)
    }

    /// `each` hears the frame of every position, and whether a customer arrives in it.
    pub fn record(
        &mut self,
        positions: RangeInclusive<usize>,
        watch: &Watch,
        mut each: impl FnMut(&Buffer, bool) -> Result<()>,
    ) -> Result<()> {
        let total = positions.clone().count();
        for (done, position) in positions.enumerate() {
            watch.count("frames", done, total)?;
            let workspace = self.workspace()?;
            workspace.go_to(position)?;
            let is_arrival = workspace.playback.moment.event() == Some(&Event::Arrive);
            self.app.settle();
            each(&self.frame(), is_arrival)?;
        }
        Ok(())
    }
}
