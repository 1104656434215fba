//! The bottom line: the keys that matter now, or a message.

use super::pen::Pen;
use super::theme::{BOLD, FAINT, PLAIN};
use crate::online::Event;
use crate::replay::{Alteration, Mark, Stage};
use crate::text;
use crate::ui::app::{App, Dialog, Screen, Target};
use crate::ui::desk::{Desk, View};
use crate::ui::keymap::Way::{Back, On};
use crate::ui::keymap::{self, Action as A};

pub fn draw(pen: &mut Pen, app: &App) {
    let progress = app
        .loading
        .as_ref()
        .filter(|_| app.desk.is_some() || app.screen != Screen::Desk)
        .and_then(|loading| loading.task.progress());
    if let Some(message) = progress
        .map(|progress| format!("{progress} · Esc cancels"))
        .or(app.flash.clone())
    {
        pen.put(1, 0, &message, BOLD);
        return;
    }
    let scopes = app.scopes();
    let hint = |action: A| {
        let binding = keymap::usable(&scopes).find(|binding| binding.keys[0].1 == action)?;
        let is_playing = action == A::Autoplay && app.autoplay_delay().is_some();
        Some((
            binding.short_label(),
            if is_playing { "pause" } else { binding.hint },
            action,
        ))
    };
    let width = |hint: &(String, &str, A)| text::width(&hint.0) + hint.1.len() + 3;
    let last: Vec<_> = [A::Help, A::Quit].into_iter().filter_map(hint).collect();
    let mut room = pen.w() + 1 - last.iter().map(width).sum::<usize>();
    let fitting = wanted(app).into_iter().filter_map(hint).filter(|hint| {
        room.checked_sub(width(hint))
            .inspect(|&left| room = left)
            .is_some()
    });
    let mut x = 1;
    for (keys, word, action) in fitting.chain(last) {
        let end = pen.spans(x, 0, &[(&keys, BOLD), (" ", PLAIN), (word, FAINT)]);
        pen.target(x, 0, end - x, Target::Act(action));
        x = end + 2;
    }
}

/// The first action of each binding worth a hint, the most useful first.
fn wanted(app: &App) -> Vec<A> {
    match (&app.dialog, app.screen, &app.desk) {
        (Some(Dialog::Choose { .. }), ..) => vec![A::Cursor(On), A::Confirm, A::Close],
        (Some(Dialog::Number { .. }), ..) => vec![A::Digit(1), A::Confirm, A::Close],
        (Some(Dialog::Inspect(_)), ..) => vec![A::Cursor(On), A::Close],
        (Some(_), ..) => vec![A::Close],
        (_, Screen::Menu, _) if app.menu.shows_map => {
            vec![A::Cursor(On), A::Sideways(On), A::Confirm, A::Tab(On)]
        }
        (_, Screen::Menu, _) => vec![A::Cursor(On), A::Confirm, A::Tab(On)],
        (_, Screen::Gallery, _) => vec![
            A::Sideways(On),
            A::Cursor(On),
            A::Confirm,
            A::Menu,
            A::Tab(On),
            A::GoTo,
        ],
        (_, _, Some(desk)) => on_desk(desk),
        _ => vec![],
    }
}

fn on_desk(desk: &Desk) -> Vec<A> {
    if desk.playing.is_some() {
        return vec![A::Cursor(On), A::Confirm, A::Undo, A::Play, A::NewLuck];
    }
    let (step, back, tab) = (A::Step(On), A::Step(Back), A::Tab(On));
    let mut wanted = match desk.view {
        View::Run
            if desk
                .quiz
                .as_ref()
                .is_some_and(|quiz| quiz.question.is_some()) =>
        {
            return vec![A::Digit(1), step, back, A::Close];
        }
        View::Run if desk.autoplay => vec![A::Autoplay, A::Speed(On)],
        View::Run => match desk.moment.stage {
            Stage::Start => vec![step, A::Autoplay, A::Predict, A::Play, tab],
            Stage::End => vec![back, A::NewLuck, A::ChooseAlgorithm, tab, A::Menu],
            Stage::Visit => {
                let undo = (!desk.run.luck.alterations.is_empty()).then_some(A::Undo);
                let flip = Alteration::flip(desk.setup(), &desk.moment)
                    .ok()
                    .map(|_| A::Flip);
                let who = (desk.moment.event() == Some(&Event::Arrive)).then_some(A::ChooseArrival);
                [
                    Some(step),
                    Some(back),
                    undo,
                    flip.or(who),
                    Some(A::Customer(On)),
                    Some(tab),
                    Some(A::Autoplay),
                ]
                .into_iter()
                .flatten()
                .collect()
            }
        },
        View::Star => {
            vec![
                A::Cursor(Back),
                A::Shift(Back),
                A::TogglePrices,
                A::NextType,
                A::ChooseStar,
                tab,
                A::ResetOrder,
            ]
        }
        View::Lp => vec![step, A::Edge(Back), A::Customer(On), A::Autoplay, tab],
        View::Outcomes => vec![A::OpenRun(0), A::ChooseAlgorithm, tab],
        View::Compare => vec![step, back, A::Parting, A::ChooseRival, tab, A::NewLuck],
    };
    let more = [
        A::Jump(Mark::Sale, On),
        A::NewLuck,
        A::ChooseAlgorithm,
        A::ChooseStar,
        A::Inspect,
        A::Menu,
    ];
    let more: Vec<A> = more
        .into_iter()
        .filter(|action| !wanted.contains(action) && desk.view == View::Run)
        .collect();
    wanted.extend(more);
    wanted
}
