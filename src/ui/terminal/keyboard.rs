//! Reads the terminal's events, and tells pasted text from keys where the terminal does not mark
//! it.

use std::collections::HashSet;
use std::io;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{self, Event};

use super::Message;

/// A flood of events is handed on in bursts of at most this many.
const LONGEST_BURST: usize = 4096;
/// A long paste comes in parts. It has ended once nothing has come for this long.
const PASTE_QUIET: Duration = Duration::from_millis(50);

pub(super) fn forward(sender: Sender<Message>) -> io::Result<()> {
    // crossterm listens for resizes only from its first poll. One that came just after the first
    // frame would be lost.
    event::poll(Duration::ZERO)?;
    let read = move || {
        loop {
            let events = match next_events() {
                Ok(events) => events,
                Err(error) => return sender.send(Message::Input(Err(error))),
            };
            for event in events {
                sender.send(Message::Input(Ok(event)))?;
            }
        }
    };
    std::thread::Builder::new().spawn(read).map(drop)
}

fn next_events() -> io::Result<Vec<Event>> {
    let mut burst = vec![event::read()?];
    while burst.len() < LONGEST_BURST && event::poll(Duration::ZERO)? {
        burst.push(event::read()?);
    }
    let text: String = burst
        .iter()
        .filter_map(|event| event.as_key_press_event()?.code.as_char())
        .collect();
    if !is_prose(&text) {
        return Ok(burst);
    }
    while is_more_coming()? {
        burst.push(event::read()?);
    }
    burst.retain(Event::is_resize);
    burst.push(Event::Paste(text));
    Ok(burst)
}

/// Whether characters that came at the same instant are too varied for fingers. A held key repeats
/// one letter, and a slow connection bunches a few.
fn is_prose(text: &str) -> bool {
    let letters: HashSet<char> = text.chars().filter(|c| c.is_alphabetic()).collect();
    let has_words = text.trim().contains(' ');
    letters.len() >= if has_words { 4 } else { 6 }
}

fn is_more_coming() -> io::Result<bool> {
    // crossterm reads 1 KiB at a time, and would leave the rest of the paste waiting for the next
    // key.
    crate::platform::discard_typed_input();
    event::poll(PASTE_QUIET)
}
