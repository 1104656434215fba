//! Draws into a part of the frame. All text passes through here, cleaned and cut to fit.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::widgets::{Block, Clear, Widget};

use super::theme::{BOLD, FAINT};
use crate::text;
use crate::ui::app::Target;

pub struct Pen<'a> {
    buffer: &'a mut Buffer,
    area: Rect,
    targets: &'a mut Vec<(Rect, Target)>,
}

/// A number in at most `columns`, with as many of four digits as fit.
pub fn fit(x: f64, columns: usize) -> String {
    (2..=4)
        .rev()
        .map(|digits| text::digits(x, digits))
        .find(|shown| shown.len() <= columns)
        .unwrap_or_else(|| text::digits(x, 1))
}

/// The first of `rows` entries to show out of `count`, so that the one at `focus` is among them.
pub fn window(count: usize, focus: usize, rows: usize) -> usize {
    focus
        .saturating_sub(rows / 2)
        .min(count.saturating_sub(rows))
}

impl<'a> Pen<'a> {
    pub fn new(buffer: &'a mut Buffer, targets: &'a mut Vec<(Rect, Target)>) -> Self {
        Self {
            area: buffer.area,
            buffer,
            targets,
        }
    }

    pub fn w(&self) -> usize {
        self.area.width.into()
    }

    pub fn h(&self) -> usize {
        self.area.height.into()
    }

    fn rect(&self, x: usize, y: usize, w: usize, h: usize) -> Rect {
        let (x, y) = (x.min(self.w()), y.min(self.h()));
        Rect::new(
            self.area.x + x as u16,
            self.area.y + y as u16,
            w.min(self.w() - x) as u16,
            h.min(self.h() - y) as u16,
        )
    }

    pub fn part(&mut self, x: usize, y: usize, w: usize, h: usize) -> Pen<'_> {
        Pen {
            area: self.rect(x, y, w, h),
            buffer: self.buffer,
            targets: self.targets,
        }
    }

    pub fn rows(&mut self, y: usize, h: usize) -> Pen<'_> {
        self.part(0, y, self.w(), h)
    }

    /// The same rows, less `by` columns on each side.
    pub fn inset(&mut self, by: usize) -> Pen<'_> {
        self.part(by, 0, self.w().saturating_sub(2 * by), self.h())
    }

    /// Draws a titled border, with a remark on the right if there is room, and returns the inside.
    pub fn panel(&mut self, title: &str, remark: &str) -> Pen<'_> {
        Block::bordered()
            .border_style(FAINT)
            .render(self.area, self.buffer);
        let end = self.put(
            1,
            0,
            &format!(" {} ", text::cut(title, self.w().saturating_sub(4))),
            BOLD,
        );
        if !remark.is_empty() && end + text::width(remark) + 3 <= self.w() {
            self.right(self.w() - 1, 0, &format!(" {remark} "), FAINT);
        }
        self.part(1, 1, self.w().saturating_sub(2), self.h().saturating_sub(2))
    }

    /// An empty part in the middle, which hides what is behind it from clicks too.
    pub fn overlay(&mut self, w: usize, h: usize) -> Pen<'_> {
        self.targets.clear();
        let mut part = self.part(
            self.w().saturating_sub(w) / 2,
            self.h().saturating_sub(h) / 2,
            w,
            h,
        );
        part.clear();
        part
    }

    pub fn clear(&mut self) {
        // A wide character just to the left would spill over the edge.
        for y in self.area.top()..self.area.bottom() {
            let before = self
                .area
                .x
                .checked_sub(1)
                .and_then(|x| self.buffer.cell_mut((x, y)));
            before
                .into_iter()
                .filter(|cell| text::width(cell.symbol()) > 1)
                .for_each(ratatui::buffer::Cell::reset);
        }
        Clear.render(self.area, self.buffer);
    }

    /// Returns the column after the text.
    pub fn put(&mut self, x: usize, y: usize, text: &str, style: Style) -> usize {
        if x >= self.w() || y >= self.h() {
            return x;
        }
        let (room, at) = (self.w() - x, self.rect(x, y, 1, 1));
        let end = self
            .buffer
            .set_stringn(
                at.x,
                at.y,
                text::cut(text, room),
                room,
                Style::reset().patch(style),
            )
            .0;
        usize::from(end - self.area.x)
    }

    pub fn spans(&mut self, x: usize, y: usize, spans: &[(&str, Style)]) -> usize {
        spans
            .iter()
            .fold(x, |x, &(text, style)| self.put(x, y, text, style))
    }

    /// Puts the text so that it ends just before `end`, and returns where it starts.
    pub fn right(&mut self, end: usize, y: usize, text: &str, style: Style) -> usize {
        let x = end.saturating_sub(text::width(text));
        self.put(x, y, text, style);
        x
    }

    /// Repeats a pattern of narrow glyphs over `w` columns.
    pub fn fill(&mut self, x: usize, y: usize, w: usize, pattern: &str, style: Style) {
        let area = self.rect(x, y, w, 1);
        for (position, glyph) in area.positions().zip(pattern.chars().cycle()) {
            self.buffer[position]
                .set_char(glyph)
                .set_style(Style::reset().patch(style));
        }
    }

    /// Puts a glyph in those of `w` cells that are empty.
    pub fn behind(&mut self, x: usize, y: usize, w: usize, glyph: &str, style: Style) {
        for position in self.rect(x, y, w, 1).positions() {
            if self.buffer[position].symbol() == " " {
                self.buffer[position].set_symbol(glyph).set_style(style);
            }
        }
    }

    /// Wraps the text into at most `rows`, and returns how many it took.
    pub fn paragraph(&mut self, y: usize, rows: usize, text: &str, style: Style) -> usize {
        let rows = rows.min(self.h().saturating_sub(y));
        let lines = text::wrap(&text::cut(text, (rows + 1) * self.w()), self.w());
        for (i, line) in lines.iter().take(rows).enumerate() {
            let is_cut = i + 1 == rows && lines.len() > rows;
            self.put(
                0,
                y + i,
                &if is_cut {
                    format!("{line} {}…", lines[rows])
                } else {
                    line.clone()
                },
                style,
            );
        }
        lines.len().min(rows)
    }

    /// A bar that fills `share` of `w` columns, to an eighth of one. Anything that is not a number counts as 0.
    pub fn bar(&mut self, x: usize, y: usize, w: usize, share: f64, style: Style) {
        let eighths = ((share * 8.0 * w as f64).round() as usize).min(8 * w);
        self.fill(x, y, eighths / 8, "█", style);
        if let Some(tip) = (eighths % 8).checked_sub(1) {
            self.fill(
                x + eighths / 8,
                y,
                1,
                ["▏", "▎", "▍", "▌", "▋", "▊", "▉"][tip],
                style,
            );
        }
    }

    /// A bar for a table: it leaves a gap to the row above, and shows the rest of its `w` columns as a track.
    pub fn meter(&mut self, x: usize, y: usize, w: usize, share: f64, style: Style) {
        self.fill(x, y, w, "·", FAINT);
        self.fill(
            x,
            y,
            ((share * w as f64).round() as usize).min(w),
            "■",
            style,
        );
    }

    /// A column that rises from the bottom row to `share` of the height.
    pub fn column(&mut self, x: usize, w: usize, share: f64, style: Style) {
        let eighths =
            ((share * 8.0 * self.h() as f64).round() as usize).max(usize::from(share > 0.0));
        for up in 0..eighths.div_ceil(8).min(self.h()) {
            let glyph = ["▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"][(eighths - 8 * up).min(8) - 1];
            self.fill(x, self.h() - 1 - up, w, glyph, style);
        }
    }

    /// A line of braille dots between points given in cells. It passes behind whatever else is there.
    pub fn line(&mut self, from: (f64, f64), to: (f64, f64), style: Style) {
        let (dx, dy) = (2.0 * (to.0 - from.0), 4.0 * (to.1 - from.1));
        let steps = dx.abs().max(dy.abs()).ceil().max(1.0);
        for i in 0..=(steps as usize).min(4096) {
            let (x, y) = (
                (2.0 * from.0 + dx * i as f64 / steps) as usize,
                (4.0 * from.1 + dy * i as f64 / steps) as usize,
            );
            let Some(position) = self.rect(x / 2, y / 4, 1, 1).positions().next() else {
                continue;
            };
            let cell = &mut self.buffer[position];
            let dots = match cell.symbol().chars().next().map_or(0x20, u32::from) {
                0x20 => 0x2800,
                dots @ 0x2800..=0x28ff => dots,
                _ => continue,
            };
            let dot = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]][x % 2][y % 4];
            cell.set_char(char::from_u32(dots | dot).unwrap_or(' '))
                .set_style(Style::reset().patch(style));
        }
    }

    pub fn target(&mut self, x: usize, y: usize, w: usize, target: Target) {
        let area = self.rect(x, y, w, 1);
        self.targets.push((area, target));
    }
}
