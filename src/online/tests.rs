use super::*;
use crate::model::ArrivalModel;
use crate::model::{Customer, Patience, Seeded};
use crate::progress::Monitor;
use crate::replay::{self, RunLuck};
use crate::testing::{
    self, SMALL, Shape, assert_at_most, assert_close, assert_near, exact, lesson, mean, setup,
};
use crate::text;

/// Round `i` brings `times` customers joined to items `i..n`.
fn triangle(n: usize, times: usize, p: &str) -> crate::scenario::Scenario {
    let list = |from: usize, each: &dyn Fn(usize) -> String| {
        let entries: Vec<String> = (from..n).map(each).collect();
        entries.join(", ")
    };
    let items = list(0, &|u| format!("{{ name = 'u{u}' }}"));
    let customers = list(0, &|i| {
        let chances = list(i, &|u| format!("u{u} = '{p}'"));
        format!("{{ name = 'v{i}', p = {{ {chances} }} }}")
    });
    let order = list(0, &|i| format!("{{ customer = 'v{i}', times = {times} }}"));
    testing::parse(&format!(
        "item = [{items}]\ncustomer = [{customers}]\n\
         [arrivals]\nmodel = 'adversarial'\norder = [{order}]"
    ))
}

#[test]
fn ranking_on_the_triangle() {
    for (n, want) in [(4, 67.0 / 24.0), (6, 2921.0 / 720.0)] {
        assert_near(
            mean(&setup(&triangle(n, 1, "1"), "ranking"), 1_000_000),
            want,
            "ranking",
        );
    }
}

#[test]
#[ignore = "slow"]
fn balance_on_the_triangle() {
    assert_near(
        mean(&setup(&triangle(3, 60, "1/60"), "balance"), 300_000),
        1.867_787,
        "balance",
    );
}

#[test]
fn one_item_and_many_long_shots() {
    for n in [1, 2, 50] {
        let setup = setup(&triangle(1, n, &format!("1/{n}")), "optimal");
        assert_close(setup.plan.upper, 1.0, 1e-6);
        assert_close(
            exact(&setup),
            1.0 - (1.0 - 1.0 / n as f64).powi(n as i32),
            1e-12,
        );
    }
}

#[test]
fn simulated_means_meet_the_exact_expectations() {
    for (scenario, text) in SMALL.scenarios(testing::by_effort(12, 36)) {
        for name in [
            "adv-greedy",
            "lp-threshold",
            "lp-sample",
            "lp-available",
            "simple-greedy",
            "optimal",
        ] {
            let setup = setup(&scenario, name);
            assert_near(
                mean(&setup, 20_000),
                exact(&setup),
                &format!("{name}\n{text}"),
            );
        }
    }
}

#[test]
fn guarantees_hold_and_appear_only_where_a_theorem_gives_them() {
    let shape = Shape {
        horizon: 8,
        ..SMALL
    };
    for (scenario, text) in shape.scenarios(150) {
        let with_exact_star = testing::with_star(&scenario, "exact");
        let optimum = setup(&with_exact_star, "auto").plan.upper;
        let vertex = scenario.instance.is_vertex_weighted();
        let iid = scenario.instance.arrivals.model == ArrivalModel::Iid;
        let mut types = scenario.instance.arriving();
        let has_plain_orders = types.all(|(_, customer, _)| !customer.patience.is_timed());
        for algorithm in ALGORITHMS {
            let setup = setup(&scenario, algorithm.name);
            let share = match algorithm.name {
                "bid-price" if setup.problem.market.kappa() == 1.0 && !vertex && !iid => 0.5,
                "bid-price" if setup.problem.market.kappa() == 1.0 => 1.0 - (-1f64).exp(),
                "adv-greedy" | "stock-balance" if vertex => 0.5,
                "lp-threshold" => 0.5,
                "lp-available" if vertex && has_plain_orders => 1.0 - (-1f64).exp(),
                "lp-sample" if vertex || iid => 1.0 - (-1f64).exp(),
                _ => {
                    assert!(setup.guarantee().is_err(), "{}\n{text}", algorithm.name);
                    continue;
                }
            };
            assert_close(
                setup.guarantee().unwrap().share,
                share * setup.problem.market.kappa(),
                1e-12,
            );
            assert_at_most(
                setup.guarantee().unwrap().share * optimum,
                exact(&setup),
                &text,
            );
        }
    }
}

/// Holds one visit to the model's rules, and returns what it earned.
fn audit(name: &str, customer: &Customer, events: &[Event], sold: &mut [bool]) -> f64 {
    let mut refused = Vec::new();
    let mut appeared = Vec::new();
    let mut attempts = 0;
    let mut reward = 0.0;
    assert!(matches!(events, [Event::Arrive, Event::Policy { .. }, ..]));
    for (i, event) in events.iter().enumerate() {
        let ends_visit = matches!(
            event,
            Event::Leave { .. } | Event::Probe { success: true, .. }
        );
        assert_eq!(i + 1 == events.len(), ends_visit);
        match *event {
            Event::Appear { ref edges, .. } => appeared.extend(edges.iter().copied()),
            Event::Idle { .. } => attempts += 1,
            Event::Skip { .. } => assert_eq!(name, "lp-threshold"),
            Event::Pass { edge } => {
                assert!(name == "lp-available" && sold[customer.edge(edge).item.index()]);
            }
            Event::Probe {
                edge,
                kind,
                success,
                ..
            } => {
                let is_sold = &mut sold[customer.edge(edge).item.index()];
                assert_eq!(kind == Probe::Real, !*is_sold && !refused.contains(&edge));
                assert!(!*is_sold || ["lp-sample", "lp-threshold"].contains(&name));
                assert!(
                    !matches!(customer.patience, Patience::Steps(_)) || appeared.contains(&edge)
                );
                if success && kind == Probe::Real {
                    *is_sold = true;
                    reward = customer.edge(edge).w;
                }
                refused.push(edge);
                attempts += 1;
            }
            _ => {}
        }
    }
    assert!(attempts <= customer.patience.longest());
    reward
}

#[test]
fn every_visit_keeps_the_rules_and_a_watched_run_earns_what_a_silent_one_does() {
    let shape = Shape {
        items: 6,
        horizon: 12,
        wild: true,
        ..SMALL
    };
    for (scenario, _) in shape.scenarios(90) {
        let instance = &scenario.instance;
        for algorithm in ALGORITHMS {
            let mut session = setup(&scenario, algorithm.name).runner.session();
            for run in 0..20 {
                let luck = Seeded::new(5, run);
                let mut sold = vec![false; instance.items.len()];
                let mut stock = session.begin(&luck);
                let mut reward = 0.0;
                for t in 0..instance.arrivals.horizon() {
                    let mut events = Vec::new();
                    let v = session.visit(t, &mut stock, &luck, &mut events).unwrap();
                    assert!(instance.arrivals.at(t).chance(v) > 0.0);
                    reward += audit(algorithm.name, instance.customer(v), &events, &mut sold);
                }
                assert_eq!(session.run(luck, &Monitor::default()).unwrap(), reward);
            }
        }
    }
}

#[test]
fn all_algorithms_meet_the_same_customers_and_the_same_answers() {
    let scenario = lesson("iid");
    let mut shared = 0;
    for seed in 0..20 {
        let mut seen = std::collections::HashMap::new();
        for algorithm in ALGORITHMS {
            let runner = setup(&scenario, algorithm.name).runner;
            let record = |t, v, event: &Event| {
                let outcome = (v, matches!(event, Event::Probe { success: true, .. }));
                if matches!(event, Event::Arrive | Event::Probe { .. }) {
                    let before = seen.insert((t, event.edge()), outcome);
                    assert!(before.is_none_or(|before| before == outcome));
                    if before.is_some() && event.edge().is_some() {
                        shared += 1;
                    }
                }
                Ok(())
            };
            replay::trace(&runner, &scenario.instance, &RunLuck::plain(seed), record).unwrap();
        }
    }
    assert!(shared > 500);
}

#[test]
fn pseudocode_fits_its_panel() {
    for algorithm in ALGORITHMS {
        for (line, _) in algorithm.code {
            assert!(text::width(line) <= CODE_WIDTH);
        }
    }
}
