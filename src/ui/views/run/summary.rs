//! What stands in the policy's place outside a visit: the setting at the start, and the sales at
//! the end.

use crate::model::Instance;
use crate::replay::{Ending, Moment, Stage};
use crate::scenario::Panel;
use crate::text::{self, count, num, thousands};
use crate::ui::playback::Playback;
use crate::ui::widgets::theme::{BOLD, FAINT, PLAIN};
use crate::ui::widgets::{Medium, Painter, fit};

const PAID_WIDTH: usize = 6;
const LONGEST_NAME: usize = 40;
/// In a narrower list, the buyers have only their numbers.
const ROOM_FOR_NAMES: usize = 28;

/// The story, if it is given, and then as many facts as there is room for.
pub fn setting(painter: &mut Painter, playback: &Playback, story: &str) {
    let mut inside = painter.panel("The market", "");
    let mut painter = inside.padded();
    let story_rows = painter.paragraph(0, painter.height(), story, PLAIN);
    if !playback.shows(Panel::Setting) {
        return;
    }
    let instance = playback.instance();
    let rewards = if instance.is_vertex_weighted() {
        "one reward per item"
    } else {
        "rewards vary by type"
    };
    let facts = [
        format!("{} arrivals", instance.arrivals.model.label()),
        format!("subroutine {}", playback.setup().problem.market.label()),
        rewards.into(),
        count(instance.customers.len(), "type"),
        count(instance.items.len(), "item"),
    ];
    let mut y = story_rows + usize::from(story_rows > 0);
    let style = if story_rows > 0 { FAINT } else { PLAIN };
    for fact in facts {
        if y + text::wrap(&fact, painter.width()).len() > painter.height() {
            break;
        }
        y += painter.paragraph(y, painter.height(), &fact, style);
    }
}

/// At the end, words on a rival that clearly earns more. A lesson's last note has said what there
/// is to say.
pub fn lead(playback: &Playback, medium: Medium) -> Option<String> {
    let has_note = playback.notes().next().is_some();
    if playback.moment.stage != Stage::End || has_note || !playback.shows(Panel::Tabs) {
        return None;
    }
    let tip = if medium == Medium::Terminal {
        " Press 5 to compare them all."
    } else {
        ""
    };
    Some(format!("{}.{tip}", playback.beaten_by()?.tell()))
}

pub fn beaten(painter: &mut Painter, lead: &str) {
    let mut inside = painter.panel("This one is beaten", "");
    let rows = inside.height();
    inside.indented(1).paragraph(0, rows, lead, BOLD);
}

pub fn sales(painter: &mut Painter, instance: &Instance, moment: &Moment) {
    let sales = &moment.ledger.sales;
    let mut inside = painter.panel(
        "The matching",
        &format!("{} for {}", count(sales.len(), "sale"), num(moment.reward)),
    );
    let mut painter = inside.padded();
    if sales.is_empty() {
        painter.put(0, 0, "Nothing was sold.", PLAIN);
    }
    let listed = if sales.len() > painter.height() {
        painter.height() - 1
    } else {
        sales.len()
    };
    let buyer = |t: u32| {
        let name = &instance.customer(moment.ledger.visits[t as usize].v).name;
        if painter.width() < ROOM_FOR_NAMES {
            return (t + 1).to_string();
        }
        format!("{} {}", t + 1, text::cut(name, LONGEST_NAME))
    };
    let buyers: Vec<String> = sales[..listed].iter().map(|&t| buyer(t)).collect();
    let room = painter.width() - PAID_WIDTH;
    let widths = buyers.iter().map(|buyer| text::width(buyer));
    let buyer_width = widths.max().unwrap_or(0).min(room / 2);
    for (y, &t) in sales[..listed].iter().enumerate() {
        let visit = &moment.ledger.visits[t as usize];
        let Ending::Bought(item) = visit.ending else {
            continue;
        };
        let customer = instance.customer(visit.v);
        let paid = customer
            .edge_to(item)
            .map_or(0.0, |edge| customer.edge(edge).w);
        let item = text::name(instance.item_name(item), room - buyer_width - 1);
        painter.put(0, y, &text::name(&buyers[y], buyer_width), PLAIN);
        painter.put(buyer_width + 1, y, &item, BOLD);
        painter.right(painter.width(), y, &fit(paid, PAID_WIDTH - 1), PLAIN);
    }
    if listed < sales.len() {
        painter.put(
            0,
            listed,
            &format!("and {} more", thousands(sales.len() - listed)),
            FAINT,
        );
    }
}
