//! Signals, job control, descriptors and the shell on Unix.

use std::fs::File;
use std::io;
use std::path::Path;
use std::thread;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::termios::{QueueSelector, tcflush};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use crate::text;

pub const CAN_SUSPEND: bool = true;
/// The signs that need no quotes in a shell.
pub const PLAIN_SIGNS: &str = "-_./+,:@=";

/// If the program has not acted on a fatal signal after this long, it is stuck on a write.
const STUCK_AFTER: Duration = Duration::from_millis(700);

#[derive(Clone, Copy)]
pub struct Signal(i32);

impl Signal {
    /// Whether the program runs again after being stopped.
    pub fn is_continue(self) -> bool {
        self.0 == SIGCONT
    }

    /// Does what the signal usually does. After a stop, it returns once the program runs again.
    pub fn take_effect(self) -> io::Result<()> {
        emulate_default_handler(self.0)
    }
}

/// Holds back the signals that stop or end the program, so that it can give the terminal back
/// first.
pub fn forward_signals(tell: impl Fn(Signal) + Send + 'static) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            tell(Signal(signal));
            let is_fatal = signal != SIGTSTP && signal != SIGCONT;
            if is_fatal {
                thread::sleep(STUCK_AFTER);
                let _ = crossterm::terminal::disable_raw_mode();
                let _ = emulate_default_handler(signal);
            }
        }
    })?;
    thread::Builder::new().spawn(end_with_the_terminal)?;
    Ok(())
}

/// A closed terminal does not always send SIGHUP, and crossterm's reader then spins for ever.
fn end_with_the_terminal() {
    // Stdout is always the terminal, whereas stdin may be the pipe that the scenario came through.
    let stdout = io::stdout();
    let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
    while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
    if watched[0]
        .revents()
        .intersects(PollFlags::HUP | PollFlags::ERR)
    {
        let _ = emulate_default_handler(SIGHUP);
    }
}

/// What the terminal would do on Ctrl-Z outside raw mode. The whole job stops, so the shell gets
/// its prompt back.
pub fn suspend() -> io::Result<()> {
    Ok(rustix::process::kill_current_process_group(
        rustix::process::Signal::TSTP,
    )?)
}

/// Drops what the terminal has received and nobody has read yet.
pub fn discard_typed_input() {
    let _ = tcflush(io::stdout(), QueueSelector::IFlush);
}

/// A copy that shares the descriptor's position.
#[expect(clippy::unnecessary_wraps, reason = "other systems have none")]
pub fn duplicate_descriptor(number: i32) -> Option<io::Result<File>> {
    let copy = filedescriptor::FileDescriptor::dup(&number).and_then(|copy| copy.as_file());
    Some(copy.map_err(|_| io::Error::other("it is not open")))
}

/// For a POSIX shell, with nothing in it that a terminal would act on.
pub fn quoted_for_shell(path: &Path) -> String {
    match path.to_str() {
        Some(word) if !word.contains(text::is_unsafe) => {
            format!("'{}'", word.replace('\'', "'\\''"))
        }
        _ => format!("$'{}'", path.as_os_str().as_encoded_bytes().escape_ascii()),
    }
}
