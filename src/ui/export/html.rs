//! Frames as one self-contained page.

use std::collections::HashMap;

use ratatui::buffer::Buffer;
use serde_json::json;

use super::shapes::HEIGHT;
use super::svg::{self, FONT, INK, PAPER};

/// Most rows repeat from one frame to the next, so each is stored once.
#[derive(Default)]
pub struct Page {
    /// Each row's number, by its drawing and its text.
    rows: HashMap<(String, String), usize>,
    frames: Vec<Vec<usize>>,
    /// The frames at which a customer arrives.
    stops: Vec<usize>,
    size: (u32, u32),
}

impl Page {
    pub fn add(&mut self, frame: &Buffer, is_stop: bool) {
        self.size = svg::view_box(frame);
        self.stops.extend(is_stop.then_some(self.frames.len()));
        // The last row holds the terminal's hints, and the page has its own.
        let rows = (0..frame.area.height - 1).map(|y| {
            let next = self.rows.len();
            *self
                .rows
                .entry((svg::row(frame, y), super::line(frame, y)))
                .or_insert(next)
        });
        let rows = rows.collect();
        self.frames.push(rows);
    }

    /// `first` is the number of the first frame, in `unit`s.
    pub fn finish(self, title: &str, unit: &str, first: usize) -> String {
        let mut rows: Vec<_> = self.rows.into_iter().collect();
        rows.sort_unstable_by_key(|row| row.1);
        let rows: Vec<_> = rows.into_iter().map(|row| row.0).collect();
        let data = json!({"unit": unit, "first": first, "rowHeight": HEIGHT, "rows": rows, "frames": self.frames, "stops": self.stops});
        let (width, height, last) = (self.size.0, self.size.1 - HEIGHT, self.frames.len() - 1);
        format!(
            include_str!("page.html"),
            title = svg::escape(&crate::text::cut(title, 200)),
            // Nothing inside a script may look like a tag.
            data = data.to_string().replace('<', "\\u003c"),
            script = include_str!("page.js"),
            style = include_str!("page.css"),
            paper = PAPER,
            ink = INK,
            font = FONT,
            width = width,
            height = height,
            last = last,
        )
    }
}
