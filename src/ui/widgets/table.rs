//! A table of names, numbers and bars, on ratatui's `Table`.

use ratatui::layout::Alignment;
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Row, Table};

use super::theme::{FAINT, PLAIN};
use super::{Painter, cells};
use crate::text;

pub struct Column {
    heading: &'static str,
    width: Width,
}

#[derive(Clone, Copy)]
enum Width {
    Words(usize),
    /// It grows if a number needs more, since a number must never be cut.
    Numbers(usize),
    Rest,
}

impl Column {
    pub fn words(heading: &'static str, width: usize) -> Self {
        Self {
            heading,
            width: Width::Words(width),
        }
    }

    pub fn numbers(heading: &'static str, width: usize) -> Self {
        Self {
            heading,
            width: Width::Numbers(width),
        }
    }

    /// The last column, which takes what the others leave.
    pub fn rest(heading: &'static str) -> Self {
        Self {
            heading,
            width: Width::Rest,
        }
    }
}

pub enum Cell {
    Text(String, Style),
    /// A bar that fills this share of its column, on a dotted track.
    Meter(f64, Style),
    /// The same in a glyph of its own, and with no track.
    Bar(f64, &'static str, Style),
}

impl Cell {
    pub fn plain(text: impl Into<String>) -> Self {
        Self::Text(text.into(), PLAIN)
    }

    fn text_width(&self) -> usize {
        match self {
            Self::Text(text, _) => text::width(text),
            Self::Meter(..) | Self::Bar(..) => 0,
        }
    }

    fn into_line(self, width: usize) -> Line<'static> {
        // A bar stays a column short of the panel's border.
        let bar_width = width.saturating_sub(1);
        match self {
            Self::Text(text, style) => Span::styled(text::name(&text, width), style).into(),
            Self::Meter(share, style) => {
                let filled = ((share * bar_width as f64).round() as usize).min(bar_width);
                let bar = Span::styled("■".repeat(filled), style);
                let track = Span::styled("·".repeat(bar_width - filled), FAINT);
                Line::from(vec![bar, track])
            }
            Self::Bar(share, glyph, style) => {
                let filled = ((share * bar_width as f64).ceil() as usize).min(width);
                Span::styled(glyph.repeat(filled), style).into()
            }
        }
    }
}

/// Draws the headings and as many rows as fit, and returns the width that the columns take.
pub fn draw(
    painter: &mut Painter,
    columns: &[Column],
    rows: impl IntoIterator<Item = Vec<Cell>>,
) -> usize {
    let rows: Vec<Vec<Cell>> = rows
        .into_iter()
        .take(painter.height().saturating_sub(1))
        .collect();
    let widths = widths(columns, &rows, painter.width());
    let aligned = |row: Vec<Cell>| {
        let lines = row
            .into_iter()
            .zip(columns)
            .zip(&widths)
            .map(|((cell, column), &width)| {
                let is_number = matches!(column.width, Width::Numbers(_));
                let alignment = if is_number {
                    Alignment::Right
                } else {
                    Alignment::Left
                };
                cell.into_line(width).alignment(alignment)
            });
        Row::new(lines)
    };
    let headings = columns
        .iter()
        .map(|column| Cell::Text(column.heading.into(), FAINT));
    let table = Table::new(
        rows.into_iter().map(aligned),
        widths.iter().copied().map(cells),
    );
    painter.render(table.header(aligned(headings.collect())));
    widths.iter().sum::<usize>() + widths.len().saturating_sub(1)
}

/// Leaves out the columns that do not fit, since ratatui would squeeze them all.
fn widths(columns: &[Column], rows: &[Vec<Cell>], mut room: usize) -> Vec<usize> {
    let mut widths = Vec::new();
    for (place, column) in columns.iter().enumerate() {
        let cells = rows.iter().filter_map(|row| row.get(place));
        let width = match column.width {
            Width::Words(width) => width.min(room),
            Width::Numbers(least) => cells.map(Cell::text_width).fold(least, usize::max),
            Width::Rest => room,
        };
        if width > room || room == 0 {
            break;
        }
        widths.push(width);
        room = room.saturating_sub(width + 1);
    }
    widths
}
