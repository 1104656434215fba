//! Progress and homework, from one sitting to the next.

use std::path::{Path, PathBuf};

use tempfile::TempDir;

use super::*;
use crate::course::marking;
use crate::error::Result;
use crate::scenario::Source;
use crate::ui::disk::{Disk, Folder};
use crate::ui::host::{Files, Host};

/// The disk, with this as the working folder.
struct Within(PathBuf);

impl Files for Within {
    fn read(&self, origin: &Origin) -> Result<Source> {
        match origin {
            Origin::File(path) => Source::read(&self.0.join(path)),
            other => other.read(),
        }
    }

    fn exists(&self, path: &Path) -> bool {
        Disk.exists(&self.0.join(path))
    }

    fn check_writable(&self, path: &Path) -> Result<()> {
        Disk.check_writable(&self.0.join(path))
    }

    fn write(&self, path: &Path, content: &[u8], replace: bool) -> Result<()> {
        Disk.write(&self.0.join(path), content, replace)
    }

    fn typed_path(&self, typed: &str) -> PathBuf {
        typed.into()
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.0.join(path)
    }
}

fn sitting(start: Start, folder: &Path) -> Driver {
    let host = Host {
        files: Arc::new(Within(folder.into())),
        progress: Some(Arc::new(Folder(folder.join("state")))),
        ..plain_host(&Monitor::default())
    };
    Driver {
        app: App::new(start, Appearance::default(), host),
        size: MIN_SIZE,
    }
}

fn practice(folder: &Path) -> Driver {
    sitting(menu_of(Course::builtin(), Record::default()), folder)
}

fn homework(student: &str, folder: &Path) -> Driver {
    let (course, record) = Course::builtin()
        .for_student(&student.parse().unwrap())
        .unwrap();
    sitting(menu_of(Arc::new(course), record), folder)
}

fn stored(folder: &Path) -> Vec<PathBuf> {
    folder
        .join("state")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect()
}

#[test]
fn the_menu_ticks_what_was_done_and_opens_where_it_stopped() {
    let folder = TempDir::new().unwrap();
    let mut first = practice(folder.path());
    first
        .press("Enter Enter 2 Enter")
        .shows("Right")
        .press("Enter*4 Enter 1 Enter")
        .shows("Not this time")
        .press("q q");
    assert_eq!(stored(folder.path()).len(), 1);

    let mut second = practice(folder.path());
    second
        .shows("which? ✓ ●")
        .shows("▶ 2 Two offers: which, in what order? ✗○");
    second.press("Enter");
    assert_eq!(second.step(), 2);
    second
        .press("o R Esc y")
        .shows("✓ ●")
        .press("R y")
        .shows("▶ 1 One offer: which? ○");
    practice(folder.path()).shows("▶ 1 One offer: which? ○");
}

#[test]
fn two_sittings_at_once_lose_nothing() {
    let folder = TempDir::new().unwrap();
    let [mut one, mut other] = [(); 2].map(|()| practice(folder.path()));
    one.press("Enter End");
    other.press("↓ Enter End");
    practice(folder.path()).shows("which? ✓").shows("order? ✓");
}

#[test]
fn a_damaged_later_or_unwritable_record_stops_nothing() {
    for content in [
        "{\"version\": 1, \"les",
        "",
        "{\"version\": 2, \"stopped\": null, \"lessons\": {}}",
    ] {
        let folder = TempDir::new().unwrap();
        practice(folder.path()).press("Enter End");
        let file = stored(folder.path()).remove(0);
        std::fs::write(&file, content).unwrap();
        practice(folder.path())
            .shows("could not be read")
            .press("↓ Enter End");
        practice(folder.path()).shows("order? ✓");
        assert_eq!(std::fs::read_to_string(file).unwrap(), content);
    }
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("state"), "in the way").unwrap();
    practice(folder.path())
        .press("Enter End")
        .shows("cannot be kept")
        .press("o")
        .shows("which? ✓");
}

#[test]
fn a_stored_place_looks_the_same_whatever_the_progress() {
    let folder = TempDir::new().unwrap();
    let reopened = || {
        let opening = Opening {
            step: 2,
            ..Opening::new(Origin::Builtin("one-probe".into()))
        };
        sitting(
            Start::Scenario(Box::new(opening), lesson("one-probe")),
            folder.path(),
        )
        .frame()
    };
    let before = reopened();
    practice(folder.path()).press("Enter Home Q 2 Enter Enter End q");
    assert_eq!(reopened(), before);
}

#[test]
fn going_on_skips_the_pages_that_an_earlier_lesson_showed() {
    let folder = TempDir::new().unwrap();
    let to_the_proof = |lesson: usize| {
        let mut driver = practice(folder.path());
        driver
            .press(&format!("Home ↓*{} Enter", lesson - 1))
            .pass_questions();
        driver.press("End Enter");
        driver
    };
    to_the_proof(4)
        .shows("what is being compared")
        .press("Enter*9");
    to_the_proof(4).shows("what is being compared");
    let mut later = to_the_proof(13);
    later
        .shows("an index for each item")
        .press("Enter Enter")
        .shows("Theorem 1: the guarantee")
        .shows("Skipped");
    later
        .press("←")
        .shows("counted twice")
        .press("PgUp")
        .shows("Theorem 5: one swap")
        .press("PgUp PgUp")
        .shows("The end");
}

#[test]
fn a_long_lesson_goes_from_note_to_note() {
    let mut driver = Driver::lesson("hotel");
    driver
        .press("PgDn*2")
        .shows("Only now that an item is sold out")
        .press("PgUp")
        .shows("keeps its one vertex");
    Driver::lesson("adversarial")
        .press("PgDn")
        .shows("step 1")
        .press("Enter Enter")
        .shows("The end");
}

#[test]
fn in_homework_the_first_answer_stands_and_none_is_given_away() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("course-s1.json");
    let mut first = homework("S1", folder.path());
    first
        .press("↓ Enter Enter")
        .shows("your first answer counts")
        .press("→")
        .shows("Question 2 of 2");
    assert!(!file.exists());
    first
        .press("Esc Q 1 Enter")
        .shows("Not this time")
        .press("n")
        .shows("with other numbers")
        .press("→ q");
    let words = first.app.way_back().unwrap();
    assert!(
        words.contains("answered 1 of")
            && words.contains("tui course --student s1 --lesson 2 --seed 2"),
        "{words}"
    );

    homework("s1", folder.path())
        .shows("✗○")
        .press("Enter Q")
        .shows("You said: 1")
        .press("Esc o R y")
        .shows("✗○");
    let course = Course::builtin();
    let marked = marking::mark(
        &course,
        &course.edition(),
        &Source::read(&file).unwrap(),
        &Monitor::default(),
    )
    .unwrap();
    assert_eq!((marked.answered(), marked.right()), (1, 0));
    assert!(!folder.path().join("state").exists());
}

#[test]
fn a_file_that_is_not_this_homework_is_never_written_over() {
    let folder = TempDir::new().unwrap();
    let file = folder.path().join("course-a-b.json");
    homework("a b", folder.path()).press("Enter Q 1 Enter");
    let error = homework("a-b", folder.path()).app.take_error().unwrap();
    assert!(
        error.to_string().contains("another student's answers"),
        "{error}"
    );

    let mut running = homework("a b", folder.path());
    std::fs::write(&file, "notes").unwrap();
    running
        .press("↓ Enter Esc Q 7 Enter")
        .shows("Move it away")
        .press("Esc q");
    assert!(running.app.way_back().unwrap().contains("\"typed\": \"7\""));
    assert_eq!(std::fs::read_to_string(file).unwrap(), "notes");
}

#[test]
fn progress_that_an_earlier_release_stored_still_opens() {
    let folder = TempDir::new().unwrap();
    let state = folder.path().join("state");
    std::fs::create_dir(&state).unwrap();
    let record = include_str!("../../../tests/stored/course-progress.json");
    std::fs::write(state.join("course-earlier.json"), record).unwrap();
    practice(folder.path()).shows("which? ✓ ●");
}
