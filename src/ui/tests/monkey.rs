//! Random keys, clicks and sizes, through every view and mode.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::testing::{SMALL, STOCKED, Shape, by_effort, rng};
use crate::ui::app::Screen;
use crate::ui::direction::Direction;
use crate::ui::views::star::StarView;

fn poke(driver: &mut Driver, rng: &mut impl RngExt) {
    match rng.random_range(0..20) {
        0 => driver.size = Size::new(rng.random_range(1..200), rng.random_range(1..70)),
        1 | 2 => driver.size = Size::new(rng.random_range(80..100), rng.random_range(24..30)),
        3..=5 => {
            let (column, row) = (
                rng.random_range(0..=driver.size.width),
                rng.random_range(0..driver.size.height.max(2) - 1),
            );
            let inputs = [
                Input::Click { column, row },
                Input::Drag { column },
                Input::Scroll(Direction::Forward),
            ];
            driver.app.handle(inputs.choose(rng).unwrap());
        }
        6 if driver.app.autoplay_delay().is_some() => driver.app.tick(),
        6..=8 => drop(driver.press("→")),
        9..=13 if driver.is_typing() => {
            let words = [
                "0", "1", "3", "0.25", "40%", "-1", "1e400", "iid", "a \"b\"", "日本",
            ];
            driver.types(words.choose(rng).unwrap());
        }
        _ => {
            let bindings = driver.app.keys();
            let mut keys: Vec<_> = bindings.iter().flat_map(|binding| &binding.keys).collect();
            // Saving would litter the working folder, and the menu leads away from the scenario.
            keys.retain(|key| !matches!(key, Key::Char('q' | 'e' | 'E' | 'S')));
            if driver.shown_view() == "market" {
                // Nor does it save a chart, start anew, or search, which takes seconds here.
                keys.retain(|key| !matches!(key, Key::Char('C' | 'N' | 'w')));
            }
            keys.retain(|&&key| key != Key::Char('o') || rng.random_bool(0.1));
            let key = **keys.choose(rng).unwrap();
            driver.app.handle(&Input::Key(key));
        }
    }
}

fn can_step_and_return(driver: &Driver) -> bool {
    let app = &driver.app;
    let run = driver.view::<RunView>();
    let is_in_a_mode =
        driver.workspace().questions.is_open() || run.quiz.is_some() || run.game.is_some();
    let is_plain = !is_in_a_mode && !driver.view::<StarView>().is_touched();
    let is_covered = app.dialog.is_some() || app.flash.is_some();
    let is_shown = matches!(app.screen, Screen::Workspace) && !is_covered;
    let is_still = !driver.playback().autoplay.is_on;
    // In the Compare view, going back passes through the rival's extra steps.
    let is_reversible = driver.shown_view() != "compare";
    is_plain && is_shown && is_still && is_reversible && driver.can_step_on()
}

#[test]
fn nothing_panics_and_going_back_restores_the_screen() {
    let (mut views, mut returns) = ([0; TABS.len()], 0);
    let shapes = [
        (SMALL, by_effort(2, 16)),
        (STOCKED, by_effort(1, 9)),
        (
            Shape {
                items: 14,
                horizon: 40,
                stock: 300,
                wild: true,
                kinds: &["fixed", "hazard"],
                ..SMALL
            },
            by_effort(0, 3),
        ),
        (
            Shape {
                wild: true,
                ..SMALL
            },
            by_effort(2, 24),
        ),
        (
            Shape {
                items: 60,
                types: 30,
                horizon: 40,
                kinds: &["fixed", "hazard"],
                wild: true,
                ..SMALL
            },
            by_effort(0, 4),
        ),
    ];
    for (scenario, text) in shapes
        .into_iter()
        .flat_map(|(shape, count)| shape.scenarios(count))
        .chain(SMALL.shuffled(by_effort(1, 6)))
        .chain(STOCKED.forecast(by_effort(2, 16)))
    {
        let (mut rng, mut driver) = (rng(scenario.seed), Driver::open(scenario));
        for _ in 0..400 {
            poke(&mut driver, &mut rng);
            let (frame, screen) = (driver.frame(), driver.prose());
            assert!(
                driver.app.exit.is_none() && !screen.contains("NaN") && !screen.contains(" inf "),
                "{}\n{text}",
                driver.text()
            );
            views[driver.workspace().shown] += 1;
            if can_step_and_return(&driver) {
                assert_eq!(driver.press("→ ←").frame(), frame, "{text}");
                returns += 1;
            }
        }
    }
    assert!(
        views.iter().all(|&visits| visits > by_effort(10, 200)) && returns > by_effort(120, 2000),
        "{views:?} {returns}"
    );
}

#[test]
fn nothing_panics_in_a_lesson_with_questions() {
    let mut questions = 0;
    for (seed, entry) in (0..)
        .zip(crate::scenario::builtin::SCENARIOS)
        .step_by(by_effort(6, 1))
    {
        let (mut rng, mut driver) = (rng(seed), Driver::lesson(entry.name));
        driver.app.workspace.as_mut().unwrap().questions.met.clear();
        for _ in 0..300 {
            if rng.random_bool(0.2) {
                driver.press(["Enter", "Q", "PgDn", "PgUp"].choose(&mut rng).unwrap());
            }
            poke(&mut driver, &mut rng);
            assert!(
                driver.app.exit.is_none() && !driver.prose().contains("NaN"),
                "{}",
                driver.text()
            );
            questions += usize::from(driver.workspace().questions.is_open());
        }
    }
    assert!(questions > by_effort(50, 500), "{questions}");
}
