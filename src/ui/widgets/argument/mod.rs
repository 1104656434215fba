//! One step of an argument: its picture in a panel, then its claims, then its words.

mod bars;
mod curves;
mod lists;

pub use lists::table;

use super::theme::{self, BOLD, KEY, PLAIN, REFUSAL, SALE, SELECTED};
use super::{Medium, Painter, REST, cells};
use crate::proof::{Claim, Picture, ProofStep};
use crate::text::{self, thousands};

/// Every step leaves this much for its claims and its words, so that the panel holds still.
const CLAIM_ROWS: usize = 2;
const WORD_ROWS: usize = 4;
/// The least room for one step among several.
pub const TILE: [usize; 2] = [78, 19];
const MOST_TILES_ACROSS: usize = 3;
/// Longer lines are harder to read.
const LONGEST_LINE: usize = 110;

/// The step at `now`, and on a large terminal its neighbours too, which are fainter. `step_at`
/// gives each of the `count` steps.
pub fn draw_among(
    painter: &mut Painter,
    heading: &str,
    now: usize,
    count: usize,
    step_at: impl Fn(usize) -> ProofStep,
) {
    let across = (painter.width() / TILE[0]).clamp(1, MOST_TILES_ACROSS);
    let down = (painter.height() / TILE[1]).clamp(1, count.div_ceil(across));
    let tiles = across * down;
    if tiles == 1 || painter.medium() != Medium::Terminal {
        return draw(painter, heading, &step_at(now));
    }
    let first = (now / tiles * tiles).min(count.saturating_sub(tiles));
    let [width, height] = [painter.width() / across, painter.height() / down];
    for (tile, place) in (first..count).take(tiles).enumerate() {
        let mut tile = painter.part(
            tile % across * width,
            tile / across * height,
            width,
            height - 1,
        );
        let number = format!("{}{}.", theme::pointer(place == now).trim(), place + 1);
        let step = step_at(place);
        draw_titled(
            &mut tile,
            &format!("{number} {}", step.title_within(heading)),
            &step,
        );
        if place == now {
            tile.put(1, 0, &format!(" {number} "), SELECTED);
        } else {
            tile.fade();
        }
    }
}

/// `heading` stands before the step's own title.
pub fn draw(painter: &mut Painter, heading: &str, step: &ProofStep) {
    draw_titled(painter, &step.title_within(heading), step);
}

fn draw_titled(painter: &mut Painter, title: &str, step: &ProofStep) {
    let line_width = (painter.width() - 2).min(LONGEST_LINE);
    let word_rows = text::wrap(&step.words, line_width).len().max(WORD_ROWS);
    let claim_rows = step
        .claims
        .iter()
        .map(|claim| rows_of(claim, painter.width() - 2))
        .sum::<usize>();
    let below = claim_rows.max(CLAIM_ROWS) + 1 + word_rows;
    let panel_rows = painter.height().saturating_sub(below);
    let gap = usize::from(claim_rows > 0);
    let [top, claims, words] =
        painter.split_rows([cells(panel_rows), cells(claim_rows + gap), REST]);

    painter
        .within(top)
        .at_any_width(|painter| panel(painter, title, &step.picture));
    let mut y = 0;
    for claim in &step.claims {
        let rows = rows_of(claim, painter.width() - 2);
        draw_claim(&mut painter.within(claims).padded().rows(y, rows), claim);
        y += rows;
    }
    painter
        .within(words)
        .part(1, 0, line_width, word_rows)
        .paragraph(0, word_rows, &step.words, PLAIN);
    painter.mark_prose(&step.words, false);
}

fn panel(painter: &mut Painter, title: &str, picture: &Picture) {
    let mut inside = painter.panel(title, "");
    let mut body = inside.padded();
    let legend = match picture {
        Picture::Bars(bars) => bars::draw(&mut body, bars, None),
        Picture::Cut { pieces, bars } => bars::cut(&mut body, pieces, bars),
        Picture::Yeses(items) => lists::yeses(&mut body, items),
        Picture::Lines(lines) => lists::lines(&mut body, lines),
        Picture::Table(table) => lists::table(&mut body, table),
        Picture::Curve {
            items,
            stock,
            is_per_unit,
        } => curves::shares(&mut body, items, *stock, *is_per_unit),
        Picture::Areas { critical } => curves::areas(&mut body, *critical),
        Picture::Floors { share, load } => curves::floors(&mut body, *share, *load),
    };
    if !legend.is_empty() {
        painter.explain_drawing(&legend);
        let mut border = painter.part(
            1,
            painter.height().saturating_sub(1),
            painter.width() - 2,
            1,
        );
        border.put(0, 0, &format!(" {legend} "), PLAIN);
    }
}

/// A claim takes a second row for its right side if it has to.
fn rows_of(claim: &Claim, width: usize) -> usize {
    1 + usize::from(text::width(&claim.text()) + 4 > width)
}

fn draw_claim(painter: &mut Painter, claim: &Claim) {
    let (mark, style) = if claim.breaks_the_argument() {
        ("✗", REFUSAL)
    } else {
        ("✓", SALE)
    };
    painter.mark_prose(&format!("{mark} {}", claim.text()), true);
    painter.put(0, 0, mark, style.patch(BOLD));
    let [left_figure, right_figure] = claim.figures();
    let left = [
        (&*claim.left.label, PLAIN),
        (" ", PLAIN),
        (&*left_figure, BOLD),
    ];
    let end = painter.spans(2, 0, &left);
    let (x, y) = if painter.height() > 1 {
        (4, 1)
    } else {
        (end + 2, 0)
    };
    let right = [
        (claim.relation.symbol(), KEY),
        ("  ", PLAIN),
        (&*claim.right.label, PLAIN),
        (" ", PLAIN),
        (&*right_figure, BOLD),
    ];
    painter.spans(x, y, &right);
}

/// How many of `total` rows to show in `room`, keeping one to say how many are left out.
fn fitting(total: usize, kept: usize, room: usize) -> usize {
    if total <= room.min(kept) {
        total
    } else {
        kept.min(room.saturating_sub(1))
    }
}

fn left_out(total: usize, shown: usize) -> String {
    if shown < total {
        format!("and {} more", thousands(total - shown))
    } else {
        String::new()
    }
}
