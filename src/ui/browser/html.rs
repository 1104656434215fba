//! A frame as HTML: one picture of the whole screen, or its sections stacked for a phone.
//!
//! Whatever can be clicked has a `data-target`, which is its place in [`Html::targets`].

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Modifier;

use super::squeeze::Squeeze;
use crate::ui::picture::{self, CELL_HEIGHT, CELL_WIDTH, Palette, escape, svg, vector};

use crate::ui::widgets::{ClickArea, Markup, PlacedDrawing, Section, Target};

const BORDERS: [char; 8] = ['│', '─', '┌', '┐', '└', '┘', '├', '┤'];

pub struct Html {
    palette: Palette,
    pub targets: Vec<ClickArea>,
}

/// Its left, top, width and height in the picture.
fn in_pixels(area: Rect) -> [u32; 4] {
    let [x, width] = [area.x, area.width].map(|columns| u32::from(columns) * CELL_WIDTH);
    let [y, height] = [area.y, area.height].map(|rows| u32::from(rows) * CELL_HEIGHT);
    [x, y, width, height]
}

fn rectangle(area: Rect, attributes: &str) -> String {
    let [x, y, width, height] = in_pixels(area);
    format!(r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" {attributes}/>"#)
}

/// The words of one row, without any borders, and with a dot between its columns.
pub fn words_in(cells: &Buffer, row: Rect) -> String {
    let line = picture::line(&picture::cropped(cells, row), 0).replace(BORDERS, " ");
    let columns = line
        .split("  ")
        .map(str::trim)
        .filter(|column| !column.is_empty());
    columns.collect::<Vec<_>>().join(" · ")
}

pub fn is_selected(cells: &Buffer, row: Rect) -> bool {
    row.positions()
        .any(|at| cells[at].modifier.contains(Modifier::REVERSED))
}

pub fn paragraph(text: &str, is_strong: bool) -> String {
    match (text.is_empty(), is_strong) {
        (true, _) => String::new(),
        (false, true) => format!("<p><b>{}</b></p>", escape(text)),
        (false, false) => format!("<p>{}</p>", escape(text)),
    }
}

impl Html {
    pub fn new(palette: Palette) -> Self {
        Self {
            palette,
            targets: Vec::new(),
        }
    }

    fn attribute_for(&mut self, click: ClickArea) -> String {
        self.targets.push(click);
        format!(r#"data-target="{}""#, self.targets.len() - 1)
    }

    pub fn button(&mut self, label: &str, target: Target, is_selected: bool) -> String {
        let attribute = self.attribute_for(ClickArea {
            area: Rect::ZERO,
            target,
        });
        format!(
            r#"<button {attribute} aria-current="{is_selected}">{}</button>"#,
            escape(label)
        )
    }

    /// What can be clicked lies lowest, so that the words above it can be selected. It and the
    /// drawings have a group each, so that a row keeps its place among the elements from frame to frame.
    pub fn picture(&mut self, cells: &Buffer, markup: &Markup, part: Rect) -> String {
        let [x, y, width, height] = in_pixels(part);
        let mut svg = format!(
            r#"<svg viewBox="{x} {y} {width} {height}" style="--columns: {}"><g>"#,
            part.width
        );
        for &click in markup
            .click_areas
            .iter()
            .filter(|click| click.area.intersects(part))
        {
            let kind = if matches!(click.target, Target::Timeline { .. }) {
                "timeline"
            } else {
                "target"
            };
            let attributes = format!(r#"class="{kind}" {}"#, self.attribute_for(click));
            svg += &rectangle(click.area, &attributes);
        }
        svg += "</g><g>";
        for placed in markup
            .drawings
            .iter()
            .filter(|placed| placed.area.intersects(part))
        {
            svg += &self.drawing(placed);
        }
        svg += "</g>";
        let cropped = picture::cropped(cells, part);
        for row in 0..part.height {
            let top = y + u32::from(row) * CELL_HEIGHT;
            let elements = svg::row(&cropped, row, &self.palette);
            svg += &format!(r#"<g transform="translate({x} {top})">{elements}</g>"#);
        }
        svg + "</svg>"
    }

    fn drawing(&self, placed: &PlacedDrawing) -> String {
        let paper = rectangle(
            placed.area,
            &format!(r#"class="paper" fill="{}""#, self.palette.paper),
        );
        paper + &vector::placed_elements(placed, &self.palette).concat()
    }

    pub fn stack(&mut self, cells: &Buffer, markup: &Markup) -> String {
        let section = |section: &Section| match section {
            Section::Picture(area) => self.panel(cells, markup, *area),
            Section::Narrow(cells, markup) => self.panel(cells, markup, cells.area),
            Section::Prose { text, is_strong } => paragraph(text, *is_strong),
            Section::Choice { text, target } => self.button(text, *target, false),
        };
        markup.sections.iter().map(section).collect()
    }

    fn squeezed(&mut self, cells: &Buffer, markup: &Markup, part: Rect) -> String {
        let has_lines =
            |placed: &PlacedDrawing| placed.drawing.width > 0 && part.union(placed.area) == part;
        if markup.drawings.iter().any(has_lines) {
            return self.picture(cells, markup, part);
        }
        let squeeze = Squeeze::new(cells, part);
        let cells = squeeze.cells(cells);
        let areas = markup
            .click_areas
            .iter()
            .map(|&click| squeeze.click_area(click));
        let markup = Markup {
            click_areas: areas.filter(|click| !click.area.is_empty()).collect(),
            ..Markup::default()
        };
        self.picture(&cells, &markup, cells.area)
    }

    /// The rows of a list are too close for a finger, so each becomes a button.
    fn panel(&mut self, cells: &Buffer, markup: &Markup, part: Rect) -> String {
        let entry_in = |row: Rect| {
            let mut areas = markup.click_areas.iter();
            areas.find(|click| matches!(click.target, Target::Row(_)) && click.area.intersects(row))
        };
        if entry_in(part).is_none() {
            return format!("<div>{}</div>", self.squeezed(cells, markup, part));
        }
        let mut rows = part.rows();
        let title = rows.next().map(|row| words_in(cells, row));
        let mut html = paragraph(&title.unwrap_or_default(), true);
        let mut words = String::new();
        for row in rows {
            let text = words_in(cells, row);
            if let Some(entry) = entry_in(row) {
                html += &paragraph(std::mem::take(&mut words).trim(), false);
                html += &self.button(&text, entry.target, is_selected(cells, row));
            } else {
                words = format!("{words} {text}");
            }
        }
        html + &paragraph(words.trim(), false)
    }
}
