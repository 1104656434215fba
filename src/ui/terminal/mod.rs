//! Shows the app on a terminal: the event loop, and the threads that feed it.

mod display;
mod events;
mod file_watch;
mod fitness;
mod keyboard;
mod threads;

use std::io;
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

pub use fitness::is_available;

use self::display::Display;
use self::file_watch::FileWatch;
use self::threads::Threads;
use super::Appearance;
use super::app::{App, Start};
use super::disk::{Disk, Folder};
use super::host::{Host, Store};
use super::input::{Input, Key};
use crate::error::Result;
use crate::platform::{self, Signal};

/// An editor may write a file in several goes; it is read once they have stopped for this long.
const SAVE_QUIET: Duration = Duration::from_millis(60);
/// The first frame waits this long for the scenario, so that a small one opens without a progress
/// screen.
const FIRST_FRAME: Duration = Duration::from_millis(40);
/// A held key is answered with one frame for up to this many presses that are waiting.
const MESSAGES_PER_FRAME: usize = 64;

enum Message {
    Input(io::Result<Input>),
    /// Keys that came too fast for fingers, and their characters.
    Burst {
        text: String,
        keys: Vec<Input>,
    },
    /// A job has something new.
    Wake,
    Saved,
    Signal(Signal),
}

/// Runs the visualiser, and returns the words that say how to reopen the place where it was left.
pub fn run(start: Start, appearance: Appearance) -> Result<Option<String>> {
    fitness::check(&start)?;
    let (sender, messages) = mpsc::channel();
    let signals = sender.clone();
    platform::forward_signals(move |signal| drop(signals.send(Message::Signal(signal))))?;
    let waker = sender.clone();
    let wake = Arc::new(move || drop(waker.send(Message::Wake)));
    let store =
        |name| Some(Arc::new(Folder(platform::state_folder()?.join(name))) as Arc<dyn Store>);
    let host = Host {
        workers: Arc::new(Threads { wake }),
        files: Arc::new(Disk),
        drafts: store("drafts"),
        progress: store("progress"),
        can_quit: true,
    };
    let mut app = App::new(start, appearance, host);
    app.exit.take().unwrap_or(Ok(()))?;
    let mut file_watch = FileWatch::new(sender.clone());
    app.set_watch_warning(file_watch.renew(app.file()));
    let display = Display::take()?;
    keyboard::forward(sender)?;
    let event_loop = EventLoop {
        watched: app.file().map(Into::into),
        app: &mut app,
        display,
        file_watch,
        needs_frame: true,
        next_tick: None,
        reload_at: None,
    };
    event_loop.run(&messages)?;
    app.exit.take().unwrap_or(Ok(()))?;
    Ok(app.way_back())
}

struct EventLoop<'a> {
    app: &'a mut App,
    display: Display,
    file_watch: FileWatch,
    watched: Option<PathBuf>,
    needs_frame: bool,
    /// When autoplay takes its next step.
    next_tick: Option<Instant>,
    reload_at: Option<Instant>,
}

impl EventLoop<'_> {
    fn run(mut self, messages: &Receiver<Message>) -> Result<()> {
        let first_frame = Instant::now() + FIRST_FRAME;
        while self.app.exit.is_none() {
            let is_held = self.app.is_opening() && Instant::now() < first_frame;
            if self.needs_frame && !is_held && display::is_taken() {
                self.display.draw(self.app)?;
                self.needs_frame = false;
            }
            self.schedule_tick();
            let deadlines = [
                is_held.then_some(first_frame),
                self.next_tick,
                self.reload_at,
            ];
            let first = match deadlines.into_iter().flatten().min() {
                Some(deadline) => {
                    let time_left = deadline.saturating_duration_since(Instant::now());
                    messages.recv_timeout(time_left).ok()
                }
                None => messages.recv().ok(),
            };
            for message in first
                .into_iter()
                .chain(messages.try_iter().take(MESSAGES_PER_FRAME))
            {
                if self.app.exit.is_none() {
                    self.handle(message)?;
                }
            }
            self.do_what_is_due();
        }
        Ok(())
    }

    /// A tick that is already set stays, unless a higher speed brings it forward.
    fn schedule_tick(&mut self) {
        let latest = self
            .app
            .autoplay_delay()
            .map(|delay| Instant::now() + delay);
        self.next_tick = latest.map(|latest| self.next_tick.unwrap_or(latest).min(latest));
    }

    fn handle(&mut self, message: Message) -> Result<()> {
        match message {
            Message::Input(_) | Message::Burst { .. } if self.display.is_stopping => {}
            Message::Input(Ok(Input::Control('z'))) if platform::CAN_SUSPEND => {
                self.display.suspend()?;
            }
            Message::Input(Ok(Input::Control('l'))) if display::is_taken() => {
                self.display.clear()?;
                self.needs_frame = true;
            }
            Message::Input(input) => self.needs_frame |= self.app.handle(&input?),
            Message::Burst { text, keys } => {
                self.take_burst(text, &keys);
                self.needs_frame = true;
            }
            Message::Wake => {
                self.app.settle();
                self.needs_frame = true;
            }
            Message::Saved => self.reload_at = Some(Instant::now() + SAVE_QUIET),
            Message::Signal(signal) => {
                self.display.obey(signal)?;
                self.needs_frame = true;
            }
        }
        Ok(())
    }

    /// An open prompt takes the keys up to its end, so that nothing typed ahead is lost on a slow
    /// connection. Anywhere else they are pasted text.
    fn take_burst(&mut self, text: String, keys: &[Input]) {
        let starts_an_answer =
            self.app.awaits_an_answer() && text.starts_with(|sign: char| sign.is_ascii_digit());
        if !self.app.is_typing() && !starts_an_answer {
            self.app.handle(&Input::Paste(text));
            return;
        }
        for key in keys {
            self.app.handle(key);
            if *key == Input::Key(Key::Enter) || !self.app.is_typing() {
                break;
            }
        }
    }

    fn do_what_is_due(&mut self) {
        // A save can give the scenario a file, or another one.
        if self.watched.as_deref() != self.app.file() {
            self.watched = self.app.file().map(Into::into);
            let warning = self.file_watch.renew(self.app.file());
            self.app.set_watch_warning(warning);
        }
        let is_due = |at: &mut Instant| *at <= Instant::now();
        if self.reload_at.take_if(is_due).is_some() {
            let warning = self.file_watch.renew(self.app.file());
            self.app.set_watch_warning(warning);
            self.app.reload();
            self.needs_frame = true;
        }
        if self.next_tick.take_if(is_due).is_some() && self.app.autoplay_delay().is_some() {
            self.app.tick();
            self.needs_frame = true;
        }
    }
}
