//! The list that a type was shown, beside the best one under the fitted model.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::Fit;
use crate::error::Result;
use crate::model::{Customer, Edge, EdgeId, ItemId, Patience};
use crate::star::local_search::LocalSearch;
use crate::star::{Star, Subroutine};

/// So many of the commonest types are ranked.
const TYPES: usize = 3;

pub struct Rankings<'a> {
    pub customer: &'a str,
    pub visits: usize,
    pub logged: Ranking<'a>,
    /// It is no longer than the logged one.
    pub best: Ranking<'a>,
}

pub struct Ranking<'a> {
    pub items: Vec<&'a str>,
    /// What the model expects it to earn from a visit.
    pub worth: f64,
}

impl Fit {
    pub fn rankings(&self) -> Result<Vec<Rankings<'_>>> {
        let mut types: Vec<(usize, usize)> =
            self.visits_by_type().into_iter().enumerate().collect();
        types.sort_by_key(|&(v, visits)| (Reverse(visits), &self.log.customers[v]));
        let commonest = types.into_iter().take(TYPES);
        commonest
            .map(|(v, visits)| self.rankings_of(v, visits))
            .collect()
    }

    fn rankings_of(&self, v: usize, visits: usize) -> Result<Rankings<'_>> {
        let log = &self.log;
        let list = self.usual_list(v);
        let pairs: Vec<usize> = (0..log.pairs.len())
            .filter(|&pair| log.pairs[pair].customer == v)
            .collect();
        let edge = |&pair: &usize| Edge {
            item: ItemId::new(log.pairs[pair].item),
            p: self.chance(pair),
            w: log.pairs[pair].weight,
            rate: 0.0,
        };
        let mut survival = self.survival();
        survival.truncate(list.len());
        let customer = Customer {
            name: String::new(),
            patience: Patience::survival(survival),
            edges: pairs.iter().map(edge).collect(),
        };
        let star = Star::full(&customer);
        let ranking = |order: &[EdgeId]| Ranking {
            items: order
                .iter()
                .map(|&edge| log.items[customer.edge(edge).item.index()].as_str())
                .collect(),
            worth: star.order_value(order),
        };
        let mut logged = Vec::new();
        for &pair in list {
            let edge = EdgeId::new(pairs.partition_point(|&other| other < pair as usize));
            // A scenario offers an item only once.
            if !logged.contains(&edge) {
                logged.push(edge);
            }
        }
        let found = ranking(LocalSearch.solve(&star)?.policy.support());
        let is_better = found.worth > star.order_value(&logged) * (1.0 + 1e-9);
        Ok(Rankings {
            customer: &log.customers[v],
            visits,
            logged: ranking(&logged),
            best: if is_better { found } else { ranking(&logged) },
        })
    }

    /// The commonest of the type's longest lists, since a log may end a list at its click.
    fn usual_list(&self, v: usize) -> &[u32] {
        let log = &self.log;
        // Each list's count, and the first visit that had it.
        let mut lists: BTreeMap<&[u32], (usize, Reverse<usize>)> = BTreeMap::new();
        for (place, visit) in log.visits.iter().enumerate() {
            if log.customer_of(visit) == v {
                lists
                    .entry(log.list(visit))
                    .or_insert((0, Reverse(place)))
                    .0 += 1;
            }
        }
        let usual = lists
            .into_iter()
            .max_by_key(|&(list, seen)| (list.len(), seen));
        usual.map_or(&[], |(list, _)| list)
    }
}
