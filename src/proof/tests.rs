use super::step::Relation;
use super::*;
use crate::analysis::bounds::BoundValue;
use crate::analysis::bounds::OFFLINE;
use crate::online::ALGORITHMS;
use crate::replay::RunLuck;
use crate::scenario::Scenario;
use crate::scenario::builtin::SCENARIOS;
use crate::testing::{KINDS, SMALL, STOCKED, Shape, assert_close, by_effort, lesson, parse, setup};

/// Every step that can be shown, with the dial at each of its places.
fn steps(scenario: &Scenario, algorithm: &str, optimum: &BoundValue) -> Vec<ProofStep> {
    let (setup, monitor) = (setup(scenario, algorithm), Monitor::default());
    let expectations = Expectations::new(&setup, &monitor).unwrap();
    let run = Run::new(setup.clone(), RunLuck::plain(scenario.seed), &monitor).unwrap();
    let argument = Argument::new(&run, &expectations, &monitor).unwrap();
    let mut steps = frame::steps(&setup, expectations.expected, optimum).to_vec();
    for place in 0..argument.count() {
        steps.push(argument.step(place, HALF));
        if argument.has_dial_at(place) {
            steps.extend((0..=20).map(|notch| argument.step(place, f64::from(notch) / 20.0)));
        }
    }
    steps.extend((0..programme::PAGES).map(|place| programme::page(&setup, place)));
    steps
}

fn optimum(scenario: &Scenario) -> BoundValue {
    OFFLINE
        .value(&scenario.problem().unwrap(), &Monitor::default())
        .unwrap()
}

fn claims(scenario: &Scenario, algorithm: &str) -> String {
    let steps = steps(scenario, algorithm, &optimum(scenario));
    let claims = steps.iter().flat_map(|step| &step.claims);
    claims.map(|claim| claim.text() + "\n").collect()
}

/// To the LP's millionth, and within 4.5 standard errors.
fn is_true(claim: &Claim) -> bool {
    let [left, right] = [&claim.left, &claim.right].map(|side| side.value);
    let error = left.stderr.unwrap_or(0.0) + right.stderr.unwrap_or(0.0);
    let slack = 2e-6 * left.value.abs().max(right.value.abs()) + 4.5 * error;
    let excess = left.value - right.value;
    match claim.relation {
        Relation::AtMost => excess <= slack,
        Relation::AtLeast => excess >= -slack,
        Relation::Equal => excess.abs() <= slack,
        Relation::Under => excess < 0.0,
        Relation::Over => excess > 0.0,
    }
}

/// Returns how many claims there were, and how many of them broke an argument.
fn check(scenario: &Scenario, text: &str, algorithms: &[&str]) -> [usize; 2] {
    let optimum = optimum(scenario);
    let mut counts = [0; 2];
    for algorithm in algorithms {
        let has_guarantee = setup(scenario, algorithm).promise().is_ok();
        let instance = &scenario.instance;
        let cannot_break =
            has_guarantee || (instance.is_vertex_weighted() && !instance.is_misled());
        for step in steps(scenario, algorithm, &optimum) {
            assert!(
                !step.words.contains("NaN") && !step.words.contains(" – "),
                "{}\n{text}",
                step.words
            );
            for claim in &step.claims {
                assert!(
                    is_true(claim),
                    "{algorithm}, {}: {claim:?}\n{text}",
                    step.title
                );
                assert!(
                    !(cannot_break && claim.breaks_the_argument()),
                    "{algorithm}: {claim:?}\n{text}"
                );
                counts[0] += 1;
                counts[1] += usize::from(claim.breaks_the_argument());
            }
        }
    }
    counts
}

const WITH_ARGUMENTS: [&str; 7] = [
    "adv-greedy",
    "lp-threshold",
    "lp-sample",
    "lp-available",
    "stock-balance",
    "bid-price",
    "simple-greedy",
];

#[test]
fn every_claim_is_true_on_random_markets_of_every_patience_model() {
    let mut counts = [0; 2];
    let alone = KINDS.iter().map(std::slice::from_ref).collect::<Vec<_>>();
    for kinds in alone.into_iter().chain([&KINDS[..]]) {
        for (wild, horizon) in [(false, 5), (true, 5), (false, 1)] {
            for (scenario, text) in (Shape {
                horizon,
                kinds,
                wild,
                ..SMALL
            })
            .scenarios(by_effort(6, 48))
            {
                let [claims, breaks] = check(&scenario, &text, &WITH_ARGUMENTS);
                counts = [counts[0] + claims, counts[1] + breaks];
            }
        }
    }
    assert!(
        counts[0] > by_effort(3000, 30_000) && counts[1] > by_effort(20, 200),
        "{counts:?}"
    );
}

#[test]
fn every_claim_is_true_with_stock() {
    let small = Shape {
        horizon: 7,
        ..STOCKED
    };
    let wild = Shape {
        wild: true,
        ..small
    };
    let middle = Shape {
        items: 12,
        types: 6,
        horizon: 150,
        degree: 4,
        stock: 9,
        ..STOCKED
    };
    let markets = small
        .scenarios(by_effort(18, 90))
        .chain(wild.scenarios(by_effort(18, 90)))
        .chain(middle.scenarios(by_effort(0, 6)));
    let counts = markets.map(|(scenario, text)| check(&scenario, &text, &WITH_ARGUMENTS)[0]);
    assert!(counts.sum::<usize>() > by_effort(2000, 10_000));
}

#[test]
#[ignore = "slow"]
fn every_claim_is_true_at_middle_sizes() {
    let shape = Shape {
        items: 40,
        types: 12,
        horizon: 60,
        degree: 7,
        longest: 5,
        ..SMALL
    };
    for (scenario, text) in shape.scenarios(12) {
        assert!(check(&scenario, &text, &WITH_ARGUMENTS[..6])[0] > 20);
    }
}

#[test]
fn every_claim_is_true_in_every_lesson() {
    for entry in SCENARIOS.iter().step_by(by_effort(4, 1)) {
        let scenario = lesson(entry.name);
        let able = ALGORITHMS
            .iter()
            .filter(|algorithm| algorithm.check(&scenario.problem().unwrap()).is_ok());
        let names: Vec<&str> = able.map(|algorithm| algorithm.name).collect();
        assert!(check(&scenario, entry.name, &names)[0] > 20);
    }
}

#[test]
fn the_lessons_give_the_figures_worked_out_by_hand() {
    for (name, algorithm, wanted) in [
        (
            "adversarial",
            "auto",
            "w* of the sold 184 ≤ reward so far 195",
        ),
        ("adversarial", "auto", "w* of the unsold 49.16 ≤ B 224.5"),
        ("prophet", "auto", "≥ w*/2 ="),
        (
            "iid-tight",
            "auto",
            "ALG/LP 0.6415 ≤ the competitive ratio 1\n",
        ),
        (
            "prophet-tight",
            "auto",
            "ALG/LP 0.5128 ≤ the competitive ratio 0.5128",
        ),
        (
            "example-1",
            "auto",
            "Safe is offered with chance 0.925 ≥ X/(2 − p) = 0.8",
        ),
        (
            "why-simulate",
            "lp-available",
            "chance of a yes to Box, the rest sold 0.6 > as planned 0.12",
        ),
        (
            "greed-collapses",
            "adv-greedy",
            "Left seat can sell for 2 < its w* 100",
        ),
    ] {
        let claims = claims(&lesson(name), algorithm);
        assert!(claims.contains(wanted), "{name}: {wanted}\n{claims}");
    }
    let prophet = setup(&lesson("prophet"), "auto");
    assert_close(
        Expectations::new(&prophet, &Monitor::default())
            .unwrap()
            .takings[0]
            .earned
            .value,
        338.1,
        2e-4,
    );
}

#[test]
fn a_swap_gains_what_theorem_5_s_formula_says() {
    let hazard = lesson("hazard");
    let collector = crate::star::Star::full(&hazard.instance.customers[1]);
    let order = [1, 0, 2].map(crate::model::EdgeId::new);
    let swap = subroutine::Swap::new(&collector, &order, 0).unwrap();
    assert_eq!(swap.working(), "1 × 0.325 × 0.72 × (24.62 − 16.67) = 1.86");
    let later = subroutine::Swap::new(&collector, &order, 1).unwrap();
    let gained =
        collector.order_value(&order) - collector.order_value(&[order[0], order[2], order[1]]);
    assert!(later.working().ends_with(&crate::text::digits(gained, 3)));
}

#[test]
fn a_large_item_can_get_less_than_lemma_3_prints_but_keeps_our_floor() {
    let scenario = parse(
        "item = [{ name = 'a' }, { name = 'b', weight = 350 }]\ncustomer = [{ name = 'v', p = 1, \
         patience = { steps = 100, appear = { a = 0.00925, b = 0.00001 } } }]",
    );
    let (value, bound) = setup(&scenario, "auto")
        .star(crate::model::TypeId(0))
        .unwrap();
    assert_close(value.value / bound, 0.0529, 2e-3);
    assert!(check(&scenario, "", &["auto"])[0] > 5);
}

#[test]
fn greedy_s_promise_for_one_customer_is_the_subroutine_s() {
    for (name, theorem, share) in [
        ("example-1", "Theorem 6", 0.5),
        ("patience", "An exact subroutine", 1.0),
    ] {
        let promise = setup(&lesson(name), "auto").promise().unwrap();
        assert_eq!((promise.theorem, promise.share), (theorem, share));
    }
}

#[test]
fn passing_over_sold_items_keeps_theorem_4_s_share_under_vertex_weights() {
    let share = |name, algorithm| {
        setup(&lesson(name), algorithm)
            .guarantee()
            .map(|sure| sure.share)
    };
    assert_eq!(share("hotel", "lp-available"), share("hotel", "lp-sample"));
    assert!(share("hotel", "lp-available").is_ok());
    assert!(share("why-simulate", "lp-available").is_err());
}

#[test]
fn the_certified_floor_lies_between_the_guarantee_and_the_mean() {
    let mixed = setup(&lesson("mixed"), "auto").guarantee().unwrap();
    assert_eq!(crate::text::sure_share(mixed.share), "0.017");
    assert_close(mixed.certified, 0.614, 2e-3);
    for (scenario, text) in SMALL.scenarios(60).chain(STOCKED.scenarios(60)) {
        for algorithm in WITH_ARGUMENTS {
            let setup = setup(&scenario, algorithm);
            let Ok(guarantee) = setup.guarantee() else {
                continue;
            };
            let mean = setup.expected(&Monitor::default()).unwrap();
            assert!(guarantee.share <= guarantee.certified);
            let floor = guarantee.certified * setup.plan.upper;
            crate::testing::assert_at_most(floor, mean.value + 2.0 * mean.margin(), &text);
        }
    }
}

#[test]
fn no_sentence_assumes_an_exact_subroutine_where_there_is_none() {
    let kinds = &["distribution", "appear"];
    let [plain, stocked] = [SMALL, STOCKED].map(|shape| Shape { kinds, ..shape });
    let balance = parse(include_str!(
        "../../tests/faults/balance-with-half-kappa.toml"
    ));
    let random = plain.scenarios(12).chain(stocked.scenarios(12));
    for scenario in random.map(|(scenario, _)| scenario).chain([balance]) {
        for algorithm in ["adv-greedy", "stock-balance"] {
            for step in steps(&scenario, algorithm, &Err(String::new())) {
                for only_if_exact in [
                    "more than greedy",
                    "what the best policy could expect",
                    "the half comes from",
                    "just what it pays",
                    "counted twice",
                ] {
                    let said = format!("{} {}", step.title, step.words);
                    assert!(!said.contains(only_if_exact), "{said}");
                }
            }
        }
    }
}

#[test]
fn theorem_7_s_floor_is_rounded_down() {
    let scenario = parse(include_str!("../../tests/faults/floor-rounded-up.toml"));
    let c = crate::star::item_arrivals::C;
    let appeared = (1000.0 * (1.0 - (1.0 - (-c).exp()) / c)).floor();
    let words = format!("that is at least 0.{appeared}.");
    let steps = steps(&scenario, "auto", &optimum(&scenario));
    let has_them = |step: &ProofStep| match &step.picture {
        Picture::Lines(lines) => lines.iter().any(|(_, line)| line.ends_with(&words)),
        _ => false,
    };
    assert!(steps.iter().any(has_them));
}

/// A random graph on which every offer is accepted, with each type arriving once.
fn classical_market(seed: u64) -> String {
    use rand::RngExt;
    let mut rng = crate::testing::rng(seed);
    let size = rng.random_range(1..=[5, 30][usize::from(seed.is_multiple_of(4))]);
    let mut text = format!("seed = {seed}\n");
    for item in 0..size {
        let weight = [1, 1, 0, 3, 1000][rng.random_range(0..5)];
        text += &format!("[[item]]\nname = 'u{item}'\nweight = {weight}\n");
    }
    for customer in 0..size {
        let wanted = (0..size).filter(|&item| item + customer < size && rng.random_bool(0.7));
        let wanted: Vec<String> = wanted.map(|item| format!("u{item} = 1")).collect();
        let patience = ["1", "3", "{ hazard = 0.5 }", "{ survival = [1, 0.5] }"][customer % 4];
        text += &format!(
            "[[customer]]\nname = 'v{customer}'\npatience = {patience}\np = {{ {} }}\n",
            wanted.join(", ")
        );
    }
    text
}

#[test]
fn ranking_s_claims_are_true_and_its_sales_are_the_run_s() {
    for seed in 0..by_effort(24, 200) {
        let text = classical_market(seed);
        let scenario = parse(&text);
        let setup = setup(&scenario, "ranking");
        assert_eq!(
            crate::text::sure_share(setup.promise().unwrap().share),
            "0.632",
            "{text}"
        );
        check(&scenario, &text, &["ranking"]);
        let run = Run::new(setup, RunLuck::plain(seed), &Monitor::default()).unwrap();
        for step in steps(&scenario, "ranking", &Err(String::new())) {
            if step.title == "every sale is split in two" {
                assert_close(step.claims[0].right.value.value, run.reward(), 1e-12);
            }
        }
    }
}

#[test]
fn ranking_has_no_guarantee_outside_the_classical_case() {
    for (change, why) in [
        ("item.Red.stock=2", "one unit"),
        ("customer.sixth.p.Red=0.9", "every chance"),
        ("customer.sixth.w=2", "one reward"),
        ("arrivals.model=iid", "fixed list"),
        ("customer.first.patience={steps=2,appear=0.5}", "at once"),
    ] {
        let edits = crate::scenario::edit::Edits::of(vec![change.parse().unwrap()]);
        let triangle = crate::scenario::Origin::Builtin("triangle".into());
        let scenario = triangle.load_edited(edits, crate::scenario::Overrides::default());
        let refusal = setup(&scenario.unwrap(), "ranking")
            .guarantee()
            .unwrap_err();
        assert!(refusal.contains(why), "{change}: {refusal}");
    }
}

#[test]
fn every_claim_is_true_in_random_order_and_under_a_wrong_forecast() {
    let mut counts = [0; 2];
    for shape in [
        SMALL,
        Shape {
            horizon: 6,
            ..STOCKED
        },
        Shape {
            wild: true,
            ..SMALL
        },
    ] {
        for (scenario, text) in shape
            .shuffled(by_effort(6, 48))
            .chain(shape.forecast(by_effort(8, 48)))
        {
            let [claims, breaks] = check(&scenario, &text, &WITH_ARGUMENTS);
            counts = [counts[0] + claims, counts[1] + breaks];
        }
    }
    assert!(counts[0] > 2000 && counts[1] > 30, "{counts:?}");
    for seed in 0..by_effort(6, 60) {
        let text = classical_market(seed) + "[arrivals]\nmodel = 'random-order'\n";
        check(
            &parse(&text),
            &text,
            &["ranking", "adv-greedy", "lp-sample"],
        );
    }
}

#[test]
fn every_claim_is_true_under_local_search() {
    let kinds = &["distribution", "distribution", "fixed", "hazard"];
    for shape in [
        Shape {
            kinds,
            items: 6,
            ..SMALL
        },
        Shape {
            kinds,
            horizon: 6,
            wild: true,
            ..STOCKED
        },
    ] {
        for (scenario, text) in shape
            .scenarios(by_effort(8, 60))
            .chain(shape.forecast(by_effort(2, 16)))
        {
            let scenario = crate::testing::with_star(&scenario, "local-search");
            assert!(check(&scenario, &text, &WITH_ARGUMENTS)[0] > 5);
        }
    }
}
