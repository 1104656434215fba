//! Courses and marking, on the worked assignment. Its handed-in files are never edited: they hold
//! every later release to the numbers that a name picks, and to the format of the answers.

use crate::{Folder, repository};

const STUDENTS: [&str; 3] = ["s101", "s102", "s103"];

/// A copy of `examples/homework`.
pub fn assignment() -> Folder {
    let folder = Folder::new();
    std::fs::create_dir(folder.path("handed-in")).unwrap();
    let scenarios = ["week3", "stall", "shop", "ferry"].map(|name| format!("{name}.toml"));
    let answers = STUDENTS.map(|student| format!("handed-in/week3-{student}.json"));
    for name in scenarios.iter().chain(&answers) {
        std::fs::copy(
            repository(&format!("examples/homework/{name}")),
            folder.path(name),
        )
        .unwrap();
    }
    folder
}

fn change(folder: &Folder, name: &str, old: &str, new: &str) {
    let text = folder.read(name);
    assert!(text.contains(old));
    folder.write(name, text.replace(old, new));
}

fn scores(folder: &Folder) -> Vec<u64> {
    let output = folder.run("mark week3.toml handed-in --json");
    let report: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    report["students"]
        .as_array()
        .unwrap()
        .iter()
        .map(|row| row["right"].as_u64().unwrap())
        .collect()
}

#[test]
fn the_worked_assignment_is_marked_as_its_page_shows() {
    let folder = assignment();
    assert_eq!(folder.json("check week3.toml")["questions"], 6);
    let table = folder
        .stdout("mark week3.toml handed-in")
        .replace('\\', "/");
    assert!(
        std::fs::read_to_string(repository("docs/courses.md"))
            .unwrap()
            .replace('\r', "")
            .contains(&table),
        "{table}"
    );
    assert!(
        folder
            .stdout("mark week3.toml handed-in --csv")
            .contains("\ns103,1,1,1,1,,,4,6,")
    );
    assert_eq!(
        folder.json("solve ferry.toml --student S102")["lp"]["upper"]
            .as_f64()
            .unwrap()
            .round(),
        76.0
    );
}

#[test]
fn marking_trusts_only_what_was_typed() {
    let folder = assignment();
    change(&folder, "handed-in/week3-s102.json", "false", "true");
    // Another student's answers are checked against the numbers of the name that they stand under.
    change(&folder, "handed-in/week3-s101.json", "s101", "s102");
    assert_eq!(scores(&folder), [3, 4, 4]);
    let remarks = String::from_utf8(folder.run("mark week3.toml handed-in").stderr).unwrap();
    assert!(remarks.contains("s102 has more than one row"), "{remarks}");
}

#[test]
fn a_damaged_file_is_named_and_the_rest_are_marked() {
    let whole = assignment().read("handed-in/week3-s101.json");
    for (content, why) in [
        (whole[..300].to_owned(), "is damaged"),
        (String::new(), "is damaged"),
        (
            whole.replace("\"version\": 1", "\"version\": 2"),
            "a later release",
        ),
        (
            whole.replace("\"2\": {", "\"7\": {"),
            "a question that the course does not have",
        ),
        (whole.replace("\"13\"", "\"99\""), "cannot be read"),
        (whole.replace("\"s101\"", "\"=1+1\""), "no name"),
    ] {
        let folder = assignment();
        folder.write("handed-in/week3-s101.json", content);
        let output = folder.run("mark week3.toml handed-in");
        let remarks = String::from_utf8(output.stderr).unwrap();
        assert!(
            remarks.contains("week3-s101.json") && remarks.contains(why),
            "{remarks}"
        );
        assert_eq!(
            (output.status.code(), scores(&folder)),
            (Some(2), vec![4, 4])
        );
    }
}

#[test]
fn a_course_may_be_corrected_but_not_asked_differently() {
    for (name, old, new, wanted) in [
        (
            "shop.toml",
            "right = 2",
            "right = 3 # on second thoughts",
            &[5, 5, 3][..],
        ),
        (
            "stall.toml",
            "A passer-by hears",
            "A shopper hears",
            &[6, 4, 4],
        ),
        (
            "week3.toml",
            "[[lesson]]\nscenario = \"shop",
            "[[lesson]]\ntitle = \"Pages\"\nscenario = \"shop",
            &[6, 4, 4],
        ),
        ("stall.toml", "Eggs = 0.8", "Eggs = 0.7", &[]),
        ("stall.toml", "[6, 7, 8, 9]", "[6, 7, 8]", &[]),
        ("ferry.toml", "Cabin = 40", "Cabin = 30", &[]),
        (
            "week3.toml",
            "pages = [3]",
            "[[lesson]]\nscenario = \"patience\"",
            &[],
        ),
    ] {
        let folder = assignment();
        change(&folder, name, old, new);
        assert_eq!(scores(&folder), wanted, "{new}");
        let remarks = String::from_utf8(folder.run("mark week3.toml handed-in").stderr).unwrap();
        assert_eq!(
            remarks.contains("another version of the course"),
            wanted.is_empty()
        );
    }
}

#[test]
fn a_copy_of_the_built_in_course_is_a_course_of_one_s_own() {
    let folder = assignment();
    folder.stdout("show course -o mine.toml");
    assert_eq!(folder.json("check mine.toml"), folder.json("check course"));
    for (command, why) in [
        ("solve week3.toml", "this is a course"),
        ("week3.toml --step 3", "Add --lesson N"),
        ("week3.toml --lesson 4", "the course has 3 lessons"),
        ("stall.toml --lesson 2", "--lesson is for a course"),
        ("check week3.toml --seed 2", "Name the scenario"),
        ("mark blank handed-in", "nothing to mark"),
    ] {
        assert!(folder.refusal(command).contains(why), "{command}");
    }
}

/// The file is never edited. It fingerprints what each built-in lesson asks.
#[test]
fn homework_on_the_built_in_course_is_still_marked() {
    let folder = Folder::new();
    let answers = std::fs::read(repository("tests/stored/course-s1.json")).unwrap();
    folder.write("answers.json", answers);
    let report = folder.json("mark course answers.json");
    assert_eq!(report["students"][0]["right"], 1);
}
