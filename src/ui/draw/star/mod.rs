//! The Star view: a subroutine's working for one customer, and how it measures up.

mod attempts;
mod index;
mod split;
mod table;

use super::pen::{Pen, fit, window};
use super::theme::{ACCENT, BOLD, FAINT, PLAIN, SALE, SELECTED};
use super::timeline;
use crate::model::Estimate;
use crate::replay::describe;
use crate::star::Arm;
use crate::text::{self, count, percent};
use crate::ui::desk::{Desk, Sheet, Working};

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let (h, v) = (pen.h(), desk.lab.shown_type(&desk.moment));
    let (customer, subroutine) = (
        desk.instance().customer(v),
        desk.setup().problem.market.subroutine(v),
    );
    timeline::draw(&mut pen.rows(h - 1, 1).inset(1), desk);
    let title = format!(
        "{} for {}",
        subroutine.name(),
        text::name(&customer.name, 24)
    );
    let is_at_prices = desk.lab.is_at_prices(desk.setup());
    let basis = if is_at_prices {
        "weights less the LP's prices"
    } else if desk.moment.stage == crate::replay::Stage::Visit {
        "at this customer's stock"
    } else {
        "everything in stock"
    };
    let sheet = match desk
        .lab
        .sheet
        .as_ref()
        .map_or(Err(String::new()), |task| task.shown())
    {
        Ok(sheet) if !sheet.arms.is_empty() => sheet,
        other => {
            let why = match other {
                Ok(_) if is_at_prices => {
                    "No offer to this type gains anything over the LP's prices."
                }
                Ok(_) => "Nothing in stock can earn anything from this type.",
                Err(ref why) => why,
            };
            pen.rows(0, 6)
                .panel(&title, basis)
                .inset(1)
                .paragraph(1, 3, why, PLAIN);
            let drawn = other.ok().and_then(|sheet| tell_drawn(desk, sheet));
            pen.inset(1)
                .paragraph(7, 2, &drawn.unwrap_or_default(), BOLD);
            return;
        }
    };
    let drawn = tell_drawn(desk, sheet);
    let below = if drawn.is_some() { 11 } else { 10 };
    let wanted = match sheet.working {
        Working::Attempts(_) => (sheet.arms.len() + 6).max(11),
        Working::Split(_) => sheet.arms.len() + 6,
        _ => sheet.arms.len() + 3,
    };
    // Spare rows go between the parts below.
    let top = wanted.min(h - below);
    let gap = ((h - below - top) / 2).min(1);
    let remark = format!("{}, {basis}", count(sheet.order.len(), "item"));
    let mut frame = pen.rows(0, top);
    let inside = &mut frame.panel(&title, &remark);
    let listing = Listing::new(desk, sheet, inside.w());
    let words = match &sheet.working {
        Working::Table(rows) => table::draw(inside, &listing, rows),
        Working::Index => index::draw(inside, &listing),
        Working::Attempts(rounding) => attempts::draw(inside, &listing, rounding),
        Working::Split(relaxation) => split::draw(inside, &listing, relaxation),
        Working::Odds(chances) => index::odds(inside, &listing, chances),
    };
    pen.inset(1).paragraph(top + gap, 3, &words, PLAIN);
    pen.inset(1)
        .paragraph(top + gap + 3, 2, &drawn.unwrap_or_default(), BOLD);
    let extra = usize::from(below > 10 && top + below + 2 * gap < h);
    let order_row = top + gap + extra + below - 6;
    own_order(&mut pen.rows(order_row, 1).inset(1), desk, sheet);
    values(
        &mut pen.rows(order_row + 1 + gap, 4).inset(1),
        desk,
        sheet,
        subroutine.name(),
    );
}

/// Why the run offers what it does, under an algorithm that draws from the LP.
fn tell_drawn(desk: &Desk, sheet: &Sheet) -> Option<String> {
    let drawn = sheet.drawn.as_ref()?;
    let policy = describe::policy(desk.instance(), sheet.v, &drawn.policy, 36);
    let gain = drawn.gain.show(4);
    let has_rivals = desk.setup().plan.mixture(sheet.v).len() > 1;
    let reason = match (drawn.is_best, has_rivals) {
        (true, _) if drawn.gain.value == 0.0 && !drawn.policy.support().is_empty() => {
            ", and no policy gains more: the LP uses it to fill spare stock."
        }
        (true, true) => ", and no policy gains more. The LP mixes its policies to fit the stock.",
        (true, false) => ", and no policy gains more.",
        (false, _) => ". The plan takes it from one of the LP's rounds, in view 3.",
    };
    Some(format!(
        "Drawn: {policy}. At these prices it gains {gain}{reason}"
    ))
}

/// The left of every working: each item's name, weight and chance.
struct Listing<'a> {
    desk: &'a Desk,
    sheet: &'a Sheet,
    names: usize,
}

impl<'a> Listing<'a> {
    fn new(desk: &'a Desk, sheet: &'a Sheet, width: usize) -> Self {
        let widths =
            sheet.arms.iter().take(200).map(|arm| {
                text::width(&text::cut(desk.instance().edge_name(sheet.v, arm.edge), 24))
            });
        Self {
            desk,
            sheet,
            names: widths.max().unwrap_or(0).clamp(6, width / 7),
        }
    }

    /// Returns the first free column.
    fn heading(&self, pen: &mut Pen, rest: &str) -> usize {
        let x = pen.put(
            1,
            0,
            &format!("{:1$} {2:>6} {3:>5}", "item", self.names, "w", "p"),
            FAINT,
        );
        pen.put(x, 0, rest, FAINT);
        x
    }

    fn row(&self, pen: &mut Pen, y: usize, arm: &Arm, rest: &str) -> usize {
        let name = text::pad(
            self.desk.instance().edge_name(self.sheet.v, arm.edge),
            self.names,
        );
        let x = pen.put(
            1,
            y,
            &name,
            if self.sheet.policy.support().contains(&arm.edge) {
                BOLD
            } else {
                PLAIN
            },
        );
        pen.put(
            x,
            y,
            &format!(" {:>6} {:>5}{rest}", fit(arm.w, 6), percent(arm.p)),
            PLAIN,
        )
    }

    /// The places, out of `count`, that get one of `rows`: all if they fit, and otherwise those that `matter` first.
    /// The last row then says how many are left out.
    fn choose(
        pen: &mut Pen,
        count: usize,
        total: usize,
        rows: usize,
        matters: impl Fn(usize) -> bool,
    ) -> Vec<usize> {
        if total <= rows {
            return (0..count).collect();
        }
        let by_need = (0..count)
            .filter(|&at| matters(at))
            .chain((0..count).filter(|&at| !matters(at)));
        let mut places: Vec<usize> = by_need.take(rows - 1).collect();
        places.sort_unstable();
        pen.put(
            1,
            places.len() + 1,
            &format!("and {} more", text::thousands(total - places.len())),
            FAINT,
        );
        places
    }
}

fn own_order(pen: &mut Pen, desk: &Desk, sheet: &Sheet) {
    let (order, cursor) = (desk.lab.order(), desk.lab.cursor);
    let longest = ((pen.w() - 12) / order.len())
        .saturating_sub(3)
        .clamp(7, 16);
    let name = |at: usize| text::name(desk.instance().edge_name(sheet.v, order[at]), longest);
    let fitting = if order.len() * (longest + 3) <= pen.w() - 9 {
        order.len()
    } else {
        (pen.w() - 19) / (longest + 3)
    };
    let first = window(order.len(), cursor, fitting);
    let mut x = pen.spans(
        0,
        0,
        &[
            ("Your order ", BOLD),
            (if first > 0 { "…" } else { " " }, FAINT),
        ],
    );
    for at in (first..order.len()).take(fitting) {
        x = pen.spans(
            x,
            0,
            &[
                (if at > first { " › " } else { "" }, FAINT),
                (&name(at), if at == cursor { SELECTED } else { PLAIN }),
            ],
        );
    }
    if first + fitting < order.len() {
        pen.put(x, 0, &format!(" +{}", order.len() - first - fitting), FAINT);
    }
}

fn values(pen: &mut Pen, desk: &Desk, sheet: &Sheet, subroutine: &str) {
    let own = desk
        .lab
        .own
        .as_ref()
        .map_or(Ok(&sheet.order_value), |own| own.1.shown())
        .copied();
    let bound = match sheet.working {
        Working::Attempts(_) => "bound: LP (5)",
        Working::Split(_) => "bound: LP (6)",
        _ => "its bound",
    };
    let best = sheet
        .best
        .map(Estimate::exact)
        .ok_or_else(|| "too many items or steps for the exact subroutine".to_owned());
    let rows = [
        ("your order", own, SALE),
        (subroutine, Ok(sheet.value), ACCENT),
        ("best policy", best, PLAIN),
        (bound, Ok(Estimate::exact(sheet.upper)), FAINT),
    ];
    let (base, whose) = sheet
        .best
        .map_or((sheet.upper, "bound"), |best| (best, "best"));
    let figure = rows
        .iter()
        .filter_map(|row| row.1.as_ref().ok())
        .map(|value| text::width(&value.show(5)))
        .max()
        .unwrap_or(0)
        .max(8);
    for (y, (label, value, style)) in rows.into_iter().enumerate() {
        pen.put(0, y, label, PLAIN);
        match value {
            Ok(value) => {
                pen.right(14 + figure, y, &value.show(5), BOLD);
                pen.meter(
                    16 + figure,
                    y,
                    pen.w().saturating_sub(32 + figure),
                    value.value / sheet.upper,
                    style,
                );
                if y < 2 && base > 0.0 {
                    pen.right(
                        pen.w(),
                        y,
                        &format!("{:.1}% of {whose}", 100.0 * value.value / base),
                        PLAIN,
                    );
                }
            }
            Err(why) => {
                pen.put(16, y, &why, FAINT);
            }
        }
    }
}
