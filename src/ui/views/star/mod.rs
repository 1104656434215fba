//! The Star view: a subroutine's working for one customer, and an order that the user rearranges.

mod draw;
mod drawn;
mod solution;
mod working;

use self::solution::{StarSolution, Subject};
use super::interface::{Reply, Tab, View};
use crate::error::Result;
use crate::model::{EdgeId, Estimate, Patience, TypeId};
use crate::proof::ProofStep;
use crate::proof::subroutine::Swap;
use crate::replay::Stage;
use crate::star::{Policy, Star};
use crate::ui::direction::Direction::{self, Back, Forward};
use crate::ui::host::Task;
use crate::ui::input::Key::{self, Char};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::playback::{Opening, Playback, SeekCount, Unchanged};
use crate::ui::widgets::Painter;

pub const TAB: Tab = Tab {
    name: "star",
    label: "Star",
    open: StarView::open,
};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Pick(Direction),
    MovePicked(Direction),
    ResetOrder,
    TogglePrices,
    NextType,
    NextPage,
}

const KEYS: &[Binding<Action>] = &[
    Binding::new(
        "pick",
        "pick in your order",
        &[
            (Char(','), Action::Pick(Back)),
            (Char('.'), Action::Pick(Forward)),
        ],
    ),
    Binding::new(
        "move",
        "move it earlier, later",
        &[
            (Char('<'), Action::MovePicked(Back)),
            (Char('>'), Action::MovePicked(Forward)),
        ],
    ),
    Binding::new(
        "reset",
        "reset your order",
        &[(Char('r'), Action::ResetOrder)],
    ),
    Binding::new(
        "shadow prices",
        "stock or shadow prices",
        &[(Char('c'), Action::TogglePrices)],
    ),
    Binding::new("type", "another type", &[(Char('t'), Action::NextType)]),
    Binding::new(
        "why",
        "why it works, its LP",
        &[(Char('b'), Action::NextPage)],
    ),
];

#[derive(Default)]
pub struct StarView {
    /// A type in place of the current customer's, until the place changes.
    chosen_type: Option<TypeId>,
    seeks: SeekCount,
    /// Unless the user has chosen, it is at the LP's prices under the algorithms that use the LP.
    at_prices: Option<bool>,
    /// What the solution was worked out for.
    subject: Option<Subject>,
    pub(in crate::ui) solution: Option<Task<StarSolution>>,
    /// The user's order, once it differs from the solution's.
    own_order: Option<OwnOrder>,
    /// A place in the user's order.
    cursor: usize,
    /// 0 for the working, and then the solution's pages.
    page: usize,
}

struct OwnOrder {
    edges: Vec<EdgeId>,
    value: Task<Estimate>,
    /// Under hazard rates, the two that the last move swapped, in their new order.
    swap: Option<Swap>,
}

impl StarView {
    fn open(opening: &Opening, _: &Playback) -> Box<dyn View> {
        Box::new(Self {
            at_prices: opening.at_prices,
            page: opening.page.map_or(0, |page| page - 1),
            ..Self::default()
        })
    }

    /// Whether the user has changed something that a step would undo.
    #[cfg(test)]
    pub(in crate::ui) fn is_touched(&self) -> bool {
        self.own_order.is_some() || self.chosen_type.is_some() || self.cursor > 0
    }

    fn shown_type(&self, playback: &Playback) -> TypeId {
        self.chosen_type.unwrap_or(playback.moment.v)
    }

    fn is_at_prices(&self, playback: &Playback) -> bool {
        self.at_prices
            .unwrap_or(playback.setup().algorithm.treatment().is_some())
    }

    fn wanted_subject(&self, playback: &Playback) -> Subject {
        let moment = &playback.moment;
        let v = self.shown_type(playback);
        if self.is_at_prices(playback) {
            let drawn = moment
                .policy()
                .and_then(|(_, drawn)| drawn)
                .filter(|_| v == moment.v);
            Subject::AtPrices { v, drawn }
        } else if moment.stage == Stage::Visit && playback.setup().runner.reserve().is_some() {
            Subject::Discounted { v, t: moment.t }
        } else if moment.stage == Stage::Visit {
            Subject::InStock {
                v,
                sales: moment.ledger.sales_before(moment.t),
            }
        } else {
            // Nobody is left to serve at the end, so it shows the full stock as at the start.
            Subject::InStock { v, sales: 0 }
        }
    }

    fn solved(&self) -> Option<&StarSolution> {
        self.solution.as_ref()?.value()
    }

    fn order(&self) -> &[EdgeId] {
        match &self.own_order {
            Some(own) => &own.edges,
            None => self.solved().map_or(&[], |solution| &solution.order),
        }
    }

    fn move_picked(&mut self, direction: Direction, playback: &Playback) {
        let to = direction.moved(self.cursor, 1, self.order().len());
        let Some(solution) = self.solved().filter(|_| to != self.cursor) else {
            return;
        };
        let mut edges = self.order().to_vec();
        edges.swap(self.cursor, to);
        let instance = playback.scenario.instance.clone();
        let v = solution.v;
        let arms = solution.all_arms.clone();
        let star = Star {
            customer: playback.instance().customer(v),
            arms: arms.clone(),
        };
        let has_hazard = star.customer.patience == Patience::Hazard;
        let swap = Swap::new(&star, &edges, self.cursor.min(to)).filter(|_| has_hazard);
        let policy = Policy::Order(edges.clone());
        let value = playback.host.start(move |_| {
            let star = Star {
                customer: instance.customer(v),
                arms,
            };
            Ok(star.value(&policy))
        });
        self.own_order = Some(OwnOrder { edges, value, swap });
        self.page = 0;
        self.cursor = to;
    }

    /// The page in place of the working, if this customer has one there.
    fn shown_page(&self) -> Option<&ProofStep> {
        self.solved()?.pages.get(self.page.checked_sub(1)?)
    }

    fn next_page(&mut self) -> Reply {
        let pages = self.solved().map_or(0, |solution| solution.pages.len());
        let shown = if self.shown_page().is_some() {
            self.page
        } else {
            0
        };
        self.page = Forward.cycled(shown, pages + 1);
        if pages == 0 {
            return Reply::Say("There is no more to it here than this page shows.".into());
        }
        Reply::Nothing
    }

    fn reset_order(&mut self) {
        self.own_order = None;
        self.cursor = 0;
    }
}

impl View for StarView {
    fn draw(&self, painter: &mut Painter, playback: &Playback) {
        draw::view(painter, self, playback);
    }

    fn keys(&self) -> Vec<KeyHelp> {
        keys::describe(KEYS)
    }

    fn press(&mut self, key: Key, playback: &mut Playback) -> Result<Reply> {
        match keys::action(KEYS, key) {
            Some(Action::Pick(direction)) => {
                self.cursor = direction.cycled(self.cursor, self.order().len());
            }
            Some(Action::MovePicked(direction)) => self.move_picked(direction, playback),
            Some(Action::NextPage) => return Ok(self.next_page()),
            Some(Action::ResetOrder) => self.reset_order(),
            Some(Action::TogglePrices) => self.at_prices = Some(!self.is_at_prices(playback)),
            Some(Action::NextType) => {
                let types = playback.instance().customers.len();
                let next = Forward.cycled(self.shown_type(playback).index(), types);
                self.chosen_type = Some(TypeId::new(next));
            }
            None => {}
        }
        Ok(Reply::Nothing)
    }

    fn hints(&self, _: &Playback) -> Vec<&'static str> {
        let has_pages = self
            .solved()
            .is_some_and(|solution| !solution.pages.is_empty());
        let why = has_pages.then_some("why");
        let others = [
            "pick",
            "move",
            "shadow prices",
            "type",
            "subroutine",
            "view",
            "reset",
        ];
        let first = if self.shown_page().is_some() { 2 } else { 0 };
        why.into_iter()
            .chain(others.into_iter().skip(first))
            .collect()
    }

    fn prepare(&mut self, playback: &Playback) -> Result<()> {
        if self.seeks != playback.seeks() {
            self.seeks = playback.seeks();
            self.chosen_type = None;
        }
        let subject = self.wanted_subject(playback);
        if self.subject != Some(subject) {
            let setup = playback.setup().clone();
            let stock = playback.moment.stock.clone();
            let work = move |_: &_| StarSolution::new(subject, &setup, &stock.left);
            self.solution = Some(playback.host.start(work));
            self.subject = Some(subject);
            self.reset_order();
        }
        Ok(())
    }

    fn run_changed(&mut self, unchanged: Unchanged, _: &Playback) {
        self.subject = None;
        if !unchanged.instance {
            self.chosen_type = None;
        }
    }

    fn flags(&self, is_shown: bool) -> Vec<String> {
        let basis = self.at_prices.map(|at_prices| {
            if at_prices {
                "--at-prices"
            } else {
                "--at-stock"
            }
        });
        let page = (is_shown && self.page > 0).then(|| format!("--page {}", self.page + 1));
        basis.map(String::from).into_iter().chain(page).collect()
    }
}
