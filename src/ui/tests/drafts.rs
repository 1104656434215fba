//! Unsaved edits, from one run of the program to the next.

use std::path::PathBuf;

use super::*;
use crate::scenario::Overrides;
use crate::scenario::edit::Edits;
use crate::ui::disk::Folder;

struct Desk {
    folder: tempfile::TempDir,
}

impl Desk {
    fn new() -> Self {
        let desk = Self {
            folder: tempfile::tempdir().unwrap(),
        };
        std::fs::write(desk.file(), lesson("hazard").written.text()).unwrap();
        desk
    }

    fn file(&self) -> PathBuf {
        self.folder.path().join("m.toml")
    }

    fn state(&self) -> PathBuf {
        self.folder.path().join("drafts")
    }

    fn drafts(&self) -> Vec<PathBuf> {
        let files = self.state().read_dir().into_iter().flatten();
        files.map(|file| file.unwrap().path()).collect()
    }

    fn open_with(&self, edits: Edits) -> Driver {
        let origin = Origin::File(self.file());
        let scenario = origin.load_edited(edits, Overrides::default()).unwrap();
        let start = Start::Scenario(Box::new(Opening::new(origin)), scenario);
        let mut host = plain_host(&Monitor::default());
        host.drafts = Some(std::sync::Arc::new(Folder(self.state())));
        Driver {
            app: App::new(start, Appearance::default(), host),
            size: MIN_SIZE,
        }
    }

    fn open(&self) -> Driver {
        self.open_with(Edits::default())
    }

    /// Edits the market and dies.
    fn leave_edited(&self, keys: &str) -> Scenario {
        self.open().press(keys).playback().scenario.clone()
    }
}

#[test]
fn edits_are_offered_again_until_they_are_saved() {
    let desk = Desk::new();
    let edited = desk.leave_edited("7 + ↓ + i");
    desk.open().shows("Restore that draft?").press("Esc");
    let mut driver = desk.open();
    driver.press("y").shows("EDITED");
    assert_eq!(
        driver.playback().scenario.written.text(),
        edited.written.text()
    );
    driver.press("+");
    assert_eq!(desk.drafts().len(), 1);
    driver.press("S Enter y").shows("Saved as");
    assert!(desk.drafts().is_empty());
}

#[test]
fn undoing_or_discarding_leaves_no_draft() {
    let desk = Desk::new();
    desk.leave_edited("7 + u");
    assert!(desk.drafts().is_empty());
    desk.leave_edited("7 +");
    desk.open().press("d").shows("discarded");
    assert!(desk.drafts().is_empty());
}

#[test]
fn a_reopen_command_is_not_asked_about_its_own_edits() {
    let desk = Desk::new();
    let edited = desk.leave_edited("7 +");
    let driver = desk.open_with(Edits::of(edited.written.settings()));
    assert!(driver.app.dialog.is_none());
}

#[test]
fn a_draft_outlives_a_change_to_its_file_and_newer_edits() {
    let desk = Desk::new();
    let edited = desk.leave_edited("7 +");
    desk.leave_edited("Esc 7 - S Enter y");
    let mut driver = desk.open();
    driver.shows("has changed since").press("y");
    assert_eq!(driver.playback().scenario.instance, edited.instance);
}

#[test]
fn a_damaged_draft_or_an_unwritable_folder_stops_nothing() {
    let desk = Desk::new();
    desk.leave_edited("7 +");
    std::fs::write(&desk.drafts()[0], "{").unwrap();
    assert!(desk.open().app.dialog.is_none());

    std::fs::remove_dir_all(desk.state()).unwrap();
    std::fs::write(desk.state(), "").unwrap();
    desk.open()
        .press("7 +")
        .shows("No draft can be kept")
        .shows("EDITED");
}
