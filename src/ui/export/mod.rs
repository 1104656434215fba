//! Shows the app with no terminal, in order to write its frames as files.

#[cfg(not(target_family = "wasm"))]
mod asciicast;
mod html;
mod panels;

use std::ops::RangeInclusive;

use ratatui::buffer::Buffer;
use ratatui::layout::Size;

#[cfg(not(target_family = "wasm"))]
pub use asciicast::Asciicast;
pub use html::Page;
pub use panels::{ExportPanel, PANELS};

use super::app::{App, Start, Workspace};
use super::disk::plain_host;
use super::picture::Palette;
use super::picture::svg::Still;
pub use super::views::Position;
use super::views::TABS;
pub use super::widgets::Medium;
use super::widgets::drawing::{self, Drawing};
pub use super::widgets::sweep_chart::{SweepChart, figure as sweep_figure};
use super::widgets::{Markup, Painter, PlacedDrawing, Section};
use super::{Appearance, Opening};
use crate::error::{Error, Result};
use crate::online::Event;
use crate::progress::Monitor;
use crate::scenario::Scenario;

/// The header and the hints, which a page replaces with its own.
const ROWS_AROUND_A_VIEW: u16 = 2;
/// A view of this size has room for all its panels.
const ROOM_FOR_ALL: Size = Size::new(160, 48);

pub struct Frame {
    pub cells: Buffer,
    /// Those that a picture paints with true lines.
    drawings: Vec<PlacedDrawing>,
    /// If the frame is one panel alone.
    pub panel: Option<Drawing>,
    sections: Vec<Section>,
    is_arrival: bool,
    /// Such as `step 3`.
    place: String,
}

impl Frame {
    pub fn still(&self, palette: &Palette) -> Still {
        match &self.panel {
            Some(drawing) => Still::of_drawing(drawing, palette),
            None => Still::of_frame(&self.cells, &self.drawings, palette),
        }
    }
}

/// The visualiser with no terminal: it does all its work on the spot.
pub struct Headless {
    app: App,
    pub size: Size,
    medium: Medium,
    panel: Option<&'static ExportPanel>,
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
        let mut headless = Self {
            app,
            size,
            medium,
            panel: None,
        };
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

    /// From now on a frame is this panel alone. Its view must be the one shown. If `may_turn` and
    /// the view's page lacks the panel, it goes to the last page that has it.
    pub fn keep_to(&mut self, panel: &'static ExportPanel, may_turn: bool) -> Result<()> {
        self.panel = Some(panel);
        let position = self.position()?;
        let has_pages = may_turn && position.unit != "step";
        let mut pages = (0..=position.last).rev().filter(|_| has_pages);
        while self.panel_alone(panel).is_err()
            && let Some(page) = pages.next()
        {
            self.workspace()?.go_to(page)?;
            self.settle()?;
        }
        Ok(())
    }

    fn panel_alone(&mut self, panel: &ExportPanel) -> Result<Drawing> {
        let mut markup = Markup::new(Medium::Figure, false);
        markup.size_alone = Some(panel.size_of_each(self.size));
        self.view_alone(ROOM_FOR_ALL, &mut markup)?;
        panel.pick(&markup.drawings, self.size).ok_or_else(|| {
            Error::input(format!(
                "there is no {} chart here. {}",
                panel.name, panel.if_absent
            ))
        })
    }

    fn in_cells(&self, panel: &Drawing, markup: &mut Markup) -> Buffer {
        let mut cells = Buffer::empty(self.size.into());
        let mut painter = Painter::new(&mut cells, markup);
        painter.mark_picture();
        drawing::paint(&mut painter, panel);
        self.app.appearance.apply(&mut cells);
        cells
    }

    pub fn frame(&mut self) -> Result<Frame> {
        let workspace = self.workspace()?;
        let position = workspace.position();
        let follows_the_run = position.unit == "step";
        let is_arrival =
            follows_the_run && workspace.playback.moment.event() == Some(&Event::Arrive);
        let mut markup = Markup::new(self.medium, self.app.appearance.ascii);
        let Size { width, height } = self.size;
        let panel = self
            .panel
            .map(|panel| self.panel_alone(panel))
            .transpose()?;
        let cells = match self.medium {
            _ if let Some(panel) = &panel => self.in_cells(panel, &mut markup),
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
            panel,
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
            if let Section::Narrow(narrow, _) = section {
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
