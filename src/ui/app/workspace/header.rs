//! The top line: what is open, and the tabs.

use super::FIRST_VIEW;
use crate::scenario::Panel;
use crate::text;
use crate::ui::playback::Playback;
use crate::ui::views::TABS;
use crate::ui::widgets::theme::{BOLD, KEY, PLAIN, SELECTED};
use crate::ui::widgets::{Painter, Target};

/// The seed gives way rather than cut a title shorter than this.
const WHOLE_TITLE: usize = 24;
/// Without it the seed would run into the first tab's digit.
const SEED_GAP: usize = 1;
const ROOMY: usize = 100;

/// `lesson` is its number in the course, if it is one.
pub fn draw(painter: &mut Painter, playback: &Playback, lesson: Option<usize>, shown: usize) {
    let mut tabs_start = painter.width();
    // A lesson that keeps the tabs back still shows where the user is, and the way home.
    let is_listed = |place: usize| {
        playback.shows(Panel::Tabs) || (shown != FIRST_VIEW && [FIRST_VIEW, shown].contains(&place))
    };
    for (place, tab) in TABS
        .iter()
        .enumerate()
        .rev()
        .filter(|&(place, _)| is_listed(place))
    {
        let label = format!(" {} {} ", place + 1, tab.label);
        // On a narrow screen neighbours share a space, which is the shown tab's.
        let end = tabs_start + usize::from(painter.width() < ROOMY && tabs_start < painter.width());
        tabs_start = end - label.len();
        if place == shown {
            painter.put(tabs_start, 0, &label, SELECTED);
        } else {
            let (digit, name) = label.trim().split_at(1);
            painter.spans(tabs_start + 1, 0, &[(digit, KEY), (name, PLAIN)]);
        }
        painter.on_click(tabs_start + 1, 0, label.len() - 2, Target::Tab(place));
    }
    title(
        &mut painter.part(
            1,
            0,
            tabs_start.saturating_sub(1 + usize::from(shown == FIRST_VIEW)),
            1,
        ),
        playback,
        lesson,
    );
}

fn title(painter: &mut Painter, playback: &Playback, lesson: Option<usize>) {
    let luck = &playback.run.luck;
    let altered = match (
        playback.scenario.written.is_edited(),
        luck.alterations.is_empty(),
    ) {
        (false, true) => "",
        (false, false) => " · ALTERED",
        (true, true) => " · EDITED",
        (true, false) => " EDITED ALTERED",
    };
    let room = painter.width() - text::width(altered);
    let title = &match lesson {
        Some(number) => format!("{number}. {}", playback.scenario.title),
        None => playback.scenario.title.clone(),
    };
    let mut seed = format!(" · seed {}", luck.seed);
    if luck.run > 0 {
        seed += &format!(" run {}", luck.run);
    }
    let fits = text::width(&text::cut(title, WHOLE_TITLE)) + text::width(&seed) + SEED_GAP <= room;
    if !fits || !playback.shows(Panel::Setting) {
        seed.clear();
    }
    let title = text::cut(title, room - text::width(&seed));
    painter.spans(0, 0, &[(&title, BOLD), (altered, BOLD), (&seed, PLAIN)]);
}
