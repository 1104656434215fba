//! The Compare view: a rival algorithm or subroutine kept in step on the same luck, and every
//! algorithm ranked.

mod draw;
mod ranking;

use std::sync::Arc;

use super::interface::{Message, Reply, Tab, View};
use crate::analysis::compare::{self, Comparison, Runs};
use crate::error::Result;
use crate::online::{self, Algorithm};
use crate::replay::{Moment, Run, Stage};
use crate::star::{self, StarChoice};
use crate::ui::direction::Direction;
use crate::ui::host::Task;
use crate::ui::input::Key::{self, Char};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::playback::{Change, Choice, Chooser, Opening, Playback, SeekCount, Unchanged};
use crate::ui::widgets::Painter;

pub const TAB: Tab = Tab {
    name: "compare",
    label: "Compare",
    open: CompareView::open,
};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    GoToParting,
    ChooseAlgorithm,
    ChooseStar,
    ToggleTable,
}

const KEYS: &[Binding<Action>] = &[
    Binding::new(
        "differ",
        "where they first differ",
        &[(Char('d'), Action::GoToParting)],
    ),
    Binding::new(
        "rival",
        "rival's algorithm, star",
        &[
            (Char('A'), Action::ChooseAlgorithm),
            (Char('S'), Action::ChooseStar),
        ],
    ),
    Binding::new(
        "table",
        "the whole table, or graphs",
        &[(Char('t'), Action::ToggleTable)],
    ),
];

#[derive(Default)]
pub struct CompareView {
    /// What the user chose. With a subroutine alone, the algorithm is the same on both sides.
    algorithm: Option<&'static Algorithm>,
    star: Option<StarChoice>,
    rival: Option<Task<Rival>>,
    /// The rival's side of the present step.
    rival_moment: Option<Moment>,
    /// How many steps the rival's visit has gone on since ours ended. It lasts for one place.
    overhang: usize,
    seeks: SeekCount,
    ranking: Option<Task<Comparison>>,
    /// Whether the whole table stands in place of the graphs, which is the view's second page.
    shows_table: bool,
}

struct Rival {
    run: Arc<Run>,
    /// Our step at which the two first differ.
    parting: Option<usize>,
}

fn steps_in_visit(run: &Run, t: usize) -> usize {
    run.arrival(t + 1) - run.arrival(t)
}

impl CompareView {
    fn open(opening: &Opening, _: &Playback) -> Box<dyn View> {
        Box::new(Self {
            algorithm: opening.against,
            star: opening.against_star,
            shows_table: opening.page == Some(2),
            ..Self::default()
        })
    }

    fn rival_algorithm(&self, playback: &Playback) -> &'static Algorithm {
        let own = playback.setup().algorithm;
        match self.algorithm {
            Some(chosen) => chosen,
            None if self.star.is_some() => own,
            None => online::rival(own),
        }
    }

    fn ready_rival(&self) -> Option<&Rival> {
        self.rival.as_ref()?.value()
    }

    fn forget_rival(&mut self) {
        self.rival = None;
        self.rival_moment = None;
        self.overhang = 0;
    }

    fn start_rival(&self, playback: &Playback) -> Task<Rival> {
        let mut request = playback.request();
        request.apply(Change::Algorithm(Some(self.rival_algorithm(playback))));
        if let Some(star) = self.star {
            request.apply(Change::Star(star));
        }
        let own = playback.run.clone();
        let files = playback.host.files.clone();
        playback.host.start(move |monitor| {
            let run = request.load(&*files, monitor)?.run;
            let parting = own.parting(&run, monitor)?;
            Ok(Rival { run, parting })
        })
    }

    /// As far into the same visit as we are, or as it goes.
    fn step_in(&self, rival: &Run, ours: &Moment) -> usize {
        match ours.stage {
            Stage::Start => 0,
            Stage::Visit => {
                let depth = (ours.events.len() + self.overhang).min(steps_in_visit(rival, ours.t));
                rival.arrival(ours.t) + depth - 1
            }
            Stage::End => rival.last_step(),
        }
    }

    /// How many steps the rival's visit has beyond ours, once ours is over.
    fn rival_excess(&self, playback: &Playback) -> usize {
        let moment = &playback.moment;
        let own_steps = steps_in_visit(&playback.run, moment.t);
        let is_over = moment.stage == Stage::Visit && moment.events.len() == own_steps;
        match self.ready_rival() {
            Some(rival) if is_over => {
                steps_in_visit(&rival.run, moment.t).saturating_sub(own_steps)
            }
            _ => 0,
        }
    }

    fn go_to_parting(&self, playback: &mut Playback) -> Result<Reply> {
        let Some(rival) = self.ready_rival() else {
            return Ok(Reply::Say("The rival's run is not ready.".into()));
        };
        let Some(step) = rival.parting else {
            return Ok(Reply::Say(
                "On this luck the two never differ. Press n for new luck.".into(),
            ));
        };
        playback.seek(step)?;
        Ok(Reply::Nothing)
    }
}

impl View for CompareView {
    fn draw(&self, painter: &mut Painter, playback: &Playback) {
        draw::view(painter, self, playback);
    }

    fn keys(&self) -> Vec<KeyHelp> {
        keys::describe(KEYS)
    }

    fn press(&mut self, key: Key, playback: &mut Playback) -> Result<Reply> {
        Ok(match keys::action(KEYS, key) {
            Some(Action::GoToParting) => self.go_to_parting(playback)?,
            Some(Action::ChooseAlgorithm) => Reply::Ask(Chooser::algorithms(
                "The rival's algorithm",
                self.rival_algorithm(playback),
            )),
            Some(Action::ChooseStar) => Reply::Ask(Chooser::stars(
                "The rival's subroutine",
                self.star,
                playback,
            )),
            Some(Action::ToggleTable) => {
                self.shows_table = !self.shows_table;
                Reply::Nothing
            }
            None => Reply::Nothing,
        })
    }

    fn hints(&self, _: &Playback) -> Vec<&'static str> {
        vec![
            "step", "back", "differ", "table", "rival", "view", "new luck",
        ]
    }

    fn prepare(&mut self, playback: &Playback) -> Result<()> {
        if self.seeks != playback.seeks() {
            self.seeks = playback.seeks();
            self.overhang = 0;
        }
        if self.rival.is_none() {
            self.rival = Some(self.start_rival(playback));
        }
        if self.ranking.is_none() {
            let problem = playback.setup().problem.clone();
            let seed = playback.run.luck.seed;
            self.ranking =
                Some(playback.host.start(move |monitor| {
                    compare::rank(&problem, seed, Runs::ForQuickMeans, monitor)
                }));
        }
        self.rival_moment = match self.ready_rival() {
            Some(rival) => Some(
                rival
                    .run
                    .moment(self.step_in(&rival.run, &playback.moment))?,
            ),
            None => None,
        };
        Ok(())
    }

    fn run_changed(&mut self, unchanged: Unchanged, _: &Playback) {
        self.forget_rival();
        if !unchanged.problem {
            self.ranking = None;
        }
    }

    fn flags(&self, is_shown: bool) -> Vec<String> {
        let algorithm = self
            .algorithm
            .map(|algorithm| format!("--against {}", algorithm.name));
        let star = self
            .star
            .map(|choice| format!("--against-star {}", star::choice_name(choice)));
        let page = (is_shown && self.shows_table).then(|| "--page 2".to_owned());
        algorithm.into_iter().chain(star).chain(page).collect()
    }

    fn hear(&mut self, message: Message, playback: &Playback) -> Result<()> {
        let Message::Chosen(choice) = message else {
            return Ok(());
        };
        match choice {
            Choice::Algorithm(choice) => {
                self.algorithm = Some(online::resolve(choice, playback.instance()));
            }
            Choice::Star(choice) => {
                // A subroutine that cannot serve some type is refused here.
                playback
                    .scenario
                    .clone()
                    .with_star(Some(choice))
                    .problem()?;
                self.star = Some(choice);
            }
            Choice::Arrival(_) => {}
        }
        self.forget_rival();
        Ok(())
    }

    /// Where the rival's visit is the longer, its extra steps come before the next customer.
    fn step(&mut self, direction: Direction, playback: &mut Playback) -> Result<()> {
        let step = playback.moment.step;
        match direction {
            Direction::Forward if self.overhang < self.rival_excess(playback) => self.overhang += 1,
            Direction::Forward => playback.seek(step + 1)?,
            Direction::Back if self.overhang > 0 => self.overhang -= 1,
            Direction::Back => {
                playback.seek(step.saturating_sub(1))?;
                self.seeks = playback.seeks();
                self.overhang = self.rival_excess(playback);
            }
        }
        Ok(())
    }
}
