//! Unix signals, and a terminal that goes away.

use std::io;
use std::sync::mpsc::Sender;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use super::{Message, Screen};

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
        if watched[0]
            .revents()
            .intersects(PollFlags::HUP | PollFlags::ERR)
        {
            let _ = emulate_default_handler(SIGHUP);
        }
    })?;
    Ok(())
}

impl Screen {
    /// What the terminal would do on Ctrl-Z outside raw mode. The whole job stops, so the shell gets its prompt back.
    pub(super) fn suspend(&mut self) -> io::Result<()> {
        super::leave();
        self.is_stopping = true;
        Ok(rustix::process::kill_current_process_group(
            rustix::process::Signal::TSTP,
        )?)
    }

    /// Gives the terminal back and does what the signal usually does. Only being continued takes the terminal again.
    pub(super) fn obey(&mut self, signal: i32) -> io::Result<()> {
        match signal {
            // This one was sent before the stop that is on its way.
            SIGCONT if self.is_stopping => Ok(()),
            SIGCONT => {
                // The shell may have reset the terminal meanwhile, which crossterm cannot know.
                crossterm::terminal::disable_raw_mode()?;
                super::enter()?;
                self.clear()
            }
            _ => {
                super::leave();
                self.is_stopping = false;
                emulate_default_handler(signal)
            }
        }
    }
}
