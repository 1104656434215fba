//! The public library, as another crate uses it.

use starmatch::{Arrival, Customer, Error, Market, Order, Patience, Rule, Scenario, add_rule};

struct By(fn(&Arrival) -> Result<Order, Error>);

impl Rule for By {
    fn order(&self, arrival: &Arrival) -> Result<Order, Error> {
        self.0(arrival)
    }
}

fn with(scenario: &str, algorithm: &str) -> Scenario {
    Scenario::load(scenario)
        .unwrap()
        .with_algorithm(algorithm)
        .unwrap()
}

fn assert_exact_mean_is_borne_out(scenario: &Scenario) {
    let (expected, mean) = (
        scenario.solve().unwrap().expected(),
        scenario.simulate(40_000).unwrap(),
    );
    assert_eq!(expected.stderr(), None);
    assert!(
        (expected.value() - mean.value()).abs() < 4.0 * mean.stderr().unwrap(),
        "{expected:?} {mean:?}"
    );
}

#[test]
fn the_subroutine_at_the_true_weights_is_algorithm_1_under_every_model() {
    add_rule(
        "my-greedy",
        By(|arrival| arrival.subroutine(|want| want.weight)),
    )
    .unwrap();
    let mut cases = 0;
    for entry in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().unwrap() == "toml" {
            let [own, ours] =
                ["my-greedy", "adv-greedy"].map(|name| with(path.to_str().unwrap(), name));
            assert_eq!(own.trace().unwrap(), ours.trace().unwrap(), "{path:?}");
            let [own, ours] = [own, ours].map(|scenario| scenario.solve().unwrap());
            assert!(
                (own.expected().value() - ours.expected().value()).abs() < 1e-9,
                "{path:?}"
            );
            assert_eq!(own.guarantee(), None);
            cases += 1;
        }
    }
    assert!(cases > 20);
}

#[test]
fn a_rule_may_look_at_the_time_and_at_items_that_the_type_does_not_want() {
    let rule = By(|arrival| {
        let unsold: u32 = arrival.left().iter().sum();
        let offers = (arrival.number() + unsold as usize) % 3;
        Ok(arrival.wants().map(|want| want.item).take(offers).collect())
    });
    add_rule("moody", rule).unwrap();
    for scenario in ["hazard", "prophet", "adversarial"] {
        assert_exact_mean_is_borne_out(&with(scenario, "moody"));
    }
}

#[test]
fn luck_is_keyed_tells_nothing_of_the_answers_and_makes_the_mean_an_estimate() {
    let rule = By(|arrival| {
        assert!(arrival.luck(0) == arrival.luck(0) && arrival.luck(0) != arrival.luck(1));
        Ok(arrival
            .wants()
            .map(|want| want.item)
            .filter(|_| arrival.luck(0) < 0.5)
            .collect())
    });
    add_rule("coin", rule).unwrap();
    add_rule(
        "coin-once",
        By(|arrival| {
            Ok((arrival.luck_of_run(0) < 0.5)
                .then_some(0)
                .into_iter()
                .collect())
        }),
    )
    .unwrap();
    let customer = Customer::new("v", Patience::Offers(1)).wants("u", 0.5);
    let market = Market::new()
        .item("u", 1.0, 2)
        .customer(customer)
        .in_order(["v", "v"])
        .build()
        .unwrap();
    // Both average a half. Two sales take three coins with one draw for the run, and four
    // otherwise.
    for (name, variance) in [("coin", 0.375), ("coin-once", 0.5)] {
        let scenario = market.clone().with_algorithm(name).unwrap();
        assert!(scenario.solve().unwrap().expected().stderr().is_some());
        let mean = scenario.simulate(100_000).unwrap();
        let stderr = mean.stderr().unwrap();
        assert!((mean.value() - 0.5).abs() < 4.0 * stderr);
        assert!((1e5 * stderr * stderr - variance).abs() < 0.01);
        assert_eq!(scenario.trace().unwrap(), scenario.trace().unwrap());
    }
}

#[test]
fn an_adversary_gives_no_forecast() {
    let rule = By(|arrival| {
        assert!(arrival.horizon().is_none() && arrival.plan()?.is_none());
        Ok(Order::default())
    });
    add_rule("blind", rule).unwrap();
    assert_eq!(
        with("adversarial", "blind")
            .solve()
            .unwrap()
            .expected()
            .value(),
        0.0
    );
}

#[test]
fn a_bad_order_or_name_is_an_error_that_says_what_is_wrong() {
    let customer = Customer::new("v", Patience::Unlimited).wants("a", 1.0);
    let market = Market::new()
        .item("a", 1.0, 1)
        .item("b", 1.0, 1)
        .customer(customer)
        .in_order(["v", "v"]);
    for (name, rule, words) in [
        (
            "unknown",
            By(|_| Ok([usize::MAX].into_iter().collect())),
            "from 0 to 1",
        ),
        (
            "unwanted",
            By(|_| Ok([1].into_iter().collect())),
            "\"b\", which this type does not want",
        ),
        (
            "twice",
            By(|_| Ok([0, 0].into_iter().collect())),
            "\"a\" twice",
        ),
        (
            "sold",
            By(|_| Ok([0].into_iter().collect())),
            "arrival 2 of type \"v\": it offers \"a\", which is sold out",
        ),
        (
            "nan",
            By(|arrival| arrival.subroutine(|_| f64::NAN)),
            "weight NaN",
        ),
    ] {
        add_rule(name, rule).unwrap();
        let scenario = market.build().unwrap().with_algorithm(name).unwrap();
        for error in [
            scenario.solve().unwrap_err(),
            scenario.trace().unwrap_err(),
            scenario.simulate(100).unwrap_err(),
        ] {
            assert!(
                error.is_bad_input() && error.to_string().contains(words),
                "{error}"
            );
        }
    }
    for name in [
        "sold",
        "auto",
        "ranking",
        "",
        "Two words",
        "-x",
        "a-very-long-name",
    ] {
        assert!(
            add_rule(name, By(|_| Ok(Order::default()))).is_err(),
            "{name}"
        );
    }
}

#[test]
fn a_market_in_code_has_the_plan_and_prices_found_by_hand() {
    let name = "a \"b\".c";
    let customer = |own, pays| {
        Customer::new(own, Patience::Offers(1))
            .wants(name, 1.0)
            .pays(name, pays)
    };
    let market = Market::new()
        .item(name, 1.0, 1)
        .customer(customer("rich", 10.0))
        .customer(customer("poor", 2.0));
    let scenario = market
        .phase(2, [("poor", 1.0)])
        .phase(1, [("rich", 0.5), ("poor", 0.5)])
        .build()
        .unwrap();
    assert_eq!(
        (scenario.items(), scenario.customers()),
        (vec![name], vec!["rich", "poor"])
    );
    // Half a rich customer takes half of the item, and a fifth of 2.5 poor ones takes the rest.
    let plan = scenario.plan().unwrap();
    assert!(
        (plan.shadow_prices()[0] - 2.0).abs() < 1e-5,
        "{:?}",
        plan.shadow_prices()
    );
    let offered = |customer| {
        plan.orders(customer)
            .iter()
            .filter(|(_, items)| *items == [0])
            .map(|(chance, _)| chance)
            .sum::<f64>()
    };
    assert!(
        (offered(0) - 1.0).abs() < 1e-5
            && (offered(1) - 0.2).abs() < 1e-5
            && plan.orders(2).is_empty()
    );
    assert!((scenario.solve().unwrap().lp_upper() - 6.0).abs() < 1e-5);
}

#[test]
fn a_market_in_code_is_checked_as_a_file_is() {
    let rates = |rate| vec![("u".to_owned(), rate)];
    let market = |patience, chance| {
        Market::new()
            .item("u", 1.0, 1)
            .customer(Customer::new("v", patience).wants("u", chance))
    };
    for patience in [
        Patience::Hazard(rates(0.5)),
        Patience::Survival(vec![1.0, 0.5]),
        Patience::Steps(3, rates(1.0)),
    ] {
        let scenario = market(patience, 0.25).build().unwrap();
        let solution = scenario.with_star("exact").unwrap().solve().unwrap();
        assert!((solution.lp_value() - 0.25).abs() < 1e-6);
    }
    let good = || market(Patience::Unlimited, 0.5);
    for (bad, words) in [
        (market(Patience::Unlimited, 1.5), "1.5"),
        (market(Patience::Unlimited, f64::NAN), "nan"),
        (
            market(Patience::Survival(vec![1.0, 0.2, 0.5]), 0.5),
            "survival",
        ),
        (good().item("u", 1.0, 1), "\"u\""),
        (good().item("w", 1.0, 0), "stock"),
        (good().iid(3, [("v", 0.5)]), "mix"),
        (good().in_order(["w"]), "\"w\""),
        (Market::new(), "item"),
    ] {
        let error = bad.build().unwrap_err();
        assert!(
            error.is_bad_input() && error.to_string().contains(words),
            "{error}"
        );
    }
}

#[test]
fn a_rule_s_own_error_or_panic_comes_back_with_its_place() {
    add_rule("gives-up", By(|_| Err(starmatch::Error::new("no idea")))).unwrap();
    add_rule("panics", By(|_| panic!("out of {}", "range"))).unwrap();
    for (name, words) in [
        ("gives-up", "no idea"),
        ("panics", "it panicked: out of range"),
    ] {
        let scenario = with("hazard", name);
        for error in [
            scenario.trace().err(),
            scenario.simulate(100).err(),
            scenario.solve().err(),
        ] {
            let message = error.unwrap().to_string();
            assert!(
                message.starts_with(&format!("the rule {name}, at arrival 1")),
                "{message}"
            );
            assert!(message.ends_with(words), "{message}");
        }
    }
}

#[test]
fn a_short_simulation_stays_on_the_caller_s_thread() {
    static CALLER: std::sync::OnceLock<std::thread::ThreadId> = std::sync::OnceLock::new();
    CALLER.set(std::thread::current().id()).unwrap();
    let rule = By(|_| {
        assert_eq!(CALLER.get(), Some(&std::thread::current().id()));
        Ok(Order::default())
    });
    add_rule("stays", rule).unwrap();
    assert_eq!(with("hazard", "stays").simulate(10).unwrap().value(), 0.0);
}

#[test]
fn a_rule_sees_only_the_forecast_of_a_market_in_random_order() {
    add_rule(
        "believer",
        By(|arrival| {
            assert_eq!(arrival.horizon(), Some(9));
            let plan = arrival.plan()?.unwrap();
            arrival.subroutine(|want| want.weight - plan.shadow_prices()[0] / 2.0)
        }),
    )
    .unwrap();
    let pays = |name, weight| {
        Customer::new(name, Patience::Offers(1))
            .wants("Seat", 1.0)
            .pays("Seat", weight)
    };
    let market = Market::new()
        .item("Seat", 1.0, 1)
        .customer(pays("poor", 1.0))
        .customer(pays("rich", 10.0))
        .iid(9, [("rich", 1.0)])
        .keep_as_forecast()
        .in_random_order(["poor", "poor", "rich"]);
    let solved = |name| {
        market
            .build()
            .unwrap()
            .with_algorithm(name)
            .unwrap()
            .solve()
            .unwrap()
    };
    // The forecast prices the seat at 10, so the rule waits for the rich customer.
    assert!((solved("believer").expected().value() - 10.0).abs() < 1e-9);
    assert!((solved("adv-greedy").expected().value() - 4.0).abs() < 1e-9);
    // The plan offers the seat to one in nine of the rich, and to none of the poor.
    assert!((solved("lp-sample").expected().value() - 10.0 / 9.0).abs() < 1e-6);
    assert_eq!(solved("lp-sample").guarantee(), None);
    assert!((solved("lp-sample").lp_upper() - 10.0).abs() < 1e-6);
}
