//! Whether the intervals that are printed hold the true mean.

use super::*;
use crate::testing::{STOCKED, exact, parse, setup};

const JACKPOT: &str = include_str!("../../tests/faults/rare-jackpot.toml");

fn covers(estimate: Estimate, truth: f64) -> bool {
    (estimate.value - truth).abs() <= estimate.margin() + 1e-9 * truth
}

/// Of 200 samples, how many give a plain interval and a best one that hold the exact mean.
fn coverage(setup: &Setup, runs: usize) -> [usize; 2] {
    let (instance, truth, watch) = (setup.instance(), exact(setup), Watch::default());
    let mut covering = [0, 0];
    for seed in 0..200 {
        let sample = mean(&setup.runner, seed, runs, &watch).unwrap();
        let best = rare::best_estimate(instance, &setup.runner, seed, sample, &watch).unwrap();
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
    let expected = |name| setup(&scenario, name).expected(&Watch::default()).unwrap();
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
