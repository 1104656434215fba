//! Frames as an asciicast v2 recording.

use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::buffer::Buffer;
use serde_json::json;

use crate::error::Result;
use crate::text;

pub struct Cast {
    text: String,
    last: Option<Buffer>,
    frames: usize,
    /// Seconds from one frame to the next.
    delay: f64,
}

impl Cast {
    pub fn new(title: &str, (width, height): (u16, u16), delay: f64) -> Self {
        // crossterm reads `NO_COLOR` for itself, even when it writes to no terminal.
        crossterm::style::force_color_output(true);
        let header = json!({"version": 2, "width": width, "height": height, "title": text::cut(title, 200), "env": {"TERM": "xterm-256color"}});
        Self {
            text: format!("{header}\n"),
            last: None,
            frames: 0,
            delay,
        }
    }

    fn event(&mut self, output: &str) {
        let time = (1000.0 * self.delay * self.frames as f64).round() / 1000.0;
        self.text += &format!("{}\n", json!([time, "o", output]));
        self.frames += 1;
    }

    /// Records what a terminal would be sent to get from the last frame to this one.
    pub fn add(&mut self, frame: &Buffer) -> Result<()> {
        let mut bytes = if self.last.is_none() {
            b"\x1b[?25l\x1b[2J".to_vec()
        } else {
            Vec::new()
        };
        let last = self
            .last
            .replace(frame.clone())
            .unwrap_or_else(|| Buffer::empty(frame.area));
        CrosstermBackend::new(&mut bytes).draw(last.diff(frame).into_iter())?;
        self.event(&String::from_utf8_lossy(&bytes));
        Ok(())
    }

    pub fn finish(mut self) -> String {
        let bottom = self.last.as_ref().map_or(1, |last| last.area.height);
        self.event(&format!("\x1b[{bottom};1H\x1b[?25h"));
        self.text
    }
}
