//! A few lines of words under a picture: what happened, why, and a note.

use ratatui::style::Style;

use super::Painter;
use super::theme::{BOLD, KEY, PLAIN};
use crate::replay::Narration;
use crate::text;

/// The columns left of the words.
pub const MARGIN: usize = 2;

/// The rows that a reason or a note takes, in a painter of this width.
pub fn rows_of(words: &str, width: usize) -> usize {
    text::wrap(words, width - MARGIN).len()
}

/// Where they do not all fit, the note comes first, and the reason loses whole sentences.
pub fn draw(painter: &mut Painter, narration: &Narration, tint: Style, note: &str) {
    painter.mark_prose(&narration.headline, true);
    painter.mark_prose(&narration.why, false);
    painter.mark_prose(note, true);
    painter.spans(0, 0, &[("■ ", tint), (&narration.headline, BOLD)]);
    let mut body = painter.part(MARGIN, 1, painter.width(), painter.height());
    let note_rows = text::wrap(note, body.width()).len().min(body.height());
    let room = body.height() - note_rows;
    let reason = text::first_sentences(&narration.why, body.width(), room);
    let reason_rows = body.paragraph(0, room, reason, PLAIN);
    for y in 0..body.paragraph(reason_rows, note_rows, note, PLAIN) {
        painter.put(0, 1 + reason_rows + y, "┃", KEY);
    }
}
