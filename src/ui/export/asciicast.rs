//! Frames as an asciicast v2 recording.

use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use ratatui::layout::Size;
use serde_json::json;

use crate::error::Result;
use crate::text;
use crate::ui::picture::Palette;

const HIDE_CURSOR: &str = "\x1b[?25l";
const SHOW_CURSOR: &str = "\x1b[?25h";
const CLEAR_SCREEN: &str = "\x1b[2J";

pub struct Asciicast {
    text: String,
    /// What the screen shows so far.
    shown: Buffer,
    frames: usize,
    /// Seconds from one frame to the next.
    delay: f64,
}

impl Asciicast {
    /// Without a palette, the player chooses the colours.
    pub fn new(title: &str, size: Size, delay: f64, palette: Option<Palette>) -> Self {
        // Otherwise crossterm would look at `NO_COLOR`, which speaks for the terminal alone.
        crossterm::style::force_color_output(true);
        let mut header = json!({
            "version": 2,
            "width": size.width,
            "height": size.height,
            "title": text::cut(title, 200),
            "env": {"TERM": "xterm-256color"},
        });
        if let Some(palette) = palette {
            let colours = palette.terminal_colours().join(":");
            header["theme"] = json!({"fg": palette.ink(), "bg": palette.paper, "palette": colours});
        }
        Self {
            text: format!("{header}\n"),
            shown: Buffer::empty(size.into()),
            frames: 0,
            delay,
        }
    }

    fn event(&mut self, output: &str) {
        let milliseconds = (1000.0 * self.delay * self.frames as f64).round();
        self.text += &format!("{}\n", json!([milliseconds / 1000.0, "o", output]));
        self.frames += 1;
    }

    /// Records what a terminal would be sent to get from the last frame to this one.
    pub fn add(&mut self, frame: &Buffer) -> Result<()> {
        let mut bytes = Vec::new();
        if self.frames == 0 {
            bytes.extend([HIDE_CURSOR, CLEAR_SCREEN].concat().bytes());
        }
        CrosstermBackend::new(&mut bytes).draw(self.shown.diff(frame).into_iter())?;
        self.shown.clone_from(frame);
        self.event(&String::from_utf8_lossy(&bytes));
        Ok(())
    }

    pub fn finish(mut self) -> String {
        let to_last_row = format!("\x1b[{};1H", self.shown.area.height);
        self.event(&(to_last_row + SHOW_CURSOR));
        self.text
    }
}
