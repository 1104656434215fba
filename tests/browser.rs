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
const result = JSON.stringify({ seen, foreign, title: document.title });
document.documentElement.textContent = "RESULT" + [...new TextEncoder().encode(result)].join() + "RESULT";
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

fn in_chromium(folder: &Path, page: &str) -> serde_json::Value {
    std::fs::write(folder.join("page.html"), page).unwrap();
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                 --disable-component-update --disable-sync --user-data-dir=profile --dump-dom";
    let mut command = Command::new(std::env::var_os("CHROMIUM").unwrap_or("chromium".into()));
    command.args(flags.split(' ')).current_dir(folder);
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
    let result = in_chromium(folder, &(export(folder, "--format html") + PROBE));
    assert_eq!(result["foreign"], 0);
    assert!(result["title"].as_str().unwrap().starts_with("</title>"));

    let (seen, steps) = (
        result["seen"].as_array().unwrap(),
        [0, 1, 2, 1, 6, 16, 11, 0, 9, 8],
    );
    assert_eq!(seen.len(), steps.len());
    for (frame, step) in seen.iter().zip(steps) {
        let want = export(folder, &format!("--step {step}"));
        assert_eq!(frame[0], format!("step {step}"));
        assert_eq!(
            frame[1],
            want.lines().take(23).collect::<Vec<_>>().join("\n")
        );
        assert!(frame[2].as_str().unwrap().contains("a&b"));
    }
}
