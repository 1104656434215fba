//! What the graph tells, read from its drawing.

use std::collections::{BTreeMap, BTreeSet};

use super::*;
use crate::model::ItemId;
use crate::online::{ALGORITHMS, Event as Happening, Probe};
use crate::replay::Stage;
use crate::scenario::builtin::SCENARIOS;
use crate::testing::{SMALL, STOCKED, Shape, by_effort, parse};
use crate::ui::widgets::drawing::{Drawing, Stroke};
use crate::ui::widgets::{Target, Vertex};

/// A graph as a reader takes it in: what stands on each row of its two sides.
struct Reading {
    drawing: Drawing,
    /// The column and row of each arrival and each item.
    arrivals: BTreeMap<usize, [usize; 2]>,
    items: BTreeMap<ItemId, [usize; 2]>,
    /// The column of the items' vertices.
    right: usize,
}

impl Reading {
    fn of(drawing: Drawing) -> Self {
        let item = |button: &crate::ui::widgets::drawing::Button| match button.target {
            Target::Vertex(Vertex::Item(item)) => Some((item, [button.columns.start, button.row])),
            _ => None,
        };
        let items: BTreeMap<_, _> = drawing.buttons.iter().filter_map(item).collect();
        let right = items.values().next().unwrap()[0];
        let vertices = drawing
            .marks
            .iter()
            .filter(|mark| "○●◉".contains(mark.glyph));
        let on_the_left = vertices.filter(|mark| mark.at[0] < right as f64);
        let arrivals = on_the_left.filter_map(|mark| {
            let mut beside = drawing
                .labels
                .iter()
                .filter(|label| label.at[1] == mark.at[1] && label.at[0] < mark.at[0]);
            let number: usize = beside.next()?.text.parse().ok()?;
            Some((number - 1, mark.at.map(|place| place as usize)))
        });
        Self {
            arrivals: arrivals.collect(),
            items,
            right,
            drawing,
        }
    }

    /// The sum of the counts such as `+12 earlier` on one side.
    fn counted(&self, is_left: bool) -> usize {
        let labels = self.drawing.labels.iter();
        let on_side = labels.filter(|label| (label.at[0] < self.right as f64) == is_left);
        let counts = on_side.filter_map(|label| label.text.strip_prefix('+')?.split(' ').next());
        counts
            .map(|count| count.replace(',', "").parse::<usize>().unwrap())
            .sum()
    }

    /// Each line of this kind, as its arrival and its item. An end at a count is `None`.
    fn lines(&self, stroke: Stroke) -> BTreeSet<(Option<usize>, Option<ItemId>)> {
        let legend = (self.drawing.height - 1) as f64;
        let lines = self
            .drawing
            .lines
            .iter()
            .filter(|line| line.stroke == stroke && line.points[0][1] != legend);
        lines
            .map(|line| {
                let [from, to] = [0, 1].map(|end| line.points[end][1] as usize);
                let t = self.arrivals.iter().find(|(_, at)| at[1] == from);
                let item = self.items.iter().find(|(_, at)| at[1] == to);
                (t.map(|(&t, _)| t), item.map(|(&item, _)| item))
            })
            .collect()
    }

    fn words_beside(&self, item: ItemId) -> Vec<&str> {
        let [x, y] = self.items[&item].map(|place| place as f64);
        let labels = self
            .drawing
            .labels
            .iter()
            .filter(|label| label.at[1] == y && label.at[0] > x);
        labels.map(|label| label.text.as_str()).collect()
    }
}

fn readings(driver: &Driver) -> Vec<Reading> {
    let graphs = driver
        .drawings()
        .into_iter()
        .filter(|drawing| !drawing.buttons.is_empty());
    graphs.map(Reading::of).collect()
}

fn with_algorithm(name: &str, algorithm: &str) -> Driver {
    let mut scenario = lesson(name);
    scenario.algorithm = crate::online::parse(algorithm).unwrap();
    Driver::open(scenario)
}

/// The lessons, and markets of middle and large size with and without stock, at two sizes.
fn every_step(mut each: impl FnMut(&mut Driver)) {
    let shapes =
        [(9, 14, SMALL), (20, 30, STOCKED), (60, 50, SMALL)].map(|(items, horizon, shape)| Shape {
            items,
            types: items / 2,
            horizon,
            kinds: &["fixed", "hazard"],
            ..shape
        });
    let markets = shapes
        .iter()
        .flat_map(|shape| shape.scenarios(by_effort(1, 4)));
    let lessons = SCENARIOS.iter().map(|entry| lesson(entry.name));
    for scenario in lessons.chain(markets.map(|(scenario, _)| scenario)) {
        let mut driver = Driver::open(scenario);
        for size in [MIN_SIZE, Size::new(160, 48)]
            .into_iter()
            .take(by_effort(1, 2))
        {
            driver.size = size;
            each(driver.press("Home"));
            while driver.can_step_on() {
                each(driver.press("→"));
            }
        }
    }
}

#[test]
fn no_vertex_moves_in_a_lesson_that_fits_at_any_step_or_under_any_algorithm() {
    let mut fitting = 0;
    for entry in SCENARIOS {
        let mut first = Driver::lesson(entry.name);
        let opening = readings(&first).remove(0);
        let places = readings(first.press("→")).remove(0);
        let instance = first.playback().instance();
        let items_fit = places.items.len() == instance.items.len();
        let arrivals_fit = places.arrivals.len() == instance.arrivals.horizon();
        fitting += usize::from(items_fit && arrivals_fit);
        assert!(
            !items_fit || opening.items == places.items,
            "{}",
            entry.name
        );
        let others = ALGORITHMS.into_iter().step_by(by_effort(5, 1));
        let others = others.map(|algorithm| with_algorithm(entry.name, algorithm.name));
        for mut driver in others.chain([Driver::lesson(entry.name)]) {
            while driver.app.workspace.is_some() && driver.can_step_on() {
                let now = readings(driver.press("→")).remove(0);
                assert!(!items_fit || now.items == places.items, "{}", driver.text());
                assert!(
                    !arrivals_fit || now.arrivals == places.arrivals,
                    "{}",
                    driver.text()
                );
            }
        }
    }
    assert_eq!(fitting, 30);
}

#[test]
fn every_vertex_is_drawn_or_counted() {
    let mut counted = 0;
    every_step(|driver| {
        let graph = readings(driver).remove(0);
        let instance = driver.playback().instance();
        let (drawn, whole) = if driver.playback().moment.stage == Stage::Start {
            (
                graph.drawing.buttons.len() - graph.items.len(),
                instance.arriving().count(),
            )
        } else {
            (graph.arrivals.len(), instance.arrivals.horizon())
        };
        let sides = [
            drawn + graph.counted(true),
            graph.items.len() + graph.counted(false),
        ];
        assert_eq!(sides, [whole, instance.items.len()], "{}", driver.text());
        counted += usize::from(graph.counted(true) > 0 && graph.counted(false) > 0);
    });
    assert!(counted > 50, "{counted}");
}

#[test]
fn the_lines_are_the_sales_so_far_and_this_visit_s_probes() {
    let mut seen = BTreeSet::new();
    every_step(|driver| {
        let graph = readings(driver).remove(0);
        let screen = driver.text();
        let playback = driver.playback();
        let (instance, moment) = (playback.instance(), &playback.moment);
        let ends = |t: usize, item: ItemId| {
            (
                Some(t).filter(|t| graph.arrivals.contains_key(t)),
                Some(item).filter(|item| graph.items.contains_key(item)),
            )
        };
        let sales = instance
            .item_ids()
            .flat_map(|item| moment.buyers(instance, item).map(move |t| (t, item)));
        let sales = sales
            .map(|(t, item)| ends(t, item))
            .filter(|&ends| ends != (None, None));
        assert_eq!(graph.lines(Stroke::Sale), sales.collect(), "{screen}");

        // An edge that is probed again shows its latest probe.
        let mut probes = BTreeMap::new();
        for event in &moment.events {
            if let Happening::Probe {
                edge,
                kind,
                success,
                ..
            } = *event
            {
                let stroke = match (kind, success) {
                    (Probe::Real, true) => Stroke::Sale,
                    (Probe::Real, false) => Stroke::Probe,
                    _ => Stroke::Simulated,
                };
                probes.insert(instance.customer(moment.v).edge(edge).item, stroke);
            }
        }
        for stroke in [Stroke::Probe, Stroke::Simulated] {
            let items = probes
                .iter()
                .filter(|&(item, &own)| own == stroke && graph.items.contains_key(item));
            let wanted: BTreeSet<_> = items.map(|(&item, _)| ends(moment.t, item)).collect();
            assert_eq!(graph.lines(stroke), wanted, "{screen}");
            seen.extend(wanted.first().map(|_| stroke));
        }
        if let Some(edge) = moment.event().and_then(Happening::edge) {
            assert!(
                graph
                    .items
                    .contains_key(&instance.customer(moment.v).edge(edge).item),
                "{screen}"
            );
        }
        for &item in graph
            .items
            .keys()
            .filter(|&&item| instance.stock(item) == 1)
        {
            let words = graph.words_beside(item)[1];
            let named = words
                .rsplit_once(['→', 'o'])
                .map(|(_, number)| number.trim().parse::<usize>().unwrap() - 1);
            assert_eq!(named, moment.buyers(instance, item).next(), "{screen}");
        }
    });
    assert_eq!(seen.len(), 2);
}

#[test]
fn no_words_overlap_or_cut_a_line() {
    every_step(|driver| {
        let graph = readings(driver).remove(0);
        let screen = driver.text();
        for label in &graph.drawing.labels {
            let row = screen.lines().nth(1 + label.at[1] as usize).unwrap();
            assert!(row.contains(&label.text), "{}\n{screen}", label.text);
        }
        let left = graph.drawing.buttons.last().unwrap().columns.end as f64;
        let last_row = graph.items.values().map(|at| at[1]).max().unwrap() as f64;
        let is_among_the_lines =
            |[x, y]: [f64; 2]| (left..graph.right as f64).contains(&x) && y <= last_row;
        assert!(
            !graph
                .drawing
                .labels
                .iter()
                .any(|label| is_among_the_lines(label.at)),
            "{screen}"
        );
    });
}

#[test]
fn compare_has_every_vertex_in_the_same_place_on_both_sides() {
    for name in ["triangle", "prophet", "hazard", "hotel"] {
        let mut driver = Driver::lesson(name);
        driver.size = Size::new(80 + name.len() as u16 % 2, 24);
        driver.press("5");
        while driver.can_step_on() {
            let [ours, theirs] = &readings(driver.press("→"))[..] else {
                panic!("{}", driver.text())
            };
            assert_eq!(
                (&ours.items, &ours.arrivals),
                (&theirs.items, &theirs.arrivals)
            );
            assert_eq!(ours.items.len(), driver.playback().instance().items.len());
        }
    }
    let mut driver = Driver::lesson("triangle");
    let sides = readings(driver.press("5 End"));
    assert_eq!(sides[0].arrivals.len(), 6);
    assert_ne!(sides[0].lines(Stroke::Sale), sides[1].lines(Stroke::Sale));
    driver.shows("Online").shows("* Sees the queue");
    let table = driver.press("t").prose();
    let (online, foreseeing) = table.split_once("These see the whole queue").unwrap();
    assert!(
        online.contains("ranking") && !online.contains("optimal") && foreseeing.contains("optimal")
    );
    assert!(driver.app.way_back().unwrap().contains("--page 2"));
}

#[test]
fn the_opening_is_a_graph_in_which_each_type_can_be_lit() {
    let mut driver = Driver::lesson("iid");
    let instance = driver.playback().scenario.instance.clone();
    for customer in instance.customers.iter().cycle().take(4) {
        let graph = readings(&driver).remove(0);
        let lit = graph
            .lines(Stroke::Lit)
            .into_iter()
            .filter_map(|(_, item)| item);
        assert!(lit.eq(customer.edges.iter().map(|edge| edge.item)));
        assert_eq!(graph.drawing.lines.len(), instance.edge_count() + 2);
        for edge in &customer.edges {
            driver.shows(&format!("{} chance", crate::text::percent(edge.p)));
        }
        driver
            .shows(&format!("what {} may buy", customer.name))
            .press("t");
    }
    Driver::lesson("triangle").shows("5 other types not drawn");
    Driver::lesson("prophet").shows("90%, then 30%");
}

#[test]
fn in_ascii_each_kind_of_line_has_its_own_letter() {
    let mut driver = Driver::lesson("hazard");
    driver.app.appearance.ascii = true;
    driver
        .press("→*28")
        .shows("#### 2 sold ---- 9 real probes ~~~~ 4 simulated")
        .shows("simulated no");
}

#[test]
fn probes_are_counted_over_the_whole_run_and_kept_for_each_customer() {
    let mut driver = Driver::lesson("hazard");
    let [mut real, mut simulated] = [0, 0];
    while driver.can_step_on() {
        match driver.press("→").playback().moment.event() {
            Some(Happening::Probe {
                kind: Probe::Real, ..
            }) => real += 1,
            Some(Happening::Probe { .. }) => simulated += 1,
            _ => {}
        }
        driver
            .shows(&format!(" {real} real probe"))
            .shows(&format!(" {simulated} simulated"));
    }
    driver
        .shows("1 collector ✗✓ ●")
        .shows("5 browser ✗~✗ ○")
        .shows("7 collector ✗≈ ○");
    let patient = "item = [{ name = 'u', copies = 11 }]\ncustomer = \
                   [{ name = 'v', patience = 11, p = 1e-9 }]";
    Driver::open(parse(patient))
        .press("End")
        .shows("1 v …✗✗")
        .shows("11 probes");
}

#[test]
fn the_graph_shows_what_each_algorithm_decides_by() {
    let figures = |driver: &mut Driver| -> Vec<f64> {
        let graph = readings(driver).remove(0);
        let figure = |&item: &ItemId| graph.words_beside(item)[2].parse().unwrap();
        graph.items.keys().map(figure).collect()
    };
    let mut driver = with_algorithm("hazard", "ranking");
    let ranks = figures(driver.shows("rank").press("→*2"));
    let playback = driver.playback();
    let customer = playback.instance().customer(playback.moment.v);
    let edges = playback
        .moment
        .support()
        .iter()
        .map(|&edge| customer.edge(edge));
    let keys: Vec<f64> = edges
        .map(|edge| edge.p * edge.w * ranks[edge.item.index()])
        .collect();
    assert!(
        keys.len() == 3 && keys.is_sorted_by(|a, b| a > b),
        "{keys:?}"
    );

    // The first customer refuses the Atlas, at a chance of 30%.
    let mut driver = with_algorithm("hazard", "balance");
    driver.press("→*3");
    if driver.playback().moment.reward > 0.0 {
        driver.press("f");
    }
    driver.press("↓").shows("load").shows("Atlas .300");
    with_algorithm("prophet", "lp-threshold")
        .press("→")
        .shows("threshold")
        .shows("Suite 241");
    with_algorithm("prophet-tight", "optimal")
        .press("→")
        .shows("if kept 10");
}

#[test]
#[ignore = "slow"]
fn a_large_market_shows_how_much_is_sold_and_which_part_is_in_view() {
    let text = "item = [{ name = 'u', copies = 350 }]\ncustomer = \
                [{ name = 'v', patience = 1, p = 1 }]\narrivals = { model = 'adversarial', order \
                = [{ customer = 'v', times = 100 }] }";
    let mut driver = Driver::open(parse(text));
    let strip = format!("sold {}{}·", "█".repeat(12), "▆");
    driver.press("End").shows("100 sold").shows(&strip);
    let screen = driver.text();
    let marks = screen
        .lines()
        .find(|line| line.contains("in view"))
        .unwrap();
    // Items 90 to 100 are in view, and they lie in the twelfth and thirteenth stretches of 45.
    assert!(
        marks.starts_with(&format!(" in view {}▲▲ ", " ".repeat(11))),
        "{screen}"
    );
}

#[test]
fn a_large_terminal_charts_the_reward_and_keeps_the_future_hidden() {
    let mut driver = Driver::lesson("hazard");
    driver.size = Size::new(160, 48);
    driver
        .press("g 2 2 Enter")
        .shows("Reward over time")
        .shows("this run 52");
    driver
        .shows("LP 96.39")
        .shows("expected 67.38")
        .shows("guarantee 60.93");
    assert!(!driver.prose().contains("84"));
    driver.press("End").shows("this run 84");
}

#[test]
fn a_narrow_graph_gives_up_the_chances_before_it_cuts_short_names() {
    let text = "item = [{ name = 'desk', copies = 30 }]\ncustomer = [{ name = 'worker', p = 0.5, \
                patience = 3 }]\narrivals = { model = 'iid', horizon = 20 }";
    Driver::open(parse(text))
        .press("→ 5")
        .shows("1 worker")
        .shows("desk#9 ");
}

#[test]
fn an_item_that_is_drawn_again_still_shows_its_real_no() {
    Driver::lesson("distribution")
        .press("i")
        .shows("~ no, then sim no");
}
