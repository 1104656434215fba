//! What keys and clicks do.

use super::*;
use crate::scenario::Overrides;
use crate::scenario::builtin::{self, SCENARIOS};
use crate::testing::by_effort;
use crate::ui::views::outcomes::OutcomesView;

#[test]
fn rewinding_gives_back_exactly_the_earlier_screen() {
    for (lesson, view) in SCENARIOS
        .iter()
        .step_by(by_effort(5, 1))
        .flat_map(|lesson| ["1", "2", "3", "5", "6"].map(|view| (lesson, view)))
    {
        let mut driver = Driver::lesson(lesson.name);
        let mut frames = vec![driver.press(view).frame()];
        while driver.can_step_on() {
            frames.push(driver.press("→").frame());
        }
        while let Some(frame) = frames.pop() {
            assert_eq!(driver.frame(), frame, "{} in view {view}", lesson.name);
            driver.press("←");
        }
    }
}

#[test]
fn keys_move_by_step_by_customer_and_by_number() {
    let mut driver = Driver::lesson("hazard");
    let run = driver.playback().run.clone();
    for (keys, step) in [
        ("← l l h", 1),
        ("↓ j", run.arrival(2)),
        ("→ ↑ k", run.arrival(1)),
        ("g 1 2 Enter", 12),
        ("End →", run.last_step()),
        ("Home", 0),
    ] {
        assert_eq!(driver.press(keys).step(), step, "{keys}");
    }
}

#[test]
fn another_algorithm_keeps_the_luck_and_new_luck_does_not() {
    let mut driver = Driver::lesson("iid");
    let customers = |driver: &Driver| {
        driver
            .playback()
            .run
            .ledger
            .visits
            .iter()
            .map(|visit| visit.v)
            .collect::<Vec<_>>()
    };
    let before = customers(driver.press("↓*3"));
    driver.press("a End ↑*2 Enter");
    assert_eq!(
        (
            driver.playback().setup().algorithm.name,
            driver.playback().moment.t
        ),
        ("optimal", 2)
    );
    assert_eq!(customers(&driver), before);
    assert_ne!(customers(driver.press("n")), before);
}

#[test]
fn a_request_that_cannot_be_met_leaves_the_run_as_it_was() {
    let mut driver = Driver::lesson("hazard");
    let before = driver.press("→*5").frame();
    driver
        .press("s Home ↓ Enter")
        .shows("dp needs a fixed patience")
        .shows("local-search or exact instead");
    assert_eq!(driver.press("Esc").frame(), before);
}

#[test]
fn a_what_if_is_marked_and_can_be_undone() {
    let mut driver = Driver::lesson("hazard");
    let before = driver.press("m").frame();
    assert_eq!(
        driver.press("f").shows("ALTERED").playback().moment.reward,
        0.0
    );
    assert_eq!(driver.press("u").frame(), before);
    let came = driver.playback().moment.v;
    assert_ne!(
        driver
            .press("w ↓ Enter")
            .shows("ALTERED")
            .playback()
            .moment
            .v,
        came
    );
}

#[test]
fn a_prediction_is_scored_once() {
    let mut driver = Driver::lesson("prophet");
    let answer = driver
        .press("p →*3")
        .view::<RunView>()
        .quiz
        .as_ref()
        .unwrap()
        .question
        .as_ref()
        .unwrap()
        .answer;
    driver.press(&format!("{0} ← → {0}", answer + 1));
    let quiz = driver.view::<RunView>().quiz.as_ref().unwrap();
    assert_eq!((quiz.right, quiz.asked, driver.step()), (1, 1, 3));
}

#[test]
fn a_game_shows_what_a_choice_cost() {
    // The watch earns 5 on average, and the scarf 12.
    let mut driver = Driver::lesson("one-probe");
    driver.press("y 1").shows("Scarf");
    crate::testing::assert_close(
        driver
            .view::<RunView>()
            .game
            .as_ref()
            .unwrap()
            .game
            .as_ref()
            .unwrap()
            .total_regret,
        7.0,
        1e-12,
    );
}

#[test]
fn the_worst_median_and_best_runs_open_in_the_stepper() {
    let mut driver = Driver::lesson("iid");
    let mut rewards = driver
        .press("4")
        .view::<OutcomesView>()
        .sampling
        .as_ref()
        .unwrap()
        .sample()
        .rewards
        .clone();
    rewards.sort_by(f64::total_cmp);
    for (key, rank) in [("w", 0), ("m", 4999), ("b", 9999)] {
        assert_eq!(
            (
                driver.press("4").press(key).playback().run.reward(),
                driver.shown_view()
            ),
            (rewards[rank], "run")
        );
    }
}

#[test]
fn compare_jumps_to_the_first_difference() {
    let mut driver = Driver::lesson("prophet");
    let skip = driver.press("x").step();
    assert_eq!(driver.press("Home 5 d").step(), skip);
}

#[test]
fn the_mouse_picks_tabs_and_vertices_and_scrubs_the_timeline() {
    let mut driver = Driver::lesson("hazard");
    assert_eq!(driver.click_on("Outcomes").shown_view(), "outcomes");
    driver.click_on("Run").click_on("Folio");
    assert!(matches!(
        driver.app.dialog,
        Some(crate::ui::app::Dialog::Inspect(_))
    ));
    let row = driver
        .press("Esc")
        .text()
        .lines()
        .position(|line| line.contains(" ▼·"))
        .unwrap();
    assert!((3..=5).contains(&driver.click(63, row as u16).playback().moment.t));
}

#[test]
fn a_saved_file_keeps_the_seed_and_place_and_a_faulty_one_the_last_good_run() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (
        folder.path().join("s.toml"),
        builtin::text("hazard").unwrap(),
    );
    std::fs::write(&path, &text).unwrap();
    let origin = Origin::File(path.clone());
    let mut driver = Driver::of(origin.clone(), origin.load(Overrides::default()).unwrap());
    let (step, seed) = (
        driver.press("n ↓*2 →").step(),
        driver.playback().run.luck.seed,
    );
    for (saved, shown) in [
        (text.replace("weight = 40", "wieght = 40"), "wieght"),
        (text.replace("Rare", "Old"), "Old books"),
    ] {
        std::fs::write(&path, saved).unwrap();
        driver.app.reload();
        assert_eq!(
            (driver.shows(shown).step(), driver.playback().run.luck.seed),
            (step, seed)
        );
    }
    assert!(driver.workspace().fault.is_none());
}

/// Each row of the plan's table gives keys, and words that the screen then shows.
#[test]
fn the_class_plan_works_key_by_key() {
    let (mut driver, mut rows) = (Driver::menu(), 0);
    for line in include_str!("../../../docs/class.md")
        .lines()
        .filter(|line| line.starts_with('|'))
        .skip(2)
    {
        let cells: Vec<&str> = line.split('|').collect();
        driver
            .press(&cells[2].replace('`', "").replace('×', "*"))
            .shows(cells[3].trim());
        rows += 1;
    }
    assert!(rows > 15);
}

#[test]
fn a_game_tells_all_that_a_move_did_beside_its_verdict() {
    let text =
        "item = [{ name = 'u', copies = 2 }]\ncustomer = [{ name = 'v', p = 1e-9, patience = 1 }]";
    Driver::open(crate::testing::parse(text))
        .press("y 1")
        .shows("says no")
        .shows("runs out of patience");
}

#[test]
fn a_prediction_is_explained_with_the_best_order_that_starts_with_the_user_s_item() {
    Driver::lesson("adversarial")
        .press("p → → 2")
        .shows("Not this time")
        .shows("Van › Estate earns 0.3 × 80 + 0.7 × 0.5 × 60 = 45.")
        .shows("at best, Estate › Van earns 0.5 × 60 + 0.5 × 0.3 × 80 = 42.");
    Driver::lesson("triangle")
        .press("p → → 3")
        .shows("Right")
        .shows("Your start ties");
    Driver::lesson("balancing")
        .press("↓*2 p → 1")
        .shows("Evening gains 1 × (20 − 0) = 20. Your start does less well");
}
