//! Unix signals, and a terminal that goes away.

use std::io;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyModifiers};
use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use super::Message;

/// If the main loop has not acted on a fatal signal after this long, it is stuck on a write.
const PATIENCE: Duration = Duration::from_millis(700);

pub(super) fn forward(sender: Sender<Message>) -> io::Result<()> {
    let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT])?;
    std::thread::Builder::new().spawn(move || {
        for signal in &mut signals {
            let _ = sender.send(Message::Signal(signal));
            if signal != SIGTSTP && signal != SIGCONT {
                std::thread::sleep(PATIENCE);
                let _ = crossterm::terminal::disable_raw_mode();
                let _ = emulate_default_handler(signal);
            }
        }
    })?;
    // A closed terminal does not always send SIGHUP, and crossterm's reader then spins without ever returning.
    std::thread::Builder::new().spawn(|| {
        // Stdout is always the terminal, whereas stdin may be the pipe that the scenario came through.
        let stdout = io::stdout();
        let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().intersects(PollFlags::HUP | PollFlags::ERR) {
            let _ = emulate_default_handler(SIGHUP);
        }
    })?;
    Ok(())
}

/// Gives the terminal back and does what the signal usually does. It returns once the program runs again.
pub(super) fn obey(signal: i32) -> io::Result<()> {
    if signal == SIGCONT {
        // The shell may have reset the terminal meanwhile, which crossterm cannot know.
        return crossterm::terminal::disable_raw_mode();
    }
    super::leave();
    emulate_default_handler(signal)
}

pub(super) fn is_suspend(event: &Event) -> bool {
    event
        .as_key_press_event()
        .is_some_and(|key| key.code == KeyCode::Char('z') && key.modifiers == KeyModifiers::CONTROL)
}

/// What the terminal would do on Ctrl-Z outside raw mode. The whole job stops, so the shell gets its prompt back.
pub(super) fn suspend_group() {
    super::leave();
    let _ = rustix::process::kill_current_process_group(rustix::process::Signal::TSTP);
}
