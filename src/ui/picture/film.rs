//! An SVG picture that moves.

use std::collections::HashMap;

use super::svg::Still;

/// Stills that follow one another for ever. Each piece is written once, with the times at which it
/// shows.
#[derive(Default)]
pub struct Film {
    last: Option<Still>,
    length: usize,
    /// Each piece, and the places of the stills that have it.
    pieces: HashMap<String, Vec<usize>>,
}

impl Film {
    pub fn add(&mut self, mut still: Still) {
        for piece in still.pieces.drain(..) {
            self.pieces.entry(piece).or_default().push(self.length);
        }
        self.length += 1;
        self.last = Some(still);
    }

    /// `delay` is the seconds for each still. A viewer that cannot animate shows the last.
    pub fn finish(self, delay: f64) -> Option<Still> {
        let mut pieces: Vec<(String, Vec<usize>)> = self.pieces.into_iter().collect();
        pieces.sort_by(|one, other| (&one.1, &one.0).cmp(&(&other.1, &other.0)));
        let together = pieces.chunk_by(|one, other| one.1 == other.1).map(|group| {
            let elements: String = group.iter().map(|(piece, _)| piece.as_str()).collect();
            shown_at(&group[0].1, self.length, delay, &elements)
        });
        let mut whole = self.last?;
        whole.pieces = together.collect();
        Some(whole)
    }
}

fn shown_at(places: &[usize], length: usize, delay: f64, elements: &str) -> String {
    let state = |place: usize| {
        if places.binary_search(&place).is_ok() {
            "visible"
        } else {
            "hidden"
        }
    };
    let changes = (0..length).filter(|&place| place == 0 || state(place) != state(place - 1));
    let (states, times): (Vec<&str>, Vec<String>) = changes
        .map(|place| (state(place), format!("{:.4}", place as f64 / length as f64)))
        .unzip();
    if states.len() == 1 {
        return elements.into();
    }
    format!(
        "<g visibility=\"{}\"><animate attributeName=\"visibility\" calcMode=\"discrete\" \
         values=\"{}\" keyTimes=\"{}\" dur=\"{:.2}s\" repeatCount=\"indefinite\"/>\n{elements}</g>\n",
        state(length - 1),
        states.join(";"),
        times.join(";"),
        delay * length as f64
    )
}
