//! Pictures, recordings, pages and spreadsheets.

use std::process::Command;

use serde_json::Value;

use crate::{Folder, TUI, repository};

const HOSTILE: &str = r#"title = "</title><script>x()</script>"
item = [{ name = "=1+1" }, { name = "<b>&" }]
customer = [{ name = "@a\u001b[2J", patience = 2, p = 0.01 }]"#;

#[test]
fn the_picture_in_the_readme_is_current() {
    let readme = std::fs::read_to_string(repository("README.md")).unwrap();
    let command = readme
        .split_once("<!-- tui ")
        .unwrap()
        .1
        .split_once(" -o docs/run.svg --force -->")
        .unwrap()
        .0;
    let picture = std::fs::read_to_string(repository("docs/run.svg")).unwrap();
    assert!(
        Folder::new().stdout(command) == picture,
        "remake it with: tui {command} -o docs/run.svg --force"
    );
}

#[test]
fn a_recording_replays_to_the_frames_of_the_text_export() {
    let folder = Folder::new();
    let cast = folder.stdout("export hazard --format cast --from 3 --to 9");
    let mut lines = cast
        .lines()
        .map(|line| serde_json::from_str::<Value>(line).unwrap());
    let header = lines.next().unwrap();
    assert!(header["version"] == 2 && header["width"] == 80 && header["height"] == 24);
    let (mut terminal, mut frames) = (vt100::Parser::default(), 0);
    for (step, event) in (3..=9).zip(lines) {
        terminal.process(event[2].as_str().unwrap().as_bytes());
        let rows: String = terminal
            .screen()
            .rows(0, 80)
            .map(|row| row.trim_end().to_owned() + "\n")
            .collect();
        assert_eq!(rows, folder.stdout(&format!("export hazard --step {step}")));
        frames += 1;
    }
    assert_eq!(frames, 7);
}

#[test]
fn names_stay_text() {
    let folder = Folder::with("s.toml", HOSTILE);
    for format in ["svg", "html"] {
        let file = folder.stdout(&format!("export s.toml --format {format} --step 2"));
        assert!(
            file.contains("&amp;")
                && !["<b>", "<script>x", "\u{1b}"]
                    .iter()
                    .any(|raw| file.contains(raw)),
            "{format}"
        );
    }
    let csv = folder.stdout("trace s.toml --csv");
    assert!(
        csv.contains(",'=1+1,")
            && csv.contains(",'@a")
            && !csv.contains(",=")
            && !csv.contains(",@"),
        "{csv}"
    );
    for args in [
        "trace",
        "trace --json",
        "solve",
        "solve --json",
        "export",
        "export --format cast",
    ] {
        assert!(
            !folder.stdout(&format!("{args} s.toml")).contains('\u{1b}'),
            "{args}"
        );
    }
}

#[test]
fn a_long_run_exports_a_range() {
    let folder = Folder::new();
    folder.stdout("new --horizon 5000 -o s.toml");
    let output = folder.run("export s.toml --format cast");
    assert!(String::from_utf8_lossy(&output.stderr).contains("steps 0 to 399"));
    assert!(String::from_utf8_lossy(&output.stdout).lines().count() <= 402);
    assert!(
        folder
            .refusal("export s.toml --format html --to end")
            .contains("--from")
    );
}

#[test]
fn no_color_changes_no_file() {
    for (format, cyan) in [("svg", "#56c8e8"), ("html", "#56c8e8"), ("cast", "38;5;6")] {
        let export = |no_color: &str| {
            let args = ["export", "hazard", "--step", "12", "--format", format];
            String::from_utf8(
                Command::new(TUI)
                    .args(args)
                    .env("NO_COLOR", no_color)
                    .output()
                    .unwrap()
                    .stdout,
            )
            .unwrap()
        };
        let file = export("1");
        assert!(file.contains(cyan) && file == export(""), "{format}");
    }
}
