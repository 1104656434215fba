use super::bounds::{RUNGS, RUNGS_ABOVE_LP};
use super::exhibits::{EXHIBITS, Figures};
use super::*;
use crate::online::ALGORITHMS;
use crate::scenario::Scenario;
use crate::scenario::builtin::SCENARIOS;
use crate::testing::{
    SMALL, Shape, assert_at_most, assert_close, assert_near, exact, lesson, mean, parse, setup,
    with_star,
};

/// From the standard LP down to the best of these algorithms' exact means.
pub(super) fn assert_ladder_descends(scenario: &Scenario, algorithms: &[&str], text: &str) {
    let [standard, strengthened, offline, online] = RUNGS.map(|rung| {
        rung.value(&scenario.problem().unwrap(), &Monitor::default())
            .unwrap()
            .expect(text)
            .value
    });
    let plan = setup(&with_star(scenario, "exact"), "auto").plan;
    let means = algorithms.iter().map(|name| exact(&setup(scenario, name)));
    let best_mean = means.fold(0.0, f64::max);
    let ladder = [
        standard,
        strengthened,
        plan.value,
        offline,
        online,
        best_mean,
    ];
    for pair in ladder.windows(2) {
        assert_at_most(pair[1], pair[0], &format!("{ladder:?}\n{text}"));
    }
}

fn exhibit(name: &str, values: &[usize]) -> Figures {
    EXHIBITS
        .iter()
        .find(|exhibit| exhibit.name == name)
        .unwrap()
        .figures(values, &Monitor::default())
        .unwrap()
}

#[test]
fn the_ladder_keeps_its_order() {
    for wild in [false, true] {
        let shape = Shape { wild, ..SMALL };
        for (scenario, text) in shape.scenarios(120) {
            let algorithms = [
                "adv-greedy",
                "lp-threshold",
                "lp-sample",
                "lp-available",
                "simple-greedy",
            ];
            assert_ladder_descends(&scenario, &algorithms, &text);
        }
    }
}

#[test]
fn the_bound_keeps_its_place_on_the_ladder_under_any_subroutine() {
    let lessons = SCENARIOS
        .iter()
        .map(|entry| (lesson(entry.name), entry.name.to_owned()));
    let wild = Shape {
        wild: true,
        ..SMALL
    }
    .scenarios(120);
    for (scenario, text) in lessons.chain(SMALL.scenarios(120)).chain(wild) {
        let upper = setup(&scenario, "auto").plan.upper;
        for (place, rung) in RUNGS.iter().enumerate() {
            match rung
                .value(&scenario.problem().unwrap(), &Monitor::default())
                .unwrap()
            {
                Ok(height) if place < RUNGS_ABOVE_LP => assert_at_most(upper, height.value, &text),
                Ok(height) => assert_at_most(height.value, upper, &text),
                Err(_) => assert!(
                    ["rounding-tight", "hotel"].contains(&text.as_str()),
                    "{text}"
                ),
            }
        }
    }
}

#[test]
fn a_guarantee_holds_against_the_bound_however_little_work_the_plan_gets() {
    let crowded = Shape {
        items: 6,
        types: 4,
        horizon: 40,
        ..SMALL
    };
    let wild = Shape {
        wild: true,
        ..crowded
    };
    let markets = crowded.scenarios(90).chain(wild.scenarios(90));
    let mut whole = 0;
    let mut lowered = 0;
    for (scenario, text) in markets {
        for budget in [0.0, 2e6, 4e10] {
            let problem = scenario.problem().unwrap().rationed(budget);
            for algorithm in &ALGORITHMS[..3] {
                let setup = Setup::new(&problem, algorithm, &Monitor::default()).unwrap();
                let Ok(guarantee) = setup.guarantee() else {
                    continue;
                };
                let what = format!("{} with a budget of {budget}\n{text}", algorithm.name);
                assert_at_most(guarantee.share * setup.plan.upper, exact(&setup), &what);
                assert!(!guarantee.is_lowered || budget < 4e10, "{what}");
                if guarantee.is_lowered {
                    lowered += 1;
                } else {
                    whole += 1;
                }
            }
        }
    }
    assert!(
        whole > 500 && lowered > 25,
        "{whole} whole, {lowered} lowered"
    );
}

#[test]
fn a_guarantee_holds_against_the_bound_where_every_type_wants_dozens_of_items() {
    let dense = Shape {
        items: 40,
        types: 3,
        horizon: 12,
        degree: 40,
        longest: 9,
        ..SMALL
    };
    for (scenario, text) in dense.scenarios(12) {
        for budget in [0.0, 4e10] {
            let problem = scenario.problem().unwrap().rationed(budget);
            for algorithm in &ALGORITHMS[..3] {
                let setup = Setup::new(&problem, algorithm, &Monitor::default()).unwrap();
                let Ok(guarantee) = setup.guarantee() else {
                    continue;
                };
                let reward = mean(&setup, 40);
                assert_at_most(
                    guarantee.share * setup.plan.upper,
                    reward.value + 2.0 * reward.margin(),
                    &text,
                );
            }
        }
    }
}

#[test]
fn a_rung_that_is_too_large_is_absent_with_its_reason() {
    let scenario =
        parse("item = [{ name = 'u', copies = 17 }]\ncustomer = [{ name = 'v', p = 0.5 }]");
    let heights = RUNGS.map(|rung| {
        rung.value(&scenario.problem().unwrap(), &Monitor::default())
            .unwrap()
    });
    assert_eq!(heights[0], Ok(Estimate::exact(0.5)));
    assert_eq!(
        heights[1],
        Err("takes at most 14 items for a type; \"v\" has 17".into())
    );
    assert_eq!(
        heights[3],
        Err("takes at most 16 items, but there are 17".into())
    );
}

#[test]
fn no_digit_depends_on_the_number_of_threads() {
    for algorithm in ALGORITHMS {
        let runner = setup(&lesson("mixed"), algorithm.name).runner;
        let [one, three] = [1, 3].map(|threads| {
            let mut rewards = Vec::new();
            let keep = |run, reward| {
                rewards.push((run, reward));
                Ok(())
            };
            simulate(&runner, 9, 12_000, threads, &Monitor::default(), keep).unwrap();
            rewards
        });
        assert!(one.len() == 12_000 && one == three);
    }
}

#[test]
fn the_table_ranks_by_expected_reward_and_pairs_its_estimates() {
    let problem = lesson("iid").problem().unwrap();
    let table = compare::rank(
        &problem,
        1,
        compare::Runs::Exactly(20_000),
        &Monitor::default(),
    )
    .unwrap();
    let best = &table.standings[0];
    assert_eq!(best.algorithm.name, "optimal");
    assert_eq!(table.standings.len(), ALGORITHMS.len());
    assert!(
        table
            .standings
            .is_sorted_by(|a, b| a.expected.value >= b.expected.value)
    );
    for row in &table.standings {
        assert_eq!(
            row.expected.stderr.is_some(),
            ["ranking", "balance"].contains(&row.algorithm.name)
        );
        assert!((best.expected.value - row.expected.value - row.behind.value).abs() < 1e-9);
        assert_near(
            mean(&setup(&lesson("iid"), row.algorithm.name), 5000),
            row.expected.value,
            row.algorithm.name,
        );
    }
}

#[test]
fn theorem_8() {
    let figures = exhibit("stochasticity-gap", &[2000]);
    assert!(
        (figures.ratio.value - 0.5446).abs() < 0.0005 + figures.ratio.margin(),
        "{:?}",
        figures.ratio
    );
    assert_close(
        figures.rows[2].value.value,
        1.0 - (1.0 - 1.0 / 2000f64).powi(2000),
        1e-12,
    );
    assert_close((EXHIBITS[0].limit)(), 0.54406, 1e-5);
    // Of the 16 graphs, 7 have a perfect matching and 8 more have an edge.
    assert_eq!(
        exhibit("stochasticity-gap", &[2]).ratio,
        Estimate::exact(22.0 / 32.0)
    );
}

#[test]
fn theorem_9() {
    for (values, greedy, offline) in [([4, 40], 4.741_193, 8.0), ([16, 400], 17.555_393, 32.0)] {
        let figures = exhibit("simple-greedy", &values);
        assert_close(figures.rows[0].value.value, greedy, 2e-7);
        assert_close(figures.rows[1].value.value, offline, 1e-9);
    }
    let by_running = exact(&setup(&lesson("simple-greedy"), "simple-greedy"));
    assert_close(
        exhibit("simple-greedy", &[1, 4]).rows[0].value.value,
        by_running,
        1e-12,
    );
}

#[test]
fn theorem_10() {
    for (values, online, clairvoyant) in [
        ([2, 4], 1.078_535, 1.966_875),
        ([2, 10], 1.0, 2.158_349),
        ([3, 10], 1.057_951, 2.750_263),
    ] {
        let figures = exhibit("unknown-patience", &values);
        assert_close(figures.rows[0].value.value, online, 5e-7);
        assert_close(figures.rows[1].value.value, clairvoyant, 5e-7);
    }
    let by_running = exact(&setup(&lesson("unknown-patience"), "optimal"));
    assert_close(
        exhibit("unknown-patience", &[1, 3]).rows[0].value.value,
        by_running,
        1e-12,
    );
}

#[test]
fn exhibits_give_a_ratio_at_the_ends_of_their_ranges_and_a_message_beyond() {
    for exhibit in EXHIBITS {
        let ranges = || exhibit.parameters.iter().map(|parameter| &parameter.range);
        let least: Vec<usize> = ranges().map(|range| *range.start()).collect();
        let most: Vec<usize> = ranges().map(|range| *range.end()).collect();
        for (mut values, outwards) in [(least, -1), (most, 1)] {
            let ratio = exhibit.figures(&values, &Monitor::default()).unwrap().ratio;
            assert!(
                ratio.value + ratio.margin() >= (exhibit.limit)() && ratio.value <= 1.0,
                "{values:?}: {ratio:?}"
            );
            values[0] = values[0].saturating_add_signed(outwards);
            let message = exhibit.check(&values).unwrap_err().to_string();
            assert!(message.contains("runs from"));
        }
    }
}

/// Each run's reward after each visit.
fn rewards_on_the_way(setup: &Setup, runs: u64) -> Vec<Vec<f64>> {
    let run = |seed| {
        let luck = crate::replay::RunLuck::plain(seed);
        let run = crate::replay::Run::new(setup.clone(), luck, &Monitor::default()).unwrap();
        (0..=run.horizon())
            .map(|t| run.ledger.reward_before(t))
            .collect()
    };
    (0..runs).map(run).collect()
}

#[test]
#[ignore = "slow"]
fn the_usual_reward_by_now_is_the_mean_of_many_runs() {
    for name in ["hazard", "prophet", "adversarial", "why-simulate"] {
        for algorithm in ALGORITHMS {
            let setup = setup(&lesson(name), algorithm.name);
            let expectations = Expectations::new(&setup, &Monitor::default()).unwrap();
            assert_eq!(
                expectations.expected,
                setup.expected(&Monitor::default()).unwrap()
            );
            let runs = rewards_on_the_way(&setup, 4000);
            for visits in 0..runs[0].len() {
                let tally: crate::model::Tally = runs.iter().map(|run| run[visits]).collect();
                let (sample, usual) = (tally.estimate(), expectations.after(visits));
                // An estimate is another sample of the same size.
                let spread = if usual.is_exact { 1.0 } else { 2f64.sqrt() };
                assert!(
                    (sample.value - usual.value).abs() <= 4.5 * spread * sample.stderr.unwrap(),
                    "{name} {} {visits}: {sample:?} {usual:?}",
                    algorithm.name
                );
            }
        }
    }
}

#[test]
fn between_its_marks_a_long_run_s_pace_is_never_misjudged() {
    // Only arrival 5,001 can buy, and it falls between two marks.
    let scenario = parse(
        "item = [{ name = 'u' }]\ncustomer = [{ name = 'a', p = {} }, { name = 'b', p = 1 }]\n\
         arrivals = { model = 'adversarial', order = \
         [{ customer = 'a', times = 5000 }, 'b', { customer = 'a', times = 5000 }] }",
    );
    for algorithm in ["adv-greedy", "lp-sample"] {
        let expectations =
            Expectations::new(&setup(&scenario, algorithm), &Monitor::default()).unwrap();
        for visits in 0..=10_001 {
            let (usual, truth) = (expectations.after(visits), f64::from(visits > 5000));
            assert_eq!(usual.pace(truth), Pace::Level);
            assert!(!usual.is_exact || usual.value == truth);
        }
        assert_eq!(expectations.after(100).pace(1.0), Pace::Ahead);
        assert_eq!(expectations.after(9000).pace(0.0), Pace::Behind);
    }
}

#[test]
fn each_item_s_takings_are_the_mean_of_many_runs() {
    for algorithm in ALGORITHMS {
        let setup = setup(&lesson("prophet"), algorithm.name);
        let expectations = Expectations::new(&setup, &Monitor::default()).unwrap();
        let instance = setup.instance();
        let runs: Vec<_> = (0..4000)
            .map(|seed| {
                crate::replay::Run::new(
                    setup.clone(),
                    crate::replay::RunLuck::plain(seed),
                    &Monitor::default(),
                )
                .unwrap()
            })
            .collect();
        for (item, takings) in instance.item_ids().zip(&expectations.takings) {
            let paid = runs.iter().map(|run| {
                let buyer = instance.customer(
                    run.ledger.visits
                        [*run.ledger.buyers_before(item, run.horizon()).first()? as usize]
                        .v,
                );
                Some(buyer.edge(buyer.edge_to(item)?).w)
            });
            let earned: crate::model::Tally =
                paid.clone().map(|paid| paid.unwrap_or(0.0)).collect();
            let sold: crate::model::Tally = paid.map(|paid| f64::from(paid.is_some())).collect();
            for (sample, got) in [
                (earned.estimate(), takings.earned),
                (sold.estimate(), takings.sold_out),
            ] {
                let error = sample.stderr.unwrap().hypot(got.stderr.unwrap_or(0.0));
                assert!(
                    (sample.value - got.value).abs() <= 4.5 * error,
                    "{} {sample:?} {got:?}",
                    algorithm.name
                );
                // Two samples of one size have about one error.
                assert_close(
                    got.stderr.or(sample.stderr).unwrap(),
                    sample.stderr.unwrap(),
                    0.2,
                );
            }
        }
    }
}
