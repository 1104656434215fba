use super::clock::Selection;
use super::*;
use crate::model::TypeId;
use crate::testing::{
    KINDS, SMALL, Shape, assert_at_most, assert_close, chances_by_hand, lesson, orders,
};

const ONE_CUSTOMER: Shape = Shape {
    items: 6,
    types: 1,
    ..SMALL
};

struct ValueAndBound {
    value: f64,
    upper: f64,
}

fn solved(name: &str, star: &Star) -> ValueAndBound {
    let subroutine = resolve(parse_choice(name), star.customer).unwrap();
    let Solved { policy, upper } = subroutine.solve(star).unwrap();
    ValueAndBound {
        value: star.value(&policy).value,
        upper,
    }
}

fn parse_choice(name: &str) -> StarChoice {
    super::parse(name).unwrap()
}

fn one_customer(items: &str, customer: &str) -> Customer {
    let text = format!("item = [{items}]\n[[customer]]\nname = \"v\"\n{customer}");
    crate::testing::parse(&text).instance.customers[0].clone()
}

fn best_of_every_order(customer: &Customer, weight: impl Fn(&Edge) -> f64) -> f64 {
    let worth = |order: Vec<usize>| -> f64 {
        chances_by_hand(customer, &order)
            .iter()
            .zip(&order)
            .map(|(p, &i)| p * weight(&customer.edges[i]))
            .sum()
    };
    orders(customer.edges.len())
        .into_iter()
        .map(worth)
        .fold(0.0, f64::max)
}

#[test]
fn exact_subroutines_match_the_best_of_every_order_at_any_prices() {
    for (name, kinds) in [
        ("dp", &KINDS[..1]),
        ("hazard", &KINDS[1..2]),
        ("exact", &KINDS[..3]),
    ] {
        for wild in [false, true] {
            let shape = Shape {
                kinds,
                wild,
                ..ONE_CUSTOMER
            };
            for (scenario, _) in shape.scenarios(150) {
                let customer = &scenario.instance.customers[0];
                let price_step = (scenario.seed % 4) as f64;
                let weight = |edge: &Edge| edge.w - (edge.item.index() % 3) as f64 * price_step;
                let ValueAndBound { value, upper } = solved(name, &Star::new(customer, weight));
                assert_close(value, best_of_every_order(customer, weight), 1e-9);
                assert_close(upper, value, 1e-12);
            }
        }
    }
}

#[test]
fn every_subroutine_gets_its_kappa_and_bounds_the_optimum() {
    let mut calls = [0; SUBROUTINES.len()];
    for wild in [false, true] {
        let shape = Shape {
            wild,
            ..ONE_CUSTOMER
        };
        for (scenario, text) in shape.scenarios(400) {
            let star = Star::full(&scenario.instance.customers[0]);
            let optimum = solved("exact", &star).value;
            for (i, subroutine) in SUBROUTINES.iter().enumerate() {
                if subroutine.refuses(star.customer).is_some() {
                    continue;
                }
                let ValueAndBound { value, upper } = solved(subroutine.name(), &star);
                assert_at_most(subroutine.kappa() * upper, value, &text);
                assert_at_most(value, optimum, &text);
                assert_at_most(optimum, upper, &text);
                let column = subroutine.column(&star).unwrap();
                assert_at_most(value, star.value(&column.policy).value, &text);
                calls[i] += 1;
            }
        }
    }
    assert!(calls.iter().all(|&calls| calls > 100), "{calls:?}");
}

#[test]
#[ignore = "slow"]
fn at_middle_sizes_lp_5_bounds_a_good_order_and_its_rounding_keeps_half() {
    for wild in [false, true] {
        let shape = Shape {
            items: 45,
            degree: 45,
            longest: 45,
            kinds: &["distribution"],
            wild,
            ..ONE_CUSTOMER
        };
        for (scenario, text) in shape.scenarios(40) {
            let star = Star::full(&scenario.instance.customers[0]);
            let Patience::Survival { q, .. } = &star.customer.patience else {
                unreachable!()
            };
            let ValueAndBound { value, upper } = solved("lp-rounding", &star);
            assert_at_most(
                star.value(&quick_order::solve(&star, q).policy).value,
                upper,
                &text,
            );
            assert_at_most(upper / 2.0, value, &text);
        }
    }
}

#[test]
#[ignore = "slow"]
fn a_simplex_that_goes_astray_or_will_not_stop_is_overruled() {
    for (text, want) in [
        (
            include_str!("../../tests/faults/wrong-lp5-20-items.toml"),
            70.074,
        ),
        (
            include_str!("../../tests/faults/stall-25-items.toml"),
            84.7281,
        ),
    ] {
        let scenario = crate::testing::parse(text);
        let star = Star::full(&scenario.instance.customers[0]);
        let (_, upper) = lp_rounding::relax_with_method(&star, crate::solver::Lp::vertex).unwrap();
        assert_close(upper, want, 1e-5);
    }
}

#[test]
fn the_quick_order_has_a_true_bound_and_beats_going_by_weight() {
    let shape = Shape {
        items: 9,
        longest: 8,
        kinds: &["distribution"],
        ..ONE_CUSTOMER
    };
    for (scenario, text) in shape.scenarios(200) {
        let star = Star::full(&scenario.instance.customers[0]);
        let Patience::Survival { q, .. } = &star.customer.patience else {
            unreachable!()
        };
        let quick = quick_order::solve(&star, q);
        assert_at_most(solved("exact", &star).value, quick.upper, &text);
        assert_at_most(
            star.order_value(&dp::best_by_weight(&star)),
            star.value(&quick.policy).value,
            &text,
        );
    }
}

#[test]
fn example_1_with_a_patience_of_two() {
    let customer = one_customer(
        "{ name = 'a' }, { name = 'b', weight = 2 }",
        "patience = 2\np = { a = '3/4', b = '1/4' }",
    );
    let ValueAndBound { value, upper } = solved("lp-rounding", &Star::full(&customer));
    assert_close(upper, 17.0 / 16.0, 1e-9);
    assert_close(value, 17.0 / 16.0, 1e-9);
}

#[test]
fn example_1_with_an_unknown_patience() {
    let scenario = lesson("example-1");
    let star = Star::full(scenario.instance.customer(TypeId(0)));
    let (rounding, upper) = lp_rounding::relax(&star).unwrap();
    assert_close(upper, 0.8, 1e-9);
    for (item, attempt, x) in [(0, 0, 0.9), (1, 0, 0.1), (0, 1, 0.1), (1, 1, 0.0)] {
        let attempt = &rounding.attempts[attempt];
        assert_close(attempt.s * attempt.chance(EdgeId(item)), x, 1e-9);
    }
    assert_close(solved("lp-rounding", &star).value, 0.74375, 1e-9);
    assert_close(solved("exact", &star).value, 19.0 / 24.0, 1e-12);
}

#[test]
fn ties_go_to_the_item_listed_first() {
    for patience in ["1", "2", "{ hazard = 0.3 }", "{ survival = [1, 0.5] }"] {
        let customer = one_customer(
            "{ name = 'a', copies = 4 }",
            &format!("patience = {patience}\np = 0.3"),
        );
        let order = exact::Exact
            .solve(&Star::full(&customer))
            .unwrap()
            .policy
            .support()
            .to_vec();
        assert!(
            !order.is_empty() && order.iter().enumerate().all(|(i, edge)| edge.index() == i),
            "{order:?}"
        );
    }
}

#[test]
fn small_is_not_crowded_out_by_nearly_worthless_items() {
    let customer = one_customer(
        "{ name = 'dust', weight = 1e-6, copies = 2000 }, { name = 'gem', weight = 1000 }",
        "patience = { steps = 10, appear = 0.05 }\np = 1",
    );
    let star = Star::full(&customer);
    let Solved { policy, upper } = item_arrivals::ItemArrivals.solve(&star).unwrap();
    let Policy::Timed(strategy) = &policy else {
        panic!("{policy:?}");
    };
    assert!(matches!(strategy.selection, Selection::Small(_)));
    // If every item that appeared could be offered, about 100 would in each step, and the gem would
    // get 0.1% of this.
    assert!(star.value(&policy).value > 0.5 * upper);
}

#[test]
fn odds_past_eight_items_are_marked_as_estimates() {
    let worth = |copies: usize| {
        let items = format!("{{ name = 'a', copies = {copies} }}");
        let customer = one_customer(&items, "patience = { steps = 3, appear = 0.05 }\np = 0.1");
        let star = Star::full(&customer);
        star.value(&item_arrivals::ItemArrivals.solve(&star).unwrap().policy)
    };
    assert_eq!(worth(8).stderr, None);
    // Each copy adds a little less than the one before.
    let guess = 2.0 * worth(8).value - worth(7).value;
    let nine = worth(9);
    assert!(
        (nine.value - guess).abs() < 4.0 * nine.stderr.unwrap() + 0.01 * guess,
        "{nine:?} against {guess}"
    );
}

#[test]
fn a_refusal_names_the_limit_and_another_subroutine() {
    let why = |name, items, patience: &str| {
        let customer = one_customer(items, &format!("patience = {patience}\np = 0.5"));
        resolve(parse_choice(name), &customer).err().unwrap()
    };
    assert_eq!(
        why("dp", "{ name = 'a' }", "{ hazard = 0.5 }"),
        "dp needs a fixed patience, but \"v\" has hazard rates. \
         Use hazard, lp-rounding, local-search or exact instead."
    );
    assert_eq!(
        why(
            "exact",
            "{ name = 'a', copies = 21 }",
            "{ survival = [1, 0.5] }"
        ),
        "exact takes at most 20 items under a patience distribution, but \"v\" has 21. \
         Use lp-rounding or local-search instead."
    );
}

#[test]
fn the_quick_table_for_a_short_patience_chooses_as_the_whole_one_does() {
    let wide = Shape {
        items: 30,
        degree: 30,
        longest: 6,
        kinds: &["fixed"],
        ..SMALL
    };
    let markets = wide
        .scenarios(100)
        .chain(Shape { wild: true, ..wide }.scenarios(300));
    for (scenario, text) in markets {
        for customer in &scenario.instance.customers {
            let attempts = customer.patience.longest();
            if attempts >= Star::full(customer).arms.len() {
                continue;
            }
            // The same patience as a distribution is never taken for a short one.
            let mut twin = customer.clone();
            twin.patience = Patience::survival(vec![1.0; attempts]);
            let [quick, whole] =
                [customer, &twin].map(|customer| dp::best_by_weight(&Star::full(customer)));
            assert_eq!(quick, whole, "{text}");
        }
    }
}

#[test]
fn local_search_keeps_half_of_a_true_bound_and_nearly_all_of_the_best() {
    let mut shares = Vec::new();
    for wild in [false, true] {
        let shape = Shape {
            items: crate::testing::by_effort(10, 16),
            degree: 16,
            longest: 10,
            kinds: &["distribution"],
            wild,
            ..crate::testing::SMALL
        };
        for (scenario, text) in shape.scenarios(crate::testing::by_effort(60, 300)) {
            for customer in &scenario.instance.customers {
                let star = Star::full(customer);
                let [found, best] = ["local-search", "exact"].map(|name| solved(name, &star));
                assert_at_most(best.value, found.upper, &text);
                assert_at_most(found.upper / 2.0, found.value, &text);
                assert_at_most(found.value, best.value, &text);
                shares.extend((best.value > 0.0).then(|| found.value / best.value));
            }
        }
    }
    let mean = shares.iter().sum::<f64>() / shares.len() as f64;
    assert!(mean >= 0.999, "{mean}");
}

#[test]
fn an_order_that_is_not_certified_gives_way_to_that_of_lp_5() {
    let shape = Shape {
        items: 8,
        kinds: &["distribution"],
        ..crate::testing::SMALL
    };
    for (scenario, text) in shape.scenarios(30) {
        let star = Star::full(&scenario.instance.customers[0]);
        let Patience::Survival { q, .. } = &star.customer.patience else {
            unreachable!()
        };
        let found = local_search::certified(&star, q, Vec::new()).unwrap();
        assert_at_most(solved("exact", &star).value, found.upper, &text);
        assert_at_most(found.upper / 2.0, star.value(&found.policy).value, &text);
    }
}
