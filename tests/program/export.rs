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
    let tikz = folder.stdout("export s.toml --format tikz --step 2");
    assert!(
        tikz.contains(r"${<}$b${>}$\&") && !tikz.contains('\u{1b}'),
        "{tikz}"
    );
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

#[test]
fn a_figure_is_the_view_without_tabs_hints_or_borders() {
    let folder = Folder::new();
    for (view, content) in [
        ("run", "Policy drawn"),
        ("star", "index"),
        ("lp", "maximise"),
        ("proof", "competitive ratio"),
        ("outcomes", "Ladder"),
        ("compare", "lp-available"),
    ] {
        let figure = folder.stdout(&format!("export hazard --step 2 --view {view} --figure"));
        assert!(figure.contains(content), "{figure}");
        for chrome in ["4 Outcomes", "q quit", "Press"] {
            assert!(!figure.contains(chrome), "{figure}");
        }
        assert!(
            !figure
                .lines()
                .any(|line| line.starts_with(['│', '┌', '├', '└'])),
            "{figure}"
        );
    }
    assert!(!folder.stdout("export hazard --figure").contains("Press"));
}

/// By WCAG's formula, against white.
fn contrast(colour: &str) -> f64 {
    let channel = |at: usize| {
        let value = f64::from(u8::from_str_radix(&colour[at..at + 2], 16).unwrap()) / 255.0;
        if value <= 0.04045 {
            value / 12.92
        } else {
            ((value + 0.055) / 1.055).powf(2.4)
        }
    };
    1.05 / (0.2126 * channel(0) + 0.7152 * channel(2) + 0.0722 * channel(4) + 0.05)
}

#[test]
fn a_light_picture_is_on_white_in_colours_that_can_be_read_there() {
    let folder = Folder::new();
    for figure in ["", " --figure"] {
        let svg = folder.stdout(&format!(
            "export prophet --step end --format svg --light{figure}"
        ));
        let mut colours: Vec<&str> = svg
            .split("fill=\"#")
            .skip(1)
            .map(|rest| &rest[..6])
            .collect();
        assert_eq!(colours[0], "ffffff");
        colours.retain(|&colour| colour != "ffffff");
        colours.sort_unstable();
        colours.dedup();
        assert!(
            colours.len() >= 5 && colours.iter().all(|colour| contrast(colour) >= 4.5),
            "{colours:?}"
        );
    }
    assert!(
        folder
            .stdout("export iid --format html --light")
            .contains("--paper: #ffffff")
    );
    assert!(
        folder
            .stdout("export iid --format cast --light")
            .contains(r##""bg":"#ffffff""##)
    );
}

#[test]
fn a_page_offers_only_the_views_that_it_holds_and_no_key_that_it_lacks() {
    let folder = Folder::new();
    let views = |page: &str| page.matches("\"label\":").count();
    let page = folder.stdout("export why-simulate --format html");
    assert!(
        views(&page) == 7 && page.contains("sells the box cheaply") && !page.contains("Press 5")
    );
    folder.stdout("new --horizon 5000 -o s.toml");
    let page = folder.stdout("export s.toml --format html --to 20");
    assert!(views(&page) == 1 && !page.contains("Outcomes"));
}

#[test]
fn every_panel_has_true_lines_in_svg_and_tikz_and_a_form_in_text() {
    let folder = Folder::new();
    for (panel, words) in [
        ("graph", "simulated no"),
        ("reward", "this run 52"),
        ("rounds", "bound"),
        ("histogram", "guarantee 0.632"),
        ("compare", "available"),
        ("proof", "load L"),
        ("sweep", "guarantee"),
    ] {
        for (format, line) in [("svg", "<polyline"), ("tikz", "\\draw["), ("text", "")] {
            let file = folder.stdout(&format!(
                "export hazard --step 28 --panel {panel} --format {format}"
            ));
            assert!(file.contains(words) && file.contains(line), "{file}");
            assert!(
                !file.contains("Policy for") && !file.contains("q quit"),
                "{file}"
            );
        }
    }
}

#[test]
fn a_figure_s_graph_has_a_line_for_each_sale_and_probe() {
    let folder = Folder::new();
    // Each kind has one more line in the legend.
    folder.stdout("export hazard --step 28 -o graph.tex");
    let tikz = folder.read("graph.tex");
    let count = |style: &str| tikz.matches(&format!("{style} line] ")).count();
    assert_eq!(
        ["sale", "probe", "simulated", "planned"].map(count),
        [3, 2, 2, 1]
    );
    let svg = folder.stdout("export hazard --step 28 --figure --format svg");
    assert_eq!(svg.matches("<polyline").count(), 8);
    assert!(!svg.contains("h2v2h-2z"), "a braille dot in {svg}");
}

#[test]
fn a_panel_that_is_not_there_is_refused_with_advice() {
    let folder = Folder::new();
    for (args, advice) in [
        ("hazard --panel grahp", "graph"),
        ("hazard --view star --format tikz", "--figure"),
        ("hazard --view lp --panel histogram", "Leave out --view"),
        (
            "hazard --view proof --page 1 --panel proof",
            "Only some steps",
        ),
        ("one-probe --panel reward", "--all-panels"),
        ("hazard --format tikz --to 4", "--step"),
    ] {
        let refusal = folder.refusal(&format!("export {args}"));
        assert!(refusal.contains(advice), "{refusal}");
    }
}

#[test]
fn a_moving_picture_shows_each_step_s_words_at_its_time() {
    let svg = Folder::new().stdout("export hazard --format svg --from 1 --to 4 --delay 2");
    let group = svg
        .split("<g visibility")
        .find(|group| group.contains("Policy drawn"))
        .unwrap();
    assert!(
        group.contains(
            r#"values="hidden;visible;hidden" keyTimes="0.0000;0.2500;0.5000" dur="8.00s""#
        ),
        "{group}"
    );
}
