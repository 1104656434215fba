//! Writing the edited market to a file.

use std::path::Path;
use std::sync::Arc;

use crate::error::Result;
use crate::save;
use crate::scenario::edit::{Edits, NONE, Setting};
use crate::scenario::{Origin, Overrides, Scenario, Source};
use crate::ui::playback::Playback;

/// The name to offer.
pub fn usual_name(origin: &Origin) -> String {
    match origin {
        Origin::File(path) => path.to_string_lossy().into_owned(),
        Origin::Builtin(name) if name != crate::scenario::builtin::BLANK => {
            format!("my-{name}.toml")
        }
        _ => "my-market.toml".into(),
    }
}

/// What stands in the way of writing there, as a question. A yes holds only for the same question.
pub fn question(path: &Path, scenario: &Scenario, playback: &Playback) -> Result<Option<String>> {
    let files = &playback.host.files;
    files.check_writable(path)?;
    if !files.exists(path) {
        return Ok(None);
    }
    let name = crate::text::cut(&save::shown(path), 40);
    let origin = &playback.origin;
    let is_own = matches!(origin, Origin::File(own) if files.identity(own) == files.identity(path));
    let is_as_read = || {
        files
            .read(origin)
            .is_ok_and(|now| now.text == scenario.written.stored.text)
    };
    Ok(Some(if is_own && !is_as_read() {
        format!("{name} has changed on disk. Write over that change?")
    } else {
        format!("{name} exists. Replace it?")
    }))
}

/// A reopen command always names the seed, which is no reason to add it to the file.
fn choices_to_write(scenario: &Scenario, overrides: Overrides) -> Overrides {
    let without_seed = Overrides {
        seed: None,
        ..overrides
    };
    let own = Scenario::parse(&Source::new("", scenario.written.text()), without_seed);
    if own.is_ok_and(|own| Some(own.seed) == overrides.seed) {
        without_seed
    } else {
        overrides
    }
}

/// Returns the scenario as the file now gives it.
pub fn write(
    path: &Path,
    replace: bool,
    scenario: &Scenario,
    playback: &Playback,
) -> Result<Scenario> {
    let mut settings = choices_to_write(scenario, playback.overrides).as_settings();
    // A lesson's words were about its own numbers.
    if matches!(playback.origin, Origin::Builtin(_)) && scenario.written.is_edited() {
        settings
            .extend(["about", "note", "question", "vary"].map(|key| Setting::new(&[key], NONE)));
    }
    let edits = scenario.written.edits.and(&settings);
    let written = Scenario::edited(&scenario.written.stored, edits, playback.overrides)?.written;
    let bytes = written.bytes();
    let stored = Arc::new(Source::decode(&save::shown(path), &bytes)?);
    let saved = Scenario::edited(&stored, Edits::default(), playback.overrides)?;
    playback.host.files.write(path, &bytes, replace)?;
    Ok(saved)
}
