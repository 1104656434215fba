//! Shows the app with no terminal, in order to write its frames as files.

mod asciicast;
mod html;

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::Size;

pub use asciicast::Asciicast;
pub use html::Page;

use super::app::{App, Start, Workspace};
use super::disk::plain_host;
use super::picture::Palette;
use super::picture::svg::Still;
pub use super::views::Position;
use super::views::TABS;
pub use super::widgets::Medium;
pub use super::widgets::sweep_chart::{SweepChart, figure as sweep_figure};
use super::widgets::{Markup, Painter, PlacedDrawing, Section};
use super::{Appearance, Opening};
use crate::error::{Error, Result};
use crate::online::Event;
use crate::progress::Monitor;
use crate::scenario::Scenario;

/// The header and the hints, which a page replaces with its own.
const ROWS_AROUND_A_VIEW: u16 = 2;

pub struct Frame {
    pub cells: Buffer,
    /// Those that a picture paints with true lines.
    drawings: Vec<PlacedDrawing>,
    sections: Vec<Section>,
    is_arrival: bool,
    /// Such as `step 3`.
    place: String,
}

impl Frame {
    pub fn still(&self, palette: &Palette) -> Still {
        Still::of_frame(&self.cells, &self.drawings, palette)
    }
}

/// The visualiser with no terminal: it does all its work on the spot.
pub struct Headless {
    app: App,
    size: Size,
    medium: Medium,
}

impl Headless {
    pub fn new(
        opening: Opening,
        scenario: Scenario,
        appearance: Appearance,
        size: Size,
        medium: Medium,
        monitor: &Monitor,
    ) -> Result<Self> {
        let start = Start::Scenario(Box::new(opening), scenario);
        // `NO_COLOR` speaks for the terminal, so a file keeps its colours.
        let appearance = Appearance {
            no_colour: false,
            ..appearance
        };
        let app = App::new(start, appearance, plain_host(monitor));
        let mut headless = Self { app, size, medium };
        headless.settle()?;
        headless.app.flash = None;
        Ok(headless)
    }

    fn settle(&mut self) -> Result<()> {
        self.app.settle();
        self.app.take_error().map_or(Ok(()), Err)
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

    /// Changes to the view at this place among the tabs, and gives its label.
    pub fn show_view(&mut self, place: usize) -> Result<&'static str> {
        self.workspace()?.shown = place;
        self.settle()?;
        Ok(TABS[place].label)
    }

    pub fn frame(&mut self) -> Result<Frame> {
        let workspace = self.workspace()?;
        let position = workspace.position();
        let follows_the_run = position.unit == "step";
        let is_arrival =
            follows_the_run && workspace.playback.moment.event() == Some(&Event::Arrive);
        let mut markup = Markup::new(self.medium, self.app.appearance.ascii);
        let Size { width, height } = self.size;
        let cells = match self.medium {
            Medium::Terminal => self.app.frame(self.size),
            Medium::Page => {
                self.view_alone(Size::new(width, height - ROWS_AROUND_A_VIEW), &mut markup)?
            }
            Medium::Figure => self.view_alone(self.size, &mut markup)?,
        };
        if markup.is_ascii {
            markup.drawings.clear();
        }
        Ok(Frame {
            cells,
            drawings: markup.drawings,
            sections: markup.sections,
            is_arrival,
            place: position.label(position.now),
        })
    }

    fn view_alone(&mut self, size: Size, markup: &mut Markup) -> Result<Buffer> {
        let appearance = self.app.appearance;
        let workspace = self.workspace()?;
        let mut cells = Buffer::empty(size.into());
        workspace
            .view()
            .draw(&mut Painter::new(&mut cells, markup), &workspace.playback);
        appearance.apply(&mut cells);
        for section in &mut markup.sections {
            if let Section::Narrow(narrow) = section {
                appearance.apply(narrow);
            }
        }
        Ok(cells)
    }

    /// `each` hears the frame of every position.
    pub fn record(
        &mut self,
        positions: RangeInclusive<usize>,
        monitor: &Monitor,
        mut each: impl FnMut(Frame) -> Result<()>,
    ) -> Result<()> {
        let total = positions.clone().count();
        for (done, position) in positions.enumerate() {
            monitor.count("frames", done, total)?;
            self.workspace()?.go_to(position)?;
            self.settle()?;
            each(self.frame()?)?;
        }
        Ok(())
    }
}
