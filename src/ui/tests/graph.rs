//! What the graph and the chart tell.

use super::*;
use crate::online::{Event as Happening, Probe};
use crate::replay::Stage;
use crate::scenario::builtin::LESSONS;
use crate::testing::{SMALL, Shape, parse};
use crate::ui::widgets::{Target, Vertex};

/// Each item in view, with its row from the vertex to the panel's edge.
fn item_rows(driver: &mut Driver) -> Vec<(crate::model::ItemId, String)> {
    let frame = driver.frame();
    let row = |area: ratatui::layout::Rect| area.positions().map(|at| frame[at].symbol()).collect();
    let items = driver
        .app
        .click_areas()
        .iter()
        .filter_map(|click| match click.target {
            Target::Vertex(Vertex::Item(item)) => Some((item, row(click.area))),
            _ => None,
        });
    items.collect()
}

fn with_algorithm(name: &str, algorithm: &str) -> Driver {
    let mut scenario = lesson(name);
    scenario.algorithm = crate::online::parse(algorithm).unwrap();
    Driver::open(scenario)
}

#[test]
#[ignore = "slow"]
fn at_every_step_each_sold_item_in_view_names_its_buyer() {
    let large = Shape {
        items: 60,
        types: 30,
        horizon: 120,
        kinds: &["fixed", "hazard"],
        ..SMALL
    };
    let lessons = LESSONS.iter().map(|entry| lesson(entry.name));
    let lessons = lessons.filter(|lesson| !lesson.instance.has_stock());
    let mut sold_in_view = 0;
    for scenario in lessons.chain(large.scenarios(3).map(|(scenario, _)| scenario)) {
        for size in [MIN_SIZE, Size::new(160, 48)] {
            let mut driver = Driver::open(scenario.clone());
            driver.size = size;
            while driver.can_step_on() {
                for (item, row) in item_rows(driver.press("→")) {
                    let playback = driver.playback();
                    let buyer = playback.moment.buyers(playback.instance(), item).next();
                    let named = row.split_once('→').or(row.split_once("sold to"));
                    let named =
                        named.map(|(_, number)| number.trim().parse::<usize>().unwrap() - 1);
                    assert_eq!(
                        (named, row.starts_with('●')),
                        (buyer, buyer.is_some()),
                        "{}",
                        driver.text()
                    );
                    sold_in_view += usize::from(buyer.is_some());
                }
            }
        }
    }
    assert!(sold_in_view > 2000, "{sold_in_view}");
}

#[test]
fn the_matching_s_lines_are_drawn_only_at_the_end_and_run_from_side_to_side() {
    let is_dots = |glyph: char| ('\u{2801}'..='\u{28ff}').contains(&glyph);
    for entry in LESSONS {
        let mut driver = Driver::lesson(entry.name);
        while driver.playback().moment.stage != Stage::End {
            assert!(!driver.text().contains(is_dots), "{}", driver.text());
            driver.press("→");
        }
        let screen = driver.text();
        let joined = |pair: fn(char, char) -> (char, char)| {
            let glyphs: Vec<char> = screen.chars().collect();
            let pairs = glyphs.windows(2).map(|two| pair(two[0], two[1]));
            pairs
                .filter(|&(vertex, line)| vertex == '●' && is_dots(line))
                .count()
        };
        let sales = driver.playback().moment.sales();
        if driver.playback().instance().has_stock() {
            // Several lines meet at an item, and the first buyers may be out of view.
            assert!(
                joined(|a, b| (a, b)) >= sales.min(11) && joined(|a, b| (b, a)) > 0,
                "{screen}"
            );
            continue;
        }
        assert_eq!(
            (joined(|a, b| (a, b)), joined(|a, b| (b, a))),
            (sales, sales),
            "{screen}"
        );
    }
}

#[test]
fn the_opening_gives_every_chance() {
    Driver::lesson("iid")
        .shows("Gateau Tart Strudel Loaf Bun")
        .shows("commuter 50% 2 offers · 20% 30% 30% 60%")
        .shows("caterer 20% 3 offers 40% 30% 30% · · pays 45 pays 25");
    Driver::lesson("prophet").shows("holiday 90%, then 30%");
    Driver::lesson("one-probe")
        .shows("10%")
        .shows("60%")
        .shows("90%");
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
        driver.shows(&format!("probes: {real} real ✓✗ {simulated} simulated ≈~"));
    }
    driver
        .shows("1 collector ✗✓ ●")
        .shows("5 browser ✗~✗ ○")
        .shows("7 collector ✗≈ ○");
    let patient = "item = [{ name = 'u', copies = 11 }]\ncustomer = \
                   [{ name = 'v', patience = 11, p = 1e-9 }]";
    Driver::open(parse(patient))
        .press("End")
        .shows("1 v …✗✗✗ ○")
        .shows("11 probes");
}

#[test]
fn the_graph_shows_what_each_algorithm_decides_by() {
    let figures = |driver: &mut Driver| -> Vec<f64> {
        let figure = |row: &str| row.split_whitespace().nth(2).unwrap().parse().unwrap();
        item_rows(driver)
            .iter()
            .map(|(_, row)| figure(row))
            .collect()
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
        .shows("if kept")
        .shows("House 10 10");
}

#[test]
#[ignore = "slow"]
fn a_large_market_shows_how_much_is_sold_and_which_part_is_in_view() {
    let text = "item = [{ name = 'u', copies = 350 }]\ncustomer = \
                [{ name = 'v', patience = 1, p = 1 }]\narrivals = { model = 'adversarial', order \
                = [{ customer = 'v', times = 100 }] }";
    let mut driver = Driver::open(parse(text));
    let strip = format!("sold {}{} ", "█".repeat(10), "·".repeat(25));
    driver.press("End").shows("100 of 350 sold").shows(&strip);
    let screen = driver.text();
    let marks = screen
        .lines()
        .find(|line| line.contains("in view"))
        .unwrap();
    // Items 92 to 100 are in view, and they lie in the tenth stretch.
    assert!(
        marks.starts_with(&format!("│ in view {}▲ ", " ".repeat(9))),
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
