//! Frames as one self-contained page.

use std::collections::HashMap;
use std::hash::Hash;

use ratatui::buffer::Buffer;

use serde::Serialize;
use serde_json::json;

use super::Frame;
use crate::ui::picture::{self, CELL_HEIGHT, CELL_WIDTH, Palette, svg};
use crate::ui::widgets::Section;

/// Most of a frame repeats in the next, so each thing is stored once, under a number.
struct Pool<T>(HashMap<T, usize>);

impl<T: Eq + Hash> Pool<T> {
    fn number(&mut self, thing: T) -> usize {
        let next = self.0.len();
        *self.0.entry(thing).or_insert(next)
    }

    fn into_list(self) -> Vec<T> {
        let mut numbered: Vec<_> = self.0.into_iter().collect();
        numbered.sort_unstable_by_key(|&(_, number)| number);
        numbered.into_iter().map(|(thing, _)| thing).collect()
    }
}

#[derive(PartialEq, Eq, Hash, Serialize)]
struct PageRow {
    drawing: String,
    /// For screen readers.
    text: String,
}

#[derive(PartialEq, Eq, Hash, Serialize)]
#[serde(untagged)]
enum PagePart {
    Picture { columns: u16, rows: Vec<usize> },
    Prose { text: String, strong: bool },
}

#[derive(Serialize)]
struct PageFrame {
    whole: usize,
    /// For a narrow screen, where they stand one under another.
    parts: Vec<usize>,
    arrival: bool,
    place: String,
}

#[derive(Serialize)]
struct PageView {
    label: &'static str,
    unit: &'static str,
    frames: Vec<PageFrame>,
}

pub struct Page {
    palette: Palette,
    rows: Pool<PageRow>,
    parts: Pool<PagePart>,
    views: Vec<PageView>,
}

impl Page {
    pub fn new(palette: Palette) -> Self {
        Self {
            palette,
            rows: Pool(HashMap::new()),
            parts: Pool(HashMap::new()),
            views: Vec::new(),
        }
    }

    /// The frames that follow belong to this view.
    pub fn start_view(&mut self, label: &'static str, unit: &'static str) {
        self.views.push(PageView {
            label,
            unit,
            frames: Vec::new(),
        });
    }

    pub fn add(&mut self, frame: Frame) {
        let whole = self.picture(&frame.cells);
        let mut parts = Vec::new();
        for section in frame.sections {
            parts.push(match section {
                Section::Picture(area) => self.picture(&picture::cropped(&frame.cells, area)),
                Section::Narrow(cells, _) => self.picture(&cells),
                Section::Prose { text, .. } if text.is_empty() => continue,
                Section::Choice { .. } => continue,
                Section::Prose { text, is_strong } => self.parts.number(PagePart::Prose {
                    text,
                    strong: is_strong,
                }),
            });
        }
        if let Some(view) = self.views.last_mut() {
            view.frames.push(PageFrame {
                whole,
                parts,
                arrival: frame.is_arrival,
                place: frame.place,
            });
        }
    }

    fn picture(&mut self, cells: &Buffer) -> usize {
        let row = |y| {
            self.rows.number(PageRow {
                drawing: svg::row(cells, y, &self.palette),
                text: picture::line(cells, y),
            })
        };
        let rows = (0..cells.area.height).map(row).collect();
        self.parts.number(PagePart::Picture {
            columns: cells.area.width,
            rows,
        })
    }

    /// It opens on the view at place `opening`.
    pub fn finish(self, title: &str, opening: usize) -> String {
        let data = json!({
            "cell": {"width": CELL_WIDTH, "height": CELL_HEIGHT},
            "rows": self.rows.into_list(),
            "parts": self.parts.into_list(),
            "views": self.views,
            "opening": opening,
        });
        format!(
            include_str!("page.html"),
            title = picture::escape(&crate::text::cut(title, 200)),
            data = picture::json_in_script(&data),
            script = include_str!("page.js"),
            style = include_str!("page.css"),
            paper = self.palette.paper,
            ink = self.palette.ink(),
            scheme = self.palette.scheme,
        )
    }
}
