//! The open file reloads, whatever happens to the folders and links on the way to it.

use std::process::Command;

use crate::pty::Pty;
use crate::{Folder, TUI};

/// `save TITLE FOLDER` writes `FOLDER/s.toml`, and makes the folder if need be.
fn change(folder: &Folder, script: &str) {
    let save = r#"save() { mkdir -p "$2"; echo "title = '$1'
item = [{ name = 'u' }]
customer = [{ name = 'v', p = 1 }]" > "$2/s.toml"; }"#;
    let status = Command::new("sh")
        .args(["-ec", &format!("{save}\n{script}")])
        .current_dir(&folder.0)
        .status();
    assert!(status.unwrap().success(), "{script}");
}

fn open(folder: &Folder, within: &str, file: &str) -> Pty {
    let mut pty = Pty::spawn(&folder.path(within), [TUI, file]);
    pty.shows("First");
    pty
}

#[test]
fn a_folder_may_be_replaced_or_removed_and_made_again() {
    for (within, file) in [
        (".", "a/b/s.toml"),
        ("a/b", "s.toml"),
        ("a/b", "../b/s.toml"),
    ] {
        let folder = Folder::new();
        change(&folder, "save First a/b");
        let mut pty = open(&folder, within, file);
        for (script, shown) in [
            ("save Folder a/new; mv a/b a/old; mv a/new a/b", "Folder"),
            ("save Second a/b", "Second"),
            ("save Ancestor new/b; mv a old; mv new a", "Ancestor"),
            ("save Third a/b", "Third"),
            ("rm -r a", "cannot read"),
            ("save Again a/b", "Again"),
            ("save Fourth a/b", "Fourth"),
            ("rm a/b/s.toml", "cannot read"),
            ("rm -r a; save Later a/b", "Later"),
        ] {
            change(&folder, script);
            pty.shows(shown);
        }
    }
}

#[test]
fn any_link_on_the_way_may_be_retargeted() {
    let folder = Folder::new();
    change(
        &folder,
        "save First one; mkdir links; ln -s ../one links/now; ln -s links/now/s.toml near; ln -s \
         near far",
    );
    let mut pty = open(&folder, ".", "far");
    for (script, shown) in [
        ("save Folder two; ln -sfn ../two links/now", "Folder"),
        ("save Second two", "Second"),
        (
            "save Middle three; ln -sf \"$PWD/three/s.toml\" near",
            "Middle",
        ),
        ("save Third three", "Third"),
        ("ln -sf far far.new; mv far.new far", "cannot read"),
        ("save Outer four; rm far; ln -s four/s.toml far", "Outer"),
        ("save Fourth four", "Fourth"),
        (
            "rm four/s.toml; mkfifo four/s.toml",
            "no longer an ordinary file",
        ),
    ] {
        change(&folder, script);
        pty.shows(shown);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn the_screen_says_when_watching_fails() {
    use rustix::process::{Pid, Resource, Rlimit, prlimit};

    let folder = Folder::new();
    change(&folder, "save First .");
    let mut pty = open(&folder, ".", "s.toml");
    // With no descriptor to spare, the watch cannot be renewed.
    let none_to_spare = Rlimit {
        current: Some(3),
        maximum: Some(3),
    };
    prlimit(
        Pid::from_raw(pty.pid() as i32),
        Resource::Nofile,
        none_to_spare,
    )
    .unwrap();
    change(&folder, "save Second .");
    pty.shows("Saves may not reload: Too many open files");
}
