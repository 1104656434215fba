use super::*;
use crate::scenario::Overrides;
use crate::testing::{SMALL, STOCKED, Shape, assert_at_most, assert_close, exact, lesson, setup};

fn written(base: &Scenario, found: &Found) -> Scenario {
    let edits = base.written.edits.and(&found.settings);
    Scenario::edited(&base.written.stored, edits, Overrides::default()).unwrap()
}

#[test]
fn the_market_that_is_written_has_the_ratio_that_was_found_and_the_shape_that_it_had() {
    let quick = Shape {
        kinds: &["fixed", "hazard"],
        ..SMALL
    };
    let markets = quick.scenarios(12).chain(SMALL.scenarios(3)).chain(
        Shape {
            horizon: 6,
            ..STOCKED
        }
        .scenarios(3),
    );
    let copies = (lesson("greed-collapses"), String::new());
    let mut lowered = 0;
    for (base, text) in markets
        .chain([copies])
        .filter(|(base, _)| base.instance.edge_count() > 0)
    {
        let search = Search::new(&base, Some(60), &Monitor::default()).unwrap();
        let mut ratios = vec![search.first_ratio];
        let found = search
            .run(&Monitor::default(), |found| ratios.push(found.ratio))
            .unwrap();
        assert!(
            ratios.is_sorted_by(|earlier, later| later < earlier)
                && ratios.last() == Some(&found.ratio)
        );
        let worst = written(&base, &found);
        let setup = setup(&worst, base.algorithm().name);
        assert_close(exact(&setup) / setup.plan.upper, found.ratio, 1e-9);
        if let Ok(guarantee) = setup.guarantee() {
            assert_at_most(guarantee.share, found.ratio, &text);
        }
        let shape = |scenario: &Scenario| {
            let market = &scenario.instance;
            let patience: Vec<_> = market
                .customers
                .iter()
                .map(|customer| customer.patience.clone())
                .collect();
            (
                market.capacities(),
                market.edge_count(),
                market.arrivals.model,
                market.arrivals.horizon(),
                market.is_vertex_weighted(),
                patience,
            )
        };
        assert_eq!(shape(&worst), shape(&base), "{text}");
        lowered += usize::from(found.ratio < search.first_ratio - 0.02);
    }
    assert!(lowered > 10, "{lowered}");
}

#[test]
fn the_seed_decides_the_search() {
    let settings = |seed| {
        let mut base = lesson("be-the-adversary");
        base.seed = seed;
        let search = Search::new(&base, Some(50), &Monitor::default()).unwrap();
        search.run(&Monitor::default(), |_| ()).unwrap().settings
    };
    assert_eq!(settings(1), settings(1));
    assert_ne!(settings(1), settings(2));
}
