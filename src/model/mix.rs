//! A distribution over customer types, and drawing from it in constant time.

use super::TypeId;

/// A distribution over customer types.
#[derive(Clone, Debug, PartialEq)]
pub struct Mix {
    /// Each type that can arrive, with its chance, in the order of the types.
    shares: Vec<(TypeId, f64)>,
    /// Walker's alias table: equally likely buckets, each split between at most two types.
    ///
    /// `rand_distr` has one too, but it draws from a generator. Here one coin must decide the type,
    /// and decide it the same way in every release.
    buckets: Vec<Bucket>,
}

#[derive(Clone, Debug, PartialEq)]
struct Bucket {
    /// The part of the bucket that goes to its own type; the rest goes to the alias.
    own_part: f64,
    own: TypeId,
    alias: TypeId,
}

impl Mix {
    /// Scales the shares to add up to 1. One of them must be positive.
    pub fn new(mut shares: Vec<(TypeId, f64)>) -> Self {
        shares.retain(|&(_, share)| share > 0.0);
        shares.sort_by_key(|&(v, _)| v);
        let total: f64 = shares.iter().map(|&(_, share)| share).sum();
        let buckets = alias_table(&shares, total);
        for (_, share) in &mut shares {
            *share /= total;
        }
        Self { shares, buckets }
    }

    pub fn uniform(types: usize) -> Self {
        Self::new((0..types).map(|v| (TypeId::new(v), 1.0)).collect())
    }

    pub fn shares(&self) -> &[(TypeId, f64)] {
        &self.shares
    }

    pub fn chance(&self, v: TypeId) -> f64 {
        let Ok(at) = self.shares.binary_search_by_key(&v, |&(other, _)| other) else {
            return 0.0;
        };
        let (_, chance) = self.shares[at];
        chance
    }

    /// The type that a number in `[0, 1)` stands for. Scaled by the number of buckets, its whole
    /// part picks a bucket and its fraction one of the two types there.
    #[inline]
    pub fn draw(&self, uniform: f64) -> TypeId {
        // Floats convert to and from `u32` more quickly than `usize`.
        let count = self.buckets.len() as u32;
        let scaled = uniform * f64::from(count);
        let whole = (scaled as u32).min(count - 1);
        let fraction = scaled - f64::from(whole);
        let bucket = &self.buckets[whole as usize];
        // A branch on a coin toss would often be mispredicted.
        std::hint::select_unpredictable(fraction >= bucket.own_part, bucket.alias, bucket.own)
    }
}

/// Gives each type a bucket, and tops up each one that is not full from one that overflows.
fn alias_table(shares: &[(TypeId, f64)], total: f64) -> Vec<Bucket> {
    let count = shares.len() as f64;
    let own_bucket = |&(v, share): &(TypeId, f64)| Bucket {
        own_part: share * count / total,
        own: v,
        alias: v,
    };
    let mut buckets: Vec<Bucket> = shares.iter().map(own_bucket).collect();
    let (mut underfull, mut overfull): (Vec<usize>, Vec<usize>) =
        (0..buckets.len()).partition(|&i| buckets[i].own_part < 1.0);
    while let Some(taker) = underfull.pop()
        && let Some(&giver) = overfull.last()
    {
        let missing = 1.0 - buckets[taker].own_part;
        buckets[taker].alias = buckets[giver].own;
        buckets[giver].own_part -= missing;
        if buckets[giver].own_part < 1.0 {
            overfull.pop();
            underfull.push(giver);
        }
    }
    buckets
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn draws_follow_the_shares() {
        let types = (0..).map(TypeId::new);
        let mix = Mix::new(types.zip([0.05, 0.0, 0.65, 0.3]).collect());
        let mut seen = [0; 4];
        for i in 0..60_000 {
            let uniform = (f64::from(i) + 0.5) / 60_000.0;
            seen[mix.draw(uniform).index()] += 1;
        }
        assert_eq!(seen, [3000, 0, 39_000, 18_000]);
    }
}
