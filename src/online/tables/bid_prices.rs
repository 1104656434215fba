//! `Δ_u(t, c)`: what the `c`-th unit of an item adds to what the item can earn alone, from arrival
//! `t` on. Where the table is too large to keep, every so many rows are, and a price between them
//! is worked out from the next one.

use std::hint::black_box;
use std::sync::Arc;

use super::demand::Demand;
use crate::error::{Error, Result};
use crate::model::{Instance, ItemId};
use crate::plan::Plan;
use crate::progress::Monitor;
use crate::text::thousands;

/// The most entries, units times arrivals, in the whole table.
const ENTRY_LIMIT: usize = 1_000_000_000;
/// The most that are kept.
const MOST_KEPT: usize = 8_000_000;
/// The most yeses of the plan that are listed, over all the mixes.
const YES_LIMIT: usize = 20_000_000;
/// The work of working an entry out, and of reading one, in about nanoseconds.
const ENTRY_WORK: f64 = 6.0;
const READ_WORK: f64 = 2.0;
const ROWS_PER_REPORT: usize = 64;

/// Where an item's units stand in a row.
#[derive(Clone, Copy, Default)]
struct Columns {
    first: u32,
    /// No more than there are arrivals, since a further unit is worth nothing.
    units: u32,
}

impl Columns {
    fn range(self) -> std::ops::Range<usize> {
        self.first as usize..(self.first + self.units) as usize
    }
}

pub struct BidPrices {
    instance: Arc<Instance>,
    /// By mix.
    demands: Vec<Vec<Demand>>,
    /// By item.
    columns: Vec<Columns>,
    /// The length of a row.
    width: usize,
    /// Row `i` is for the last `i · interval` arrivals.
    rows: Vec<f64>,
    interval: usize,
    horizon: usize,
    /// `f_u(1, k_u)`, by item.
    worths: Vec<f64>,
}

fn units_in_table(instance: &Instance, item: ItemId) -> usize {
    (instance.stock(item) as usize).min(instance.arrivals.horizon())
}

fn entries(instance: &Instance) -> usize {
    let wanted = instance.wanted_items().into_iter();
    let units: usize = wanted.map(|item| units_in_table(instance, item)).sum();
    units.saturating_mul(instance.arrivals.horizon())
}

impl BidPrices {
    pub fn check(instance: &Instance) -> Result<()> {
        let entries = entries(instance);
        if entries <= ENTRY_LIMIT {
            return Ok(());
        }
        Err(Error::input(format!(
            "bid-price takes at most {} for units × arrivals, but here that is {}. Use lp-sample \
             or stock-balance instead.",
            thousands(ENTRY_LIMIT),
            thousands(entries)
        )))
    }

    /// The work of [`Self::new`], in about nanoseconds.
    pub fn table_work(instance: &Instance) -> f64 {
        if let Some(forecast) = instance.forecast() {
            return Self::table_work(&instance.with_arrivals(forecast.clone()));
        }
        ENTRY_WORK * entries(instance) as f64
    }

    pub fn new(instance: &Arc<Instance>, plan: &Plan, monitor: &Monitor) -> Result<Self> {
        Self::keeping(MOST_KEPT, instance, plan, monitor)
    }

    pub(in crate::online) fn keeping(
        most_kept: usize,
        instance: &Arc<Instance>,
        plan: &Plan,
        monitor: &Monitor,
    ) -> Result<Self> {
        let mut columns = vec![Columns::default(); instance.items.len()];
        let mut width = 0;
        for item in instance.wanted_items() {
            let units = units_in_table(instance, item);
            columns[item.index()] = Columns {
                first: width as u32,
                units: units as u32,
            };
            width += units;
        }
        let horizon = instance.arrivals.horizon();
        let mut table = Self {
            instance: instance.clone(),
            demands: demands(instance, plan, monitor)?,
            columns,
            width,
            rows: Vec::new(),
            interval: (width * horizon).div_ceil(most_kept).max(1),
            horizon,
            worths: Vec::new(),
        };
        table.fill(monitor)?;
        Ok(table)
    }

    fn fill(&mut self, monitor: &Monitor) -> Result<()> {
        self.rows
            .reserve_exact(self.width * self.horizon.div_ceil(self.interval));
        let mut row = vec![0.0; self.width];
        for (to_come, t) in (0..self.horizon).rev().enumerate() {
            if to_come % self.interval == 0 {
                self.rows.extend_from_slice(&row);
            }
            if to_come % ROWS_PER_REPORT == 0 {
                monitor.count("bid prices", to_come, self.horizon)?;
            }
            for demand in &self.demands[self.instance.arrivals.mix_at(t)] {
                demand.step_back(&mut row[self.columns[demand.item.index()].range()]);
            }
        }
        let worth = |columns: &Columns| row[columns.range()].iter().sum::<f64>() + 0.0;
        self.worths = self.columns.iter().map(worth).collect();
        Ok(())
    }

    /// What the item can earn alone over the whole run, if it turns down what is not worth it.
    pub fn worth_alone(&self, item: ItemId) -> f64 {
        self.worths[item.index()]
    }

    /// The arrivals that are expected after arrival `t`, which may itself be past the forecast.
    #[inline]
    pub fn to_come(&self, t: usize) -> usize {
        (self.horizon - 1).saturating_sub(t)
    }

    /// What the item would earn less after arrival `t`, if one of its `left` units went now.
    #[inline]
    pub fn price(&self, t: usize, item: ItemId, left: u32) -> f64 {
        let to_come = self.to_come(t);
        let columns = self.columns[item.index()];
        if left == 0 || left > columns.units {
            return 0.0;
        }
        if self.interval > 1 {
            return self.between_rows(to_come, item, left as usize);
        }
        let column = columns.first + left - 1;
        self.rows[to_come * self.width + column as usize]
    }

    /// Reads the items' prices and drops them. A large table is far out in memory, and in so short
    /// a loop the reads all wait at once.
    #[inline]
    pub fn read_ahead(&self, t: usize, items: impl Iterator<Item = ItemId>, left: &[u32]) {
        if self.interval > 1 {
            return;
        }
        let row = &self.rows[self.to_come(t) * self.width..];
        let read = |item: ItemId| {
            let column = self.columns[item.index()].first + left[item.index()] - 1;
            row.get(column as usize).map_or(0, |price| price.to_bits())
        };
        black_box(items.map(read).fold(0, |all, bits| all ^ bits));
    }

    #[inline(never)]
    fn between_rows(&self, to_come: usize, item: ItemId, left: usize) -> f64 {
        let steps = to_come % self.interval;
        let row = &self.rows[to_come / self.interval * self.width..];
        let units = &row[self.columns[item.index()].range()];
        // Each step reaches one unit further down. The lowest here is then wrong unless it is the
        // first of all, but that error climbs only as fast, and never reaches the highest.
        let mut prices = units[left.saturating_sub(steps + 1)..left].to_vec();
        let next = self.horizon - to_come;
        for t in (next..next + steps).rev() {
            let demands = &self.demands[self.instance.arrivals.mix_at(t)];
            if let Ok(place) = demands.binary_search_by_key(&item, |demand| demand.item) {
                demands[place].step_back(&mut prices);
            }
        }
        prices[prices.len() - 1]
    }

    /// The mean work of [`Self::price`], in about nanoseconds.
    pub fn lookup_work(&self, item: ItemId) -> f64 {
        let steps = (self.interval - 1) as f64 / 2.0;
        let units = f64::from(self.columns[item.index()].units).min(self.interval as f64);
        // Finding the item's demand takes as long as a few entries.
        READ_WORK + ENTRY_WORK * steps * (units + 4.0)
    }
}

fn demands(instance: &Instance, plan: &Plan, monitor: &Monitor) -> Result<Vec<Vec<Demand>>> {
    let of_type = |(v, _)| plan.mixture(v).iter().map(|share| share.hits.len()).sum();
    let yeses: Vec<usize> = instance.types().map(of_type).collect();
    let mixes = &instance.arrivals.mixes;
    let shares = mixes.iter().flat_map(crate::model::Mix::shares);
    if shares.map(|(v, _)| yeses[v.index()]).sum::<usize>() > YES_LIMIT {
        return Err(Error::input(format!(
            "bid-price takes at most {} planned offers over all the phases. Use fewer phases, or \
             lp-threshold instead.",
            thousands(YES_LIMIT)
        )));
    }
    let of_mix = |mix| {
        monitor.check()?;
        Ok(Demand::of_mix(mix, instance, plan))
    };
    mixes.iter().map(of_mix).collect()
}
