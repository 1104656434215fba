//! The help: the keys that apply here, read from the keymap, and what the glyphs mean.

use super::pen::Pen;
use super::theme::{self, BOLD, FAINT, PLAIN};
use crate::model::ItemId;
use crate::replay::Ending;
use crate::text;
use crate::ui::app::App;
use crate::ui::keymap;

pub fn draw(pen: &mut Pen, app: &App) {
    let scopes = app.screen_scopes();
    let bindings: Vec<_> = keymap::usable(&scopes).collect();
    let (rows, legend) = (
        bindings.len().div_ceil(2),
        if app.shown_desk().is_some() { 5 } else { 0 },
    );
    let mut frame = pen.overlay(80, rows + legend + 2);
    let mut pen = frame.panel(
        "Keys",
        "the mouse picks tabs and vertices, and scrubs the timeline",
    );
    for (column, bindings) in bindings.chunks(rows).enumerate() {
        let width = bindings
            .iter()
            .map(|binding| text::width(&binding.label()))
            .max()
            .unwrap_or(0);
        for (y, binding) in bindings.iter().enumerate() {
            pen.right(39 * column + width + 1, y, &binding.label(), BOLD);
            pen.put(39 * column + width + 2, y, binding.help, PLAIN);
        }
    }
    let endings = [
        (Ending::Bought(ItemId(0)), "bought"),
        (Ending::Simulated, "simulated yes"),
        (Ending::Left, "lost patience"),
        (Ending::Unserved, "no offer left"),
    ];
    let endings =
        endings.map(|(ending, word)| (theme::ending(ending).0, word, theme::ending(ending).1));
    let items = [
        ("○", "unsold", PLAIN),
        ("●", "sold", theme::SALE),
        ("◌", "not here yet", PLAIN),
        ("✓ ✗", "the coin's yes or no", PLAIN),
    ];
    let lines: [(&str, &[_]); 3] = [
        ("edges", &theme::LINES),
        ("items", &items),
        ("customers", &endings),
    ];
    for (y, (label, entries)) in (rows + 1..).zip(lines) {
        pen.put(1, y, label, FAINT);
        entries.iter().fold(12, |x, &(glyph, word, style)| {
            pen.spans(x, y, &[(glyph, style), (" ", PLAIN), (word, PLAIN)]) + 2
        });
    }
    pen.spans(
        1,
        rows + 4,
        &[
            ("gauge      ", FAINT),
            (
                "reward so far over the LP's bound  ┃ guarantee  ▲ expected",
                PLAIN,
            ),
        ],
    );
}
