//! The loop of column generation: price every type, certify a bound, and solve the master again.

use super::master::Master;
use super::pool::{self, Column, Pool};
use super::pricing::{Effort, Pricer};
use super::record::{Proposal, Round, greatest};
use super::{Certificate, Plan, Stop, bound, warm_up};
use crate::error::{Kind, Result};
use crate::model::{Instance, ItemId};
use crate::progress::{Progress, Watch};
use crate::solver::Lp;
use crate::star::{Market, Star};

/// The gap at which the plan counts as meeting the bound: 1e-6, less room for the last tidying.
pub const GAP: f64 = 9e-7;
/// After this much work, passes over the types take shortcuts until those find nothing. Changing it would change the
/// plans, and so the stored runs, of the markets that are solved within it.
const HURRY_AFTER: f64 = 1e9;
pub const ROUNDS: usize = 1500;

/// Small enough to teach from: plain column generation from zero prices, ending on a vertex.
fn is_classroom(instance: &Instance) -> bool {
    instance.items.len() <= 50 && instance.edge_count() <= 300
}

pub struct Search<'a> {
    pub market: &'a Market,
    pub watch: &'a Watch,
    pub pool: Pool,
    /// The worth of the pool's plan, once feasible.
    pub value: f64,
    /// The least bound that any prices have proved.
    pub upper: f64,
    pub work: f64,
    pub budget: f64,
    pub pass_cost: f64,
    pricer: Pricer<'a>,
    /// What all the stock could fetch.
    all_stock: f64,
    /// The prices that gave `upper`, and those of the latest pass.
    best_prices: Vec<f64>,
    latest_prices: Vec<f64>,
    rounds: Vec<Round>,
}

/// What a pass over the types found.
pub struct Pass {
    pub entered: usize,
    /// The most that the plan can reach with policies as good as those proposed. With κ = 1 it is the bound.
    pub reach: f64,
}

pub fn solve(market: &Market, budget: f64, watch: &Watch) -> Result<Plan> {
    let instance = &*market.instance;
    let no_prices = vec![0.0; instance.items.len()];
    let mut search = Search {
        market,
        watch,
        pool: Pool::new(instance),
        value: 0.0,
        upper: f64::INFINITY,
        work: 0.0,
        budget,
        pass_cost: market.pass_cost()?,
        pricer: Pricer::new(market),
        all_stock: bound::all_stock(instance),
        best_prices: no_prices.clone(),
        latest_prices: no_prices.clone(),
        rounds: Vec::new(),
    };
    let stop = if is_classroom(instance) {
        search.price(&no_prices, false, Effort::Full, GAP / 100.0)?;
        let stop = search.generate(GAP / 100.0)?;
        search.finish_on_vertex();
        stop
    } else if let Some(stop) = warm_up::run(&mut search)? {
        stop
    } else {
        search.generate(GAP)?
    };
    Ok(search.into_plan(stop))
}

impl Search<'_> {
    pub fn is_within(&self, gap: f64) -> bool {
        let sells_out = self.value >= self.all_stock * (1.0 - gap);
        self.value >= self.upper * (1.0 - gap) || (sells_out && self.effort() == Effort::Quick)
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

    /// Runs the subroutine for every type at these prices, and adds the policies that beat what the type has.
    ///
    /// For any prices `α ≥ 0`, `Σ α_u + Σ q_v · (the subroutine's bound at w − α)` is at least the optimum.
    pub fn price(&mut self, prices: &[f64], warm: bool, effort: Effort, gap: f64) -> Result<Pass> {
        let price_sum = prices.iter().sum::<f64>() + 0.0;
        let (mut bound, mut reach, mut found) = (price_sum, price_sum, Vec::new());
        for (v, customer, q) in self.market.instance.arriving() {
            self.watch.check()?;
            let star = Star::at_prices(customer, prices);
            let solved = self.pricer.column(v, &star, effort)?;
            let column = Column::new(&star, solved.policy);
            let gain = column.gain(|u| prices[u]).max(0.0);
            let held = self.pool.0[v.index()]
                .iter()
                .fold(0.0, |best, column| column.gain(|u| prices[u]).max(best));
            bound += q * solved.upper;
            reach += q * gain.max(held);
            let policy = column.policy.clone();
            found.push((
                Proposal {
                    customer: v,
                    policy,
                    gain,
                    bound: solved.upper,
                    held,
                    enters: false,
                },
                column,
                q,
            ));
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
        let noise = 1e-3 * gap * self.upper / found.len() as f64;
        let (open, mut entered) = (!self.is_within(gap), 0);
        let proposals = found.into_iter().map(|(mut proposal, column, q)| {
            proposal.enters = open && q * (proposal.gain - proposal.held) > noise;
            if proposal.enters {
                self.pool.0[proposal.customer.index()].push(column);
                entered += 1;
            }
            proposal
        });
        let proposals = greatest(proposals, |proposal| proposal.gain - proposal.held);
        let prices = greatest(
            prices
                .iter()
                .enumerate()
                .map(|(u, &price)| (ItemId::new(u), price)),
            |entry| entry.1,
        );
        let (value, upper) = (self.value, self.upper.max(self.value));
        self.rounds.push(Round {
            warm,
            value,
            bound,
            price_sum,
            upper,
            prices,
            proposals,
            entered,
        });
        self.watch.report(Progress::Round {
            round: self.rounds.len(),
            value,
            upper,
        })?;
        Ok(Pass { entered, reach })
    }

    fn generate(&mut self, gap: f64) -> Result<Stop> {
        let instance = &*self.market.instance;
        let mut by_simplex = false;
        while !self.is_within(gap) {
            self.work += Master::cost(instance, &self.pool);
            // The first master is always solved, or there would be no plan at all.
            if self.value > 0.0 && (self.is_spent() || self.rounds.len() > 2 * ROUNDS) {
                return Ok(Stop::Budget);
            }
            let method = if by_simplex {
                Lp::both_vertices
            } else {
                Lp::with_central_duals
            };
            self.watch.check()?;
            let prices =
                match Master::new(instance, &self.pool).solve(method, instance, &mut self.pool) {
                    Err(error) if error.kind() == Kind::Failure && self.value > 0.0 => {
                        return Ok(Stop::SolverFailed);
                    }
                    result => result?,
                };
            self.value = self.pool.value();
            let effort = self.effort();
            let mut pass = self.price(&prices, false, effort, gap)?;
            if pass.entered == 0 && effort == Effort::Quick && !self.is_within(gap) {
                pass = self.price(&prices, false, Effort::Full, gap)?;
            }
            if pass.entered == 0 && !self.is_within(gap) {
                let imprecise = self.value < pass.reach * (1.0 - GAP / 2.0);
                if by_simplex || !imprecise || !is_classroom(instance) {
                    return Ok(Stop::Stalled);
                }
                by_simplex = true;
            }
        }
        Ok(Stop::Closed)
    }

    /// An interior point spreads over many policies; a vertex of the same worth has few. If that fails, the plan stays.
    fn finish_on_vertex(&mut self) {
        let (instance, mut pool) = (&*self.market.instance, self.pool.clone());
        let solved = Master::new(instance, &pool)
            .solve(Lp::vertex, instance, &mut pool)
            .is_ok();
        if solved && pool.value() >= self.value * (1.0 - 1e-9) {
            self.pool = pool;
        }
    }

    fn into_plan(mut self, stop: Stop) -> Plan {
        let instance = &*self.market.instance;
        self.pool.repair(instance);
        let mut earnings = vec![0.0; instance.items.len()];
        let mixtures = instance.types().map(|(v, customer)| {
            let mixture = pool::mixture(&self.pool.0[v.index()], instance.arrivals.expected(v));
            pool::add_earnings(customer, &mixture, &mut earnings);
            mixture
        });
        let (mixtures, value) = (mixtures.collect(), self.pool.value());
        let is_closed = value >= self.upper * (1.0 - 1e-6);
        Plan {
            mixtures,
            value,
            upper: self.upper.max(value),
            lower: value,
            // With a gap, the least bound may come from an early round that has little to do with the plan.
            prices: if is_closed {
                self.best_prices.clone()
            } else {
                self.latest_prices
            },
            certificate: Certificate::Prices(self.best_prices),
            work: self.work,
            load: self.pool.load(instance.items.len()),
            earnings,
            rounds: self.rounds,
            stop: if is_closed { Stop::Closed } else { stop },
            estimated: self
                .pool
                .columns()
                .any(|column| column.x > 0.0 && !column.exact),
        }
    }
}
