use tempfile::TempDir;

use super::*;
use crate::error::Result;
use crate::progress::Monitor;

const MARKET: &str = "item = [{ name = 'a' }]\ncustomer = [{ name = 'v', p = 0.5 }]\n";

/// The first file is the course.
fn read(files: &[(&str, &str)]) -> Result<Course> {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let origin = Origin::File(folder.path().join(files[0].0));
    let source = origin.read()?;
    assert!(Course::is_one(&source));
    let course = Course::read(&origin, &source)?;
    check::course(&course, &Monitor::default()).map(|()| course)
}

#[test]
fn the_built_in_course_has_every_built_in_scenario_once() {
    let course = Course::builtin();
    let mut keys: Vec<&str> = course.lessons.iter().map(|lesson| &*lesson.key).collect();
    keys.sort_unstable();
    assert!(
        keys.into_iter()
            .eq(builtin::SCENARIOS.iter().map(|scenario| scenario.name))
    );
}

#[test]
fn a_lesson_is_a_file_beside_the_course_or_else_a_built_in_one_with_its_route() {
    let text = "[[lesson]]\nscenario = 'mine.toml'\n\
                [[lesson]]\nchapter = 'Greed'\nscenario = 'adversarial'\n\
                [[lesson]]\nscenario = 'adversarial'\nthen = 'nothing'\n\
                [[lesson]]\nscenario = 'iid'\n";
    let course = read(&[("week.toml", text), ("mine.toml", MARKET), ("iid", MARKET)]).unwrap();
    let told = |lesson: &Lesson| {
        format!(
            "{}/{}/{}",
            lesson.chapter,
            lesson.key,
            lesson.route.sequel.is_some()
        )
    };
    let told: Vec<String> = course.lessons.iter().map(told).collect();
    assert_eq!(
        told,
        [
            "/mine.toml/false",
            "Greed/adversarial/true",
            "Greed/adversarial #2/false",
            "Greed/iid/false"
        ]
    );
    assert_eq!(course.title, "week");
}

#[test]
fn every_fault_is_told_with_its_line() {
    let text = "[[lesson]]\nscenario = 'patiense'\n\
                [[lesson]]\nscenario = 'bad.toml'\n\
                [[lesson]]\nscenario = 'iid'\nseed = 3\n\
                [[lesson]]\nscenario = 'week.toml'\n\
                [[lesson]]\nscenario = 'patience'\npages = [1]\n";
    let bad = MARKET.replace("0.5", "5");
    let error = read(&[("week.toml", text), ("bad.toml", &bad)])
        .err()
        .unwrap()
        .to_string();
    for wanted in [
        "there are 5 faults",
        "week.toml:2:12: there is no built-in scenario",
        "Did you mean \"patience\"?",
        "bad.toml:2:31: a probability",
        "week.toml:7:1: unknown key \"seed\". The keys",
        "this is a course",
        "week.toml:12:1: pages goes with",
    ] {
        assert!(error.contains(wanted), "{wanted}\n{error}");
    }
    let unclosed = read(&[("week.toml", "[[lesson]]\nscenario = 'iid\n")]);
    assert!(unclosed.err().unwrap().to_string().contains("week.toml:2:"));
}

#[test]
fn a_question_is_checked_on_the_markets_that_students_get() {
    let market = format!(
        "{MARKET}[vary]\ncustomer.v.p = [0.5, 0]\n[[question]]\nat = 'end'\ntext = '?'\nanswer = 'earns'\norder = ['a']\n"
    );
    let files = [
        ("week.toml", "lesson = [{ scenario = 'mine.toml' }]"),
        ("mine.toml", &market),
    ];
    let error = read(&files).err().unwrap().to_string();
    assert!(
        error.starts_with("lesson 1, ") && error.contains("mine.toml:5:1: with --student s"),
        "{error}"
    );
}
