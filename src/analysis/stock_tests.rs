//! Items of several units.

use super::tests::assert_ladder_descends;
use super::*;
use crate::model::paid_share;
use crate::online::ALGORITHMS;
use crate::replay::{Run, RunLuck};
use crate::scenario::Scenario;
use crate::testing::{
    STOCKED, Shape, assert_at_most, assert_close, assert_near, exact, mean, parse, setup, with_star,
};

const MIDDLE: Shape = Shape {
    items: 30,
    types: 10,
    horizon: 900,
    degree: 6,
    stock: 25,
    ..STOCKED
};

fn small_markets(count: u64) -> impl Iterator<Item = (Scenario, String)> {
    let wild = Shape {
        wild: true,
        ..STOCKED
    };
    STOCKED.scenarios(count).chain(wild.scenarios(count))
}

/// The share of the LP that each algorithm is promised for κ = 1, straight from its formula.
fn share_by_formula(scenario: &Scenario, algorithm: &str) -> Option<f64> {
    let instance = &scenario.instance;
    let stocks = instance
        .wanted_items()
        .into_iter()
        .map(|item| instance.stock(item));
    let k = stocks.min().unwrap_or(1);
    let factorial: f64 = (1..=k).map(f64::from).product();
    let k = f64::from(k);
    let is_vertex = instance.is_vertex_weighted();
    let is_iid = instance.arrivals.model == crate::model::ArrivalModel::Iid;
    let poisson = (is_vertex || is_iid).then(|| 1.0 - k.powf(k) * (-k).exp() / factorial);
    match algorithm {
        "adv-greedy" => is_vertex.then_some(0.5),
        "lp-threshold" => Some(0.5),
        "lp-sample" => poisson,
        "stock-balance" => is_vertex.then(|| 1.0 - (k / (k + 1.0)).powf(k)),
        "bid-price" => {
            (scenario.problem().unwrap().market.kappa() == 1.0).then_some(poisson.unwrap_or(0.5))
        }
        _ => unreachable!(),
    }
}

const PROMISING: [&str; 5] = [
    "adv-greedy",
    "lp-threshold",
    "lp-sample",
    "stock-balance",
    "bid-price",
];

#[test]
fn every_guarantee_is_its_formula_and_holds() {
    let mut held = 0;
    for (written, text) in small_markets(150) {
        for scenario in [with_star(&written, "exact"), written] {
            for algorithm in PROMISING {
                let setup = setup(&scenario, algorithm);
                let what = format!("{algorithm}\n{text}");
                let kappa = setup.problem.market.kappa();
                let wanted = share_by_formula(&scenario, algorithm);
                assert_eq!(setup.guarantee().is_ok(), wanted.is_some(), "{what}");
                if let (Ok(guarantee), Some(share)) = (setup.guarantee(), wanted) {
                    assert!(!guarantee.is_lowered, "{what}");
                    assert_close(guarantee.share, kappa * share, 1e-12);
                    assert_at_most(guarantee.share * setup.plan.upper, exact(&setup), &what);
                    held += 1;
                }
            }
        }
    }
    assert!(held > 400 * PROMISING.len(), "{held}");
}

#[test]
#[ignore = "slow"]
fn guarantees_hold_and_the_plan_fits_the_stock_at_middle_sizes() {
    let kinds = &["fixed", "hazard"];
    let large = Shape {
        items: 120,
        types: 40,
        horizon: 4000,
        kinds,
        ..MIDDLE
    };
    for (scenario, text) in MIDDLE.scenarios(6).chain(large.scenarios(6)) {
        for algorithm in PROMISING {
            let setup = setup(&scenario, algorithm);
            let plan = &setup.plan;
            assert!(
                setup.problem.market.kappa() < 1.0 || plan.gap() <= 1e-6,
                "{text}"
            );
            for (load, stock) in plan.load.iter().zip(scenario.instance.capacities()) {
                assert_at_most(*load, stock, &text);
            }
            if let Ok(guarantee) = setup.guarantee() {
                let reward = mean(&setup, 8);
                let what = format!("{algorithm}\n{text}");
                assert_at_most(
                    guarantee.share * plan.upper,
                    reward.value + 3.0 * reward.margin(),
                    &what,
                );
            }
        }
    }
}

#[test]
fn bid_prices_earn_at_least_what_simulating_does() {
    let single_units = crate::testing::SMALL.scenarios(150);
    let mut clearly_more = 0;
    for (scenario, text) in small_markets(150).chain(single_units) {
        let scenario = with_star(&scenario, "exact");
        let [simulating, bidding] =
            ["lp-sample", "bid-price"].map(|name| exact(&setup(&scenario, name)));
        assert_at_most(simulating, bidding, &text);
        clearly_more += usize::from(bidding > 1.01 * simulating);
    }
    assert!(clearly_more > 100, "{clearly_more}");
    for (scenario, text) in (Shape {
        kinds: &["fixed", "hazard"],
        ..MIDDLE
    })
    .scenarios(12)
    {
        let bidding = mean(&setup(&scenario, "bid-price"), 100);
        assert_at_most(
            exact(&setup(&scenario, "lp-sample")),
            bidding.value + 2.0 * bidding.margin(),
            &text,
        );
    }
}

#[test]
fn with_one_unit_of_everything_balancing_is_algorithm_1() {
    for (scenario, text) in crate::testing::SMALL.scenarios(60) {
        let [greedy, balancing] =
            ["adv-greedy", "stock-balance"].map(|name| mean(&setup(&scenario, name), 50));
        assert_eq!(greedy, balancing, "{text}");
    }
}

#[test]
fn a_rival_that_is_named_does_earn_more() {
    let mut named = 0;
    let single_units = Shape {
        kinds: &["fixed", "hazard"],
        ..crate::testing::SMALL
    };
    for (scenario, text) in small_markets(60).chain(single_units.scenarios(120)) {
        for algorithm in ["auto", "simple-greedy"] {
            let own = setup(&scenario, algorithm);
            let expected = Estimate::exact(exact(&own));
            if let Some(lead) = beaten::by_rival(&own, expected, &Monitor::default()).unwrap() {
                assert!(
                    exact(&setup(&scenario, lead.algorithm.name)) > 1.02 * expected.value,
                    "{text}"
                );
                named += 1;
            }
        }
    }
    assert!(named > 30, "{named}");
}

#[test]
fn a_tiny_lag_is_shown_without_an_exponent() {
    let problem = crate::testing::lesson("rounding-tight").problem().unwrap();
    let mut table =
        compare::rank(&problem, 1, compare::Runs::Exactly(2), &Monitor::default()).unwrap();
    for (value, stderr, shown) in [
        (1.16e-4, None, "0.0001"),
        (3e-7, None, "<0.0001"),
        (0.0, None, "tie"),
        (0.02, Some(0.02), "≈ tie"),
        (0.02, Some(2e-4), "0.02 ± 0.0004"),
    ] {
        table.standings[1].behind = Estimate {
            value,
            stderr,
            samples: 10_000,
        };
        assert_eq!(table.show_behind(&table.standings[1]), shown);
    }
}

#[test]
fn the_ladder_keeps_its_order() {
    for (scenario, text) in (Shape {
        horizon: 6,
        ..STOCKED
    })
    .scenarios(60)
    {
        assert_ladder_descends(&with_star(&scenario, "exact"), &PROMISING, &text);
    }
}

#[test]
fn exact_means_agree_with_simulation_and_no_run_oversells() {
    let small = STOCKED
        .scenarios(18)
        .map(|market| (market, &ALGORITHMS[..], 4000));
    let middle = MIDDLE
        .scenarios(6)
        .map(|market| (market, &ALGORITHMS[1..3], 400));
    for ((scenario, text), algorithms, runs) in small.chain(middle) {
        for algorithm in algorithms {
            let setup = setup(&scenario, algorithm.name);
            let what = format!("{}\n{text}", algorithm.name);
            match setup.exact_expectation(&Monitor::default()).unwrap() {
                Some(value) => assert_near(mean(&setup, runs), value, &what),
                None => assert!(["ranking", "balance"].contains(&algorithm.name), "{what}"),
            }
            let run = Run::new(setup, RunLuck::plain(3), &Monitor::default()).unwrap();
            for item in scenario.instance.item_ids() {
                let sold = run.ledger.buyers_before(item, run.horizon()).len();
                assert!(sold <= scenario.instance.stock(item) as usize, "{what}");
            }
        }
    }
}

/// `E[min(k, yeses)]`, by carrying every count through every arrival.
fn sales_by_hand(stock: usize, chances: impl Iterator<Item = f64>) -> f64 {
    let mut sold = vec![0.0; stock + 1];
    sold[0] = 1.0;
    for chance in chances {
        for units in (0..stock).rev() {
            sold[units + 1] += sold[units] * chance;
            sold[units] *= 1.0 - chance;
        }
    }
    (0..)
        .zip(sold)
        .map(|(units, chance)| f64::from(units) * chance)
        .sum()
}

#[test]
fn the_closed_form_is_exact_while_it_puts_off_counting() {
    // Every type has a chance of its own, and together they just fill the stock.
    let chances: Vec<f64> = (0..200).map(|v| 0.1 + 0.002 * f64::from(v)).collect();
    let mut text = "item = [{ name = 'a', stock = 1200 }]\n".to_owned();
    for (v, p) in chances.iter().enumerate() {
        text += &format!("[[customer]]\nname = 'v{v}'\np = {p}\n");
    }
    let order: Vec<String> = (0..4000).map(|t| format!("v{}", t % 200)).collect();
    text += &format!("[arrivals]\nmodel = 'adversarial'\norder = {order:?}");
    let setup = setup(&parse(&text), "lp-sample");
    assert_close(setup.plan.value, 1196.0, 1e-6);
    let yes = |t: usize| {
        let mixture = setup.plan.mixture(TypeId::new(t % 200));
        mixture
            .iter()
            .flat_map(|share| share.hits.iter().map(|hit| share.chance * hit.1))
            .sum()
    };
    assert_close(
        exact(&setup),
        sales_by_hand(1200, (0..4000).map(yes)),
        1e-11,
    );
    let halfway = Expectations::new(&setup, &Monitor::default())
        .unwrap()
        .after(200)
        .value;
    assert_close(halfway, sales_by_hand(1200, (0..200).map(yes)), 1e-11);
}

#[test]
fn half_a_million_units_are_still_exact() {
    let scenario = parse(
        "arrivals = { model = 'iid', horizon = 1000000 }\n\
         item = [{ name = 'a', stock = 250000, weight = 3 }, { name = 'b', stock = 250000 }]\n\
         customer = [{ name = 'v', p = 0.6, patience = 2 }]",
    );
    let setup = setup(&scenario, "auto");
    assert_close(setup.plan.upper, 1e6, 1e-6);
    // A count of yeses is nearly normal, and loses σ/√2π of its mean to the stock.
    let lost = (1e6 * 0.25 * 0.75 / std::f64::consts::TAU).sqrt();
    assert_close(setup.plan.value - exact(&setup), 4.0 * lost, 1e-3);
    assert_close(
        setup.guarantee().unwrap().share,
        paid_share(250_000.0, 250_000),
        1e-12,
    );
}

#[test]
fn one_item_of_many_units_is_offered_once_in_a_visit_and_copies_are_not() {
    let sales = |item: &str| {
        let text = format!(
            "item = [{{ name = 'a', {item} }}]\ncustomer = \
             [{{ name = 'v', p = 0.5, patience = 3 }}]"
        );
        exact(&setup(&parse(&text), "auto"))
    };
    assert_eq!(sales("stock = 3"), 0.5);
    assert_eq!(sales("copies = 3"), 0.875);
    assert_eq!(sales("copies = 2, stock = 9"), 0.75);
}
