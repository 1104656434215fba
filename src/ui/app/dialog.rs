//! Pop-ups: what each holds, and what choosing in it does.

use super::{App, Screen};
use crate::error::{Error, Result};
use crate::model::{ItemId, TypeId};
use crate::online::{self, AlgorithmChoice};
use crate::replay::{Alteration, describe};
use crate::star::{self, StarChoice};
use crate::text::{self, digits, percent};
use crate::ui::desk::{Desk, Place, View};
use crate::ui::keymap::Action;

pub enum Dialog {
    Help,
    Notice(Error),
    Choose {
        title: &'static str,
        entries: Vec<Entry>,
        cursor: usize,
    },
    Number {
        prompt: String,
        typed: String,
    },
    Inspect(Vertex),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vertex {
    Customer(TypeId),
    Item(ItemId),
}

#[derive(Clone)]
pub struct Entry {
    pub choice: Choice,
    pub is_current: bool,
}

#[derive(Clone, Copy)]
pub enum Choice {
    Algorithm(AlgorithmChoice),
    Star(StarChoice),
    Rival(AlgorithmChoice),
    RivalStar(StarChoice),
    Arrival(TypeId),
}

impl Entry {
    /// Its name, and a few words on it.
    pub fn label(&self, desk: &Desk) -> (String, String) {
        match self.choice {
            Choice::Algorithm(choice) | Choice::Rival(choice) => {
                let auto = || {
                    format!(
                        "the paper's choice here: {}",
                        online::resolve(None, desk.instance()).name
                    )
                };
                (
                    online::choice_name(choice).into(),
                    choice.map_or_else(auto, |algorithm| algorithm.summary.into()),
                )
            }
            Choice::Star(choice) | Choice::RivalStar(choice) => (
                star::choice_name(choice).into(),
                choice
                    .map_or("by each type's kind of patience", |star| star.summary())
                    .into(),
            ),
            Choice::Arrival(v) => {
                let (customer, chance) = (
                    desk.instance().customer(v),
                    desk.instance().arrivals.at(desk.moment.t).chance(v),
                );
                (
                    text::name(&customer.name, 14),
                    format!("{} now; {}", percent(chance), describe::patience(customer)),
                )
            }
        }
    }

    /// What it promises here, or why it cannot be had.
    pub fn remark(&self, desk: &Desk) -> String {
        let setup = desk.setup();
        match self.choice {
            Choice::Algorithm(choice) | Choice::Rival(choice) => {
                let algorithm = online::resolve(choice, desk.instance());
                let promise = match algorithm.guarantee(&setup.problem, &setup.plan) {
                    Ok(sure) => {
                        format!(
                            "{} guarantees {} of the LP on average.",
                            sure.source(),
                            digits(sure.share, 3)
                        )
                    }
                    Err(why) => format!("No guarantee shown: {why}."),
                };
                promise
                    + &algorithm
                        .caveat(desk.instance())
                        .map(|caveat| format!(" Here {caveat}."))
                        .unwrap_or_default()
            }
            Choice::Star(choice) | Choice::RivalStar(choice) => {
                let kappas = desk.instance().types().map(|(_, customer)| {
                    star::resolve(choice, customer).map(star::Subroutine::kappa)
                });
                match kappas
                    .into_iter()
                    .try_fold(1.0, |least: f64, kappa| kappa.map(|kappa| least.min(kappa)))
                {
                    Ok(kappa) => {
                        format!(
                            "κ = {}: it gets at least that share of the best for one customer.",
                            digits(kappa, 3)
                        )
                    }
                    Err(why) => why,
                }
            }
            Choice::Arrival(_) => {
                "Every other customer and coin stays as it is. u undoes it.".into()
            }
        }
    }
}

impl Dialog {
    /// The list that an action opens.
    pub(super) fn chooser(action: Action, desk: &Desk) -> Self {
        let algorithms = |wrap: fn(AlgorithmChoice) -> Choice, current: &str| {
            online::choices()
                .into_iter()
                .map(|(name, choice)| Entry {
                    choice: wrap(choice),
                    is_current: name == current,
                })
                .collect()
        };
        let stars = |wrap: fn(StarChoice) -> Choice, chosen: Option<StarChoice>| {
            let label = chosen.map_or_else(
                || desk.setup().problem.market.label(),
                |choice| star::choice_name(choice).into(),
            );
            star::choices()
                .into_iter()
                .map(|(name, choice)| Entry {
                    choice: wrap(choice),
                    is_current: name == label,
                })
                .collect()
        };
        let (title, entries): (_, Vec<Entry>) = match action {
            Action::ChooseAlgorithm => (
                "Algorithm, on the same luck",
                algorithms(Choice::Algorithm, desk.setup().algorithm.name),
            ),
            Action::ChooseRival => (
                "The rival's algorithm",
                algorithms(Choice::Rival, desk.rival_algorithm().name),
            ),
            Action::ChooseStar => (
                "Subroutine, on the same luck",
                stars(Choice::Star, desk.overrides.star),
            ),
            Action::ChooseRivalStar => (
                "The rival's subroutine",
                stars(Choice::RivalStar, desk.comparison.star),
            ),
            _ => {
                let entry = |(v, _, _)| Entry {
                    choice: Choice::Arrival(v),
                    is_current: v == desk.moment.v,
                };
                (
                    "What if this customer were…",
                    desk.instance().arriving().map(entry).collect(),
                )
            }
        };
        Self::Choose {
            title,
            cursor: entries
                .iter()
                .position(|entry| entry.is_current)
                .unwrap_or(0),
            entries,
        }
    }
}

impl App {
    pub(super) fn update_dialog(&mut self, action: Action) -> Result<()> {
        let moved = |at: usize, count: usize| match action {
            Action::Cursor(way) => way.cycled(at, count),
            Action::Page(way) => way.moved(at, 10, count),
            Action::Edge(way) => way.moved(at, usize::MAX, count),
            _ => at,
        };
        match (&mut self.dialog, action) {
            (_, Action::Confirm) => return self.confirm(),
            (
                Some(Dialog::Choose {
                    entries, cursor, ..
                }),
                _,
            ) => *cursor = moved(*cursor, entries.len()),
            (Some(Dialog::Number { typed, .. }), Action::Digit(digit)) if typed.len() < 12 => {
                typed.push(char::from(b'0' + digit));
            }
            (Some(Dialog::Number { typed, .. }), Action::Erase) => {
                typed.pop();
            }
            (Some(Dialog::Inspect(vertex)), _) => {
                let (types, items) = self.desk.as_ref().map_or((0, 0), |desk| {
                    (desk.instance().customers.len(), desk.instance().items.len())
                });
                let at = match *vertex {
                    Vertex::Customer(v) => v.index(),
                    Vertex::Item(item) => types + item.index(),
                };
                let at = moved(at, types + items);
                *vertex = if at < types {
                    Vertex::Customer(TypeId::new(at))
                } else {
                    Vertex::Item(ItemId::new(at - types))
                };
            }
            _ => {}
        }
        Ok(())
    }

    pub(super) fn confirm(&mut self) -> Result<()> {
        match (self.dialog.take(), &mut self.desk, &mut self.gallery) {
            (
                Some(Dialog::Choose {
                    entries, cursor, ..
                }),
                ..,
            ) => self.choose(entries[cursor].choice)?,
            (Some(Dialog::Number { typed, .. }), desk, gallery) => {
                match (typed.parse::<usize>(), self.screen, desk, gallery) {
                    (Ok(value), Screen::Gallery, _, Some(gallery)) => {
                        self.flash = gallery.set(value, &self.jobs)
                    }
                    (Ok(round), _, Some(desk), _) if desk.view == View::Lp => {
                        desk.go_to(round.saturating_sub(1))?
                    }
                    (Ok(step), _, Some(desk), _) => desk.go_to(step)?,
                    _ => {}
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn choose(&mut self, choice: Choice) -> Result<()> {
        let Some(desk) = &mut self.desk else {
            return Ok(());
        };
        match choice {
            Choice::Algorithm(algorithm) => {
                self.change(Place::Same, |request| request.with_algorithm(algorithm))
            }
            Choice::Star(star) => self.change(Place::Same, |request| request.with_star(star)),
            Choice::Rival(algorithm) => {
                desk.choose_rival(
                    Some(online::resolve(algorithm, desk.instance())),
                    desk.comparison.star,
                );
            }
            Choice::RivalStar(star) => {
                desk.scenario.clone().with_star(Some(star)).problem()?;
                desk.choose_rival(desk.comparison.algorithm, Some(star));
            }
            Choice::Arrival(v) if v == desk.moment.v => {}
            Choice::Arrival(v) => {
                let t = desk.moment.t;
                let place = Place::Step(desk.run.arrival(t));
                self.alter(Alteration::stand_in(t, v), place);
            }
        }
        Ok(())
    }
}
