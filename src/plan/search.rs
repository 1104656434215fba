//! What the warm-up and the master LP share: the columns and the bound so far, and the round of
//! pricing that improves both.

use super::Plan;
use super::certificate::{Certificate, all_stock};
use super::pool::{self, Column, Pool};
use super::pricing::{Effort, Pricer};
use super::record::{Proposal, Round, greatest};
use super::stopping::{CLOSED_GAP, Stop};
use crate::error::Result;
use crate::frozen::plan::HURRY_AFTER;
use crate::model::{Instance, ItemId, TypeId};
use crate::progress::{Monitor, Progress};
use crate::star::{Market, Star};

/// A column enters only if it gains this share of its type's part of the gap that is aimed for.
const LEAST_GAIN: f64 = 1e-3;
/// A smaller share of a type's arrivals may be only the trace that an interior point leaves.
const LEAST_USE: f64 = 1e-2;

/// Column generation under way.
pub struct PlanSearch<'a> {
    pub market: &'a Market,
    pub monitor: &'a Monitor,
    pub pool: Pool,
    /// The worth of the pool's plan, once feasible.
    pub value: f64,
    /// The least bound that any prices have proved.
    pub upper: f64,
    /// The work done so far, in about nanoseconds.
    pub work: f64,
    pub budget: f64,
    /// The work of running every type's subroutine once.
    pub pass_cost: f64,
    /// Each item's stock.
    pub capacities: Vec<f64>,
    pricer: Pricer<'a>,
    /// What all the stock could fetch.
    all_stock: f64,
    /// The prices that gave `upper`.
    best_prices: Vec<f64>,
    latest_prices: Vec<f64>,
    rounds: Vec<Round>,
}

/// Where a round's prices come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PriceSource {
    WarmUp,
    Master,
}

/// What a round of pricing found.
pub struct PricingOutcome {
    /// How many columns entered the pool.
    pub entered: usize,
    /// The most that the plan can reach with policies as good as those proposed. With κ = 1 it is
    /// the bound.
    pub reach: f64,
}

impl<'a> PlanSearch<'a> {
    pub fn new(market: &'a Market, budget: f64, monitor: &'a Monitor) -> Result<Self> {
        let instance = &*market.instance;
        Ok(Self {
            market,
            monitor,
            pool: Pool::new(instance),
            value: 0.0,
            upper: f64::INFINITY,
            work: 0.0,
            budget,
            pass_cost: market.pass_cost()?,
            capacities: instance.capacities(),
            pricer: Pricer::new(market),
            all_stock: all_stock(instance),
            best_prices: vec![0.0; instance.items.len()],
            latest_prices: vec![0.0; instance.items.len()],
            rounds: Vec::new(),
        })
    }

    pub fn instance(&self) -> &'a Instance {
        &self.market.instance
    }

    pub fn rounds_done(&self) -> usize {
        self.rounds.len()
    }

    /// Whether the plan is within this share of the bound. In a hurry, it is also enough that the
    /// plan sells all the stock at its best weights.
    pub fn is_within(&self, gap: f64) -> bool {
        let meets_bound = self.value >= self.upper * (1.0 - gap);
        let sells_out = self.value >= self.all_stock * (1.0 - gap);
        meets_bound || (sells_out && self.effort() == Effort::Quick)
    }

    /// How hard the next pass should try at first.
    pub fn effort(&self) -> Effort {
        if self.work > HURRY_AFTER && self.pricer.has_shortcuts() {
            Effort::Quick
        } else {
            Effort::Full
        }
    }

    /// Whether one more full pass would break the budget.
    pub fn is_spent(&self) -> bool {
        self.work + self.pass_cost > self.budget
    }

    /// Runs the subroutine for every type at these prices, and adds the policies that beat what the
    /// type has.
    ///
    /// For any prices `α ≥ 0`, `Σ k_u α_u + Σ q_v · (the subroutine's bound at w − α)` is at least
    /// the optimum.
    pub fn price(
        &mut self,
        prices: &[f64],
        source: PriceSource,
        effort: Effort,
        gap: f64,
    ) -> Result<PricingOutcome> {
        let instance = self.instance();
        let by_item = prices.iter().zip(&self.capacities);
        let price_sum = by_item.fold(0.0, |sum, (price, stock)| sum + price * stock);
        let mut bound = price_sum;
        let mut reach = price_sum;
        let mut proposals = Vec::with_capacity(instance.customers.len());
        let mut columns = Vec::with_capacity(instance.customers.len());
        for (v, _, q) in instance.arriving() {
            self.monitor.check()?;
            let (proposal, column) = self.propose(v, prices, effort)?;
            bound += q * proposal.bound;
            reach += q * proposal.gain.max(proposal.held);
            proposals.push(proposal);
            columns.push(column);
        }
        self.work += match effort {
            Effort::Full => self.pass_cost,
            Effort::Quick => self.pricer.quick_cost(),
        };
        self.latest_prices.copy_from_slice(prices);
        if bound < self.upper {
            self.upper = bound;
            self.best_prices.copy_from_slice(prices);
        }
        let entered = self.admit(&mut proposals, columns, gap);

        let item_prices = (0..).map(ItemId::new).zip(prices.iter().copied());
        self.record(Round {
            warm: source == PriceSource::WarmUp,
            value: self.value,
            bound,
            price_sum,
            upper: self.upper.max(self.value),
            prices: greatest(item_prices, |&(_, price)| price),
            proposals: greatest(proposals, Proposal::improvement),
            entered,
        })?;
        Ok(PricingOutcome { entered, reach })
    }

    /// The type's best policy at these prices: as the record shows it, and as a column.
    fn propose(&mut self, v: TypeId, prices: &[f64], effort: Effort) -> Result<(Proposal, Column)> {
        let star = Star::at_prices(self.instance().customer(v), prices);
        let solved = self.pricer.column(v, &star, effort)?;
        let column = Column::new(&star, solved.policy);
        let gain = |column: &Column| column.gain(|u| prices[u]);
        let held = self
            .pool
            .of(v)
            .iter()
            .fold(0.0, |best, old| gain(old).max(best));
        let least_use = LEAST_USE * self.instance().arrivals.expected(v);
        let in_use = self.pool.of(v).iter().filter(|old| old.x > least_use);
        let proposal = Proposal {
            in_use: in_use.take(2).map(|old| old.policy.clone()).collect(),
            customer: v,
            policy: column.policy.clone(),
            gain: gain(&column).max(0.0),
            bound: solved.upper,
            held,
            enters: false,
        };
        Ok((proposal, column))
    }

    /// Adds the columns that would narrow the gap, marks their proposals, and returns how many
    /// there are.
    fn admit(&mut self, proposals: &mut [Proposal], columns: Vec<Column>, gap: f64) -> usize {
        if self.is_within(gap) {
            return 0;
        }
        let least_gain = LEAST_GAIN * gap * self.upper / proposals.len() as f64;
        let mut entered = 0;
        for (proposal, column) in proposals.iter_mut().zip(columns) {
            let q = self.instance().arrivals.expected(proposal.customer);
            proposal.enters = q * proposal.improvement() > least_gain;
            if proposal.enters {
                self.pool.of_mut(proposal.customer).push(column);
                entered += 1;
            }
        }
        entered
    }

    fn record(&mut self, round: Round) -> Result<()> {
        let progress = Progress::Round {
            round: self.rounds.len() + 1,
            value: round.value,
            upper: round.upper,
        };
        self.rounds.push(round);
        self.monitor.report(progress)
    }

    pub fn into_plan(mut self, stop: Stop) -> Plan {
        let instance = self.instance();
        self.pool.repair(instance);
        let mut mixtures = Vec::with_capacity(instance.customers.len());
        let mut earnings = vec![0.0; instance.items.len()];
        for (v, customer) in instance.types() {
            let mixture = pool::mixture(self.pool.of(v), instance.arrivals.expected(v));
            pool::add_earnings(customer, &mixture, &mut earnings);
            mixtures.push(mixture);
        }
        let by_item = earnings.iter().zip(&self.capacities);
        let thresholds = by_item.map(|(worth, stock)| worth / (2.0 * stock));
        let thresholds = thresholds.collect();
        let value = self.pool.value();
        let is_closed = value >= self.upper * (1.0 - CLOSED_GAP);
        // With a gap, the least bound may come from an early round that has little to do with the
        // plan.
        let prices = if is_closed {
            self.best_prices.clone()
        } else {
            self.latest_prices
        };
        let estimated = self
            .pool
            .columns()
            .any(|column| column.x > 0.0 && !column.exact);
        Plan {
            mixtures,
            value,
            upper: self.upper.max(value),
            lower: value,
            prices,
            certificate: Certificate::Prices(self.best_prices),
            work: self.work,
            load: self.pool.load(instance.items.len()),
            earnings,
            thresholds,
            rounds: self.rounds,
            stop: if is_closed { Stop::Closed } else { stop },
            estimated,
        }
    }
}
