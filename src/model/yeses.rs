//! How many yeses an item gets, and how many of them its stock can serve.

/// A count that is less likely than this share of the likeliest is left out. All such counts
/// together are below what an `f64` shows of a sum.
const NEGLIGIBLE: f64 = 1e-19;

/// `E[min(k, N)] / L` for a Poisson `N` of mean `L`: the share of its yeses that an item with `k`
/// units is paid for, if each comes from another long shot. At `L = k` it is `1 − k^k e^−k / k!`.
pub fn paid_share(load: f64, stock: u32) -> f64 {
    if load <= 0.0 {
        return 1.0;
    }
    if stock == 1 {
        return -(-load).exp_m1() / load;
    }
    let poisson = YesCount::around(load as usize, |count| load / (count + 1) as f64);
    poisson.served()(stock as usize) / load
}

/// The distribution of a number of yeses. Only the counts that matter are kept, so its size grows
/// with the square root of the mean.
#[derive(Clone, Debug)]
pub struct YesCount {
    least: usize,
    /// Of each count from `least` on.
    chances: Vec<f64>,
}

impl YesCount {
    pub fn certain(count: usize) -> Self {
        Self {
            least: count,
            chances: vec![1.0],
        }
    }

    /// From so many arrivals, of whom each says yes with this chance.
    pub fn binomial(arrivals: usize, chance: f64) -> Self {
        if chance >= 1.0 {
            return Self::certain(arrivals);
        }
        let odds = chance / (1.0 - chance);
        let likeliest = (((arrivals + 1) as f64 * chance) as usize).min(arrivals);
        Self::around(likeliest, |count| {
            odds * (arrivals - count) as f64 / (count + 1) as f64
        })
    }

    /// `ratio` is how much likelier one more is than a count. Going outwards from the likeliest
    /// count needs no factorial, and cannot overflow.
    fn around(likeliest: usize, ratio: impl Fn(usize) -> f64) -> Self {
        let mut chances = vec![1.0];
        let mut chance = 1.0;
        let mut least = likeliest;
        while least > 0 && chance > NEGLIGIBLE {
            least -= 1;
            chance /= ratio(least);
            chances.push(chance);
        }
        chances.reverse();
        // A tiny chance of one yes is all that such an item earns, so it is always kept.
        let mut chance = ratio(likeliest);
        let smallest = NEGLIGIBLE * chance.min(1.0);
        let mut count = likeliest + 1;
        while chance > smallest {
            chances.push(chance);
            chance *= ratio(count);
            count += 1;
        }
        let total: f64 = chances.iter().sum();
        for chance in &mut chances {
            *chance /= total;
        }
        Self { least, chances }
    }

    /// How many counts it keeps.
    pub fn width(&self) -> usize {
        self.chances.len()
    }

    /// Each count, with its chance.
    pub fn counts(&self) -> impl Iterator<Item = (usize, f64)> {
        (self.least..).zip(self.chances.iter().copied())
    }

    /// For any number of units, the mean of the yeses that they can serve.
    pub fn served(&self) -> impl Fn(usize) -> f64 + use<> {
        // Unit `j` is used if there are at least `j` yeses.
        let mut at_least = self.chances.clone();
        for place in (1..at_least.len()).rev() {
            at_least[place - 1] += at_least[place];
        }
        let least = self.least;
        let mut by_units = vec![least as f64];
        for chance in &at_least[1..] {
            by_units.push(by_units[by_units.len() - 1] + chance);
        }
        move |units| match units.checked_sub(least) {
            Some(beyond) => by_units[beyond.min(by_units.len() - 1)],
            None => units as f64,
        }
    }

    /// Adds further, independent yeses. The counts from `limit` on are dropped, and their chance is
    /// returned.
    pub fn add(&mut self, more: &Self, limit: usize) -> f64 {
        if self.chances.is_empty() {
            return 0.0;
        }
        let mut sums = vec![0.0; self.width() + more.width() - 1];
        for (shift, &other) in more.chances.iter().enumerate() {
            for (sum, own) in sums[shift..].iter_mut().zip(&self.chances) {
                *sum += own * other;
            }
        }
        self.least += more.least;
        let under_limit = limit.saturating_sub(self.least).min(sums.len());
        let dropped = sums.drain(under_limit..).sum();
        let matters = |&chance: &f64| chance > NEGLIGIBLE * NEGLIGIBLE;
        let start = sums.iter().position(matters).unwrap_or(0);
        let end = sums.iter().rposition(matters).map_or(0, |last| last + 1);
        sums.truncate(end);
        sums.drain(..start);
        self.least += start;
        self.chances = sums;
        dropped
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_close;

    #[test]
    fn a_full_load_is_paid_as_the_formula_says() {
        for stock in [1, 2, 5, 20, 100] {
            let k = f64::from(stock);
            let log_factorial: f64 = (1..=stock).map(|j| f64::from(j).ln()).sum();
            let formula = 1.0 - (k * k.ln() - k - log_factorial).exp();
            assert_close(paid_share(k, stock), formula, 1e-12);
        }
        let by_stirling = 1.0 - 1.0 / (std::f64::consts::TAU * 1e6).sqrt();
        assert_close(paid_share(1e6, 1_000_000), by_stirling, 1e-10);
    }

    #[test]
    fn a_sum_of_binomials_is_a_binomial() {
        let mut sum = YesCount::binomial(30_000, 0.3);
        let dropped = sum.add(&YesCount::binomial(70_000, 0.3), usize::MAX);
        assert_eq!(dropped, 0.0);
        let whole = YesCount::binomial(100_000, 0.3).served();
        for units in [1, 29_900, 30_000, 30_200] {
            assert_close(sum.served()(units), whole(units), 1e-12);
        }
        assert_close(whole(100_000), 30_000.0, 1e-12);
        assert_close(YesCount::binomial(5, 1e-30).served()(2), 5e-30, 1e-12);
    }
}
