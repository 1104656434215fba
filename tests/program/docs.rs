//! The examples in the README and the docs.

use std::process::Command;

use crate::homework::assignment;
use crate::{Folder, TUI, repository};

fn blocks(language: &str) -> Vec<String> {
    let pages = repository("docs")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let texts = pages
        .chain([repository("README.md")])
        .map(|page| std::fs::read_to_string(page).unwrap());
    let opening = format!("```{language}\n");
    let of_page = |text: String| -> Vec<String> {
        text.split(&opening)
            .skip(1)
            .map(|rest| rest.split_once("```").unwrap().0.into())
            .collect()
    };
    texts.flat_map(of_page).collect()
}

#[test]
fn every_command_shown_works() {
    let mut commands = 0;
    for block in blocks("sh") {
        let folder = assignment();
        let log = std::fs::read(repository("examples/shop-log.csv")).unwrap();
        folder.write("shop-log.csv", log);
        for line in block.lines().filter(|line| !line.starts_with("cargo")) {
            let script = format!("tui() {{ \"$0\" \"$@\"; }}\n{line}");
            let output = Command::new("sh")
                .args(["-c", &script, TUI])
                .current_dir(&folder.0)
                .output()
                .unwrap();
            // The visualiser asks for its terminal last, once its file and flags have passed.
            let message = String::from_utf8_lossy(&output.stderr);
            assert!(
                output.status.success() || message.contains("needs a terminal"),
                "{line}: {message}"
            );
            commands += 1;
        }
    }
    assert!(commands > 20);
}

#[test]
fn every_file_shown_is_valid_and_every_scenario_solves() {
    let scenarios = blocks("toml");
    assert!(!scenarios.is_empty());
    for text in scenarios {
        Folder::with("shown.toml", &text).stdout("check shown.toml");
        if text.contains("[[lesson]]") {
            continue;
        }
        assert!(
            starmatch::Scenario::from_toml(&text)
                .unwrap()
                .solve()
                .unwrap()
                .lp_upper()
                > 0.0
        );
    }
}
