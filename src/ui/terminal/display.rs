//! The terminal while it is ours: taking it over, drawing on it, and giving it back whatever
//! happens.

use std::io::{self, BufWriter, Stdout};
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::style::Print;
use crossterm::terminal::{self, Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen};
use crossterm::{cursor, execute};
use ratatui::Terminal;
use ratatui::backend::CrosstermBackend;

use crate::platform::{self, Signal};
use crate::ui::MIN_SIZE;
use crate::ui::app::App;

/// A whole frame goes out in one write.
const BUFFER_BYTES: usize = 64 * 1024;

/// Whether the terminal is ours, and so has to be given back.
static TAKEN: AtomicBool = AtomicBool::new(false);

fn enter() -> io::Result<()> {
    TAKEN.store(true, Ordering::SeqCst);
    terminal::enable_raw_mode()?;
    // An old Windows console refuses it, and works without.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    execute!(
        io::stdout(),
        EnterAlternateScreen,
        EnableMouseCapture,
        cursor::Hide
    )
}

fn leave() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        // If the terminal is gone there is nothing to restore. The first command stands apart so
        // that a console which refuses it still gets the rest.
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(
            io::stdout(),
            DisableMouseCapture,
            LeaveAlternateScreen,
            cursor::Show
        );
        let _ = terminal::disable_raw_mode();
    }
}

pub(super) struct Display {
    /// Its own `drop` prints, and so panics, when the terminal is gone.
    terminal: ManuallyDrop<Terminal<CrosstermBackend<BufWriter<Stdout>>>>,
    /// Ctrl-Z has given the terminal back, and its signal has yet to come round.
    pub is_stopping: bool,
}

pub(super) fn is_taken() -> bool {
    TAKEN.load(Ordering::SeqCst)
}

impl Display {
    pub fn take() -> io::Result<Self> {
        let report = std::panic::take_hook();
        std::panic::set_hook(Box::new(move |panic| {
            // The screen shows that as an error, and the user's edits stay.
            if crate::online::added::is_in_a_rule() {
                return;
            }
            leave();
            report(panic);
            // A panic in a job would otherwise leave the rest drawing on the ordinary screen.
            std::process::exit(1);
        }));
        let backend = CrosstermBackend::new(BufWriter::with_capacity(BUFFER_BYTES, io::stdout()));
        let mut display = Self {
            terminal: ManuallyDrop::new(Terminal::new(backend)?),
            is_stopping: false,
        };
        enter()?;
        display.clear()?;
        Ok(display)
    }

    /// Wipes the screen, so that the next frame is sent whole.
    pub fn clear(&mut self) -> io::Result<()> {
        // `Terminal::clear` would ask where the cursor is, and the input thread would swallow the
        // answer.
        let size = self.terminal.size()?;
        self.terminal.resize(size.into())
    }

    pub fn draw(&mut self, app: &mut App) -> io::Result<()> {
        let area = self
            .terminal
            .draw(|frame| app.draw(frame.buffer_mut()))?
            .area;
        if area.is_empty() {
            // A frame has no cell for a notice, but a serial line or a container that reports no
            // size still shows text. It is no reason to quit: the size often follows in a moment.
            let notice = format!(
                "This terminal reports a size of {}x{}. Resize its window,\r\n\
                 or press q and run: stty cols {} rows {}",
                area.width, area.height, MIN_SIZE.width, MIN_SIZE.height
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

    pub fn suspend(&mut self) -> io::Result<()> {
        leave();
        self.is_stopping = true;
        platform::suspend()
    }

    /// Gives the terminal back and does what the signal usually does. Only being continued takes
    /// the terminal again.
    pub fn obey(&mut self, signal: Signal) -> io::Result<()> {
        if !signal.is_continue() {
            leave();
            self.is_stopping = false;
            return signal.take_effect();
        }
        if self.is_stopping {
            // This one was sent before the stop that is on its way.
            return Ok(());
        }
        // The shell may have reset the terminal meanwhile, which crossterm cannot know.
        terminal::disable_raw_mode()?;
        enter()?;
        self.clear()
    }
}

impl Drop for Display {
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
            let _screen = super::Display::take().unwrap();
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
