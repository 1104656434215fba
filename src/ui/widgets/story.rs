//! A few lines of words under a picture: what happened, and why or else a lesson's note.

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

/// A reason that does not fit loses whole sentences.
pub fn draw(painter: &mut Painter, narration: &Narration, tint: Style, note: &str) {
    painter.mark_prose(&narration.headline, true);
    painter.mark_prose(&narration.why, false);
    painter.mark_prose(note, true);
    painter.spans(0, 0, &[("■ ", tint), (&narration.headline, BOLD)]);
    let mut body = painter.part(MARGIN, 1, painter.width(), painter.height());
    let rows = body.height();
    if note.is_empty() {
        let reason = text::first_sentences(&narration.why, body.width(), rows);
        body.paragraph(0, rows, reason, PLAIN);
        return;
    }
    for y in 0..body.paragraph(0, rows, note, PLAIN) {
        painter.put(0, 1 + y, "┃", KEY);
    }
}
