//! The visualiser on a real pseudo-terminal.

use std::io::Read;
use std::process::Command;
use std::time::Duration;

use portable_pty::{CommandBuilder, PtySize, native_pty_system};

use crate::pty::Pty;
use crate::{Folder, TUI, repository};

const RIGHT: &str = "\x1b[C";

fn open(folder: &Folder, args: &str) -> Pty {
    let mut pty = Pty::spawn(folder.0.path(), [TUI].into_iter().chain(args.split(' ')));
    pty.shows("q quit");
    pty
}

/// Runs a script in which `$0` is the program.
fn bash(folder: &Folder, script: &str) -> Pty {
    Pty::spawn(folder.0.path(), ["bash", "-c", script, TUI])
}

fn signal(pty: &Pty, name: &str) {
    assert!(
        Command::new("sh")
            .args(["-c", &format!("kill -{name} {}", pty.pid())])
            .status()
            .unwrap()
            .success()
    );
}

fn is_raw(pty: &Pty) -> bool {
    !format!("{:?}", pty.master.get_termios().unwrap().local_flags).contains("ICANON")
}

/// Waits for something that prints nothing.
#[track_caller]
fn eventually(mut holds: impl FnMut() -> bool) {
    assert!((0..3000).any(|_| holds() || {
        std::thread::sleep(Duration::from_millis(10));
        false
    }));
}

#[track_caller]
fn assert_restored(pty: &mut Pty) {
    pty.until(|pty| {
        let screen = pty.terminal.screen();
        !screen.alternate_screen()
            && !screen.hide_cursor()
            && !screen.bracketed_paste()
            && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
    });
    eventually(|| !is_raw(pty));
}

#[test]
fn steps_rewinds_and_quits() {
    for quit in ["q", "\x03"] {
        let mut pty = open(&Folder::new(), "hazard");
        let first = pty.shows("expected 0").send(RIGHT).shows(" step 1").text();
        assert!(is_raw(&pty) && pty.terminal.screen().alternate_screen());
        pty.send("\x1b[6~\x1b[6~")
            .shows(" step 3")
            .send("\x1b[5~\x1b[D")
            .shows(" step 1");
        assert_eq!(
            pty.text().split_whitespace().collect::<Vec<_>>(),
            first.split_whitespace().collect::<Vec<_>>()
        );
        assert_restored(pty.send(quit));
        assert!(pty.child.wait().unwrap().success());
    }
}

#[test]
#[cfg_attr(feature = "portable", ignore = "only the Unix code does this")]
fn signals_restore_the_terminal() {
    for name in ["TERM", "INT", "HUP"] {
        let mut pty = open(&Folder::new(), "hazard");
        signal(&pty, name);
        assert_restored(&mut pty);
        assert!(pty.child.wait().unwrap().signal().is_some());
    }
}

#[test]
#[cfg_attr(feature = "portable", ignore = "only the Unix code does this")]
fn a_closed_terminal_ends_the_program_with_or_without_a_hangup_signal() {
    for controlling in [true, false] {
        let (pair, mut command) = (
            native_pty_system().openpty(PtySize::default()).unwrap(),
            CommandBuilder::new(TUI),
        );
        command.arg("hazard");
        command.env("TERM", "xterm-256color");
        command.set_controlling_tty(controlling);
        let mut child = pair.slave.spawn_command(command).unwrap();
        pair.master
            .try_clone_reader()
            .unwrap()
            .read_exact(&mut [0; 1000])
            .unwrap();
        drop(pair);
        eventually(|| child.try_wait().unwrap().is_some());
    }
}

#[test]
#[cfg_attr(feature = "portable", ignore = "only the Unix code does this")]
fn ctrl_z_suspends_and_fg_repaints() {
    let (folder, script) = (
        Folder::new(),
        "set -m; \"$0\" hazard; echo stopped; read line; fg",
    );
    let mut pty = Pty::spawn(folder.0.path(), ["bash", "-c", script, TUI]);
    pty.shows("q quit")
        .send(RIGHT)
        .shows(" step 1")
        .send("\x1a")
        .until(|pty| pty.text().contains("stopped"));
    assert_restored(&mut pty);
    pty.send("\n")
        .shows("Rare books")
        .shows(" step 1")
        .send(RIGHT)
        .shows(" step 2");
}

#[test]
fn a_tiny_terminal_gets_a_notice_and_then_the_screen_back() {
    let mut pty = open(&Folder::new(), "hazard");
    pty.send("?").shows("next, previous sale");
    for (rows, cols, words) in [
        (1, 1, ""),
        (10, 40, "needs 80×24"),
        (24, 80, "next, previous sale"),
    ] {
        pty.master
            .resize(PtySize {
                rows,
                cols,
                ..PtySize::default()
            })
            .unwrap();
        assert!(pty.listen(Duration::from_mins(1)));
        pty.shows(words);
    }
}

#[test]
fn nothing_is_drawn_and_no_thread_wakes_while_nothing_happens() {
    // The file is watched. It lies away from the temporary folder, where other tests come and go.
    let folder = Folder::new();
    let file = repository("scenarios/hazard.toml");
    let mut pty = Pty::spawn(folder.0.path(), [TUI, file.to_str().unwrap()]);
    pty.shows("expected 0");
    let switches = |pty: &Pty| {
        let threads = std::fs::read_dir(format!("/proc/{}/task", pty.pid()))
            .into_iter()
            .flatten()
            .flatten();
        threads
            .map(|thread| std::fs::read_to_string(thread.path().join("status")).unwrap_or_default())
            .collect::<String>()
    };
    eventually(|| {
        let before = switches(&pty);
        !pty.listen(Duration::from_millis(1200)) && switches(&pty) == before
    });
}

#[test]
fn no_color_sends_no_colour_and_keeps_the_selection_visible() {
    let folder = Folder::new();
    let mut pty = Pty::spawn(
        folder.0.path(),
        ["env", "NO_COLOR=1", TUI, "hazard", "--step", "5"],
    );
    let screen = pty
        .shows("q quit")
        .send("a")
        .shows("simple-greedy")
        .terminal
        .screen();
    let cells =
        || (1..24).flat_map(|row| (0..80).map(move |column| screen.cell(row, column).unwrap()));
    assert!(cells().all(|cell| cell.fgcolor() == vt100::Color::Default));
    assert!(
        cells()
            .filter(|cell| cell.inverse())
            .map(vt100::Cell::contents)
            .collect::<String>()
            .contains("lp-sample")
    );
}

#[test]
#[ignore = "slow"]
fn the_command_printed_on_quitting_reopens_the_same_screen() {
    let folder = Folder::with("my shop.toml", include_str!("../../scenarios/hazard.toml"));
    for (args, keys, words) in [
        ("hazard", "mf", "ALTERED"),
        ("iid --algorithm ranking --seed 4", "jjwj\r", "ALTERED"),
        ("iid", "3ll", "in numbers"),
        ("iid", "3llllllll", "Round 3"),
        ("prophet", "6llllll<", "0.45 w*"),
        ("example-1", "2b", "Theorem 6"),
        ("iid --run 7", "jj2c", "stock"),
        ("prophet --against optimal", "jjl5", "optimal"),
        ("adversarial", "y11", "You"),
        ("'my shop.toml'", "jjl", "Rare books"),
        ("hazard --set \"item.Map.name=Jo's map\"", "7+ji", "Item6"),
        ("'my shop.toml' --set item.Atlas.stock=3", "7-1jj", "EDITED"),
        ("exhibit simple-greedy", "l", "Theorem 9"),
    ] {
        let visit = |command: &str, keys: &str| {
            let script = format!("exec \"$0\" {command}");
            let mut pty = Pty::spawn(folder.0.path(), ["sh", "-c", &script, TUI]);
            pty.shows("q quit").types(keys).shows(words);
            while pty.listen(Duration::from_millis(400))
                || ["working", "expected …"]
                    .iter()
                    .any(|words| pty.text().contains(words))
            {}
            let rows: Vec<String> = pty
                .terminal
                .screen()
                .rows(0, 80)
                .take(23)
                .map(|row| row.trim_end().into())
                .collect();
            pty.send("q")
                .until(|pty| pty.text().contains("  tui ") && pty.raw.ends_with(b"\n"));
            (
                rows,
                pty.text().split_once("  tui ").unwrap().1.trim().to_owned(),
            )
        };
        let (screen, command) = visit(args, keys);
        assert_eq!(visit(&command, ""), (screen, command));
    }
}

#[test]
fn the_open_file_reloads_when_written_or_renamed_into_place() {
    let text = include_str!("../../scenarios/hazard.toml");
    let folder = Folder::with("s.toml", text);
    let mut pty = open(&folder, "s.toml --step 4");
    for title in ["First", "Second"] {
        folder.write("draft", text.replace("Rare", title));
        std::fs::rename(folder.path("draft"), folder.path("s.toml")).unwrap();
        pty.shows(title).shows(" step 4");
    }
    folder.write("s.toml", text.replace("horizon", "horizn"));
    pty.shows("horizn").shows("Second");
}

#[test]
fn a_key_saves_the_screen() {
    let folder = Folder::with("starmatch-1.svg", "mine");
    open(&folder, "hazard --step 4")
        .shows("expected 0")
        .send("e")
        .shows("starmatch-2.svg");
    assert_eq!(folder.read("starmatch-1.svg"), "mine");
    assert_eq!(
        folder.read("starmatch-2.svg"),
        folder.stdout("export hazard --step 4 --format svg")
    );
}

#[test]
fn a_long_solve_shows_its_progress_and_can_be_quit() {
    let folder = Folder::new();
    folder.stdout("new --items 3000 --types 3000 --degree 20 --patience hazard -o s.toml");
    let mut pty = Pty::spawn(folder.0.path(), [TUI, "s.toml"]);
    assert_restored(pty.shows("LP round").shows("bound").send("q"));
    assert!(pty.child.wait().unwrap().success());

    let mut pty = Pty::spawn(
        folder.0.path(),
        [TUI, "simulate", "hazard", "--runs", "4000000000"],
    );
    pty.until(|pty| pty.text().contains("of 4,000,000,000"))
        .send("\x03");
    assert!(pty.child.wait().unwrap().signal().is_some());
}

#[test]
fn a_scenario_from_a_stream_takes_keys_and_is_not_named_on_quitting() {
    let folder = Folder::with("s.toml", include_str!("../../scenarios/hazard.toml"));
    for script in [
        "cat s.toml | \"$0\" -",
        "cat s.toml | \"$0\" /dev/stdin",
        "\"$0\" /dev/stdin < s.toml",
        "\"$0\" <(cat s.toml)",
        "mkfifo pipe; cat s.toml > pipe & \"$0\" pipe",
    ] {
        let mut pty = bash(&folder, script);
        pty.shows("Rare books").send(RIGHT).shows(" step 1");
        assert_restored(pty.send("q").until(|pty| pty.text().contains("--step")));
        assert!(
            pty.text()
                .contains("save it as FILE and run:\n  tui FILE --seed "),
            "{script}: {}",
            pty.text()
        );
        assert!(pty.child.wait().unwrap().success());
    }
}

#[test]
fn a_dumb_terminal_gets_a_message_and_no_escape_codes() {
    let folder = Folder::new();
    let mut pty = bash(&folder, "TERM=dumb \"$0\" hazard; echo status $?");
    pty.until(|pty| pty.text().contains("status 2"));
    assert!(pty.text().contains("TERM=dumb") && !pty.raw.contains(&0x1b));

    let mut pty = bash(
        &folder,
        "TERM=dumb \"$0\" exhibit simple-greedy; echo status $?",
    );
    pty.until(|pty| pty.text().contains("status 0"));
    assert!(String::from_utf8_lossy(&pty.raw).contains("its limit") && !pty.raw.contains(&0x1b));
}

#[test]
fn a_terminal_without_a_size_gets_a_message_until_it_has_one() {
    let folder = Folder::new();
    let mut pty = bash(&folder, "stty rows 0 cols 0; exec \"$0\" hazard");
    pty.until(|pty| {
        pty.text().contains("size of 0x0") && pty.text().contains("stty cols 80 rows 24")
    });
    pty.master.resize(PtySize::default()).unwrap();
    assert!(!pty.shows("Rare books").text().contains("stty"));
}

#[test]
#[cfg_attr(feature = "portable", ignore = "only the Unix code does this")]
fn nothing_is_drawn_between_ctrl_z_and_fg() {
    let folder = Folder::new();
    let mut pty = bash(
        &folder,
        "set -m; \"$0\" hazard; while echo stopped; read line; do fg; done",
    );
    // The step before Ctrl-Z leaves a frame due, and the keys after it each ask for another.
    for keys in ["l\x1a", "l\x1a\x0c", "l\x1a\x1al"].repeat(5) {
        pty.shows("q quit").raw.clear();
        pty.send(keys)
            .until(|pty| pty.raw.ends_with(b"stopped\r\n"));
        let raw = String::from_utf8_lossy(&pty.raw);
        let (_, given_back) = raw.split_once("\x1b[?1049l\x1b[?25h").unwrap();
        assert!(!given_back.contains('\x1b'), "{given_back:?}");
        assert_restored(&mut pty);
        pty.send("\n");
    }
    pty.shows(" step 15");
}

#[test]
fn ctrl_l_repaints_what_another_program_wrote_over() {
    let mut pty = open(&Folder::new(), "hazard --step 4");
    pty.shows("expected 0")
        .terminal
        .process(b"\x1b[2J\x1b[5;1HBroadcast message");
    assert!(
        !pty.send("\x0c")
            .shows("Rare books")
            .shows(" step 4")
            .text()
            .contains("Broadcast")
    );
}

fn bracketed(text: &str) -> String {
    format!("\x1b[200~{text}\x1b[201~")
}

#[test]
fn pasted_text_does_not_run_as_keys_whether_or_not_the_terminal_marks_it() {
    let folder = Folder::new();
    let mut pty = open(&folder, "hazard");
    assert!(pty.terminal.screen().bracketed_paste());
    let sentence = "these seven letters were never meant to quit\r";
    let mut pastes = vec![
        bracketed("e"),
        bracketed(&sentence.repeat(200)),
        sentence.into(),
    ];
    // Only the Unix code can tell that more is waiting after a full read.
    if !cfg!(feature = "portable") {
        pastes.push(sentence.repeat(50));
    }
    for (steps, paste) in (1..).zip(pastes) {
        pty.send(&paste)
            .shows("Pasted text is ignored")
            .send(RIGHT)
            .shows(&format!(" step {steps}"));
    }
    assert_eq!(folder.0.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_held_key_is_not_taken_for_a_paste() {
    let mut pty = open(&Folder::new(), "hazard");
    pty.send(&"l".repeat(12))
        .shows(" step 12")
        .send(&"\x1b[D".repeat(9))
        .shows(" step 3");
    assert!(!pty.text().contains("Pasted"));
}

#[test]
fn a_number_can_be_pasted_into_the_prompt() {
    let mut pty = open(&Folder::new(), "hazard");
    pty.send("g")
        .send(&bracketed("3 eggs"))
        .shows("Only a whole number");
    pty.send(&bracketed(" 12\n")).send("\r").shows(" step 12");
    assert!(!pty.text().contains("Go to step"));
}

#[test]
fn a_screen_saved_under_no_color_has_its_colours() {
    let folder = Folder::new();
    bash(&folder, "NO_COLOR=1 exec \"$0\" hazard --step 4")
        .shows("expected 0")
        .send("e")
        .shows("starmatch-1.svg");
    assert_eq!(
        folder.read("starmatch-1.svg"),
        folder.stdout("export hazard --step 4 --format svg")
    );
}

#[test]
fn ctrl_s_saves_from_any_view_and_a_tilde_is_the_home_folder() {
    let folder = Folder::new();
    let mut pty = Pty::spawn(folder.0.path(), [TUI, "hazard"]);
    pty.shows("ALG")
        .send("\x13")
        .shows("Save as: my-hazard.toml");
    pty.send(&"\x7f".repeat(14))
        .send("\x1b[200~~/mine.toml\x1b[201~");
    pty.shows("Save as: ~/mine.toml")
        .send("\r")
        .shows("Saved as");
    assert!(folder.0.path().join("mine.toml").is_file());
}

#[test]
fn a_short_paste_without_brackets_runs_no_keys() {
    for paste in ["quit", "7x+", "0.35\r"] {
        let folder = Folder::new();
        let mut pty = Pty::spawn(folder.0.path(), [TUI, "hazard"]);
        let first = pty.shows("ALG").text();
        let second = pty.send(paste).shows("Pasted text").text();
        assert!(
            first.lines().take(23).eq(second.lines().take(23)),
            "{second}"
        );
    }
}
