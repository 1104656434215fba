//! Labelled bars on one scale. Each function returns its legend.

use super::{fitting, left_out};
use crate::proof::{Bar, Bars, Piece};
use crate::text::{self, num};
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{ACCENT, BOLD, FAINT, PLAIN, SALE};

const LONGEST_LABEL: usize = 20;
/// A cut bar has this many rows above it for names, and one below for worths.
const BAR_ROW: usize = 2;

/// Where the bars start, and how long a length is drawn.
#[derive(Clone, Copy)]
pub struct Scale {
    start: usize,
    width: usize,
    top: f64,
}

impl Scale {
    /// `whole` is a further length that has to fit.
    fn new(painter: &Painter, bars: &[Bar], whole: f64) -> Self {
        let widest = |words: fn(&Bar) -> &String| {
            bars.iter()
                .map(|bar| text::width(words(bar)))
                .max()
                .unwrap_or(0)
        };
        let start = widest(|bar| &bar.label).min(LONGEST_LABEL) + 1;
        // An empty bar's figure has the bar's own room too.
        let drawn = bars.iter().filter(|bar| bar.solid + bar.shaded > 0.0);
        let figure_width = drawn
            .map(|bar| text::width(&bar.figure))
            .fold(6, usize::max);
        let lengths = bars
            .iter()
            .map(|bar| (bar.solid + bar.shaded).max(bar.mark.unwrap_or(0.0)));
        Self {
            start,
            width: painter.width().saturating_sub(start + figure_width + 2),
            top: lengths.fold(whole, f64::max),
        }
    }

    fn cells(self, length: f64) -> usize {
        ((length / self.top * self.width as f64).round() as usize).min(self.width)
    }
}

pub fn draw(painter: &mut Painter, bars: &Bars, scale: Option<Scale>) -> String {
    let list = &bars.bars;
    let shown = fitting(list.total, list.rows.len(), painter.height());
    let rows = &list.rows[..shown];
    let is_under_a_cut = scale.is_some();
    let scale = scale.unwrap_or_else(|| Scale::new(painter, rows, 0.0));
    let pitch = if 2 * list.total <= painter.height() + 1 {
        2
    } else {
        1
    };
    let spare = (painter.height() + pitch - 1).saturating_sub(pitch * list.total);
    let top = if is_under_a_cut { 0 } else { spare / 2 };
    for (place, bar) in rows.iter().enumerate() {
        one(&mut painter.rows(top + pitch * place, 1), bar, scale);
    }
    painter.put(0, top + pitch * shown, &left_out(list.total, shown), FAINT);
    bars.legend.into()
}

fn one(painter: &mut Painter, bar: &Bar, scale: Scale) {
    painter.put(0, 0, &text::name(&bar.label, scale.start - 1), PLAIN);
    let solid = scale.cells(bar.solid);
    let whole = scale.cells(bar.solid + bar.shaded);
    painter.fill(scale.start, 0, solid, "■", ACCENT);
    painter.fill(
        scale.start + solid,
        0,
        whole.saturating_sub(solid),
        "▒",
        SALE,
    );
    let mut end = whole;
    if let Some(mark) = bar.mark {
        let x = scale.cells(mark);
        painter.put(scale.start + x, 0, "┃", BOLD);
        end = end.max(x + 1);
    }
    painter.put(
        scale.start + end + usize::from(end > 0),
        0,
        &bar.figure,
        BOLD,
    );
}

/// A bar in pieces, over the other bars.
pub fn cut(painter: &mut Painter, pieces: &[Piece], bars: &Bars) -> String {
    let whole = pieces.iter().map(|piece| piece.worth).sum();
    let mut scale = Scale::new(painter, &bars.bars.rows, whole);
    // The bar starts in one column at every step.
    let start = "w* of the unsold "
        .len()
        .min(painter.width() / 3)
        .max(scale.start);
    scale.width = scale.width.saturating_sub(start - scale.start);
    scale.start = start;

    painter.put(0, BAR_ROW, "the bill", PLAIN);
    // A name that would run into the one before it goes a row higher.
    let mut first_free = [0; BAR_ROW];
    let mut before = 0.0;
    for piece in pieces.iter().filter(|piece| piece.worth > 0.0) {
        let x = scale.start + scale.cells(before);
        before += piece.worth;
        let width = scale.start + scale.cells(before) - x;
        let (glyph, style) = if piece.is_paid {
            ("█", SALE)
        } else {
            ("░", FAINT)
        };
        // A gap parts it from the next.
        let room = if width > 1 { width - 1 } else { width };
        painter.fill(x, BAR_ROW, room, glyph, style);
        let fits = width > 0 && x + text::width(&piece.name) <= painter.width();
        if let Some(y) = (0..BAR_ROW).rev().find(|&y| fits && first_free[y] <= x) {
            first_free[y] = painter.put(x, y, &piece.name, BOLD) + 1;
        }
        if num(piece.worth).len() <= room {
            painter.put(x, BAR_ROW + 1, &num(piece.worth), PLAIN);
        }
    }
    draw(
        &mut painter.rows(BAR_ROW + 3, painter.height()),
        bars,
        Some(scale),
    )
}
