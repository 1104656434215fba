//! The visualiser's own frames, as files.

mod cast;
mod html;
mod shapes;
mod svg;

use std::ops::RangeInclusive;

use ratatui::buffer::{Buffer, Cell};

pub use cast::Cast;
pub use html::Page;
pub use svg::svg;

use super::Appearance;
use super::app::{App, Opening, Start};
use super::jobs::Jobs;
use crate::error::Result;
use crate::progress::Watch;
use crate::scenario::Scenario;

/// The visualiser with no terminal: it does all its work on the spot.
pub struct Camera {
    app: App,
    size: (u16, u16),
}

impl Camera {
    pub fn new(
        opening: Opening,
        scenario: Scenario,
        look: Appearance,
        size: (u16, u16),
        watch: &Watch,
    ) -> Result<Self> {
        let mut app = App::new(
            Start::Scenario(Box::new(opening), scenario),
            look,
            Jobs::on_the_spot(watch),
        );
        app.take_error().map_or(Ok(()), Err)?;
        app.flash = None;
        Ok(Self { app, size })
    }

    /// The present place and the last: steps, or in the LP view rounds from 0.
    pub fn position(&self) -> (usize, usize) {
        self.app
            .desk
            .as_ref()
            .map_or((0, 0), super::desk::Desk::position)
    }

    pub fn last_step(&self) -> usize {
        self.app
            .desk
            .as_ref()
            .map_or(0, |desk| desk.run.last_step())
    }

    pub fn frame(&mut self) -> Buffer {
        self.app.picture(self.size)
    }

    /// `each` hears every frame, and whether a customer arrives in it.
    pub fn film(
        &mut self,
        places: RangeInclusive<usize>,
        watch: &Watch,
        mut each: impl FnMut(&Buffer, bool) -> Result<()>,
    ) -> Result<()> {
        for place in places.clone() {
            watch.count("frames", place - places.start(), places.clone().count())?;
            let Some(desk) = &mut self.app.desk else {
                break;
            };
            desk.go_to(place)?;
            let is_stop = desk.moment.events.len() == 1;
            self.app.settle();
            each(&self.frame(), is_stop)?;
        }
        Ok(())
    }
}

/// A row's cells with their columns, without those that a wide character covers.
fn cells(frame: &Buffer, y: u16) -> impl Iterator<Item = (u16, &Cell)> {
    let mut next = 0;
    (0..frame.area.width)
        .map(move |x| (x, &frame[(x, y)]))
        .filter(move |&(x, cell)| {
            let is_shown = x >= next;
            if is_shown {
                next = x + crate::text::width(cell.symbol()).max(1) as u16;
            }
            is_shown
        })
}

fn line(frame: &Buffer, y: u16) -> String {
    cells(frame, y)
        .map(|(_, cell)| cell.symbol())
        .collect::<String>()
        .trim_end()
        .to_owned()
}

pub fn text(frame: &Buffer) -> String {
    (0..frame.area.height)
        .map(|y| line(frame, y) + "\n")
        .collect()
}
