//! The sales of one item whose yeses are independent of each other, as they are under simulation.

use std::collections::BTreeMap;

use crate::model::YesCount;

/// By Bernstein's inequality, the yeses exceed their mean by `10·√mean + 34` with a chance under
/// `e^−50`.
const SAFE_DEVIATIONS: f64 = 10.0;
const SAFE_MARGIN: f64 = 34.0;
/// The most different chances that wait to be counted.
const MOST_WAITING: usize = 64;
/// The work, in about nanoseconds, of making one count of a distribution, and of adding a pair.
const COUNT_WORK: f64 = 10.0;
const PAIR_WORK: f64 = 0.5;

pub enum LoneItem {
    /// The paper's case needs no distribution.
    OneUnit {
        unsold: f64,
        sold: f64,
    },
    Several(Box<Units>),
}

pub struct Units {
    stock: usize,
    /// The yeses counted so far, where they leave something in stock.
    counted: YesCount,
    sold_out: f64,
    /// Far from selling out, every yes is paid, so counting can wait. Arrivals with the same chance
    /// are then counted together. The keys are the bits of those chances.
    waiting: BTreeMap<u64, usize>,
    /// The mean of all the yeses so far.
    yeses: f64,
}

impl LoneItem {
    pub fn new(stock: u32) -> Self {
        if stock == 1 {
            return Self::OneUnit {
                unsold: 1.0,
                sold: 0.0,
            };
        }
        Self::Several(Box::new(Units {
            stock: stock as usize,
            counted: YesCount::certain(0),
            sold_out: 0.0,
            waiting: BTreeMap::new(),
            yeses: 0.0,
        }))
    }

    /// The mean sales to the next `arrivals`, of whom each says yes with this chance. What it took
    /// to work out is added to `work`.
    pub fn sales_to(&mut self, arrivals: usize, chance: f64, work: &mut f64) -> f64 {
        match self {
            Self::OneUnit { unsold, .. } => *unsold * chance_of_any(chance, arrivals),
            Self::Several(units) => units.sales_to(arrivals, chance, work),
        }
    }

    /// Lets those arrivals come, and returns the same.
    pub fn meet(&mut self, arrivals: usize, chance: f64, work: &mut f64) -> f64 {
        let sales = self.sales_to(arrivals, chance, work);
        match self {
            Self::OneUnit { unsold, sold } => {
                *sold += sales;
                *unsold *= 1.0 - chance_of_any(chance, arrivals);
            }
            Self::Several(units) => {
                *units.waiting.entry(chance.to_bits()).or_default() += arrivals;
                units.yeses += arrivals as f64 * chance;
                if units.waiting.len() > MOST_WAITING || units.may_sell_out(0.0) {
                    units.count_waiting(work);
                }
            }
        }
        sales
    }

    pub fn chance_sold_out(&self) -> f64 {
        match self {
            Self::OneUnit { sold, .. } => *sold,
            Self::Several(units) => units.sold_out,
        }
    }
}

impl Units {
    fn may_sell_out(&self, further_yeses: f64) -> bool {
        let mean = self.yeses + further_yeses;
        mean + SAFE_DEVIATIONS * mean.sqrt() + SAFE_MARGIN >= self.stock as f64
    }

    fn sales_to(&mut self, arrivals: usize, chance: f64, work: &mut f64) -> f64 {
        let yeses = arrivals as f64 * chance;
        if !self.may_sell_out(yeses) {
            return yeses;
        }
        self.count_waiting(work);
        let further = YesCount::binomial(arrivals, chance);
        *work += COUNT_WORK * further.width() as f64 + 2.0 * self.counted.width() as f64;
        let served = further.served();
        let by_count = self.counted.counts();
        by_count.fold(0.0, |sales, (sold, chance)| {
            sales + chance * served(self.stock - sold)
        })
    }

    fn count_waiting(&mut self, work: &mut f64) {
        for (chance, arrivals) in std::mem::take(&mut self.waiting) {
            let further = YesCount::binomial(arrivals, f64::from_bits(chance));
            let for_each = COUNT_WORK + PAIR_WORK * self.counted.width() as f64;
            *work += for_each * further.width() as f64;
            self.sold_out += self.counted.add(&further, self.stock);
        }
    }
}

/// `1 − (1 − chance)^trials`, without losing a small chance to rounding.
fn chance_of_any(chance: f64, trials: usize) -> f64 {
    if trials == 0 {
        return 0.0;
    }
    let log_of_none = trials as f64 * (-chance.min(1.0)).ln_1p();
    -log_of_none.exp_m1()
}
