//! The yeses that the plan sends to each item, and what keeping a unit for them is worth.

use std::collections::BTreeMap;

use crate::model::{Instance, ItemId, Mix};
use crate::plan::Plan;

/// The yeses to an item that pay at least `w`.
#[derive(Clone, Copy)]
struct Tier {
    w: f64,
    chance: f64,
    /// That chance, weighted by what they pay.
    pay: f64,
}

/// One arrival's yeses to one item.
pub struct Demand {
    pub item: ItemId,
    /// By falling weight.
    tiers: Vec<Tier>,
}

impl Demand {
    /// For an arrival from this mix, in the order of the items.
    pub fn of_mix(mix: &Mix, instance: &Instance, plan: &Plan) -> Vec<Self> {
        let mut by_item: BTreeMap<ItemId, Vec<Tier>> = BTreeMap::new();
        for &(v, arrives) in mix.shares() {
            for share in plan.mixture(v) {
                for &(edge, ends_here) in &share.hits {
                    let edge = instance.customer(v).edge(edge);
                    let chance = arrives * share.chance * ends_here;
                    by_item.entry(edge.item).or_default().push(Tier {
                        w: edge.w,
                        chance,
                        pay: chance * edge.w,
                    });
                }
            }
        }
        by_item
            .into_iter()
            .map(|(item, yeses)| Self::new(item, yeses))
            .collect()
    }

    fn new(item: ItemId, mut yeses: Vec<Tier>) -> Self {
        yeses.sort_by(|one, other| other.w.total_cmp(&one.w));
        let mut tiers: Vec<Tier> = Vec::new();
        for mut tier in yeses {
            if let Some(dearer) = tiers.last() {
                tier.chance += dearer.chance;
                tier.pay += dearer.pay;
            }
            tiers.pop_if(|dearer| dearer.w == tier.w);
            tiers.push(tier);
        }
        Self { item, tiers }
    }

    /// `Σ_v q_tv m_uv · max(0, w_uv − price)`.
    #[inline]
    fn surplus(&self, price: f64) -> f64 {
        let above = self.tiers.partition_point(|tier| tier.w > price);
        let cheapest_above = self.tiers[..above].last();
        cheapest_above.map_or(0.0, |tier| tier.pay - tier.chance * price)
    }

    /// Turns `Δ(t + 1, c)` for `c` from 1 into `Δ(t, c)`. Since `f(t, c)` is `f(t + 1, c)` plus the
    /// surplus over `Δ(t + 1, c)`, each `Δ` gains its own surplus less that of the one before it.
    #[inline]
    pub fn step_back(&self, prices: &mut [f64]) {
        let mut with_one_less = 0.0;
        for price in prices {
            let surplus = self.surplus(*price);
            *price += surplus - with_one_less;
            with_one_less = surplus;
        }
    }
}
