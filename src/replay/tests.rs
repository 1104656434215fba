use std::sync::Arc;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::model::{Tally, TypeId};
use crate::online::{ALGORITHMS, Event, FutureValues};
use crate::progress::Monitor;
use crate::scenario::Scenario;
use crate::testing::*;

fn run(scenario: &Scenario, algorithm: &str, run_luck: RunLuck) -> Run {
    Run::new(setup(scenario, algorithm), run_luck, &Monitor::default()).unwrap()
}

/// The run with this alteration and no other.
fn altered(plain: &Run, alteration: Alteration) -> Run {
    let run_luck = RunLuck {
        alterations: vec![alteration],
        ..plain.luck.clone()
    };
    Run::new(plain.setup.clone(), run_luck, &Monitor::default()).unwrap()
}

#[derive(Debug, PartialEq)]
struct TracedEvent {
    t: usize,
    v: TypeId,
    event: Event,
}

fn events(run: &Run) -> Vec<TracedEvent> {
    let mut all = Vec::new();
    let keep = |t, v, event: &Event| {
        let event = event.clone();
        all.push(TracedEvent { t, v, event });
        Ok(())
    };
    trace(&run.setup.runner, run.setup.instance(), &run.luck, keep).unwrap();
    all
}

#[test]
fn seeking_anywhere_gives_what_playing_through_does() {
    let shape = Shape {
        items: 9,
        horizon: 300,
        ..SMALL
    };
    let text = |seed| shape.text(seed).replace("weight", "copies = 3\nweight");
    for (seed, algorithm) in (0..).zip(&ALGORITHMS[..7]) {
        let run = run(&parse(&text(seed)), algorithm.name, RunLuck::plain(seed));
        let events = events(&run);
        let mut rng = rng(seed);
        assert_eq!(run.last_step(), events.len() + 1);
        for _ in 0..300 {
            let at = rng.random_range(0..events.len() as u32) as usize;
            let moment = run.moment(at + 1).unwrap();
            assert_eq!(moment.t, events[at].t);
            assert_eq!(moment.v, events[at].v);
            assert_eq!(moment.event(), Some(&events[at].event));
            let paid = |traced: &TracedEvent| {
                let customer = run.setup.instance().customer(traced.v);
                Some(customer.edge(traced.event.sale()?).w)
            };
            assert_close(
                moment.reward,
                events[..=at].iter().filter_map(paid).sum(),
                1e-12,
            );
        }
    }
}

#[test]
fn jumps_find_every_step_of_their_kind_in_both_directions() {
    let scenario = lesson("prophet");
    let run = run(&scenario, "auto", RunLuck::plain(scenario.seed));
    for mark in [Mark::Sale, Mark::Simulated, Mark::Skip, Mark::Departure] {
        let steps = (1..)
            .zip(events(&run))
            .filter(|(_, traced)| Mark::of(&traced.event) == Some(mark));
        let steps: Vec<usize> = steps.map(|(step, _)| step).collect();
        for from in 0..=run.last_step() {
            assert_eq!(
                run.find(mark, from, true).unwrap(),
                steps.iter().copied().find(|&step| step > from)
            );
            assert_eq!(
                run.find(mark, from, false).unwrap(),
                steps.iter().copied().rfind(|&step| step < from)
            );
        }
    }
}

#[test]
fn a_flip_changes_its_step_and_nothing_before_it_and_no_later_customer() {
    let mut verbs = std::collections::HashSet::new();
    let shape = Shape {
        horizon: 8,
        ..SMALL
    };
    for (scenario, _) in shape.scenarios(90) {
        let plain = run(&scenario, "auto", RunLuck::plain(1));
        let before = events(&plain);
        for step in 1..plain.last_step() {
            let Ok(flip) = Alteration::flip(&plain.setup, &plain.moment(step).unwrap()) else {
                continue;
            };
            assert_eq!(flip.to_string().parse(), Ok(flip));
            verbs.insert(flip.to_string().split(':').nth(1).unwrap().to_owned());
            let altered = altered(&plain, flip);
            let after = events(&altered);
            assert_eq!(after[..step - 1], before[..step - 1], "{flip}");
            assert_ne!(after.get(step - 1), before.get(step - 1), "{flip}");
            for (ours, theirs) in altered.ledger.visits.iter().zip(&plain.ledger.visits) {
                assert_eq!(ours.v, theirs.v);
            }
        }
    }
    assert!(verbs.len() >= 6, "{verbs:?}");
}

#[test]
fn questions_ask_for_decisions_and_never_for_a_coin() {
    let mut asked = 0;
    for (scenario, _) in SMALL.scenarios(24) {
        for algorithm in ALGORITHMS {
            let plain = run(&scenario, algorithm.name, RunLuck::plain(2));
            for step in 1..plain.last_step() {
                let moment = plain.moment(step).unwrap();
                let Some(question) = Question::before(&plain.setup, &moment) else {
                    continue;
                };
                assert!(question.answer < question.options.len() && question.options.len() <= 6);
                asked += 1;
                if let Some(Event::Probe { .. }) = moment.event()
                    && let Ok(flip) = Alteration::flip(&plain.setup, &moment)
                {
                    let flipped = altered(&plain, flip);
                    assert_eq!(
                        Question::before(&plain.setup, &flipped.moment(step).unwrap()),
                        Some(question)
                    );
                }
            }
        }
    }
    assert!(asked > 500);
}

/// Whatever a player does, the reward and the costs of the moves add up on average to the best
/// online policy's.
#[test]
fn skill_and_luck_come_apart_in_a_game() {
    for (scenario, text) in SMALL.scenarios(12) {
        let setup = setup(&scenario, "auto");
        let mut rng = rng(0);
        let future = Arc::new(
            FutureValues::new(
                &scenario.instance,
                crate::model::Side::Truth,
                &Monitor::default(),
            )
            .unwrap(),
        );
        let play = |seed| {
            let run = Run::new(setup.clone(), RunLuck::plain(seed), &Monitor::default()).unwrap();
            let mut game = Game::new(Arc::new(run), Some(future.clone()));
            while let Some(&choice) = game.options().choose(&mut rng) {
                assert!(game.play(choice).unwrap());
            }
            game.moment().reward + game.total_regret
        };
        assert_near(
            (0..3000).map(play).collect::<Tally>().estimate(),
            future.value(),
            &text,
        );
    }
}

#[test]
fn copying_the_algorithm_earns_what_it_earns() {
    for seed in 0..30 {
        let run = Arc::new(run(&lesson("hazard"), "adv-greedy", RunLuck::plain(seed)));
        let mut game = Game::new(run.clone(), None);
        for TracedEvent { t, event, .. } in events(&run) {
            if event == Event::Arrive && t > 0 {
                game.play(Move::Dismiss).unwrap();
                assert!(game.play(Move::Next).unwrap());
            }
            if let Some(edge) = event.edge() {
                assert!(game.play(Move::Offer(edge)).unwrap());
            }
        }
        assert_eq!(game.moment().reward, run.reward());
    }
}
