//! Standard input, pipes and open descriptors in the place of files.

use std::process::{Command, Output};

use crate::{Folder, TUI};

fn shell(folder: &Folder, script: &str) -> Output {
    let script = format!("tui() {{ \"$0\" \"$@\"; }}\n{script}");
    Command::new("bash")
        .args(["-c", &script, TUI])
        .current_dir(&folder.0)
        .output()
        .unwrap()
}

#[track_caller]
fn stdout(folder: &Folder, script: &str) -> String {
    let output = shell(folder, script);
    assert!(
        output.status.success(),
        "{script}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[cfg_attr(feature = "portable", ignore = "only the Unix code does this")]
fn output_goes_into_an_open_descriptor_and_the_file_behind_it_stays() {
    let folder = Folder::new();
    let starter = folder.stdout("new");
    stdout(
        &folder,
        "ln -s /dev/stdout near && ln -s near far && ln -s /dev/fd fds",
    );
    let mut descriptors = vec![
        ("/dev/stdout", 1),
        ("/dev/stderr", 2),
        ("/dev/fd/7", 7),
        ("far", 1),
        ("fds/7", 7),
    ];
    if cfg!(target_os = "linux") {
        descriptors.push(("/proc/self/fd/7", 7));
    }
    for (path, number) in descriptors {
        for force in ["", "--force"] {
            let script = format!(
                "{{ echo before >&{number}; tui new -o {path} {force}; echo after >&{number}; }}"
            );
            for (redirection, kept) in [(">>", "old\n"), (">", "")] {
                folder.write("log", "old\n");
                stdout(&folder, &format!("{script} {number}{redirection} log"));
                assert_eq!(
                    folder.read("log"),
                    format!("{kept}before\n{starter}after\n"),
                    "{script} {redirection}"
                );
            }
        }
    }
}

#[test]
#[cfg(target_os = "linux")]
fn output_is_appended_to_a_descriptor_of_another_process() {
    let folder = Folder::with("log", "old\n");
    stdout(
        &folder,
        "exec 7>> log; (tui new -o /proc/$$/fd/7 --force); echo after >&7",
    );
    assert_eq!(
        folder.read("log"),
        format!("old\n{}after\n", folder.stdout("new"))
    );
}

#[test]
#[cfg_attr(feature = "portable", ignore = "only the Unix code does this")]
fn a_descriptor_that_is_closed_or_only_for_reading_is_an_error() {
    let folder = Folder::with("log", "old\n");
    for redirection in ["7< log", "7>&-"] {
        let output = shell(
            &folder,
            &format!("tui new -o /dev/fd/7 --force {redirection}"),
        );
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write /dev/fd/7"));
        assert_eq!(folder.read("log"), "old\n");
    }
}

#[test]
fn a_dash_reads_the_scenario_from_standard_input() {
    let folder = Folder::with("s.toml", include_str!("../../scenarios/hazard.toml"));
    for command in [
        "check",
        "solve",
        "trace",
        "simulate --runs 50",
        "compare",
        "export",
    ] {
        let from_file = folder.stdout(&format!("{command} s.toml"));
        assert_eq!(
            stdout(&folder, &format!("cat s.toml | tui {command} -")),
            from_file
        );
    }
    let output = shell(&folder, "printf '\\nseed = = 1' | tui check -");
    assert!(String::from_utf8_lossy(&output.stderr).starts_with("error: standard input:2:"));
    assert!(folder.refusal("check -").contains("no [[item]]"));
}

#[test]
fn a_dash_reads_either_the_graph_or_the_order() {
    let folder = Folder::with("standard input.csv", "ann,tea\nbob,tea\n");
    folder.write("order", "bob\nann\nbob\n");
    let from_files = stdout(&folder, "tui import *.csv --order order");
    assert_eq!(
        stdout(&folder, "cat *.csv | tui import - --order order"),
        from_files
    );
    assert_eq!(
        stdout(&folder, "cat order | tui import *.csv --order -"),
        from_files
    );
    for args in ["import - --order -", "import /dev/stdin --order -"] {
        assert!(folder.refusal(args).contains("both the graph and --order"));
    }
}
