//! A program on a real pseudo-terminal. The benchmarks use this too.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

/// Only a failing test waits this long.
const TIMEOUT: Duration = Duration::from_secs(30);
/// Each frame ends by hiding the cursor.
const FRAME_END: &[u8] = b"\x1b[0m\x1b[?25l";

pub struct Pty {
    pub master: Box<dyn MasterPty + Send>,
    pub child: Box<dyn Child + Send + Sync>,
    pub terminal: vt100::Parser,
    /// All that the program has written.
    pub raw: Vec<u8>,
    keys: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    /// Takes the drafts, in place of the user's own state folder.
    _state: tempfile::TempDir,
}

impl Pty {
    pub fn spawn<'a>(folder: &Path, words: impl IntoIterator<Item = &'a str>) -> Self {
        let state = tempfile::tempdir().unwrap();
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::from_argv(words.into_iter().map(Into::into).collect());
        command.cwd(folder);
        command.env_remove("NO_COLOR");
        for name in ["HOME", "USERPROFILE"] {
            command.env(name, folder);
        }
        command.env("XDG_STATE_HOME", state.path());
        command.env("TERM", "xterm-256color");
        let child = pair.slave.spawn_command(command).unwrap();
        let (mut reader, (sender, output)) =
            (pair.master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut buffer = vec![0; 1 << 16];
            while reader
                .read(&mut buffer)
                .is_ok_and(|n| n > 0 && sender.send(buffer[..n].to_vec()).is_ok())
            {}
        });
        let (keys, terminal) = (pair.master.take_writer().unwrap(), vt100::Parser::default());
        Self {
            master: pair.master,
            child,
            terminal,
            raw: Vec::new(),
            keys,
            output,
            _state: state,
        }
    }

    pub fn send(&mut self, keys: &str) -> &mut Self {
        self.keys.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// One at a time, since several at once would count as a paste.
    pub fn types(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            self.send(&key.to_string())
                .listen(Duration::from_millis(500));
        }
        self
    }

    /// Takes in the next output, and says whether any came in time.
    pub fn listen(&mut self, time: Duration) -> bool {
        let Ok(bytes) = self.output.recv_timeout(time) else {
            return false;
        };
        self.terminal.process(&bytes);
        self.raw.extend(bytes);
        true
    }

    pub fn text(&self) -> String {
        self.terminal.screen().contents()
    }

    #[track_caller]
    pub fn until(&mut self, holds: impl Fn(&Self) -> bool) -> &mut Self {
        let deadline = Instant::now() + TIMEOUT;
        while !holds(self) {
            assert!(
                self.listen(deadline.saturating_duration_since(Instant::now())),
                "stuck at:\n{}",
                self.text()
            );
        }
        self
    }

    /// Waits for a whole frame that shows these words.
    #[track_caller]
    pub fn shows(&mut self, words: &str) -> &mut Self {
        self.until(|pty| pty.raw.ends_with(FRAME_END) && pty.text().contains(words))
    }

    pub fn pid(&self) -> u32 {
        self.child.process_id().unwrap()
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
