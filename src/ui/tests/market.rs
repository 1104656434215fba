//! Editing the market on the screen.

use std::path::Path;

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::scenario::{Overrides, Source};
use crate::testing::{SMALL, STOCKED, Shape, exact, rng, setup};

fn read(path: &Path) -> Scenario {
    let source = std::sync::Arc::new(Source::read(path).unwrap());
    Scenario::edited(
        &source,
        crate::scenario::edit::Edits::default(),
        Overrides::default(),
    )
    .unwrap()
}

fn open_file(path: &Path) -> Driver {
    let mut driver = Driver::of(Origin::File(path.into()), read(path));
    driver.press("7");
    driver
}

impl Driver {
    fn enters(&mut self, text: &str) -> &mut Self {
        self.press("Enter").types(text).press("Enter")
    }

    fn saves_as(&mut self, path: &Path) -> &mut Self {
        self.press("S Backspace*300")
            .types(path.to_str().unwrap())
            .press("Enter")
    }

    fn share(&self) -> f64 {
        let playback = self.playback();
        let setup = setup(&playback.scenario, playback.setup().algorithm.name);
        exact(&setup) / setup.plan.upper
    }
}

fn edit_at_random(driver: &mut Driver, rng: &mut impl RngExt) {
    let moves = ["→", "←", "↑", "↓", "→*2", "↓*2", "Home", "End", "t", "r"];
    for _ in 0..rng.random_range(0..4) {
        driver.press(moves.choose(rng).unwrap());
    }
    if rng.random_bool(0.6) {
        let keys = ["+", "+", "-", "-", "m", "i", "c", "P", "x", "u", "U"];
        driver.press(keys.choose(rng).unwrap());
    } else {
        let values = [
            "0",
            "1",
            "2",
            "0.35",
            "1/3",
            "15%",
            "-2",
            "prophet",
            "a.b \"c\"",
            "é # =",
        ];
        driver.enters(values.choose(rng).unwrap());
        if driver.is_typing() {
            driver.press("Esc");
        }
    }
}

#[test]
#[ignore = "slow"]
fn random_edits_are_saved_as_shown_and_undoing_them_restores_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let tiny = Shape {
        items: 3,
        types: 2,
        horizon: 3,
        ..SMALL
    };
    let generated = tiny.scenarios(14).chain(
        Shape {
            items: 3,
            horizon: 4,
            ..STOCKED
        }
        .scenarios(4),
    );
    let lessons =
        ["hazard", "prophet", "iid"].map(|name| lesson(name).written.text().replace('\n', "\r\n"));
    let texts = generated
        .map(|(_, text)| format!("# Mine.\n\n{text}\n  # The end"))
        .chain(lessons);
    let mut changed = 0;
    for (seed, text) in texts.enumerate() {
        let [own, other] =
            ["own", "other"].map(|name| folder.path().join(format!("{name}{seed}.toml")));
        std::fs::write(&own, &text).unwrap();
        let (mut rng, mut driver) = (rng(seed as u64), open_file(&own));
        for _ in 0..14 {
            edit_at_random(&mut driver, &mut rng);
            assert!(!driver.prose().contains("NaN"), "{}", driver.text());
        }
        let shown = driver.playback().scenario.clone();
        driver.saves_as(&other).shows("Saved as");
        let saved = read(&other);
        assert_eq!(saved.instance, shown.instance, "{text}");
        assert_eq!(saved.seed, shown.seed);
        changed += usize::from(saved.instance != read(&own).instance);
        if text.starts_with("# Mine.") {
            let saved = std::fs::read_to_string(&other).unwrap();
            assert!(
                saved.starts_with("# Mine.\n\n") && saved.contains("\n  # The end"),
                "{saved}"
            );
        }

        driver
            .press("u*30")
            .saves_as(&other)
            .press("y")
            .shows("Saved as");
        assert_eq!(std::fs::read_to_string(&other).unwrap(), text);
        assert_eq!(std::fs::read_to_string(&own).unwrap(), text);
    }
    assert!(changed >= 19, "{changed}");
}

#[test]
fn an_edit_shows_the_old_share_beside_the_new() {
    let mut driver = Driver::lesson("be-the-adversary");
    let before = driver.share();
    driver.press("7").enters("90");
    let after = driver.share();
    assert!((after - before).abs() > 0.002);
    driver
        .shows("EDITED")
        .shows(&format!("was {before:.3}, now {after:.3} of the LP"));
    driver.shows(&format!("{:.3} · guarantee 0.500", before.min(after)));
    driver.press("u").shows(&format!("averages {before:.3}"));
    assert!(!driver.prose().contains("EDITED"));
    driver.press("U").shows(&format!("now {after:.3}"));
}

#[test]
fn a_value_that_is_not_allowed_is_explained_and_the_market_stays() {
    let mut driver = Driver::lesson("hazard");
    let market = driver.playback().scenario.instance.clone();
    driver
        .press("7")
        .enters("1.5")
        .shows("A chance runs from 0% to 100%");
    driver.press("Esc ↑").enters("0").shows("✗");
    driver.press("Esc ↑").enters("-1").shows("✗");
    assert_eq!(driver.playback().scenario.instance, market);
    assert!(!driver.prose().contains("EDITED"));
}

#[test]
fn saving_asks_before_it_replaces_and_notices_a_change_on_disk() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.toml");
    let text = lesson("hazard").written.text().to_string();
    std::fs::write(&path, &text).unwrap();
    let mut driver = open_file(&path);
    driver
        .press("+ S Enter")
        .shows("exists. Replace it?")
        .press("n")
        .shows("Nothing was saved");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), text);

    // A yes to the plain question does not cover a change made while it stood.
    driver.press("S Enter");
    let theirs = format!("{text}# Theirs.\n");
    std::fs::write(&path, &theirs).unwrap();
    driver.press("y").shows("has changed on disk");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), theirs);
    driver.press("y").shows("Saved as");
    assert_eq!(read(&path).instance, driver.playback().scenario.instance);
    assert!(!driver.prose().contains("EDITED"));
}

#[test]
fn the_search_lowers_the_share_but_not_past_the_guarantee_and_is_undone_in_one_step() {
    let mut driver = Driver::lesson("be-the-adversary");
    let before = driver.share();
    driver.press("7 w").shows("A worse market may exist");
    let after = driver.share();
    assert!((0.5..0.53).contains(&after), "{after}");
    driver.shows(&format!("found is {after:.3}"));
    assert_eq!(driver.press("u").share(), before);
    assert_eq!(driver.press("b").share(), after);
}

#[test]
fn a_weight_that_nobody_pays_is_neither_shown_nor_changed() {
    let mut driver = Driver::lesson("prophet");
    driver
        .press("7 ↑*2")
        .shows("varies*")
        .shows("Each type pays an amount of its own");
    assert!(!driver.press("+").prose().contains("400"));
    assert!(!driver.playback().scenario.written.is_edited());
}

#[test]
fn a_saved_file_opens_with_the_choices_that_were_made_by_key() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.toml");
    let mut driver = Driver::lesson("hazard");
    driver
        .press("a End Enter s End Enter n 7")
        .saves_as(&path)
        .shows("Saved as");
    let (saved, shown) = (read(&path), driver.playback());
    assert_eq!(saved.algorithm().name, shown.setup().algorithm.name);
    assert_eq!(saved.problem().unwrap().market.label(), "exact");
    assert_eq!(saved.seed, shown.run.luck.seed);
    assert_ne!(saved.algorithm().name, lesson("hazard").algorithm().name);
    assert_ne!(saved.seed, lesson("hazard").seed);
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.toml");
    let text = lesson("hazard").written.text().to_string();
    std::fs::write(&path, &text).unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    open_file(&path)
        .press("+ S Enter")
        .shows("is read-only")
        .press("y");
    assert_eq!(std::fs::read_to_string(&path).unwrap(), text);
}

#[test]
fn edits_that_no_longer_fit_a_changed_file_stay_and_can_be_undone_or_reopened() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("m.toml");
    let text = lesson("hazard").written.text().to_string();
    std::fs::write(&path, &text).unwrap();
    let mut driver = open_file(&path);
    let edited = driver.press("+ ↓ +").playback().scenario.clone();
    let first_item = edited.instance.item_name(crate::model::ItemId(0));
    std::fs::write(&path, text.replace(first_item, "Renamed")).unwrap();
    driver.app.reload();
    driver.shows("your edits do not fit it");
    assert!(driver.workspace().fault.is_none());
    assert_eq!(driver.playback().scenario.instance, edited.instance);

    let settings = driver.playback().scenario.written.settings();
    let edits = crate::scenario::edit::Edits::of(settings);
    let reopened = Origin::File(path.clone()).load_edited(edits, Overrides::default());
    assert_eq!(reopened.unwrap().instance, edited.instance);

    driver.press("u u");
    assert_eq!(driver.playback().scenario.instance, read(&path).instance);
    driver.press("U U");
    assert_eq!(driver.playback().scenario.instance, edited.instance);
}

#[test]
fn ctrl_s_asks_for_a_file_in_every_view() {
    for view in 1..=TABS.len() {
        let mut driver = Driver::lesson("hazard");
        driver
            .press(&view.to_string())
            .app
            .handle(&Input::Control('s'));
        driver.shows("Save as: my-hazard.toml");
    }
}

#[test]
fn a_held_forecast_stays_while_the_truth_changes() {
    let mut driver = Driver::lesson("hazard");
    driver.press("7 F").shows("true forecast").enters("95%");
    let instance = driver.playback().instance();
    let expected = |side| instance.arrivals_of(side).expected(crate::model::TypeId(0));
    let sides = [crate::model::Side::Truth, crate::model::Side::Forecast];
    let before = lesson("hazard")
        .instance
        .arrivals
        .expected(crate::model::TypeId(0));
    assert_eq!(
        sides.map(expected),
        [0.95 * instance.arrivals.horizon() as f64, before]
    );
    driver.shows("it plans for a forecast that is wrong");
    driver.press("1 → →").shows("forecast came");
    driver.press("3").shows("This is the forecast's LP");
    driver
        .press("6 End ←")
        .shows("the step that breaks")
        .shows("the true load of");
    driver.press("7 F");
    assert!(driver.playback().setup().guarantee().is_ok());
}
