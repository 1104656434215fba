//! The top line: what is open, and the tabs.

use super::pen::Pen;
use super::theme::{BOLD, PLAIN, SELECTED};
use crate::text;
use crate::ui::app::Target;
use crate::ui::desk::{Desk, View};

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let mut start = pen.w();
    for (i, &(_, view)) in View::NAMES.iter().enumerate().rev() {
        let label = if pen.w() < 100 {
            format!(" {} ", view.label())
        } else {
            format!(" {} {} ", i + 1, view.label())
        };
        start = pen.right(
            start,
            0,
            &label,
            if view == desk.view { SELECTED } else { PLAIN },
        );
        pen.target(start, 0, label.len(), Target::View(view));
    }
    let run_luck = &desk.run.luck;
    let run = if run_luck.run > 0 {
        format!(" run {}", run_luck.run)
    } else {
        String::new()
    };
    let altered = if run_luck.alterations.is_empty() {
        ""
    } else {
        " · ALTERED"
    };
    let (model, luck) = (
        format!(" · {}", desk.instance().arrivals.model.label()),
        format!(" · seed {}{run}", run_luck.seed),
    );
    let room = |taken: &[&str]| {
        start.saturating_sub(2 + taken.iter().map(|part| text::width(part)).sum::<usize>())
    };
    let model = if room(&[&model, &luck, altered]) < 8 {
        ""
    } else {
        &model
    };
    let title = text::cut(&desk.scenario.title, room(&[model, &luck, altered]));
    pen.part(1, 0, start - 1, 1).spans(
        0,
        0,
        &[
            (&title, BOLD),
            (model, PLAIN),
            (altered, BOLD),
            (&luck, PLAIN),
        ],
    );
}
