//! The panels of a game: the moves open, what the last one did, and the score against the algorithm.

use super::pen::{Pen, fit, window};
use super::theme::{ACCENT, BOLD, FAINT, KEY, PLAIN, SALE, SELECTED};
use super::{policy, story};
use crate::online::Event;
use crate::replay::{self, Game, Move, Narration, Stage, describe};
use crate::text::{self, num, percent};
use crate::ui::app::Target;
use crate::ui::desk::{Desk, Playing};

fn name(desk: &Desk, choice: Move, columns: usize) -> String {
    match choice {
        Move::Offer(edge) => text::name(desk.instance().edge_name(desk.shown().v, edge), columns),
        Move::Wait => "wait a step".into(),
        Move::Dismiss => "offer nothing more".into(),
        Move::Next => "next customer".into(),
    }
}

pub fn moves(pen: &mut Pen, desk: &Desk, playing: &Playing) {
    let (options, customer) = (playing.options(), desk.instance().customer(desk.shown().v));
    let mut pen = pen.panel("Your move", "");
    if options.is_empty() {
        let waiting = playing
            .future
            .shown()
            .err()
            .filter(|_| playing.game.is_none());
        pen.inset(1).paragraph(
            0,
            4,
            &waiting
                .unwrap_or_else(|| "The game is over. Press n for another, on new luck.".into()),
            PLAIN,
        );
        return;
    }
    let (rows, width) = (pen.h() - 3, (pen.w() - 21).min(24));
    let rate = if customer.patience == crate::model::Patience::Hazard {
        "leave"
    } else {
        ""
    };
    if matches!(options[0], Move::Offer(_)) {
        pen.put(
            3,
            0,
            &format!("{:width$} {:>4} {:>5} {rate:>5}", "offer", "yes", "pays"),
            FAINT,
        );
    }
    for (y, (at, &choice)) in (1..=rows).zip(options.iter().enumerate().skip(window(
        options.len(),
        playing.cursor,
        rows,
    ))) {
        let mut line = name(desk, choice, width);
        if let Move::Offer(edge) = choice {
            let edge = customer.edge(edge);
            let rate = if rate.is_empty() {
                String::new()
            } else {
                percent(edge.rate)
            };
            line = format!(
                "{} {:>4} {:>5} {rate:>5}",
                text::pad(&line, width),
                percent(edge.p),
                fit(edge.w, 5)
            );
        }
        let key = format!(
            "{}{} ",
            if at == playing.cursor { "▶" } else { " " },
            if at < 9 {
                (at + 1).to_string()
            } else {
                " ".into()
            }
        );
        pen.spans(
            0,
            y,
            &[
                (&key, KEY),
                (
                    line.trim_end(),
                    if at == playing.cursor {
                        SELECTED
                    } else {
                        PLAIN
                    },
                ),
            ],
        );
        pen.target(0, y, pen.w(), Target::Entry(at, 0));
    }
    policy::patience(&mut pen.rows(rows + 2, 1).inset(1), desk, customer);
}

pub fn story(pen: &mut Pen, desk: &Desk, playing: &Playing) {
    let (Some(game), moment) = (&playing.game, desk.shown()) else {
        return;
    };
    if moment.stage == Stage::End {
        let (ours, theirs, algorithm) = (
            num(moment.reward),
            num(game.run.reward()),
            desk.setup().algorithm.name,
        );
        let headline =
            format!("The end: you earned {ours}, and {algorithm} {theirs} on the same luck.");
        return story::tell(
            pen,
            &Narration {
                headline,
                why: reckoning(game, moment.reward),
            },
            PLAIN,
            "",
        );
    }
    // A move can bring more than one event: an answer, and then a departure or new items.
    let from = moment
        .events
        .iter()
        .rposition(|event| !matches!(event, Event::Leave { .. } | Event::Appear { .. }));
    let from = if game.moves.last() == Some(&Move::Dismiss) {
        moment.events.len() - 1
    } else {
        from.unwrap_or(0)
    };
    let mut told = moment.events[from..]
        .iter()
        .map(|event| replay::tell(desk.instance(), moment.t, moment.v, event));
    let (headline, mut why) = (told.next().unwrap_or_default(), told.collect::<Vec<_>>());
    if from == 0 {
        why.push(format!(
            "It {}.",
            describe::patience(desk.instance().customer(moment.v))
        ));
    }
    let note = match (game.regret, playing.future.shown()) {
        (Some(regret), _) if regret.cost == 0.0 => "That was a best move, however the coin fell.".into(),
        (Some(regret), _) => {
            format!("That move cost {} in expectation. Best was: {}.", num(regret.cost), name(desk, regret.best, 20))
        }
        (_, Err(why)) if game.moves.is_empty() => format!("Your moves cannot be judged: {why}"),
        _ if game.moves.is_empty() => {
            "You meet the same customers and the same answers as the algorithm. Keeping an item for later may pay."
                .into()
        }
        _ => String::new(),
    };
    story::tell(
        pen,
        &Narration {
            headline,
            why: why.join(" "),
        },
        story::tint(moment.events.get(from)),
        &note,
    );
}

/// Reward = the best policy's mean − what the moves gave away + luck.
fn reckoning(game: &Game, reward: f64) -> String {
    let Some(future) = &game.future else {
        return "This market is too large to tell skill from luck.".into();
    };
    let luck = reward - (future.value() - game.total_regret);
    let (best, cost, way) = (
        num(future.value()),
        num(game.total_regret),
        if luck < 0.0 { "took away" } else { "added" },
    );
    format!(
        "The best policy earns {best} on average. Your moves gave away {cost} of that, and luck {way} {}.",
        num(luck.abs())
    )
}

pub fn score(pen: &mut Pen, desk: &Desk, playing: &Playing) {
    let (Some(game), moment) = (&playing.game, desk.shown()) else {
        return;
    };
    // The algorithm's result with this customer would give its coins away, so it shows once the visit is over.
    let theirs = game
        .run
        .ledger
        .reward_before(moment.t + usize::from(moment.ending(desk.instance()).is_some()));
    let scale = desk.setup().plan.upper.max(moment.reward).max(theirs);
    let width = pen.w() - 44;
    for (y, (who, reward, style)) in [
        ("you", moment.reward, SALE),
        (desk.setup().algorithm.name, theirs, ACCENT),
    ]
    .into_iter()
    .enumerate()
    {
        pen.spans(
            0,
            y,
            &[
                (&format!("{who:13}"), PLAIN),
                (&format!("{:>8}", fit(reward, 8)), BOLD),
            ],
        );
        pen.meter(23, y, width, reward / scale, style);
    }
    if game.future.is_some() {
        pen.right(
            pen.w(),
            0,
            &format!("given away {}", num(game.total_regret)),
            PLAIN,
        );
    }
}
