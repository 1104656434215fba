//! The course, as someone alone takes it.

use super::*;
use crate::scenario::builtin::SCENARIOS;
use crate::testing::by_effort;
use crate::ui::app::Screen;

/// The name in the command that would reopen this screen.
fn open_lesson(driver: &Driver) -> Option<String> {
    let command = driver
        .app
        .way_back()
        .filter(|_| !matches!(driver.app.screen, Screen::Menu))?;
    let mut words = command
        .split_whitespace()
        .skip_while(|&word| word != "tui")
        .skip(1);
    words.find(|&word| word != "exhibit").map(str::to_owned)
}

#[test]
#[ignore = "slow"]
fn a_clicker_alone_goes_through_the_whole_course_and_back() {
    let course = Course::builtin();
    let names: Vec<&str> = course.lessons.iter().map(|lesson| &*lesson.key).collect();
    let visited = |driver: &mut Driver, key: &str| {
        let mut visited: Vec<String> =
            std::iter::from_fn(|| open_lesson(driver.press(key))).collect();
        visited.dedup();
        visited
    };
    let mut driver = Driver::menu();
    assert_eq!(visited(&mut driver, "PgDn"), names);
    driver
        .shows("That was the last lesson.")
        .press("PgUp PgDn PgDn");
    assert!(visited(&mut driver, "PgUp").iter().eq(names.iter().rev()));
}

#[test]
fn enter_goes_from_note_to_note_and_then_to_the_next_lesson() {
    let mut driver = Driver::lesson("triangle");
    driver
        .press("→ Enter")
        .shows("All desks pay")
        .press("Enter")
        .shows("The first three");
    driver
        .press("End → →")
        .shows("6. Six desks")
        .shows("Enter next lesson");
    driver.press("5 Enter").shows("7. Bakery");
    assert_eq!((driver.step(), driver.shown_view()), (0, "run"));
    driver.press("o").shows("Known odds").shows("▶ 7 Theorem 3");

    let mut own_file = Driver::open(lesson("triangle"));
    assert!(
        !own_file
            .press("End Enter PgDn")
            .shows("The end")
            .prose()
            .contains("next lesson")
    );
}

/// Each word, its lesson, and the words that give it.
const FIRST_USES: &[(&str, usize, &str)] = &[
    ("reward", 1, "each item pays its reward"),
    ("polic", 1, "is called a policy"),
    ("probe", 1, "is called a probe"),
    ("coin", 1, "a weighted coin gives its answer"),
    ("matching", 1, "are called its matching"),
    ("mean", 1, "the mean over many runs"),
    ("expect", 1, "or expected reward"),
    ("patience", 2, "is called their patience"),
    ("star", 2, "is called a star"),
    ("subroutine", 2, "is called a subroutine"),
    ("dp", 2, "dp, or dynamic programming"),
    ("adversar", 4, "An adversary, who wants"),
    ("type", 4, "on the left is a type of customer"),
    ("online", 4, "is called online matching"),
    ("algorithm", 3, "the seller's rule, or algorithm"),
    ("alg", 3, "ALG is what the seller's rule"),
    ("lp", 3, "a linear programme, or LP"),
    ("ratio", 3, "The bar is their ratio"),
    ("greed", 4, "Algorithm 1, or greedy"),
    ("π", 4, "π the policy"),
    ("guarantee", 4, "is called a guarantee"),
    ("theorem", 4, "Theorem 1 of the paper"),
    ("seed", 5, "a number that picks a run's luck"),
    ("tight", 5, "is called tight"),
    ("rank", 6, "gives each desk a random rank"),
    ("iid", 7, "are called IID"),
    ("plan", 7, "is called the plan"),
    ("mixture", 7, "a mixture: a few policies"),
    ("simulat", 7, "is called a simulated probe"),
    ("real", 7, "as against a real one"),
    ("available", 9, "lp-available follows the same plan"),
];
/// These belong to later lessons, or to none.
const NOT_YET: &[&str] = &[
    "price",
    "shadow",
    "threshold",
    "skip",
    "hazard",
    "prophet",
    "κ",
    "load",
    "edge",
    "vertex",
    "weights",
    "bound",
    "offline",
    "rounding",
];

#[test]
fn the_first_nine_lessons_use_no_word_before_they_give_it() {
    for size in [MIN_SIZE, Size::new(160, 48)] {
        let mut driver = Driver::lesson("one-probe");
        driver.size = size;
        let mut given = Vec::new();
        for (number, lesson) in (1..=9).zip(&Course::builtin().lessons) {
            while open_lesson(&driver).unwrap() == lesson.key {
                let screen = driver.prose() + " " + &driver.side();
                let lower = screen.to_lowercase();
                // A word of up to four letters must stand whole, but for an s.
                let uses = |stem: &str| {
                    let mut words = lower.split(|c: char| !c.is_alphabetic());
                    words.any(|word| {
                        word.strip_prefix(stem)
                            .is_some_and(|rest| stem.len() > 4 || "s".contains(rest))
                    })
                };
                for &(stem, lesson, definition) in FIRST_USES {
                    if !given.contains(&stem) && uses(stem) {
                        assert!(
                            lesson == number && screen.contains(definition),
                            "{stem}\n{}",
                            driver.text()
                        );
                        given.push(stem);
                    }
                }
                let early = NOT_YET.iter().find(|stem| uses(stem));
                assert!(early.is_none(), "{early:?}\n{}", driver.text());
                let has_more = driver.can_step_on() || driver.workspace().questions.is_open();
                driver.press(if has_more { "→" } else { "o ↓ Enter" });
            }
        }
        assert_eq!(given.len(), FIRST_USES.len());
    }
}

/// Every step of every lesson: in each view, under each algorithm, and with questions. Also the
/// menu, the dialogs and the start of a game.
fn every_screen(mut each: impl FnMut(&mut Driver)) {
    let mut driver = Driver::menu();
    for _ in SCENARIOS {
        each(driver.press("↓ Enter"));
        each(driver.press("?"));
        each(driver.press("o"));
    }
    for entry in SCENARIOS.iter().step_by(by_effort(20, 1)) {
        let mut driver = Driver::lesson(entry.name);
        for keys in [
            "2 b",
            "b",
            "1 a",
            "Esc s",
            "Esc → v",
            "Esc y",
            "1",
            "1",
            "y Home p",
        ] {
            each(driver.press(keys));
        }
        while driver.can_step_on() {
            each(driver.press("→"));
        }
        let views = (1..=TABS.len()).map(|view| (Some(lesson(entry.name).algorithm()), view));
        let algorithms = [1, 6]
            .into_iter()
            .flat_map(|view| crate::online::ALGORITHMS.map(|algorithm| (Some(algorithm), view)));
        for (algorithm, view) in views.chain(algorithms) {
            let mut scenario = lesson(entry.name);
            scenario.algorithm = algorithm;
            let mut driver = Driver::of(Origin::Builtin(entry.name.into()), scenario);
            if driver.app.workspace.is_none() {
                continue;
            }
            each(driver.press(&view.to_string()));
            while driver.can_step_on() {
                each(driver.press("→"));
            }
        }
    }
}

#[test]
fn no_sentence_is_cut_off_and_no_price_goes_without_its_kind() {
    let mut faults = Vec::new();
    every_screen(|driver| {
        let screen = driver.text();
        // A name may be cut short inside a panel, but a sentence runs to the end of its line.
        let is_cut = screen.lines().any(|line| {
            let start = line.trim_end_matches([' ', '│']).strip_suffix('…');
            start.is_some_and(|start| !start.ends_with(' '))
        });
        let prose = driver.prose().to_lowercase();
        let kinds = [
            "shadow price",
            "bid price",
            "bid-price",
            "posted price",
            "shadow-price",
        ];
        let prose = kinds
            .iter()
            .fold(prose, |prose, kind| prose.replace(kind, ""));
        if is_cut || prose.contains("price") {
            faults.push(screen);
        }
    });
    assert!(faults.is_empty(), "{}", faults.concat());
}

#[test]
fn one_key_defines_the_screen_s_words_with_this_market_s_numbers() {
    let mut driver = Driver::lesson("hazard");
    let before = driver.press("i").frame();
    driver
        .press("/")
        .shows("ALG what the algorithm has earned")
        .shows("Here: 52 so far, which is 0.54 of the LP.");
    let mut on_screen = String::new();
    while !driver.prose().contains("Not on this screen ▶") {
        on_screen += &driver.prose();
        driver.press("↓");
    }
    for words in [
        "Theorem 3 promises 0.632 of the LP, or 60.93 on average",
        "▶simulated probe a coin tossed",
        "Here: 5 real and 1 simulated so far",
        "Here: 22.82 after 2 visits",
    ] {
        assert!(on_screen.contains(words), "{words}");
    }
    assert!(!on_screen.contains("▶threshold") && !on_screen.contains("▶κ"));
    assert_eq!(driver.press("/").frame(), before);
    // It explains a dialog too, and gives it back.
    let before = driver.press("s").frame();
    assert!(
        driver
            .press("/")
            .prose()
            .split("Not on this screen")
            .next()
            .unwrap()
            .contains("κ the share")
    );
    assert_eq!(driver.press("Esc").frame(), before);
}

#[test]
fn every_definition_fits_whole_on_every_kind_of_screen() {
    let openings = [
        ("prophet", "→*2"),
        ("mixed", "End"),
        ("triangle", "a Home ↓*6 Enter →"),
        ("iid", "y"),
        ("iid", "o"),
    ];
    for (name, keys) in openings {
        let mut driver = Driver::lesson(name);
        let first = driver.press(keys).press("/").frame();
        while driver.press("↓").frame() != first {
            assert!(!driver.text().contains('…'), "{}", driver.text());
        }
    }
    let mut driver = Driver::lesson("prophet");
    driver.press("/");
    while !driver.prose().contains("▶threshold") {
        driver.press("↓");
    }
    driver.shows("Here: Suite 241, Aisle 78.6, Window 45, Middle 21.6.");
}
