//! The Proof view, and the arguments in the Star and LP views.

use super::*;
use crate::course::Sequel;
use crate::testing::Shape;

/// All that the shown view says, from here to its end.
fn all_steps(driver: &mut Driver) -> String {
    let mut prose = driver.prose();
    while driver.can_step_on() {
        prose += &driver.press("→").prose();
    }
    prose
}

#[track_caller]
fn assert_says(prose: &str, words: &[&str]) {
    for words in words {
        assert!(prose.contains(words), "no {words:?} in {prose}");
    }
}

#[test]
fn a_clicker_goes_from_a_theorem_s_lesson_into_its_proof_and_back() {
    Driver::lesson("lp-by-eye")
        .press("End PgDn*3")
        .shows("page 3 of 6")
        .press("PgDn")
        .shows("Car hire desk");
    let course = Course::builtin();
    let with_sequels = course
        .lessons
        .iter()
        .filter_map(|lesson| match lesson.route.sequel? {
            Sequel::View(view) => Some((&*lesson.key, view)),
            Sequel::Exhibit(_) => None,
        });
    assert!(with_sequels.clone().count() > 10);
    for (name, view) in with_sequels {
        let mut driver = Driver::lesson(name);
        let end = driver.press("End").frame();
        assert_eq!(driver.press("PgDn").shown_view(), view);
        if view == "proof" {
            driver.press("PgDn PgUp");
        }
        assert_eq!(driver.press("PgUp").frame(), end);
    }
}

#[test]
fn theorem_1_s_bill_is_paid_sale_by_sale() {
    let mut driver = Driver::lesson("adversarial");
    let paid_cells = |driver: &mut Driver| driver.text().matches('█').count();
    driver
        .press("6")
        .shows("competitive ratio 0.9103")
        .press("→*2")
        .shows("a bill to be paid");
    let mut paid = paid_cells(&mut driver);
    for item in ["Van", "Coupé", "Estate"] {
        driver.press("→").shows(&format!("buys {item}"));
        assert!(paid_cells(&mut driver) > paid);
        paid = paid_cells(&mut driver);
    }
    driver.press("→").shows("w* of the unsold 49.16 ≤ B 224.5");
    driver
        .press("End")
        .shows("Theorem 1 promises 0.5 of the LP");
}

#[test]
fn two_sides_that_are_equal_never_round_apart() {
    Driver::lesson("prophet")
        .press("6 →*2")
        .shows("all the w* 773 = the LP 773");
}

#[test]
fn a_key_moves_theorem_2_s_threshold() {
    let mut driver = Driver::lesson("prophet");
    driver
        .press("6 End ←")
        .shows("why a half")
        .shows("Suite is sure of 241.2");
    driver
        .press("<*4")
        .shows("τ = 0.3 w*, Suite is sure of 144.7")
        .shows("too low");
    assert!(
        driver
            .app
            .way_back()
            .unwrap()
            .contains("--view proof --page 7 --threshold 0.3")
    );
    driver
        .press(">*10")
        .shows("τ = 0.8 w*, Suite is sure of 96.5")
        .shows("too high");
    driver.app.appearance.ascii = true;
    driver.shows("sure of 96.5 >= 0.2 w*").app.appearance.ascii = false;
    driver.press(">*9").shows("τ = 1 w*");
}

#[test]
fn where_no_theorem_applies_it_names_the_step_and_the_item() {
    for (name, keys, claim) in [
        (
            "cheap-first",
            "6",
            "✗ the first yes to Violin averages 11.1 < the average yes 1001",
        ),
        (
            "greed-collapses",
            "a Home ↓ Enter 6",
            "✗ Left seat can sell for 2 < its w* 100",
        ),
        ("why-simulate", "a ↓ Enter 6", "✗ chance of a yes to Box"),
    ] {
        let prose = all_steps(Driver::lesson(name).press(keys));
        assert_says(&prose, &["No guarantee: the step that breaks", claim]);
        assert!(!prose.contains("promises"));
    }
}

#[test]
fn a_large_market_lists_the_items_nearest_their_floor_and_marks_estimates() {
    let shape = Shape {
        items: 90,
        types: 30,
        horizon: 80,
        kinds: &["fixed"],
        ..crate::testing::SMALL
    };
    // The seed makes it IID, with one reward for each item.
    let mut driver = Driver::open(crate::testing::parse(&shape.text(2)));
    assert_says(
        &all_steps(driver.press("6")),
        &["too costly to work out", "· the rest", " more"],
    );
    assert_says(
        &all_steps(driver.press("a Home ↓ Enter Home")),
        &["Theorem 1", " sold", " ± "],
    );
}

#[test]
fn the_star_view_gives_each_subroutine_s_argument() {
    Driver::lesson("hazard").press("→*2 2 >").shows(
        "Putting Atlas before Folio gains R·d·d′·(I − I′) = 1 × 0.72 × 0.325 × (16.67 − \
                24.62) = -1.86",
    );
    let mut driver = Driver::lesson("example-1");
    let working = driver.press("2").frame();
    driver
        .press("b")
        .shows("LP (5)")
        .shows("here 0.8.")
        .press("b")
        .shows("the x of Safe from attempt 2 on 0.1 ≤ s_2 = 0.1")
        .press("b")
        .shows("Theorem 6")
        .shows("0.925 of X 1");
    assert_eq!(driver.press("b").frame(), working);
    Driver::lesson("contractors-large")
        .press("2 b")
        .shows("Theorem 7: the idea")
        .press("b")
        .shows("(6c)")
        .press("b")
        .shows("are quoted, not derived")
        .press("b")
        .shows("floor");
    Driver::lesson("patience")
        .press("2 b")
        .shows("no more to it");
    Driver::lesson("example-1")
        .press("End")
        .shows("guarantee 0.50")
        .press("4")
        .shows("0.5");
}

#[test]
fn the_lp_view_opens_on_the_lp_written_down() {
    let prose = all_steps(Driver::lesson("lp-by-eye").press("3"));
    let table = [
        "walker Apple 2 5 0.50 ·",
        "walker Plum 1 3 · 0.50",
        "walker offer nothing 0 0 · ·",
        "13 1.00 0.50",
    ];
    assert_says(
        &prose,
        &[
            "The LP: in words",
            "Σ_π x_v(π) = q_v",
            "all α + all gains = 4 + 9 = 13",
            "Round 1",
        ],
    );
    assert_says(&prose, &table);
    // 1 + 4 + 12 orders of up to two offers, 1 + 3 + 6, and 1 + 3 + 6 + 6 of up to three.
    Driver::lesson("iid")
        .press("3 →*3")
        .shows("orders 43.")
        .shows("needed at most 8");
}

#[test]
fn outcomes_and_compare_give_the_competitive_ratio() {
    let mut driver = Driver::lesson("iid-tight");
    driver.press("4").shows("competitive ratio 1.000");
    driver
        .press("5 t")
        .shows("of OPT")
        .shows("lp-sample 64.15 0.642 1.000");
}
