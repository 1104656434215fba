//! One line on how much patience is left, as far as anyone can know.

use crate::model::{Customer, Patience};
use crate::replay::Moment;
use crate::text::{num, percent};
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{ACCENT, FAINT, PLAIN};

/// A longer patience is only counted.
const MOST_BOXES: usize = 10;

pub fn draw(painter: &mut Painter, customer: &Customer, moment: &Moment) {
    let used = moment.attempt(customer);
    let leaves = || percent(1.0 - moment.chance_of_staying(customer));
    let line = match customer.patience {
        ref patience if *patience == Patience::UNLIMITED => "patience: unlimited".into(),
        Patience::Fixed(most) => return countdown(painter, "patience ", used, most as usize),
        Patience::Steps(most) => return countdown(painter, "clock ", used, most as usize),
        Patience::Hazard if used > 0 => format!("leaves after a no here: {}", leaves()),
        Patience::Hazard => match customer.common_rate() {
            Some(rate) => format!("leaves after a no: {}", percent(rate)),
            None => "may leave after any no".into(),
        },
        Patience::Survival { .. } if used > 0 => {
            format!("leaves after attempt {used}: {}", leaves())
        }
        Patience::Survival { mean, .. } => format!("patience hidden, mean {}", num(mean)),
    };
    painter.put(0, 0, &line, PLAIN);
}

fn countdown(painter: &mut Painter, label: &str, used: usize, most: usize) {
    let left = most - used;
    let mut x = painter.put(0, 0, label, PLAIN);
    if most <= MOST_BOXES {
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
    painter.put(x, 0, &format!("{left} of {most} left"), PLAIN);
}
