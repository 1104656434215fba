//! The right side of the graph: each item, with what it pays, who bought it, how much is left and
//! what came of this visit's probe.

use ratatui::style::Style;

use super::columns::OFFER_WIDTH;
use super::figures;
use super::rows::Fact;
use super::scene::Scene;
use crate::model::{EdgeId, ItemId};
use crate::online::Probe;
use crate::replay::{Stage, Touch, describe};
use crate::text::{self, percent, thousands};
use crate::ui::widgets::drawing::{Drawing, at};
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SALE, SELECTED};
use crate::ui::widgets::{Target, Vertex, fit, fitting};

/// A fact in words, with a mark before them if it has one.
struct Words {
    glyph: &'static str,
    /// From the longest to the shortest.
    forms: Vec<String>,
    style: Style,
}

impl Words {
    fn new(forms: impl Into<Vec<String>>, style: Style) -> Self {
        Self {
            glyph: "",
            forms: forms.into(),
            style,
        }
    }

    /// The mark stands at `x`, and the words take up to `width` columns after a space.
    fn draw(&self, drawing: &mut Drawing, x: usize, y: usize, width: usize) {
        if !self.glyph.is_empty() {
            drawing.mark(at(x, y), self.glyph, self.style);
        }
        drawing.put(x + 2, y, fitting(&self.forms, width), self.style);
    }
}

/// Returns the column where the headings start.
pub fn draw(drawing: &mut Drawing, scene: &Scene) -> usize {
    let end = scene.rows.left.end;
    for (item, y) in scene.items_and_rows() {
        let free_rows = scene.rows.items.pitch.min(end - y) - 1;
        first_row(drawing, scene, item, y);
        rows_under(drawing, scene, item, y, free_rows);
    }
    let hidden = scene.instance.items.len() - scene.items.len();
    if hidden > 0 {
        let y = scene.rows.items.row(scene.items.len());
        let forms = ["items", "more"].map(|words| format!("+{} {words}", thousands(hidden)));
        let others = Words {
            glyph: theme::OUT_OF_VIEW.glyph,
            ..Words::new(&forms[usize::from(hidden == 1)..], PLAIN)
        };
        others.draw(drawing, scene.columns.right, y, scene.columns.words_width);
    }
    headings(drawing, scene)
}

/// They stand just above the first item.
fn headings(drawing: &mut Drawing, scene: &Scene) -> usize {
    let columns = &scene.columns;
    let y = scene.rows.items.row(0) - 1;
    let has_offers = scene.moment.stage != Stage::End;
    let headings = [
        columns.offer_end.filter(|_| has_offers).zip(Some("chance")),
        columns.stock_end.zip(Some("left")),
        Some((columns.weight_end, "pays")),
        columns
            .figure_end
            .zip(figures::kind(scene).map(|figure| figure.name)),
    ];
    let mut start = drawing.width + 1;
    for (end, heading) in headings.into_iter().flatten() {
        start = drawing.right(end.min(start - 1), y, heading, FAINT);
    }
    if y == 0 { start } else { drawing.width }
}

fn first_row(drawing: &mut Drawing, scene: &Scene, item: ItemId, y: usize) {
    let columns = &scene.columns;
    let edge = scene.edge_to(item);
    let left = scene.moment.left(scene.instance, item);
    let stock = scene.instance.stock(item);
    let sign = match edge {
        _ if left == 0 => theme::SOLD,
        Some(edge) if is_awaited(scene, edge) => theme::NOT_APPEARED,
        _ => theme::UNSOLD,
    };
    let style = match edge {
        Some(edge) if scene.is_active(edge) => SELECTED,
        _ if left == 0 => SALE.patch(BOLD),
        _ => BOLD,
    };
    drawing.mark(at(columns.right, y), sign.glyph, sign.style);
    let name = text::name(scene.instance.item_name(item), columns.item_width);
    drawing.put(columns.right + 2, y, &name, style);
    let end = columns.right + 2 + columns.words_width;
    drawing.on_click(columns.right..end, y, Target::Vertex(Vertex::Item(item)));

    match scene.moment.buyers(scene.instance, item).next() {
        Some(t) if stock == 1 => drawing.right(columns.weight_end, y, &sold_to(scene, t), SALE),
        _ => drawing.right(columns.weight_end, y, &weight_label(scene, item), PLAIN),
    };
    if let Some((end, figure)) = columns.figure_end.zip(figures::of(scene, item)) {
        drawing.right(end, y, &figure.value, ACCENT);
        drawing.put(end, y, figure.trend, KEY);
    }
    if let Some(end) = columns.stock_end.filter(|_| stock > 1) {
        drawing.right(end, y, &format!("{left}/{stock}"), stock_style(scene, item));
    }
    if let Some((end, edge)) = columns.offer_end.zip(edge) {
        offer(scene, edge).draw(drawing, end - OFFER_WIDTH, y, OFFER_WIDTH - 2);
    }
}

fn rows_under(drawing: &mut Drawing, scene: &Scene, item: ItemId, y: usize, free_rows: usize) {
    let columns = &scene.columns;
    let words_of = |fact: Fact| match fact {
        _ if !scene.rows.has_row_for(fact) => None,
        Fact::Offer => Some(offer(scene, scene.edge_to(item)?)),
        Fact::Stock => units_left(scene, item),
        Fact::Figure => figures::of(scene, item).map(|figure| {
            let short = format!("{}{}", figure.value, figure.trend);
            Words::new([format!("{} {short}", figure.name), short], ACCENT)
        }),
    };
    let facts = [Fact::Stock, Fact::Figure, Fact::Offer];
    let mut rows: Vec<Words> = facts.into_iter().filter_map(words_of).collect();
    let has_spare_row = scene.rows.under_items.len() + 1 < free_rows;
    if let Some(buyers) = buyers(scene, item).filter(|_| has_spare_row) {
        rows.insert(rows.len().min(1), buyers);
    }
    for (y, words) in (y + 1..).zip(rows) {
        words.draw(drawing, columns.right, y, columns.words_width);
    }
}

fn offer(scene: &Scene, edge: EdgeId) -> Words {
    let chance = percent(scene.customer().edge(edge).p);
    let Some(touch) = scene.touches[edge.index()] else {
        let long = if is_awaited(scene, edge) {
            theme::NOT_APPEARED.meaning.into()
        } else {
            format!("{chance} chance")
        };
        return Words::new([long, chance], PLAIN);
    };
    let sign = theme::touch(touch);
    let word = sign.meaning;
    let was_in_stock = !scene
        .moment
        .stock
        .is_sold_out(scene.customer().edge(edge).item);
    let forms = match touch {
        Touch::Appeared => vec![
            format!("{word}; {chance} chance"),
            format!("{word}; {chance}"),
            chance,
        ],
        Touch::Probed {
            kind: Probe::Real, ..
        } => vec![format!("{word}; {chance} chance"), word.into()],
        Touch::Probed {
            kind: Probe::Repeat,
            ..
        } if was_in_stock => {
            vec![
                format!("no, then {word}"),
                format!("no; {word}"),
                word.into(),
                "sim".into(),
            ]
        }
        Touch::Probed { .. } => vec![word.replace("sim", "simulated"), word.into(), "sim".into()],
        Touch::Skipped => vec!["skipped".into(), word.into()],
        Touch::Passed => vec!["passed over".into(), word.into()],
    };
    Words {
        glyph: sign.glyph,
        ..Words::new(
            forms,
            sign.style.patch(theme::bold_if(scene.is_active(edge))),
        )
    }
}

fn stock_style(scene: &Scene, item: ItemId) -> Style {
    if scene.moment.has_just_sold(scene.instance, item) {
        SALE.patch(BOLD)
    } else {
        PLAIN
    }
}

fn units_left(scene: &Scene, item: ItemId) -> Option<Words> {
    let stock = scene.instance.stock(item);
    let left = scene.moment.left(scene.instance, item);
    let forms = [
        describe::left(left, stock),
        format!("{left}/{stock} left"),
        format!("{left} left"),
    ];
    (stock > 1).then(|| Words::new(forms, stock_style(scene, item)))
}

/// It takes the place of the weight, and has one form for all the items.
fn sold_to(scene: &Scene, t: usize) -> String {
    let digits = scene.columns.number_end - scene.columns.start;
    let room = scene.columns.buyer_width - digits;
    let forms = ["sold to ", "sold → ", "sold→", "→"].map(String::from);
    format!("{}{}", fitting(&forms, room), t + 1)
}

/// For an item of several units, such as `to 9, 12 +4`: its latest buyers and a count of the rest.
fn buyers(scene: &Scene, item: ItemId) -> Option<Words> {
    let stock = scene.instance.stock(item);
    let sold = (stock - scene.moment.left(scene.instance, item)) as usize;
    let latest = scene
        .moment
        .buyers(scene.instance, item)
        .take(scene.columns.words_width / 3);
    let mut numbers: Vec<String> = latest.map(|t| (t + 1).to_string()).collect();
    numbers.reverse();
    let mut forms = Vec::new();
    for first in 0..numbers.len() {
        let list = numbers[first..].join(", ");
        match sold - (numbers.len() - first) {
            0 => forms.extend([format!("sold to {list}"), format!("to {list}")]),
            rest => forms.push(format!("to {list} +{rest}")),
        }
    }
    forms.push(format!("{sold} sold"));
    (stock > 1 && sold > 0).then(|| Words::new(forms, SALE))
}

/// Whether the item is known not to have appeared. A policy only watches for its own items.
fn is_awaited(scene: &Scene, edge: EdgeId) -> bool {
    let moment = scene.moment;
    let is_watched = moment.policy().is_none() || moment.support().contains(&edge);
    let is_timed = moment.stage == Stage::Visit && scene.customer().patience.is_timed();
    is_timed && is_watched && scene.touches[edge.index()].is_none()
}

/// What this customer would pay, or else the least that anyone does, with a `+` if some pay more.
fn weight_label(scene: &Scene, item: ItemId) -> String {
    let width = scene.columns.weight_width;
    let paid = scene
        .edge_to(item)
        .map(|edge| scene.customer().edge(edge).w);
    let label = match (paid, scene.instance.weight_range(item)) {
        (Some(paid), _) => fit(paid, width),
        (None, (least, most)) if least == most => fit(least, width),
        (None, (least, _)) => fit(least, width - 1) + "+",
    };
    // A number is never cut.
    if label.len() <= width {
        label
    } else {
        "…".into()
    }
}
