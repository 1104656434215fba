//! Frames as one self-contained page.

use std::collections::HashMap;

use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use serde_json::json;

use crate::ui::picture::{self, CELL_HEIGHT, CELL_WIDTH, svg};

#[derive(PartialEq, Eq, Hash)]
struct PageRow {
    drawing: String,
    /// For screen readers.
    text: String,
}

/// Most rows repeat from one frame to the next, so each is stored once.
#[derive(Default)]
pub struct Page {
    row_numbers: HashMap<PageRow, usize>,
    /// The numbers of each frame's rows.
    frames: Vec<Vec<usize>>,
    /// The frames at which a customer arrives.
    stops: Vec<usize>,
    size: Size,
}

impl Page {
    pub fn add(&mut self, frame: &Buffer, is_arrival: bool) {
        // The last row holds the terminal's hints, and the page has its own.
        self.size = Size::new(frame.area.width, frame.area.height - 1);
        if is_arrival {
            self.stops.push(self.frames.len());
        }
        let mut numbers = Vec::new();
        for y in 0..self.size.height {
            let row = PageRow {
                drawing: svg::row(frame, y),
                text: picture::line(frame, y),
            };
            let next = self.row_numbers.len();
            numbers.push(*self.row_numbers.entry(row).or_insert(next));
        }
        self.frames.push(numbers);
    }

    /// `first` is the number of the first frame, in `unit`s.
    pub fn finish(self, title: &str, unit: &str, first: usize) -> String {
        let mut numbered: Vec<_> = self.row_numbers.into_iter().collect();
        numbered.sort_unstable_by_key(|&(_, number)| number);
        let rows: Vec<_> = numbered
            .into_iter()
            .map(|(row, _)| [row.drawing, row.text])
            .collect();
        let data = json!({
            "unit": unit,
            "first": first,
            "rowHeight": CELL_HEIGHT,
            "rows": rows,
            "frames": self.frames,
            "stops": self.stops,
        });
        format!(
            include_str!("page.html"),
            title = svg::escape(&crate::text::cut(title, 200)),
            // Nothing inside a script may look like a tag.
            data = data.to_string().replace('<', "\\u003c"),
            script = include_str!("page.js"),
            style = include_str!("page.css"),
            paper = svg::PAPER,
            ink = svg::INK,
            font = svg::FONT,
            width = u32::from(self.size.width) * CELL_WIDTH,
            height = u32::from(self.size.height) * CELL_HEIGHT,
            last = self.frames.len() - 1,
        )
    }
}
