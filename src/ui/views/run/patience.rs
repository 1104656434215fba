//! One line on how much patience is left, as far as anyone can know.

use crate::model::{Customer, Patience};
use crate::replay::Moment;
use crate::text::{num, percent};
use crate::ui::widgets::theme::{ACCENT, FAINT, PLAIN};
use crate::ui::widgets::{Painter, fitting};

/// A longer patience is only counted.
const MOST_BOXES: usize = 10;

pub fn draw(painter: &mut Painter, customer: &Customer, moment: &Moment) {
    let used = moment.attempt(customer);
    let chance = || percent(1.0 - moment.chance_of_staying(customer));
    let forms = match customer.patience {
        ref patience if *patience == Patience::UNLIMITED => vec!["patience: unlimited".into()],
        Patience::Fixed(most) => return countdown(painter, "patience ", used, most as usize),
        Patience::Steps(most) => return countdown(painter, "clock ", used, most as usize),
        Patience::Hazard if used > 0 => leaves("after a no here", &chance()),
        Patience::Hazard => match customer.common_rate() {
            Some(rate) => leaves("after a no", &percent(rate)),
            None => vec!["may leave after any no".into()],
        },
        Patience::Survival { .. } if used > 0 => {
            leaves(&format!("after attempt {used}"), &chance())
        }
        Patience::Survival { mean, .. } => vec![
            format!("patience hidden, mean {}", num(mean)),
            format!("mean patience {}", num(mean)),
        ],
    };
    painter.put(0, 0, fitting(&forms, painter.width()), PLAIN);
}

fn leaves(when: &str, chance: &str) -> Vec<String> {
    vec![
        format!("leaves {when}: {chance}"),
        format!("leaves on a no: {chance}"),
    ]
}

fn countdown(painter: &mut Painter, label: &str, used: usize, most: usize) {
    let left = most - used;
    let mut x = painter.put(0, 0, label, PLAIN);
    if most <= MOST_BOXES && x + most + " 10 left".len() <= painter.width() {
        x = painter.spans(
            x,
            0,
            &[
                (&"■".repeat(left), ACCENT),
                (&"□".repeat(used), FAINT),
                (" ", PLAIN),
            ],
        );
    }
    let forms = [format!("{left} of {most} left"), format!("{left} left")];
    painter.put(x, 0, fitting(&forms, painter.width() - x), PLAIN);
}
