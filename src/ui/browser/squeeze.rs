//! Takes the spare room out of a panel, so that a phone can show more of it.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::text;
use crate::ui::widgets::ClickArea;

/// What a row or a column may hold and still count as empty.
const EMPTY_IN_A_ROW: [&str; 2] = [" ", "│"];
const EMPTY_IN_A_COLUMN: [&str; 2] = [" ", "─"];

/// The rows and columns of a panel that stay.
pub struct Squeeze {
    columns: Vec<u16>,
    rows: Vec<u16>,
}

/// Of each run of empty places, the first `most` stay.
fn kept(
    places: impl Iterator<Item = u16>,
    most: usize,
    is_empty: impl Fn(u16) -> bool,
) -> Vec<u16> {
    let mut run = 0;
    places
        .filter(|&place| {
            run = if is_empty(place) { run + 1 } else { 0 };
            run <= most
        })
        .collect()
}

impl Squeeze {
    pub fn new(cells: &Buffer, part: Rect) -> Self {
        let (xs, ys) = (part.left()..part.right(), part.top()..part.bottom());
        let holds = |x: u16, y: u16, empty: [&str; 2]| {
            let is_covered = x > 0 && text::width(cells[(x - 1, y)].symbol()) > 1;
            !is_covered && empty.contains(&cells[(x, y)].symbol())
        };
        Self {
            columns: kept(xs.clone(), 2, |x| {
                ys.clone().all(|y| holds(x, y, EMPTY_IN_A_COLUMN))
            }),
            rows: kept(ys.clone(), 1, |y| {
                xs.clone().all(|x| holds(x, y, EMPTY_IN_A_ROW))
            }),
        }
    }

    pub fn cells(&self, cells: &Buffer) -> Buffer {
        let row = |&y: &u16| self.columns.iter().map(move |&x| cells[(x, y)].clone());
        Buffer {
            area: Rect::new(0, 0, self.columns.len() as u16, self.rows.len() as u16),
            content: self.rows.iter().flat_map(row).collect(),
        }
    }

    /// It is empty if it lay outside the panel.
    pub fn click_area(&self, ClickArea { area, target }: ClickArea) -> ClickArea {
        let before = |kept: &[u16], place: u16| kept.partition_point(|&one| one < place) as u16;
        let [left, right] = [area.left(), area.right()].map(|x| before(&self.columns, x));
        let [top, bottom] = [area.top(), area.bottom()].map(|y| before(&self.rows, y));
        ClickArea {
            area: Rect::new(left, top, right - left, bottom - top),
            target,
        }
    }
}
