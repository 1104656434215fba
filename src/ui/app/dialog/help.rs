//! The help: the keys that apply here, and what the glyphs mean.

use crate::model::ItemId;
use crate::replay::{Ending, Turn};
use crate::text;
use crate::ui::app::App;
use crate::ui::keys;
use crate::ui::widgets::Painter;
use crate::ui::widgets::drawing::{Drawing, Stroke};
use crate::ui::widgets::theme::{self, BOLD, FAINT, PLAIN, REFUSAL, SALE, SIMULATED, Sign};

const COLUMN_WIDTH: usize = 39;
const LEGEND_ROWS: usize = 5;
/// The column where the legend's signs start.
const SIGNS: usize = 12;

pub fn draw(painter: &mut Painter, app: &App) {
    let bindings = keys::usable(app.screen_keys());
    let rows = bindings.len().div_ceil(2);
    let room = painter.height().saturating_sub(rows + 2);
    // The legend's last row can go, since the gauge names its own marks.
    let has_room = room + 1 >= LEGEND_ROWS;
    let legend_rows = if app.shown_workspace().is_some() && has_room {
        LEGEND_ROWS.min(room)
    } else {
        0
    };
    let mut frame = painter.overlay(2 * COLUMN_WIDTH + 2, rows + legend_rows + 2);
    let mut painter = frame.panel(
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
            painter.right(labels_end, y, &binding.label, BOLD);
            painter.put(labels_end + 1, y, binding.help, PLAIN);
        }
    }
    legend(&mut painter.rows(rows, legend_rows));
}

fn legend(painter: &mut Painter) {
    let items = [
        theme::UNSOLD,
        theme::SOLD,
        theme::NOT_APPEARED,
        theme::OUT_OF_VIEW,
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
    painter.put(1, 0, "lines", FAINT);
    painter.indented(SIGNS).rows(0, 1).drawing(lines);
    signs(painter, 1, "probes", &turns.map(theme::turn));
    signs(painter, 2, "timeline", &endings.map(theme::ending));
    signs(painter, 3, "items", &items);
    painter.put(1, 4, "gauge", FAINT);
    painter.put(
        SIGNS,
        4,
        "reward over the LP  ▲ expected  ┃ guarantee",
        PLAIN,
    );
}

fn lines(drawing: &mut Drawing) {
    let entries = [
        (Stroke::Sale, SALE, "sale"),
        (Stroke::Probe, REFUSAL, "refusal"),
        (Stroke::Simulated, SIMULATED, "simulated"),
        (Stroke::Planned, PLAIN, "planned"),
        (Stroke::Possible, FAINT, "possible"),
    ];
    let mut x = 0;
    for (stroke, style, meaning) in entries {
        x = drawing.sample(x, 0, stroke, style);
        x = drawing.put(x, 0, meaning, PLAIN) + 1;
    }
}

fn signs(painter: &mut Painter, y: usize, label: &str, signs: &[Sign]) {
    painter.put(1, y, label, FAINT);
    let mut x = SIGNS;
    for sign in signs {
        x = painter.spans(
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
