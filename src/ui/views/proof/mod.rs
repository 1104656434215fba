//! The Proof view: why the guarantee holds, or where the argument breaks, a step at a time.

use std::sync::Arc;

use super::interface::{Position, Reply, Status, Steps, Tab, View};
use crate::analysis::Expectations;
use crate::error::Result;
use crate::progress::Monitor;
use crate::proof::{Argument, HALF, frame};
use crate::text::digits;
use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::host::{self, Task};
use crate::ui::input::Key::{self, Char, Down, Up};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::playback::{Opening, Playback, Unchanged};
use crate::ui::widgets::theme::PLAIN;
use crate::ui::widgets::{Painter, REST, argument, cells, timeline};

pub const TAB: Tab = Tab {
    name: "proof",
    label: "Proof",
    open: ProofView::open,
};

/// The threshold moves from 0 to `w*` in this many notches.
const NOTCHES: usize = 20;
/// No argument has more steps.
const MOST_STEPS: usize = 1000;

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Step(Direction),
    MoveThreshold(Direction),
}

const KEYS: &[Binding<Action>] = &[Binding::new(
    "step of proof",
    "on, back in the proof",
    &[(Down, Action::Step(Forward)), (Up, Action::Step(Back))],
)];

const DIAL_KEYS: &[Binding<Action>] = &[Binding::new(
    "lower/raise",
    "lower, raise τ or y*",
    &[
        (Char('<'), Action::MoveThreshold(Back)),
        (Char('>'), Action::MoveThreshold(Forward)),
        (Char(','), Action::MoveThreshold(Back)),
        (Char('.'), Action::MoveThreshold(Forward)),
    ],
)];

pub struct ProofView {
    /// From 0, where the frame starts. Until the argument is ready, it may lie past its end.
    place: usize,
    notch: usize,
    argument: Option<Task<Argument>>,
    /// A proof needs the means, so it waits for those that the other views leave out.
    slow_expectations: Option<Task<Arc<Expectations>>>,
}

impl ProofView {
    fn open(opening: &Opening, _: &Playback) -> Box<dyn View> {
        Box::new(Self {
            place: opening.page.map_or(0, |page| page - 1),
            notch: (opening.threshold.unwrap_or(HALF) * NOTCHES as f64).round() as usize,
            argument: None,
            slow_expectations: None,
        })
    }

    fn ready(&self) -> Option<&Argument> {
        self.argument.as_ref()?.value()
    }

    fn threshold(&self) -> f64 {
        self.notch as f64 / NOTCHES as f64
    }

    fn last(&self) -> Option<usize> {
        self.ready()
            .map(|argument| frame::STEPS + argument.count() - 1)
    }

    fn has_dial(&self) -> bool {
        let own_place = self.place.checked_sub(frame::STEPS);
        self.ready()
            .zip(own_place)
            .is_some_and(|(argument, place)| argument.has_dial_at(place))
    }

    fn expectations<'a>(&'a self, playback: &'a Playback) -> Result<&'a Arc<Expectations>, String> {
        match &self.slow_expectations {
            Some(task) => task.shown(),
            None => playback.expectations(),
        }
    }

    /// An error is a line to show in place of the step.
    fn draw_steps(
        &self,
        painter: &mut Painter,
        name: &str,
        playback: &Playback,
    ) -> Result<(), String> {
        let expected = self.expectations(playback)?.expected;
        if self.place >= frame::STEPS {
            host::shown(self.argument.as_ref())?;
        }
        let opening = frame::steps(playback.setup(), expected, &playback.optimum());
        let step_at = |place: usize| match place.checked_sub(frame::STEPS).zip(self.ready()) {
            Some((place, argument)) => argument.step(place, self.threshold()),
            None => opening[place].clone(),
        };
        let count = self.last().map_or(frame::STEPS, |last| last + 1);
        argument::draw_among(painter, name, self.place.min(count - 1), count, step_at);
        Ok(())
    }
}

impl View for ProofView {
    fn draw(&self, painter: &mut Painter, playback: &Playback) {
        let [body, line] = painter.split_rows([REST, cells(1)]);
        let name = Argument::name(playback.setup());
        if let Err(why) = self.draw_steps(&mut painter.within(body), name, playback) {
            painter
                .rows(0, 5)
                .panel(name, "")
                .padded()
                .paragraph(1, 2, &why, PLAIN);
        }
        if let Some(last) = self.last() {
            let label = format!("step {} of {}", self.place + 1, last + 1);
            timeline::track(
                &mut painter.within(line).padded(),
                self.place,
                last,
                &label,
                "step 10 of 10".len(),
            );
        }
    }

    fn keys(&self) -> Vec<KeyHelp> {
        let mut all = keys::describe(KEYS);
        // A key that is pressed while the argument is being worked out is not lost.
        if self.has_dial() || self.ready().is_none() {
            all.extend(keys::describe(DIAL_KEYS));
        }
        all
    }

    fn press(&mut self, key: Key, playback: &mut Playback) -> Result<Reply> {
        match keys::action(KEYS, key).or_else(|| keys::action(DIAL_KEYS, key)) {
            Some(Action::Step(direction)) => self.step(direction, playback)?,
            Some(Action::MoveThreshold(direction)) => {
                self.notch = direction.moved(self.notch, 1, NOTCHES + 1);
            }
            None => {}
        }
        Ok(Reply::Nothing)
    }

    fn hints(&self, _: &Playback) -> Vec<&'static str> {
        let dial = self.has_dial().then_some("lower/raise");
        dial.into_iter()
            .chain(["step", "back", "algorithm", "new luck", "view"])
            .collect()
    }

    fn prepare(&mut self, playback: &Playback) -> Result<()> {
        if playback.too_slow().is_some() && self.slow_expectations.is_none() {
            let setup = playback.setup().clone();
            let work = move |monitor: &Monitor| Expectations::new(&setup, monitor).map(Arc::new);
            self.slow_expectations = Some(playback.host.start(work));
        }
        if self.argument.is_none()
            && let Ok(expectations) = self.expectations(playback).cloned()
        {
            let run = playback.run.clone();
            self.argument = Some(
                playback
                    .host
                    .start(move |monitor| Argument::new(&run, &expectations, monitor)),
            );
        }
        self.place = self.place.min(self.last().unwrap_or(MOST_STEPS));
        Ok(())
    }

    fn run_changed(&mut self, unchanged: Unchanged, _: &Playback) {
        if !unchanged.runner {
            self.slow_expectations = None;
        }
        self.argument = None;
    }

    fn flags(&self, is_shown: bool) -> Vec<String> {
        let page = is_shown.then(|| format!("--page {}", self.place.min(MOST_STEPS - 1) + 1));
        let threshold = (self.threshold() != HALF)
            .then(|| format!("--threshold {}", digits(self.threshold(), 2)));
        page.into_iter().chain(threshold).collect()
    }

    fn position(&self, _: &Playback) -> Position {
        Position {
            now: self.place,
            last: self.last().unwrap_or(MOST_STEPS + 1),
            unit: "proof step",
            pages: 0,
            first_number: 1,
        }
    }

    fn go_to(&mut self, position: usize, _: &mut Playback) -> Result<()> {
        self.place = position.min(self.last().unwrap_or(MOST_STEPS));
        Ok(())
    }

    fn go_to_mark(&mut self, mark: usize, playback: &mut Playback) -> Result<()> {
        self.go_to(mark, playback)
    }

    fn page_name(&self, position: usize, playback: &Playback) -> Option<String> {
        match position.checked_sub(frame::STEPS) {
            Some(place) => self.ready()?.name_of_step(place, playback.setup()),
            None => Some(frame::TITLES[position].into()),
        }
    }

    fn status(&self, _: &Playback) -> Status {
        Status {
            steps: Steps::Elsewhere,
            // Each step needs reading.
            holds_autoplay: true,
            ..Status::default()
        }
    }
}
