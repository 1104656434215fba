//! The terminal's life cycle: taking it over, the event loop, and giving it back whatever happens.

mod file_watch;
mod fitness;
mod keyboard;
#[cfg(unix)]
mod signals;

use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableMouseCapture, Event, KeyCode, KeyModifiers,
};
use crossterm::style::Print;
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

pub use fitness::is_available;

use self::file_watch::FileWatch;
use super::app::{App, Start};
use super::jobs::Jobs;
use super::{Appearance, MIN_SIZE};
use crate::error::Result;

/// An editor may write a file in several goes; it is read once they have stopped for this long.
const SAVE_QUIET: Duration = Duration::from_millis(60);
/// The first frame waits this long for the scenario, so that a small one opens without a progress screen.
const FIRST_FRAME: Duration = Duration::from_millis(40);

enum Message {
    Input(io::Result<Event>),
    /// A job has something new.
    Wake,
    Saved,
    #[cfg(unix)]
    Signal(i32),
}

/// Runs the visualiser, and returns the words that say how to reopen the place where it was left.
pub fn run(start: Start, look: Appearance) -> Result<Option<String>> {
    fitness::check(&start)?;
    let (sender, messages) = mpsc::channel();
    #[cfg(unix)]
    signals::forward(sender.clone())?;
    let waker = sender.clone();
    let mut app = App::new(
        start,
        look,
        Jobs::in_background(move || drop(waker.send(Message::Wake))),
    );
    let mut watch = FileWatch::new(sender.clone());
    app.set_watch_warning(watch.renew(app.file()));
    let mut screen = Screen::take()?;
    keyboard::forward(sender)?;
    screen.serve(&mut app, &mut watch, &messages)?;
    drop(screen);
    app.exit.take().unwrap_or(Ok(())).map(|()| app.way_back())
}

fn is_control(event: &Event, letter: char) -> bool {
    event.as_key_press_event().is_some_and(|key| {
        key.code == KeyCode::Char(letter) && key.modifiers == KeyModifiers::CONTROL
    })
}

/// Whether the terminal is ours, and so has to be given back.
static TAKEN: AtomicBool = AtomicBool::new(false);

fn is_taken() -> bool {
    TAKEN.load(Ordering::SeqCst)
}

fn enter() -> io::Result<()> {
    TAKEN.store(true, Ordering::SeqCst);
    terminal::enable_raw_mode()?;
    // An old Windows console refuses it, and works without.
    let _ = execute!(io::stdout(), crossterm::event::EnableBracketedPaste);
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        EnableMouseCapture,
        cursor::Hide
    )
}

fn leave() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        // If the terminal is gone there is nothing to restore.
        let _ = execute!(
            io::stdout(),
            DisableBracketedPaste,
            DisableMouseCapture,
            LeaveAlternateScreen,
            cursor::Show
        );
        let _ = terminal::disable_raw_mode();
    }
}

/// The terminal, for as long as it is ours.
struct Screen {
    /// Its own `drop` prints, and so panics, when the terminal is gone.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    /// Ctrl-Z has given the terminal back, and its signal has yet to come round and stop the program.
    is_stopping: bool,
}

impl Screen {
    fn take() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            leave();
            report(panic);
            // A panic in a job would otherwise leave the rest drawing on the ordinary screen.
            std::process::exit(1);
        }));
        let backend = CrosstermBackend::new(BufWriter::with_capacity(1 << 16, io::stdout()));
        let mut screen = Self {
            terminal: ManuallyDrop::new(Terminal::new(backend)?),
            is_stopping: false,
        };
        enter()?;
        screen.clear()?;
        Ok(screen)
    }

    /// Wipes the screen, so that the next frame is sent whole.
    fn clear(&mut self) -> io::Result<()> {
        // `Terminal::clear` would ask where the cursor is, and the input thread would swallow the answer.
        let size = self.terminal.size()?;
        self.terminal.resize(size.into())
    }

    fn draw(&mut self, app: &mut App) -> io::Result<()> {
        let area = self
            .terminal
            .draw(|frame| app.draw(frame.buffer_mut()))?
            .area;
        if area.is_empty() {
            // A frame has no cell for a notice, but a serial line or a container that reports no size still shows text.
            // It is no reason to quit, since the size often follows a moment later.
            let notice = format!(
                "This terminal reports a size of {}x{}. Resize its window,\r\nor press q and run: stty cols {} rows {}",
                area.width, area.height, MIN_SIZE.0, MIN_SIZE.1
            );
            execute!(
                io::stdout(),
                Clear(ClearType::All),
                cursor::MoveTo(0, 0),
                Print(notice)
            )?;
        }
        Ok(())
    }

    fn serve(
        &mut self,
        app: &mut App,
        watch: &mut FileWatch,
        messages: &Receiver<Message>,
    ) -> Result<()> {
        let (started, mut changed) = (Instant::now(), true);
        let (mut next_tick, mut reload_at) = (None::<Instant>, None::<Instant>);
        while app.exit.is_none() {
            let hold = Some(started + FIRST_FRAME).filter(|&until| {
                app.desk.is_none() && app.loading.is_some() && Instant::now() < until
            });
            if changed && hold.is_none() && is_taken() {
                self.draw(app)?;
                changed = false;
            }
            next_tick = app.autoplay_delay().map(|delay| {
                next_tick
                    .unwrap_or(Instant::now() + delay)
                    .min(Instant::now() + delay)
            });
            let first = match [hold, next_tick, reload_at].into_iter().flatten().min() {
                Some(deadline) => {
                    messages.recv_timeout(deadline.saturating_duration_since(Instant::now()))
                }
                None => messages.recv().map_err(RecvTimeoutError::from),
            };
            // A held key is answered with one frame for all the presses that are waiting.
            for message in first.into_iter().chain(messages.try_iter().take(64)) {
                match message {
                    _ if app.exit.is_some() => break,
                    Message::Input(_) if self.is_stopping => {}
                    #[cfg(unix)]
                    Message::Input(Ok(event)) if is_control(&event, 'z') => self.suspend()?,
                    Message::Input(Ok(event)) if is_control(&event, 'l') && is_taken() => {
                        self.clear()?;
                        changed = true;
                    }
                    Message::Input(event) => changed |= app.handle(&event?),
                    Message::Wake => {
                        app.settle();
                        changed = true;
                    }
                    Message::Saved => reload_at = Some(Instant::now() + SAVE_QUIET),
                    #[cfg(unix)]
                    Message::Signal(signal) => {
                        self.obey(signal)?;
                        changed = true;
                    }
                }
            }
            if reload_at.take_if(|at| *at <= Instant::now()).is_some() {
                app.set_watch_warning(watch.renew(app.file()));
                app.reload();
                changed = true;
            }
            if next_tick.take_if(|at| *at <= Instant::now()).is_some()
                && app.autoplay_delay().is_some()
            {
                app.tick();
                changed = true;
            }
        }
        Ok(())
    }
}

impl Drop for Screen {
    fn drop(&mut self) {
        leave();
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Read;

    use portable_pty::{CommandBuilder, PtySize, native_pty_system};

    /// The test runs itself again on a pseudo-terminal, and there it panics in a job.
    #[test]
    fn a_panic_restores_the_terminal_before_it_is_reported() {
        if std::env::var_os("STARMATCH_TEST_PANIC").is_some() {
            let _screen = super::Screen::take().unwrap();
            let _ = std::thread::spawn(|| panic!("on purpose")).join();
            return;
        }
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["--nocapture", "a_panic_restores_the_terminal"]);
        command.env("STARMATCH_TEST_PANIC", "1");
        let (mut child, mut bytes) = (pair.slave.spawn_command(command).unwrap(), Vec::new());
        drop(pair.slave);
        let _ = pair
            .master
            .try_clone_reader()
            .unwrap()
            .read_to_end(&mut bytes);
        assert_eq!(child.wait().unwrap().exit_code(), 1);

        let mut terminal = vt100::Parser::default();
        terminal.process(&bytes);
        let screen = terminal.screen();
        assert!(
            String::from_utf8_lossy(&bytes).contains("\x1b[?1049h") && !screen.alternate_screen()
        );
        assert!(
            !screen.hide_cursor() && screen.mouse_protocol_mode() == vt100::MouseProtocolMode::None
        );
        assert!(!screen.bracketed_paste());
        assert!(String::from_utf8_lossy(&bytes).contains("on purpose\r\n"));
        assert!(format!("{:?}", pair.master.get_termios().unwrap().local_flags).contains("ICANON"));
    }
}
