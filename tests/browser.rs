//! The exported page in headless Chromium. `cargo test` leaves this out; run it with `--test
//! browser`.

use std::path::Path;
use std::process::Command;

const SCENARIO: &str = r#"title = "</title></script><script>document.title = 'run'</script>"
item = [{ name = "<img src=x>" }, { name = "a&b" }]
customer = [{ name = "</script>", patience = 2, p = 1e-9 }]
arrivals = { model = "iid", horizon = 3 }"#;

/// Appended to the page: it works the controls, and records the frame after each.
const PROBE: &str = r#"<script>
const seen = [];
const record = () => seen.push([byId("place").textContent, byId("text").textContent, byId("screen").textContent]);
record();
for (const key of ["ArrowRight", "PageDown", "ArrowLeft", "ArrowDown", "End", "ArrowUp", "Home"]) {
  document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
  record();
}
byId("slider").value = 9;
byId("slider").dispatchEvent(new Event("input"));
record();
byId("back").click();
record();
const foreign = document.querySelectorAll("img, [src], [href]").length + performance.getEntriesByType("resource").length;
const result = { seen, foreign, title: document.title };
</script>"#;

/// Visits each view by its digit, and one by its tab.
const VIEWS: &str = r#"<script>
const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
const result = [];
const record = () => result.push([byId("place").textContent, byId("text").textContent]);
for (const key of ["ArrowRight", "2", "ArrowRight", "3", "ArrowRight", "4", "1"]) {
  press(key);
  record();
}
byId("tabs").children[4].click();
record();
</script>"#;

/// Measures every view, at its start and further on.
const PHONE: &str = r##"<script>
const result = [];
for (const tab of byId("tabs").children) {
  tab.click();
  for (const frame of [0, 3]) {
    go(frame);
    const columns = [...document.querySelectorAll("#stack svg")].map((svg) => svg.clientWidth / svg.viewBox.baseVal.width * 10);
    result.push({
      overflow: document.documentElement.scrollWidth - innerWidth,
      whole: byId("screen").clientWidth,
      column: Math.min(...columns),
      pictures: columns.length,
      first: byId("stack").firstChild.scrollWidth - innerWidth,
      words: [...document.querySelectorAll("#stack p")].map((words) => words.textContent).join(" "),
    });
  }
}
</script>"##;

const REPORT: &str = r#"<script>
document.documentElement.textContent = "RESULT" + [...new TextEncoder().encode(JSON.stringify(result))].join() + "RESULT";
</script>"#;

fn export(folder: &Path, args: &str) -> String {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tui"));
    let output = command
        .args(["export", "s.toml"])
        .args(args.split(' '))
        .current_dir(folder)
        .output()
        .unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

/// The terminal's screen, without its header and hints.
fn view_alone(folder: &Path, args: &str) -> String {
    let screen = export(folder, args);
    screen
        .lines()
        .skip(1)
        .take(22)
        .collect::<Vec<_>>()
        .join("\n")
}

/// `page` ends on a script that sets `result`.
fn in_chromium(folder: &Path, page: &str, window: &str) -> serde_json::Value {
    std::fs::write(folder.join("page.html"), format!("{page}{REPORT}")).unwrap();
    let flags = "--headless --disable-gpu --disable-quic --no-first-run \
                 --disable-background-networking --disable-component-update --disable-sync \
                 --user-data-dir=profile --dump-dom";
    let mut command = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    command.args(flags.split(' ')).current_dir(folder);
    command.arg(format!("--window-size={window}"));
    // Chromium will not start as root with its sandbox on.
    #[cfg(unix)]
    command.args(
        rustix::process::geteuid()
            .is_root()
            .then_some("--no-sandbox"),
    );
    let output = command
        .arg(folder.join("page.html"))
        .output()
        .expect("no chromium; set CHROMIUM to its path");
    let dom = String::from_utf8(output.stdout).unwrap();
    let bytes: Vec<u8> = dom
        .split("RESULT")
        .nth(1)
        .unwrap()
        .split(',')
        .map(|byte| byte.parse().expect(&dom))
        .collect();
    serde_json::from_slice(&bytes).unwrap()
}

#[test]
fn the_page_steps_by_key_slider_and_button_and_keeps_names_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("s.toml"), SCENARIO).unwrap();
    let result = in_chromium(
        folder,
        &(export(folder, "--format html") + PROBE),
        "1200,800",
    );
    assert_eq!(result["foreign"], 0);
    assert!(result["title"].as_str().unwrap().starts_with("</title>"));

    let (seen, steps) = (
        result["seen"].as_array().unwrap(),
        [0, 1, 2, 1, 6, 16, 11, 0, 9, 8],
    );
    assert_eq!(seen.len(), steps.len());
    for (frame, step) in seen.iter().zip(steps) {
        assert_eq!(frame[0], format!("step {step}"));
        assert_eq!(frame[1], view_alone(folder, &format!("--step {step}")));
        assert!(frame[2].as_str().unwrap().contains("a&b"));
    }
}

#[test]
fn every_tab_of_the_page_shows_its_view_at_the_same_step() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(folder.join("s.toml"), SCENARIO).unwrap();
    let result = in_chromium(
        folder,
        &(export(folder, "--format html") + VIEWS),
        "1200,800",
    );
    let places = [
        ("run", "step 1"),
        ("star", "step 1"),
        ("star", "step 2"),
        ("lp", "page 1"),
        ("lp", "page 2"),
        ("outcomes", "step 2"),
        ("run", "step 2"),
        ("compare", "step 2"),
    ];
    assert_eq!(result.as_array().unwrap().len(), places.len());
    for (frame, (view, place)) in result.as_array().unwrap().iter().zip(places) {
        assert_eq!(frame[0], place);
        assert_eq!(
            frame[1],
            view_alone(folder, &format!("--view {view} --{place}"))
        );
    }
}

#[test]
fn on_a_phone_the_panels_stack_and_the_words_wrap() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(
        folder.join("s.toml"),
        include_str!("../scenarios/hazard.toml"),
    )
    .unwrap();
    let result = in_chromium(
        folder,
        &(export(folder, "--format html") + PHONE),
        "500,800",
    );
    let frames = result.as_array().unwrap();
    assert_eq!(frames.len(), 14);
    for frame in frames {
        let number = |key: &str| frame[key].as_f64().unwrap();
        assert!(
            number("overflow") <= 0.0 && number("whole") == 0.0,
            "{frame}"
        );
        assert!(
            number("pictures") >= 1.0 && number("column") >= 8.0 && frame["words"] != "",
            "{frame}"
        );
    }
    // The opening grid and the graph need no scrolling.
    assert!(
        frames[..2]
            .iter()
            .all(|frame| frame["first"].as_f64().unwrap() <= 0.0)
    );
    let words = frames[1]["words"].as_str().unwrap();
    assert!(
        words.contains("collector says no to Folio") && words.contains("ALG 0 / LP 96.39"),
        "{words}"
    );
}

#[test]
fn on_a_phone_prophet_keeps_its_odds_and_prices() {
    const TEXTS: &str = r#"<script>
const result = [0, 6].map((view) => (byId("tabs").children[view].click(), byId("stack").textContent));
</script>"#;
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    std::fs::write(
        folder.join("s.toml"),
        include_str!("../scenarios/prophet.toml"),
    )
    .unwrap();
    let result = in_chromium(
        folder,
        &(export(folder, "--format html") + TEXTS),
        "375,667",
    );
    for (view, wanted) in [
        (0, ["90%, then 30%", "130", "241"]),
        (1, ["90%", "70%", "varies*"]),
    ] {
        let text = result[view].as_str().unwrap();
        assert!(wanted.iter().all(|words| text.contains(words)), "{text}");
    }
}
