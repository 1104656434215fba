//! The panels of a game: the moves open, what the last one did, and the score against the
//! algorithm.

use super::game::GameMode;
use super::patience;
use crate::model::{Instance, Patience};
use crate::online::Event;
use crate::replay::{self, Game, Moment, Move, Narration, Stage, describe};
use crate::text::{self, num, percent};
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SALE};
use crate::ui::widgets::{Painter, Target, fit, story, window};

/// The moves that have a digit.
const NUMBERED: usize = 9;

fn name(instance: &Instance, moment: &Moment, choice: Move, columns: usize) -> String {
    match choice {
        Move::Offer(edge) => text::name(instance.edge_name(moment.v, edge), columns),
        Move::Wait => "wait a step".into(),
        Move::Dismiss => "offer nothing more".into(),
        Move::Next => "next customer".into(),
    }
}

pub fn moves(painter: &mut Painter, instance: &Instance, moment: &Moment, mode: &GameMode) {
    let mut painter = painter.panel("Your move", "");
    let options = mode.options();
    if options.is_empty() {
        let words = match mode.future.shown() {
            Err(waiting) if mode.game.is_none() => waiting,
            _ => "The game is over. Press n for another, on new luck.".into(),
        };
        painter.padded().paragraph(0, 4, &words, PLAIN);
        return;
    }
    let customer = instance.customer(moment.v);
    let has_hazard = customer.patience == Patience::Hazard;
    let name_width = (painter.width() - 21).min(24);
    let line = |name: &str, chance: &str, pays: &str, leaves: &str| {
        let leaves = if has_hazard { leaves } else { "" };
        format!(
            "{} {chance:>4} {pays:>5} {leaves:>5}",
            text::pad(name, name_width)
        )
    };
    if matches!(options[0], Move::Offer(_)) {
        painter.put(3, 0, &line("offer", "yes", "pays", "leave"), FAINT);
    }
    let rows = painter.height() - 3;
    let first = window(options.len(), mode.cursor, rows);
    for (y, (place, &choice)) in (1..=rows).zip(options.iter().enumerate().skip(first)) {
        let mut words = name(instance, moment, choice, name_width);
        if let Move::Offer(edge) = choice {
            let edge = customer.edge(edge);
            words = line(
                &words,
                &percent(edge.p),
                &fit(edge.w, 5),
                &percent(edge.rate),
            );
        }
        let is_picked = place == mode.cursor;
        let digit = if place < NUMBERED {
            (place + 1).to_string()
        } else {
            " ".into()
        };
        let key = format!("{}{digit} ", theme::pointer(is_picked));
        painter.spans(
            0,
            y,
            &[
                (&key, KEY),
                (words.trim_end(), theme::selected_if(is_picked)),
            ],
        );
        painter.on_click(0, y, painter.width(), Target::Row(place));
    }
    patience::draw(&mut painter.rows(rows + 2, 1).padded(), customer, moment);
}

pub fn story(painter: &mut Painter, moment: &Moment, mode: &GameMode) {
    let Some(game) = &mode.game else { return };
    if moment.stage == Stage::End {
        story::draw(painter, &ending(game, moment.reward), PLAIN, "");
        return;
    }
    let instance = game.run.setup.instance();
    let first = first_event_of_the_move(game, moment);
    let mut sentences = moment.events[first..]
        .iter()
        .map(|event| replay::tell(instance, moment.t, moment.v, event));
    let headline = sentences.next().unwrap_or_default();
    let mut why: Vec<String> = sentences.collect();
    if first == 0 {
        why.push(format!(
            "It {}.",
            describe::patience(instance.customer(moment.v))
        ));
    }
    let narration = Narration {
        headline,
        why: why.join(" "),
    };
    story::draw(
        painter,
        &narration,
        theme::tint(moment.events.get(first)),
        &judgement(game, moment, mode),
    );
}

/// A move can bring more than one event: an answer, and then a departure or new items.
fn first_event_of_the_move(game: &Game, moment: &Moment) -> usize {
    if game.moves.last() == Some(&Move::Dismiss) {
        return moment.events.len() - 1;
    }
    let follows_by_itself =
        |event: &Event| matches!(event, Event::Leave { .. } | Event::Appear { .. });
    moment
        .events
        .iter()
        .rposition(|event| !follows_by_itself(event))
        .unwrap_or(0)
}

fn judgement(game: &Game, moment: &Moment, mode: &GameMode) -> String {
    match game.regret {
        Some(regret) if regret.cost == 0.0 => "That was a best move, however the coin fell.".into(),
        Some(regret) => {
            let best = name(
                game.run.setup.instance(),
                moment,
                regret.best,
                describe::NAME,
            );
            format!(
                "That move cost {} in expectation. Best was: {best}.",
                num(regret.cost)
            )
        }
        None if game.moves.is_empty() => match mode.future.shown() {
            Ok(_) => "You meet the same customers and the same answers as the algorithm. \
                      Keeping an item for later may pay."
                .into(),
            Err(why) => format!("Your moves cannot be judged: {why}"),
        },
        None => String::new(),
    }
}

/// The reward is the best policy's mean, less what the moves gave away, plus luck.
fn ending(game: &Game, reward: f64) -> Narration {
    let algorithm = game.run.setup.algorithm.name;
    let headline = format!(
        "The end: you earned {}, and {algorithm} {} on the same luck.",
        num(reward),
        num(game.run.reward())
    );
    let Some(future) = &game.future else {
        return Narration {
            headline,
            why: "On this market the program cannot tell skill from luck.".into(),
        };
    };
    let luck = reward - (future.value() - game.total_regret);
    let verb = if luck < 0.0 { "took away" } else { "added" };
    let why = format!(
        "The best policy earns {} on average. Your moves gave away {} of that, and luck {verb} {}.",
        num(future.value()),
        num(game.total_regret),
        num(luck.abs())
    );
    Narration { headline, why }
}

pub fn score(painter: &mut Painter, moment: &Moment, mode: &GameMode) {
    let Some(game) = &mode.game else { return };
    let setup = &game.run.setup;
    // The algorithm's result with this customer would give its coins away, so it shows only once
    // the visit is over.
    let theirs = game
        .run
        .ledger
        .reward_before(moment.visits_ended(setup.instance()));
    let scale = setup.plan.upper.max(moment.reward).max(theirs);
    let meter_width = painter.width() - 44;
    let mut row = |y: usize, who: &str, reward: f64, style| {
        let figure = format!("{:>8}", fit(reward, 8));
        painter.spans(0, y, &[(&format!("{who:13}"), PLAIN), (&figure, BOLD)]);
        painter.meter(23, y, meter_width, reward / scale, style);
        painter.mark_prose(&format!("{who}: {figure}"), true);
    };
    row(0, "you", moment.reward, SALE);
    row(1, setup.algorithm.name, theirs, ACCENT);
    if game.future.is_some() {
        let lost = format!("given away {}", num(game.total_regret));
        painter.right(painter.width(), 0, &lost, PLAIN);
        painter.mark_prose(&lost, false);
    }
}
