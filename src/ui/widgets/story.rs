//! A few lines of words under a picture: what happened, why, and a lesson's note.

use ratatui::style::Style;

use super::Pen;
use super::theme::{BOLD, KEY, PLAIN};
use crate::replay::Narration;
use crate::text;

/// The columns left of the words.
pub const MARGIN: usize = 2;

/// Where they do not all fit, the note comes before the reason.
pub fn draw(pen: &mut Pen, narration: &Narration, tint: Style, note: &str) {
    pen.spans(0, 0, &[("■ ", tint), (&narration.headline, BOLD)]);
    let mut body = pen.part(MARGIN, 1, pen.width(), pen.height());
    let note_rows = text::wrap(note, body.width()).len().min(body.height());
    let reason_rows = body.paragraph(0, body.height() - note_rows, &narration.why, PLAIN);
    body.paragraph(reason_rows, note_rows, note, BOLD);
    for y in 0..note_rows {
        pen.put(0, 1 + reason_rows + y, "┃", KEY);
    }
}
