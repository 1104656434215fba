//! The quick ways of the rules that discount give just what the plain ways give.

use super::fast::quick_orders::{QuickOrders, SortedEdges};
use super::*;
use crate::model::{Edge, Patience, Seeded};
use crate::progress::Monitor;
use crate::replay::{Run, RunLuck};
use crate::star::Star;
use crate::testing::{STOCKED, Shape, assert_close, parse, setup, with_star};

const WIDE: Shape = Shape {
    items: 60,
    types: 6,
    horizon: 150,
    degree: 40,
    longest: 9,
    kinds: &["fixed", "hazard"],
    ..STOCKED
};

fn markets() -> impl Iterator<Item = (crate::scenario::Scenario, String)> {
    WIDE.scenarios(12)
        .chain(Shape { wild: true, ..WIDE }.scenarios(24))
}

#[test]
fn silent_orders_are_the_subroutines_own_ties_and_all() {
    let mut orders = QuickOrders::default();
    for (scenario, text) in markets() {
        for scenario in [with_star(&scenario, "exact"), scenario] {
            let problem = scenario.problem().unwrap();
            for (v, customer) in scenario.instance.types() {
                let weight = |edge: &Edge| edge.w - f64::from(edge.item.0 % 3) * 0.5;
                let left: Vec<u32> = scenario
                    .instance
                    .item_ids()
                    .map(|item| (item.0 + v.0) % 4)
                    .collect();
                drop(orders.see_stock(&SortedEdges::new(customer), &left));
                let order: Vec<_> = if customer.patience == Patience::Hazard {
                    orders.for_hazard_rates(customer, weight).collect()
                } else {
                    orders.for_fixed_patience(customer, weight).to_vec()
                };
                let weight = |edge: &Edge| {
                    if left[edge.item.index()] > 0 {
                        weight(edge)
                    } else {
                        0.0
                    }
                };
                let solved = problem
                    .market
                    .subroutine(v)
                    .solve(&Star::new(customer, weight));
                assert_eq!(order, solved.unwrap().policy.support(), "{text}");
            }
        }
    }
}

#[test]
fn a_run_earns_the_same_whether_or_not_it_is_observed() {
    for (scenario, text) in markets().step_by(crate::testing::by_effort(3, 1)) {
        for algorithm in ["adv-greedy", "stock-balance", "bid-price"] {
            let setup = setup(&scenario, algorithm);
            let unobserved = setup
                .runner
                .clone()
                .session()
                .run(Seeded::new(5, 0), &Monitor::default());
            let observed = Run::new(setup, RunLuck::plain(5), &Monitor::default()).unwrap();
            assert_eq!(
                unobserved.unwrap(),
                observed.reward(),
                "{algorithm}\n{text}"
            );
        }
    }
}

#[test]
fn a_bid_price_between_kept_rows_is_that_of_the_whole_table() {
    let shape = Shape {
        items: 6,
        horizon: 80,
        stock: 12,
        ..WIDE
    };
    for (scenario, text) in shape.scenarios(18) {
        let instance = &scenario.instance;
        let plan = setup(&scenario, "auto").plan;
        let keeping =
            |most| BidPrices::keeping(most, instance, &plan, &Monitor::default()).unwrap();
        let whole = keeping(usize::MAX);
        for sparse in [keeping(700), keeping(90), keeping(1)] {
            for t in 0..instance.arrivals.horizon() {
                for item in instance.item_ids() {
                    for left in 0..=instance.stock(item) {
                        assert_eq!(
                            sparse.price(t, item, left),
                            whole.price(t, item, left),
                            "{text}"
                        );
                    }
                }
            }
        }
    }
}

#[test]
fn a_bid_price_is_the_reward_times_the_chance_of_needing_the_unit() {
    let scenario = parse(
        "arrivals = { model = 'iid', horizon = 4 }\n\
         item = [{ name = 'a', weight = 8, stock = 2 }]\ncustomer = [{ name = 'v', p = 0.5 }]",
    );
    let setup = setup(&scenario, "bid-price");
    let Some(Reserve::BidPrices(prices)) = setup.runner.reserve() else {
        unreachable!()
    };
    let item = crate::model::ItemId(0);
    for (t, left, price) in [
        (0, 1, 7.0),
        (0, 2, 4.0),
        (1, 2, 2.0),
        (2, 2, 0.0),
        (3, 1, 0.0),
    ] {
        assert_close(prices.price(t, item, left), price, 1e-9);
    }
    assert_close(prices.worth_alone(item), 13.0, 1e-9);
}
