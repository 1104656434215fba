//! What a fit found, how well it fits, and what it cannot know.

use super::choice::{HELD_OUT_EVERY, LEAD_OF_A_CURVE, Score};
use super::ranking::Rankings;
use super::{Clicks, Fit, PatienceKind};
use crate::text::{self, count, digits, percent, thousands};

const WIDTH: usize = 78;
/// So many places are listed, in the chart and in a ranking.
const PLACES: usize = 10;
const BAR_WIDTH: usize = 40;
const NAME_WIDTH: usize = 28;
/// A chance from fewer offers can have a standard error above 0.09.
const FEW_OFFERS: f64 = 30.0;

pub fn lines(fit: &Fit, rankings: &[Rankings]) -> Vec<String> {
    let log = &fit.log;
    let clicks = log
        .visits
        .iter()
        .filter(|visit| visit.click.is_some())
        .count();
    let mut lines = text::wrap(
        &format!(
            "Read {}: {} in {}, {} with a click; {} and {}.",
            log.name,
            count(log.visits.len(), "visit"),
            count(log.rows(), "row"),
            thousands(clicks),
            count(log.customers.len(), "customer type"),
            count(log.items.len(), "item"),
        ),
        WIDTH,
    );
    let sections = [
        ("Patience", patience(fit)),
        ("First clicks by position", chart(&fit.first_clicks())),
        ("Evidence", evidence(fit)),
        ("Rankings", compared(rankings)),
    ];
    for (heading, body) in sections {
        lines.extend([String::new(), heading.into()]);
        lines.extend(
            body.iter()
                .map(|line| format!("  {line}").trim_end().to_owned()),
        );
    }
    lines
}

fn paragraph(words: &str) -> Vec<String> {
    text::wrap(words, WIDTH - 2)
}

fn patience(fit: &Fit) -> Vec<String> {
    let mut lines = paragraph(&match fit.patience() {
        PatienceKind::Hazard => format!(
            "The model is a hazard rate: after each item that they pass over, an estimated {} of visitors leave.",
            percent(fit.hazard())
        ),
        PatienceKind::Survival => {
            let survival = fit.survival();
            let chances: Vec<String> = survival
                .iter()
                .take(PLACES)
                .map(|&q| digits(q, 2))
                .collect();
            let more = if survival.len() > PLACES {
                ", and so on"
            } else {
                ""
            };
            format!(
                "The model is a survival curve. The estimated chances of having the patience for each place are {}{more}.",
                chances.join(", ")
            )
        }
    });
    if fit.choice.scores.is_empty() {
        lines.extend(paragraph(&format!(
            "With under {HELD_OUT_EVERY} visits none was held out, so no model was tested."
        )));
        return lines;
    }
    lines.extend(paragraph(&format!(
        "Each model was fitted without every fifth visit, and scored by the mean log-likelihood of those {}. Higher is better. Unless \
         --patience says which, a curve has to lead by {}.",
        thousands(fit.log.visits.len() / HELD_OUT_EVERY),
        digits(LEAD_OF_A_CURVE / (fit.log.visits.len() / HELD_OUT_EVERY) as f64, 2),
    )));
    let row = |score: &Score| {
        let patience = match score.form.patience {
            None => "nobody leaves",
            Some(PatienceKind::Hazard) => "a hazard rate",
            Some(PatienceKind::Survival) => "a survival curve",
        };
        let chances = match score.form.shrinkage {
            f64::INFINITY => "one chance for all".into(),
            offers => format!("chances shrunk by {}", count(offers as usize, "offer")),
        };
        let mark = if score.form == fit.choice.form {
            "  ◀ chosen"
        } else {
            ""
        };
        format!("{:>9.4}  {patience}, {chances}{mark}", score.held_out)
    };
    lines.extend(fit.choice.scores.iter().map(row));
    lines
}

fn chart(by_place: &[Clicks]) -> Vec<String> {
    let mut rows: Vec<(String, Clicks)> = (1..)
        .map(|place: usize| place.to_string())
        .zip(by_place.iter().copied())
        .take(PLACES)
        .collect();
    if let Some(rest) = by_place.get(PLACES..).filter(|rest| !rest.is_empty()) {
        let observed = rest.iter().map(|clicks| clicks.observed).sum();
        let predicted = rest.iter().map(|clicks| clicks.predicted).sum();
        rows.push((
            format!("{}+", PLACES + 1),
            Clicks {
                observed,
                predicted,
            },
        ));
    }
    let most = rows
        .iter()
        .map(|(_, clicks)| clicks.predicted.max(clicks.observed as f64))
        .fold(1.0, f64::max);
    let length = |clicks: f64| (clicks / most * BAR_WIDTH as f64).round() as usize;
    let mut lines = vec![format!(
        "{:>5} {:>9} {:>9}  ■ observed  ┃ predicted",
        "place", "observed", "predicted"
    )];
    for (
        place,
        Clicks {
            observed,
            predicted,
        },
    ) in rows
    {
        let glyph = |cell| match cell {
            _ if cell == length(predicted) => '┃',
            _ if cell < length(observed as f64) => '■',
            _ => ' ',
        };
        let bar: String = (0..=BAR_WIDTH).map(glyph).collect();
        lines.push(format!(
            "{place:>5} {:>9} {predicted:>9.1}  {bar}",
            thousands(observed)
        ));
    }
    lines
}

fn evidence(fit: &Fit) -> Vec<String> {
    let log = &fit.log;
    let mut offers = fit.counts.offers.clone();
    offers.sort_unstable_by(f64::total_cmp);
    let few = offers.partition_point(|&offers| offers < FEW_OFFERS);
    let pooled = digits(fit.counts.pooled_chance(), 3);
    let shrinking = match fit.choice.form.shrinkage {
        f64::INFINITY => format!(
            "Chances of their own scored worse, so every pair has the pooled chance of {pooled}."
        ),
        offers => format!(
            "Each is shrunk towards the pooled chance of {pooled}, as if it had {} at that chance.",
            count(offers as usize, "more reading")
        ),
    };
    let mut sentences = vec![format!(
        "Every chance is an estimate. Of {} of a type and an item, {} were read fewer than {FEW_OFFERS} times, and the median pair about {} \
         times. {shrinking}",
        count(offers.len(), "pair"),
        thousands(few),
        digits(offers[(offers.len() - 1) / 2], 2),
    )];
    sentences.push(match pairs_at_one_place(fit) {
        _ if log.longest_list() == 1 => "Every list has one item, so the log says nothing of patience, and the figure above is no estimate.".into(),
        fixed if fixed == offers.len() => "The order never varies, so an item's chance cannot be told from its place. The model's \
             assumptions decide how the clicks are split between the two, and the best ranking is little more than a guess. Log some \
             lists in other orders.".into(),
        0 => "Every pair was shown at more than one place, which is what tells its chance from its place.".into(),
        fixed => format!(
            "{} only ever stood at one place. For those, the log cannot tell the chance from the place, and relies on the patience that \
             the others show.",
            count(fixed, "pair")
        ),
    });
    sentences.push(
        "All types share one patience, and a type has no edge to an item that it was never shown."
            .into(),
    );
    sentences.extend(
        log.remarks
            .iter()
            .map(|(kind, words)| format!("{}: {words}.", text::capitalised(kind))),
    );
    sentences
        .iter()
        .flat_map(|sentence| paragraph(sentence))
        .collect()
}

fn pairs_at_one_place(fit: &Fit) -> usize {
    let log = &fit.log;
    let mut first_places = vec![None; log.pairs.len()];
    let mut has_moved = vec![false; log.pairs.len()];
    for visit in &log.visits {
        for (place, &pair) in log.list(visit).iter().enumerate() {
            has_moved[pair as usize] |= *first_places[pair as usize].get_or_insert(place) != place;
        }
    }
    has_moved.iter().filter(|&&has_moved| !has_moved).count()
}

fn compared(rankings: &[Rankings]) -> Vec<String> {
    let mut lines = Vec::new();
    for Rankings {
        customer,
        visits,
        logged,
        best,
    } in rankings
    {
        let row = |label: &str, [logged, best]: [&str; 2]| {
            let [logged, best] = [logged, best].map(|name| text::name(name, NAME_WIDTH));
            format!("{label:>7}  {}  {best}", text::pad(&logged, NAME_WIDTH))
        };
        lines.push(format!(
            "{}, {}",
            text::name(customer, NAME_WIDTH),
            count(*visits, "visit")
        ));
        lines.push(row("place", ["logged most often", "best found"]));
        for place in 0..logged.items.len().max(best.items.len()).min(PLACES) {
            let names =
                [logged, best].map(|ranking| ranking.items.get(place).copied().unwrap_or(""));
            lines.push(row(&(place + 1).to_string(), names));
        }
        let gain = match best.worth / logged.worth - 1.0 {
            gain if gain > 0.0 && gain.is_finite() => {
                format!(", a gain of {}%", digits(100.0 * gain, 3))
            }
            _ => String::new(),
        };
        lines.push(row(
            "earns",
            [
                &format!("≈{}", digits(logged.worth, 3)),
                &format!("≈{}{gain}", digits(best.worth, 3)),
            ],
        ));
        lines.push(String::new());
    }
    lines.extend(paragraph(
        "These are the model's estimates for one visit, with everything in stock. They flatter the best ranking, since it favours the items \
         that were lucky in this log. Try it on new visitors before you trust the gain.",
    ));
    lines
}
