//! A few lines of words under a picture: what happened, why, and a lesson's note.

use ratatui::style::Style;

use super::Pen;
use super::theme::{BOLD, KEY, PLAIN};
use crate::replay::Narration;
use crate::text;

/// The columns left of the words.
pub const MARGIN: usize = 2;

/// The rows in which all of it fits, at this width.
pub fn height_wanted(narration: &Narration, note: &str, width: usize) -> usize {
    let rows = |words: &str| text::wrap(words, width - MARGIN).len();
    1 + rows(&narration.why) + rows(note)
}

/// Where they do not all fit, the note comes first, and the reason loses whole sentences.
pub fn draw(pen: &mut Pen, narration: &Narration, tint: Style, note: &str) {
    pen.mark_prose(&narration.headline, true);
    pen.mark_prose(&narration.why, false);
    pen.mark_prose(note, true);
    pen.spans(0, 0, &[("■ ", tint), (&narration.headline, BOLD)]);
    let mut body = pen.part(MARGIN, 1, pen.width(), pen.height());
    let note_rows = text::wrap(note, body.width()).len().min(body.height());
    let room = body.height() - note_rows;
    let reason = text::first_sentences(&narration.why, body.width(), room);
    let is_crowded_out = note_rows > 0 && text::wrap(reason, body.width()).len() > room;
    let reason_rows = body.paragraph(0, if is_crowded_out { 0 } else { room }, reason, PLAIN);
    body.paragraph(reason_rows, note_rows, note, BOLD);
    for y in 0..note_rows {
        pen.put(0, 1 + reason_rows + y, "┃", KEY);
    }
}
