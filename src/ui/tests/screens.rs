//! What the screens show.

use ratatui::style::{Color, Modifier};

use super::*;
use crate::analysis::exhibits::EXHIBITS;
use crate::scenario::builtin::SCENARIOS;
use crate::testing::parse;

#[test]
fn snapshots() {
    for (name, scenario, keys) in [
        ("run_start", "hazard", ""),
        ("run_simulated", "hazard", "i"),
        ("run_skip", "prophet", "x"),
        ("run_end", "adversarial", "End"),
        ("run_rounding", "distribution", "i"),
        ("run_item_arrivals", "contractors-small", "→*4"),
        ("star_dp", "patience", "→*2 2"),
        ("star_hazard", "hazard", "→*2 2 >"),
        ("star_rounding", "example-1", "→*2 2"),
        ("star_item_arrivals", "contractors-large", "→*2 2"),
        ("lp_statement", "lp-by-eye", "3 →*2"),
        ("proof_greedy", "adversarial", "6 →*6"),
        ("proof_threshold", "prophet", "6 →*4"),
        ("proof_curve", "hazard", "6 →*6"),
        ("proof_ranking", "ranking", "6 →*5"),
        ("two_programmes", "two-lps", "3 →*5"),
        ("question", "shadow-prices", "Q → → 3"),
        ("question_answered", "patience", "Q → → 1 3 Enter"),
        ("lp_round", "iid", "3 g 2 Enter"),
        ("lp_plan", "prophet", "3 End"),
        ("outcomes", "hazard", "4"),
        ("compare", "why-simulate", "5 d"),
        ("compare_table", "triangle", "5 t"),
        ("run_stock", "hotel", "g 6 0 Enter"),
        ("market", "prophet", "7"),
        ("predict", "prophet", "p →*3"),
        ("play", "adversarial", "y 1"),
        ("help", "hazard", "?"),
        ("glossary", "hazard", "i / ↓*9"),
        ("first_lesson", "one-probe", ""),
        ("menu", "hazard", "o"),
        ("table_1", "hazard", "o Tab"),
    ] {
        insta::assert_snapshot!(name, Driver::lesson(scenario).press(keys).text());
    }
    for exhibit in EXHIBITS {
        insta::assert_snapshot!(
            exhibit.name,
            Driver::start(Start::Exhibit(exhibit, exhibit.defaults())).text()
        );
    }
}

#[test]
fn every_lesson_plays_to_its_end_and_pauses_on_each_note_shown_whole() {
    assert!(SCENARIOS.len() >= 12);
    for lesson in SCENARIOS {
        let mut driver = Driver::lesson(lesson.name);
        let (notes, mut pauses) = (
            driver.playback().scenario.notes().to_vec(),
            vec![driver.prose()],
        );
        assert!(
            !notes.is_empty()
                && (pauses[0].clone() + &driver.side()).contains(&driver.playback().scenario.about),
            "{}",
            driver.text()
        );
        while driver.step() < driver.playback().run.last_step() {
            driver.press("Space");
            while driver.app.autoplay_delay().is_some() {
                driver.app.tick();
            }
            pauses.push(driver.prose());
        }
        for note in &notes {
            assert!(
                pauses.iter().any(|screen| screen.contains(&note.text)),
                "{}: {}",
                lesson.name,
                note.text
            );
        }
    }
}

#[test]
fn the_first_customers_show_what_each_main_scenario_is_about() {
    for (name, jumps) in [
        ("hazard", "mid"),
        ("prophet", "xm"),
        ("iid", "mi"),
        ("adversarial", "md"),
    ] {
        for jump in jumps.chars() {
            let mut driver = Driver::lesson(name);
            driver.press(&jump.to_string());
            assert!(
                driver.step() > 0 && driver.playback().moment.t < 4,
                "{name} {jump}"
            );
        }
    }
    let mut driver = Driver::lesson("hazard");
    let moment = driver.press("→*2").playback().moment.clone();
    let customer = driver.playback().instance().customer(moment.v);
    let order: Vec<_> = moment
        .policy()
        .unwrap()
        .0
        .support()
        .iter()
        .map(|&edge| customer.edge(edge))
        .collect();
    assert!(!order.is_sorted_by(|a, b| a.w >= b.w) && !order.is_sorted_by(|a, b| a.p >= b.p));
}

#[test]
fn a_lesson_keeps_panels_back_until_a_note_shows_them() {
    let text = "item = [{ name = 'u' }]\ncustomer = [{ name = 'v', p = 1 }]\nnote = [\
        { at = 'start', text = 'Look.', tip = 'Press on.', hides = ['gauge', 'Code', 'tabs'] },\
        { at = 'first-arrival', text = 'Here.', shows = ['gauge'] }]";
    let mut driver = Driver::open(parse(text));
    let seen = |driver: &mut Driver| {
        ["ALG", "for each", "2 Star"].map(|words| driver.prose().contains(words))
    };
    assert_eq!(seen(driver.shows("Look. Press on.")), [false; 3]);
    assert_eq!(seen(driver.press("→").shows("Here.")), [true, false, false]);
    assert_eq!(seen(driver.press("←")), [false; 3]);
    assert_eq!(seen(driver.press("z")), [true; 3]);
    assert!(driver.app.way_back().unwrap().contains("--all-panels"));
    // Under another algorithm the notes step aside, and nothing is left to bring the panels in.
    assert_eq!(seen(driver.press("z a End Enter")), [true; 3]);
}

#[test]
fn a_weight_that_varies_is_the_customer_s_own_or_else_the_least() {
    let text = "item = [{ name = 'u' }]\ncustomer = [{ name = 'a', p = 1e-9, w = 30 }, \
                { name = 'b', p = 1e-9, w = 50 }]";
    let mut driver = Driver::open(parse(text));
    driver
        .shows("u 30 ")
        .press("t")
        .shows("u 50 ")
        .press("End")
        .shows("u 30+ ");
}

#[test]
fn at_the_end_the_star_view_has_everything_in_stock() {
    Driver::lesson("example-1")
        .press("End 2")
        .shows("2 items, everything in stock");
}

#[test]
fn the_reason_after_a_prediction_is_shown_whole() {
    Driver::lesson("prophet")
        .press("→*4 p → 3")
        .shows("Right")
        .shows("A skip costs no patience.");
}

#[test]
fn the_future_stays_hidden() {
    let with_last = |name: &str| {
        Driver::open(parse(&format!(
            "item = [{{ name = 'u', copies = 3 }}]\ncustomer = [{{ name = 'ann', p = 0.5 }}, \
             {{ name = 'bob', p = 0.5 }}]\narrivals = {{ model = 'adversarial', order = ['ann', \
             'bob', '{name}'] }}"
        )))
    };
    let (mut one, mut other) = (with_last("ann"), with_last("bob"));
    while one.press("→").playback().moment.t < 2 {
        assert_eq!(one.frame(), other.press("→").frame());
    }
    assert_ne!(one.frame(), other.press("→").frame());
}

#[test]
fn the_gauge_is_honest_above_one_below_the_guarantee_and_without_a_ratio() {
    let single = |p: &str| {
        Driver::open(parse(&format!(
            "item = [{{ name = 'u' }}]\ncustomer = [{{ name = 'v', p = {p} }}]"
        )))
    };
    single("0.999")
        .press("End")
        .shows("= 1.00")
        .shows("caps the mean");
    single("1e-9").press("End").shows("= 0.00").shows("mean");
    let screen = single("0").press("End").text();
    assert!(
        screen.contains("no ratio") && !screen.contains("NaN"),
        "{screen}"
    );
}

#[test]
fn the_gauge_names_both_marks_wherever_they_fall() {
    for (scenario, text) in crate::testing::SMALL.scenarios(60) {
        let mut driver = Driver::open(scenario);
        let screen = driver.press("End").text();
        let labels = screen.lines().nth(22).unwrap();
        assert!(
            labels.contains("guarantee") && labels.contains("expected ")
                || screen.contains("no ratio"),
            "{screen}{text}"
        );
    }
}

#[test]
fn the_gauge_holds_still_and_says_how_the_run_stands() {
    for lesson in SCENARIOS {
        let mut driver = Driver::lesson(lesson.name);
        driver.press("z");
        let mut shapes = std::collections::HashSet::new();
        while driver.can_step_on() {
            let screen = driver.press("→").text();
            let rows: Vec<&str> = screen.lines().collect();
            let column = |glyph| rows[21].chars().position(|other| other == glyph);
            let labels: String = rows[22].chars().skip(29).collect();
            shapes.insert((column('/'), column('='), column('┃'), labels));
        }
        assert_eq!(shapes.len(), 1, "{}: {shapes:?}", lesson.name);
    }
    // After one visit the mean is 6, and after two 6 + 0.4 × 6.
    let text = "item = [{ name = 'u', weight = 10 }]\ncustomer = [{ name = 'v', p = 0.6 }]\n\
                arrivals = { model = 'adversarial', order = ['v', 'v'] }";
    let mut driver = Driver::open(parse(text));
    assert!(!driver.press("→*2").prose().contains("usual"));
    if driver.press("→").playback().moment.reward == 0.0 {
        driver.press("f");
    }
    driver.shows("ahead of the usual 6 ");
    driver.press("End").shows("ahead of the usual 8.4 ");
    driver.press("M f ↓").shows("behind the usual 6 ");
}

#[test]
fn names_are_cut_by_width_and_never_carry_control_characters() {
    let text = format!(
        "title = '{0}'\nitem = [{{ name = '漢字漢字漢字漢字漢字漢字' }}, {{ name = \"\\u001b[2J\" }}, {{ \
         name = '{0}' }}]\ncustomer = \
         [{{ name = \"Zoë\\u0007\\u202e\", patience = 3, p = 0.1 }}]",
        "long".repeat(15)
    );
    let mut driver = Driver::open(parse(&text));
    for keys in "→ → → → v Esc 2 3 → → → → End 4 5 6 → → → → → 1 w Esc y".split(' ')
    {
        let screen = driver.press(keys).text();
        assert!(
            screen.lines().all(
                |line| crate::text::width(line) <= 80 && !line.contains(crate::text::is_unsafe)
            )
        );
        assert!(
            screen
                .lines()
                .filter(|line| line.starts_with('│'))
                .all(|line| crate::text::width(line) == 80),
            "{screen}"
        );
    }
}

#[test]
fn every_view_keeps_to_safe_colours_and_has_an_ascii_form() {
    for name in [
        "hazard",
        "prophet",
        "distribution",
        "contractors-large",
        "mixed",
    ] {
        let mut driver = Driver::lesson(name);
        for keys in
            "→ → → → → ↓ → → v Esc 2 c b b b 3 → → → → → End 4 5 6 → → → → → → → 1 End / End Esc \
             ? Esc a Esc Home p → → → y 1 o Tab Tab End Enter"
                .split(' ')
        {
            driver.app.appearance = Appearance::default();
            for cell in driver.press(keys).frame().content {
                assert!(
                    ![Color::White, Color::DarkGray, Color::Black, Color::Gray].contains(&cell.fg)
                        && cell.bg == Color::Reset
                );
            }
            driver.app.appearance = Appearance {
                ascii: true,
                no_colour: true,
            };
            assert!(driver.text().is_ascii(), "{}", driver.text());
            assert!(
                driver
                    .frame()
                    .content
                    .iter()
                    .all(|cell| cell.fg == Color::Reset)
            );
        }
        assert!(
            driver
                .press("o")
                .frame()
                .content
                .iter()
                .any(|cell| cell.modifier.contains(Modifier::REVERSED))
        );
    }
}

#[test]
fn any_size_with_any_pop_up_is_a_notice_or_a_screen_and_comes_back_intact() {
    for keys in [
        "",
        "?",
        "a",
        "/",
        "g 1",
        "v",
        "w",
        "2",
        "3",
        "4",
        "5",
        "6 →*5",
        "p →*2",
        "y",
        "o",
        "o End Enter",
    ] {
        let mut driver = Driver::lesson("hazard");
        let before = driver.press("→").press(keys).frame();
        for size in [
            (0, 0),
            (1, 1),
            (2, 200),
            (300, 1),
            (79, 24),
            (80, 23),
            (81, 25),
            (400, 120),
        ] {
            driver.size = size.into();
            assert_eq!(
                driver.prose().contains("needs 80×24"),
                matches!(size, (300, 1) | (79, 24) | (80, 23))
            );
        }
        driver.size = MIN_SIZE;
        assert_eq!(driver.frame(), before);
    }
}

#[test]
fn a_large_terminal_shows_the_neighbouring_steps_and_whole_policies() {
    let mut driver = Driver::lesson("prophet");
    driver.size = Size::new(160, 48);
    driver
        .press("3 →*2")
        .shows("1. The LP: in words")
        .shows("▶3. The LP: in numbers");
    driver
        .shows("Window › Middle › Aisle")
        .shows("Window › Middle › Suite");
    driver
        .press("6 End")
        .shows("5. Theorem 2")
        .shows("▶8. Theorem 2: the guarantee");
    driver
        .press("2")
        .shows("dp for holiday")
        .shows("The run so far");
}

#[test]
fn a_note_takes_the_reason_s_place_and_a_long_one_is_shown_whole() {
    let with_note = |words: usize| {
        let note = "word ".repeat(words) + "end.";
        let mut driver = Driver::open(parse(&format!(
            "item = [{{ name = 'u' }}]\ncustomer = [{{ name = 'v', p = 1 }}]\n\
             note = [{{ at = 'first-match', text = '{note}' }}]"
        )));
        driver.press("m").shows(&note).prose()
    };
    assert!(with_note(40).contains("ALG") && !with_note(3).contains("The coin"));
    assert!(!with_note(70).contains("ALG") && !with_note(110).contains("ALG"));
    let about = "word ".repeat(100) + "end.";
    let text = format!(
        "about = '{about}'\nitem = [{{ name = 'u' }}]\ncustomer = [{{ name = 'v', p = 1 }}]"
    );
    Driver::open(parse(&text)).shows(&about);
}
