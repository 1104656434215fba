//! Whether the intervals that are printed hold the true mean.

use super::*;
use crate::scenario::Scenario;
use crate::testing::{STOCKED, exact, lesson, parse, setup};

const STALL: &str = include_str!("../../tests/faults/bid-price-stall.toml");
const JACKPOT: &str = include_str!("../../tests/faults/rare-jackpot.toml");

fn covers(estimate: Estimate, truth: f64) -> bool {
    (estimate.value - truth).abs() <= estimate.margin() + 1e-9 * truth
}

/// Of 200 samples, how many give a plain interval and a best one that hold the exact mean.
fn coverage(setup: &Setup, runs: usize) -> [usize; 2] {
    let (instance, truth, monitor) = (setup.instance(), exact(setup), Monitor::default());
    let mut covering = [0, 0];
    for seed in 0..200 {
        let sample = mean(&setup.runner, seed, runs, &monitor).unwrap();
        let best = rare::best_estimate(instance, &setup.runner, seed, sample, &monitor).unwrap();
        covering[0] += usize::from(covers(allowing_for_unseen(instance, sample), truth));
        covering[1] += usize::from(covers(best, truth));
    }
    covering
}

#[test]
fn intervals_from_eight_runs_cover_the_exact_mean() {
    let covering = STOCKED.scenarios(20).map(|(scenario, _)| {
        let [plain, _] = coverage(&setup(&scenario, "adv-greedy"), 8);
        plain
    });
    let share = covering.sum::<usize>() as f64 / 4000.0;
    assert!((0.93..0.98).contains(&share), "{share}");
}

#[test]
fn intervals_cover_a_rare_yes_a_rare_type_and_a_rare_refusal() {
    let items = "item = [{ name = 'mug', weight = 1 }, { name = 'yacht', weight = 1e6 }]\n";
    for rest in [
        "customer = [{ name = 'a', p = { mug = 0.5, yacht = 1e-5 } }]",
        "customer = [{ name = 'a', p = { mug = 0.5, yacht = 2e-3 } }]",
        "customer = [{ name = 'a', p = { mug = 0.5, yacht = 0.9999 } }]",
        "customer = [{ name = 'a', p = { mug = 0.5 } }, { name = 'b', p = { yacht = 0.5 } }]
         arrivals = { model = 'iid', horizon = 2, mix = { a = 0.9999, b = 0.0001 } }",
    ] {
        let scenario = parse(&format!("{items}{rest}"));
        let covering = coverage(&setup(&scenario, "adv-greedy"), 500);
        assert!(covering.iter().all(|&n| n >= 184), "{covering:?}: {rest}");
    }
}

#[test]
fn an_estimate_tells_who_goes_for_the_jackpot() {
    let scenario = parse(JACKPOT);
    let expected = |name| {
        setup(&scenario, name)
            .expected(&Monitor::default())
            .unwrap()
    };
    let balance = expected("balance");
    assert!(
        covers(balance, 3.0) && balance.margin() < 0.1,
        "{balance:?}"
    );
    let ranking = expected("ranking");
    assert!(
        ranking.value > 11.0 && ranking.margin() < 0.2,
        "{ranking:?}"
    );
}

fn table(scenario: &Scenario, seed: u64, runs: Option<usize>) -> compare::Comparison {
    let runs = compare::Runs::chosen(runs, false);
    compare::rank(
        &scenario.problem().unwrap(),
        seed,
        runs,
        &Monitor::default(),
    )
    .unwrap()
}

fn row<'a>(table: &'a compare::Comparison, name: &str) -> &'a compare::Standing {
    let mut rows = table.standings.iter();
    rows.find(|row| row.algorithm.name == name).unwrap()
}

#[test]
fn pairing_with_a_leader_whose_jackpot_was_missed_lifts_nobody() {
    for seed in 0..5 {
        let table = table(&parse(JACKPOT), seed, None);
        let balance = row(&table, "balance");
        assert!(covers(balance.expected, 3.0), "{:?}", balance.expected);
        assert!(covers(balance.behind, 9.0) && !balance.is_tied());
    }
}

#[test]
fn noise_never_outranks_the_best_online_policy() {
    let random = STOCKED.scenarios(12).map(|(scenario, _)| scenario);
    for scenario in random.chain([lesson("be-the-adversary")]) {
        for seed in 0..4 {
            let table = table(&scenario, seed, Some(30));
            let best = row(&table, "optimal").expected.value * (1.0 + 1e-9);
            assert!(table.standings[0].expected.stderr.is_none());
            assert!(table.standings.iter().all(|row| row.expected.value <= best));
        }
    }
}

#[test]
fn an_estimate_that_cannot_be_told_from_the_best_is_shown_as_a_tie() {
    let table = table(&lesson("be-the-adversary"), 1, None);
    assert_eq!(table.show_behind(&table.standings[0]), "best");
    assert_eq!(table.show_behind(row(&table, "ranking")), "≈ tie");
}

#[test]
#[ignore = "slow"]
fn a_slow_algorithm_cuts_only_its_own_runs() {
    let table = table(&parse(STALL), 1, None);
    assert!(row(&table, "bid-price").runs < 100);
    assert!(row(&table, "simple-greedy").runs > 1000);
}
