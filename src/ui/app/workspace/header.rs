//! The top line: what is open, and the tabs.

use crate::text;
use crate::ui::playback::Playback;
use crate::ui::views::TABS;
use crate::ui::widgets::theme::{self, BOLD, PLAIN};
use crate::ui::widgets::{Pen, Target};

/// From this width on, the tabs show their digits.
const NUMBERED_FROM: usize = 100;
/// The arrival model gives way rather than leave the title less than this.
const SHORTEST_TITLE: usize = 8;

pub fn draw(pen: &mut Pen, playback: &Playback, shown: usize) {
    let mut tabs_start = pen.width();
    for (place, tab) in TABS.iter().enumerate().rev() {
        let label = if pen.width() < NUMBERED_FROM {
            format!(" {} ", tab.label)
        } else {
            format!(" {} {} ", place + 1, tab.label)
        };
        tabs_start = pen.right(tabs_start, 0, &label, theme::selected_if(place == shown));
        pen.on_click(tabs_start, 0, label.len(), Target::Tab(place));
    }
    let luck = &playback.run.luck;
    let mut seed = format!(" · seed {}", luck.seed);
    if luck.run > 0 {
        seed += &format!(" run {}", luck.run);
    }
    let altered = if luck.alterations.is_empty() {
        ""
    } else {
        " · ALTERED"
    };
    let room = tabs_start.saturating_sub(2 + text::width(&seed) + text::width(altered));
    let mut model = format!(" · {}", playback.instance().arrivals.model.label());
    if room < text::width(&model) + SHORTEST_TITLE {
        model.clear();
    }
    let title = text::cut(&playback.scenario.title, room - text::width(&model));
    let parts = [
        (&*title, BOLD),
        (&model, PLAIN),
        (altered, BOLD),
        (&seed, PLAIN),
    ];
    pen.part(1, 0, tabs_start - 1, 1).spans(0, 0, &parts);
}
