//! Draws into a part of the frame. All text passes through here, cleaned and cut to fit.

use std::collections::HashSet;

use ratatui::buffer::Buffer;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::widgets::{Block, Clear, Widget};

use super::drawing::{self, Drawing};
use super::markup::{Markup, Medium, PHONE_WIDTH, PlacedDrawing, Section};
use super::theme::{BOLD, FAINT};
use super::{ClickArea, Target};
use crate::text;

/// Block glyphs divide a cell into this many parts.
const EIGHTHS: usize = 8;

/// Its coordinates count from its own top left corner, and whatever falls outside is dropped.
pub struct Painter<'a> {
    buffer: &'a mut Buffer,
    area: Rect,
    markup: &'a mut Markup,
}

/// Dividing the area.
impl<'a> Painter<'a> {
    pub fn new(buffer: &'a mut Buffer, markup: &'a mut Markup) -> Self {
        Self {
            area: buffer.area,
            buffer,
            markup,
        }
    }

    pub fn width(&self) -> usize {
        self.area.width.into()
    }

    pub fn height(&self) -> usize {
        self.area.height.into()
    }

    pub fn split_rows<const N: usize>(&self, heights: [Constraint; N]) -> [Rect; N] {
        Layout::vertical(heights).areas(self.area)
    }

    pub fn split_columns<const N: usize>(&self, widths: [Constraint; N]) -> [Rect; N] {
        Layout::horizontal(widths).areas(self.area)
    }

    /// A painter for one of the parts that a split gave.
    pub fn within(&mut self, area: Rect) -> Painter<'_> {
        Painter {
            area,
            buffer: self.buffer,
            markup: self.markup,
        }
    }

    fn rect(&self, x: usize, y: usize, width: usize, height: usize) -> Rect {
        let x = x.min(self.width());
        let y = y.min(self.height());
        Rect {
            x: self.area.x + x as u16,
            y: self.area.y + y as u16,
            width: width.min(self.width() - x) as u16,
            height: height.min(self.height() - y) as u16,
        }
    }

    pub fn part(&mut self, x: usize, y: usize, width: usize, height: usize) -> Painter<'_> {
        self.within(self.rect(x, y, width, height))
    }

    pub fn rows(&mut self, y: usize, height: usize) -> Painter<'_> {
        self.part(0, y, self.width(), height)
    }

    /// The same rows, from column `x` on.
    pub fn indented(&mut self, x: usize) -> Painter<'_> {
        self.part(x, 0, self.width(), self.height())
    }

    /// The same rows, less a column on each side.
    pub fn padded(&mut self) -> Painter<'_> {
        self.part(1, 0, self.width().saturating_sub(2), self.height())
    }

    /// Draws a titled border, with a remark on the right if there is room, and returns the inside.
    pub fn panel(&mut self, title: &str, remark: &str) -> Painter<'_> {
        if self.medium() != Medium::Figure {
            self.render(Block::bordered().border_style(FAINT));
        }
        self.mark_picture();
        title.clone_into(&mut self.markup.title);
        let title = text::cut(title, self.width().saturating_sub(4));
        let title_end = self.put(1, 0, &format!(" {title} "), BOLD);
        if !remark.is_empty() && title_end + text::width(remark) + 3 <= self.width() {
            self.right(self.width() - 1, 0, &format!(" {remark} "), FAINT);
        }
        self.within(Block::bordered().inner(self.area))
    }

    /// An empty part in the middle, which hides what is behind it from clicks and from a phone too.
    pub fn overlay(&mut self, width: usize, height: usize) -> Painter<'_> {
        self.markup.click_areas.clear();
        self.markup.sections.clear();
        let x = self.width().saturating_sub(width) / 2;
        let y = self.height().saturating_sub(height) / 2;
        let mut part = self.part(x, y, width, height);
        part.clear();
        part
    }

    pub fn on_click(&mut self, x: usize, y: usize, width: usize, target: Target) {
        let area = self.rect(x, y, width, 1);
        self.markup.click_areas.push(ClickArea { area, target });
    }
}

/// Sections, for a phone. Every panel is one already.
impl Painter<'_> {
    pub fn medium(&self) -> Medium {
        self.markup.medium
    }

    fn mark(&mut self, section: impl FnOnce() -> Section) {
        if self.markup.has_sections {
            self.markup.sections.push(section());
        }
    }

    pub fn mark_picture(&mut self) {
        let area = self.area;
        self.mark(|| Section::Picture(area));
    }

    pub fn mark_prose(&mut self, text: &str, is_strong: bool) {
        self.mark(|| Section::Prose {
            text: text::clean(text).trim().into(),
            is_strong,
        });
    }

    /// What has been drawn in this row so far.
    pub fn mark_row(&mut self, y: usize, is_strong: bool) {
        if self.markup.has_sections {
            self.mark_prose(&self.text_of_row(y, self.width()), is_strong);
        }
    }

    /// Words that can be clicked.
    pub fn mark_choice(&mut self, text: &str, target: Target) {
        self.mark(|| Section::Choice {
            text: text::clean(text).into(),
            target,
        });
    }

    /// The words drawn so far in the first `width` columns of a row.
    pub fn text_of_row(&self, y: usize, width: usize) -> String {
        let cells = self.rect(0, y, width, 1).positions();
        let text: String = cells
            .map(|position| self.buffer[position].symbol())
            .collect();
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// Those under the title, without any marks and rules.
    fn words(&self) -> HashSet<String> {
        let rows = (1..self.height()).map(|y| self.text_of_row(y, self.width()));
        let text = rows.collect::<Vec<_>>().join(" ");
        text.split(|sign: char| !sign.is_alphanumeric())
            .map(str::to_owned)
            .collect()
    }

    /// For panels that share their borders, and so cannot be parted.
    pub fn as_one_picture(&mut self, draw: impl FnOnce(&mut Painter)) {
        let sections = self.markup.sections.len();
        draw(self);
        self.markup.sections.truncate(sections);
        self.mark_picture();
    }

    /// Draws a panel that suits any width. If it is too wide here, a phone gets one of its own,
    /// unless that loses words.
    pub fn at_any_width(&mut self, draw: impl Fn(&mut Painter)) {
        let sections = self.markup.sections.len();
        draw(self);
        if !self.markup.has_sections || self.width() <= PHONE_WIDTH {
            return;
        }
        let mut narrow = Buffer::empty(Rect::new(0, 0, PHONE_WIDTH as u16, self.area.height));
        let mut markup = self.markup.blank();
        let mut phone = Painter::new(&mut narrow, &mut markup);
        draw(&mut phone);
        // A chart picks other ticks, but a table would have dropped a column.
        if !phone.markup.has_drawing && !phone.words().is_superset(&self.words()) {
            return;
        }
        self.markup.sections.truncate(sections);
        self.mark(|| Section::Narrow(narrow, Box::new(markup)));
    }
}

/// Text.
impl Painter<'_> {
    /// Returns the column after the text.
    pub fn put(&mut self, x: usize, y: usize, text: &str, style: Style) -> usize {
        if x >= self.width() || y >= self.height() {
            return x;
        }
        let room = self.width() - x;
        let at = self.rect(x, y, 1, 1);
        let style = Style::reset().patch(style);
        let (end, _) = self
            .buffer
            .set_stringn(at.x, at.y, text::cut(text, room), room, style);
        usize::from(end - self.area.x)
    }

    pub fn spans(&mut self, mut x: usize, y: usize, spans: &[(&str, Style)]) -> usize {
        for &(text, style) in spans {
            x = self.put(x, y, text, style);
        }
        x
    }

    /// Puts the text so that it ends just before `end`, and returns where it starts.
    pub fn right(&mut self, end: usize, y: usize, text: &str, style: Style) -> usize {
        let x = end.saturating_sub(text::width(text));
        self.put(x, y, text, style);
        x
    }

    /// Wraps the text into at most `rows`, and returns how many it took. Unlike ratatui's
    /// `Paragraph`, it marks text that did not fit.
    pub fn paragraph(&mut self, y: usize, rows: usize, text: &str, style: Style) -> usize {
        let rows = rows.min(self.height().saturating_sub(y));
        // Cutting first keeps a huge text as cheap as a short one.
        let text = text::cut(text, (rows + 1) * self.width());
        let mut lines = text::wrap(&text, self.width());
        if lines.len() > rows && rows > 0 {
            lines[rows - 1] = format!("{} {}…", lines[rows - 1], lines[rows]);
        }
        lines.truncate(rows);
        for (y, line) in (y..).zip(&lines) {
            self.put(0, y, line, style);
        }
        lines.len()
    }
}

/// Shapes.
impl Painter<'_> {
    /// Paints what `describe` adds to an empty drawing of this size.
    pub fn drawing(&mut self, describe: impl FnOnce(&mut Drawing)) {
        self.markup.has_drawing = true;
        let drawing = if let Some(size) = self.markup.size_alone {
            Drawing::titled(&self.markup.title, size, describe)
        } else {
            let mut drawing = Drawing::new(self.width(), self.height());
            describe(&mut drawing);
            if self.markup.has_true_lines {
                drawing::place_buttons(self, &drawing);
            } else {
                drawing::paint(self, &drawing);
            }
            drawing
        };
        if self.medium() == Medium::Figure || self.markup.has_true_lines {
            let area = self.area;
            self.markup.drawings.push(PlacedDrawing { area, drawing });
        }
    }

    /// Puts a legend under the title of the last drawing, if that is to be shown alone.
    pub fn explain_drawing(&mut self, legend: &str) {
        if self.markup.size_alone.is_some()
            && let Some(placed) = self.markup.drawings.last_mut()
        {
            placed.drawing.put(0, 1, legend, FAINT);
        }
    }

    pub fn is_ascii(&self) -> bool {
        self.markup.is_ascii
    }

    /// One narrow glyph.
    pub fn glyph(&mut self, x: usize, y: usize, glyph: char, style: Style) {
        self.fill(x, y, 1, glyph.encode_utf8(&mut [0; 4]), style);
    }

    /// Any text of the user's in the widget must have been cleaned.
    pub fn render(&mut self, widget: impl Widget) {
        widget.render(self.area, self.buffer);
    }

    /// Makes all that has been drawn here faint.
    pub fn fade(&mut self) {
        let faint = FAINT.remove_modifier(Modifier::BOLD);
        self.buffer.set_style(self.area, faint);
        for placed in &mut self.markup.drawings {
            if placed.area.intersects(self.area) {
                placed.drawing.restyle(faint);
            }
        }
    }

    pub fn clear(&mut self) {
        // A wide character just to the left would spill over the edge.
        if let Some(x) = self.area.x.checked_sub(1) {
            for y in self.area.top()..self.area.bottom() {
                let cell = &mut self.buffer[(x, y)];
                if text::width(cell.symbol()) > 1 {
                    cell.reset();
                }
            }
        }
        self.render(Clear);
        if self.markup.has_true_lines {
            self.markup.drawings.push(PlacedDrawing {
                area: self.area,
                drawing: Drawing::default(),
            });
        }
    }

    /// Repeats a pattern of narrow glyphs over `width` columns.
    pub fn fill(&mut self, x: usize, y: usize, width: usize, pattern: &str, style: Style) {
        let style = Style::reset().patch(style);
        let area = self.rect(x, y, width, 1);
        for (position, glyph) in area.positions().zip(pattern.chars().cycle()) {
            self.buffer[position].set_char(glyph).set_style(style);
        }
    }

    /// A bar that fills `share` of `width` columns. A share that is not a number counts as 0.
    pub fn bar(&mut self, x: usize, y: usize, width: usize, share: f64, style: Style) {
        const TIPS: [&str; EIGHTHS] = ["", "▏", "▎", "▍", "▌", "▋", "▊", "▉"];
        let most = EIGHTHS * width;
        let eighths = ((share * most as f64).round() as usize).min(most);
        let whole_cells = eighths / EIGHTHS;
        self.fill(x, y, whole_cells, "█", style);
        self.fill(x + whole_cells, y, 1, TIPS[eighths % EIGHTHS], style);
    }

    /// A bar for a list: it leaves a gap to the row above, and shows the rest as a track.
    pub fn meter(&mut self, x: usize, y: usize, width: usize, share: f64, style: Style) {
        let filled = ((share * width as f64).round() as usize).min(width);
        self.fill(x, y, width, "·", FAINT);
        self.fill(x, y, filled, "■", style);
    }

    /// A column that rises from the bottom row to `share` of the height. Only 0 is invisible.
    pub fn column(&mut self, x: usize, width: usize, share: f64, style: Style) {
        const TOPS: [&str; EIGHTHS + 1] = ["", "▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"];
        let least = usize::from(share > 0.0);
        let mut eighths = ((share * (EIGHTHS * self.height()) as f64).round() as usize).max(least);
        for y in (0..self.height()).rev() {
            self.fill(x, y, width, TOPS[eighths.min(EIGHTHS)], style);
            eighths = eighths.saturating_sub(EIGHTHS);
        }
    }
}
