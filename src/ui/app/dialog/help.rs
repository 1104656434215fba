//! The help: the keys that apply here, and what the glyphs mean.

use crate::model::ItemId;
use crate::replay::{Ending, Turn};
use crate::text;
use crate::ui::app::App;
use crate::ui::keys;
use crate::ui::widgets::Pen;
use crate::ui::widgets::theme::{self, BOLD, FAINT, PLAIN, Sign};

const COLUMN_WIDTH: usize = 39;
const LEGEND_ROWS: usize = 5;
/// The column where the legend's signs start.
const SIGNS: usize = 12;

pub fn draw(pen: &mut Pen, app: &App) {
    let bindings = keys::usable(app.screen_keys());
    let rows = bindings.len().div_ceil(2);
    let has_room = rows + LEGEND_ROWS + 2 <= pen.height();
    let legend_rows = if app.shown_workspace().is_some() && has_room {
        LEGEND_ROWS
    } else {
        0
    };
    let mut frame = pen.overlay(2 * COLUMN_WIDTH + 2, rows + legend_rows + 2);
    let mut pen = frame.panel(
        "Keys",
        "the mouse picks tabs and vertices, and scrubs the timeline",
    );
    for (column, bindings) in bindings.chunks(rows).enumerate() {
        let widest = bindings
            .iter()
            .map(|binding| text::width(&binding.label))
            .max()
            .unwrap_or(0);
        let labels_end = COLUMN_WIDTH * column + 1 + widest;
        for (y, binding) in bindings.iter().enumerate() {
            pen.right(labels_end, y, &binding.label, BOLD);
            pen.put(labels_end + 1, y, binding.help, PLAIN);
        }
    }
    legend(&mut pen.rows(rows, legend_rows));
}

fn legend(pen: &mut Pen) {
    let items = [
        theme::UNSOLD,
        theme::SOLD,
        theme::NOT_APPEARED,
        theme::BUYER,
    ];
    let endings = [
        Ending::Bought(ItemId::new(0)),
        Ending::Simulated(ItemId::new(0)),
        Ending::Left,
        Ending::Unserved,
    ];
    let turns = [
        Turn::Sale,
        Turn::Refusal,
        Turn::SimulatedYes,
        Turn::SimulatedNo,
        Turn::Skip,
    ];
    signs(pen, 0, "lines", &theme::LINES);
    signs(pen, 1, "probes", &turns.map(theme::turn));
    signs(pen, 2, "timeline", &endings.map(theme::ending));
    signs(pen, 3, "items", &items);
    pen.put(1, 4, "gauge", FAINT);
    pen.put(
        SIGNS,
        4,
        "reward over the LP  △ usual by now  ▲ expected  ┃ guarantee",
        PLAIN,
    );
}

fn signs(pen: &mut Pen, y: usize, label: &str, signs: &[Sign]) {
    pen.put(1, y, label, FAINT);
    let mut x = SIGNS;
    for sign in signs {
        x = pen.spans(
            x,
            y,
            &[
                (sign.glyph, sign.style),
                (" ", PLAIN),
                (sign.meaning, PLAIN),
            ],
        ) + 2;
    }
}
