//! Random keys, clicks and sizes, through every view and mode.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::testing::{SMALL, Shape, rng};
use crate::ui::View;
use crate::ui::app::Screen;
use crate::ui::keymap::{Action, BINDINGS};

fn poke(driver: &mut Driver, rng: &mut impl RngExt) {
    match rng.random_range(0..20) {
        0 => driver.size = (rng.random_range(1..200), rng.random_range(1..70)),
        1 | 2 => driver.size = (rng.random_range(80..100), rng.random_range(24..30)),
        3..=5 => {
            let kinds = [
                MouseEventKind::Down(MouseButton::Left),
                MouseEventKind::Drag(MouseButton::Left),
                MouseEventKind::ScrollDown,
            ];
            let (column, row) = (
                rng.random_range(0..=driver.size.0),
                rng.random_range(0..driver.size.1.max(2) - 1),
            );
            let kind = *kinds.choose(rng).unwrap();
            driver.app.handle(&Event::Mouse(MouseEvent {
                kind,
                column,
                row,
                modifiers: KeyModifiers::NONE,
            }));
        }
        6 if driver.app.autoplay_delay().is_some() => driver.app.tick(),
        6..=8 => drop(driver.press("→")),
        _ => {
            let scopes = driver.app.scopes();
            let mut keys: Vec<_> = BINDINGS
                .iter()
                .filter(|binding| scopes.contains(&binding.scope))
                .flat_map(|binding| binding.keys)
                .collect();
            // Saving would litter the working folder, and the menu leads away from the scenario under test.
            keys.retain(|key| !matches!(key.1, Action::Quit | Action::SaveSvg | Action::SaveText));
            keys.retain(|key| key.1 != Action::Menu || rng.random_bool(0.1));
            driver
                .app
                .handle(&Event::Key(keys.choose(rng).unwrap().0.into()));
        }
    }
}

fn can_step_and_return(driver: &Driver) -> bool {
    let (app, desk) = (&driver.app, driver.desk());
    let is_plain = desk.quiz.is_none()
        && desk.playing.is_none()
        && desk.lab.own.is_none()
        && desk.lab.customer.is_none()
        && desk.lab.cursor == 0;
    let is_quiet =
        app.screen == Screen::Desk && app.dialog.is_none() && app.flash.is_none() && !desk.autoplay;
    // In the Compare view, going back passes through the rival's extra steps.
    is_plain && is_quiet && desk.view != View::Compare && desk.position().0 < desk.position().1
}

#[test]
fn nothing_panics_and_going_back_restores_the_screen() {
    let (mut views, mut returns) = ([0; 5], 0);
    let shapes = [
        (SMALL, 16),
        (
            Shape {
                wild: true,
                ..SMALL
            },
            24,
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
            4,
        ),
    ];
    for (scenario, text) in shapes
        .into_iter()
        .flat_map(|(shape, count)| shape.scenarios(count))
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
            views[driver.desk().view as usize] += 1;
            if can_step_and_return(&driver) {
                assert_eq!(driver.press("→ ←").frame(), frame, "{text}");
                returns += 1;
            }
        }
    }
    assert!(
        views.iter().all(|&visits| visits > 200) && returns > 2000,
        "{views:?} {returns}"
    );
}
