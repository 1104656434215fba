//! The policy's items in a row, each with what became of it underneath. A long row scrolls to the
//! place reached.

use std::ops::Range;

use crate::model::Instance;
use crate::online::Event;
use crate::replay::Moment;
use crate::text;
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{self, BOLD, FAINT, PLAIN, SELECTED};

/// A row of more items than this has short names, and ends on a count of the rest.
const FEW: usize = 3;
const SHORT_NAME: usize = 9;
const SHORTEST_NAME: usize = 6;
/// The word under a name needs this many columns, and so does the count of the rest.
const WORD: usize = 4;

pub fn draw(painter: &mut Painter, instance: &Instance, moment: &Moment, separator: &str) {
    let edges = moment.support();
    let gap = text::width(separator);
    let name = |place: usize, longest: usize| {
        text::name(instance.edge_name(moment.v, edges[place]), longest)
    };
    let width_of = |places: Range<usize>, longest: usize| -> usize {
        places
            .map(|place| text::width(&name(place, longest)).max(WORD) + gap)
            .sum()
    };
    // The last item needs no separator.
    let mut room = painter.width() + gap;
    let longest = if edges.len() > FEW {
        room -= WORD;
        SHORT_NAME
    } else {
        let all_fit = |&longest: &usize| width_of(0..edges.len(), longest) <= room;
        (SHORTEST_NAME..=painter.width())
            .rev()
            .find(all_fit)
            .unwrap_or(SHORTEST_NAME)
    };

    let reached = moment.reached();
    let shows_reached = |&first: &usize| {
        let ellipsis = usize::from(first > 0);
        ellipsis + width_of(first..reached + 1, longest) <= room
    };
    let earliest = reached.saturating_sub(painter.width() / WORD);
    let first = (earliest..reached).find(shows_reached).unwrap_or(reached);

    let touches = moment.touches(instance.customer(moment.v));
    let mut x = if first > 0 {
        painter.put(0, 0, "…", FAINT)
    } else {
        0
    };
    for (place, &edge) in edges.iter().enumerate().skip(first) {
        let name = name(place, longest);
        if place > reached && x + text::width(&name) + gap > room {
            painter.put(x + 1 - gap, 0, &format!("+{}", edges.len() - place), FAINT);
            break;
        }
        let is_now = moment.event().and_then(Event::edge) == Some(edge);
        let end = painter
            .put(x, 0, &name, if is_now { SELECTED } else { BOLD })
            .max(x + WORD);
        match touches[edge.index()].map(theme::touch) {
            Some(sign) => painter.spans(x, 1, &[(sign.glyph, sign.style), (sign.meaning, PLAIN)]),
            None => painter.put(x, 1, "·", FAINT),
        };
        if place + 1 < edges.len() {
            painter.put(end, 0, separator, FAINT);
        }
        x = end + gap;
    }
}
