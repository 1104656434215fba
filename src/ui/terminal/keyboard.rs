//! Reads the terminal's events, and tells pasted text from keys where the terminal does not mark
//! it.

use std::collections::HashSet;
use std::io;
use std::sync::mpsc::Sender;
use std::time::Duration;

use crossterm::event::{self, Event};

use super::Message;
use super::events::translate;

/// A flood of events is handed on in bursts of at most this many.
const LONGEST_BURST: usize = 4096;
/// Windows hands a paste over one key at a time, so each character waits this long for the next.
/// Every letter key is that much slower.
const SAME_INSTANT: Duration = Duration::from_millis(1);
/// A long paste comes in parts. It has ended once nothing has come for this long.
const PASTE_QUIET: Duration = Duration::from_millis(50);

pub(super) fn forward(sender: Sender<Message>) -> io::Result<()> {
    // crossterm listens for resizes only from its first poll. One that came just after the first
    // frame would be lost.
    event::poll(Duration::ZERO)?;
    let read = move || {
        loop {
            match next_messages() {
                Ok(messages) => messages.into_iter().try_for_each(|one| sender.send(one))?,
                Err(error) => return sender.send(Message::Input(Err(error))),
            }
        }
    };
    std::thread::Builder::new().spawn(read).map(drop)
}

fn next_messages() -> io::Result<Vec<Message>> {
    let mut burst = vec![event::read()?];
    let wait = |burst: &[Event]| {
        burst
            .last()
            .and_then(character)
            .map_or(Duration::ZERO, |_| SAME_INSTANT)
    };
    while burst.len() < LONGEST_BURST && event::poll(wait(&burst))? {
        burst.push(event::read()?);
    }
    let text: String = burst.iter().filter_map(character).collect();
    let message = |event| translate(event).map(|input| Message::Input(Ok(input)));
    if !is_too_varied_for_fingers(&text) {
        return Ok(burst.into_iter().filter_map(message).collect());
    }
    let keys = burst.iter().cloned().filter_map(translate).collect();
    while is_more_coming()? {
        burst.push(event::read()?);
    }
    let resizes = burst
        .into_iter()
        .filter(Event::is_resize)
        .filter_map(message);
    Ok(resizes.chain([Message::Burst { text, keys }]).collect())
}

fn character(event: &Event) -> Option<char> {
    event.as_key_press_event()?.code.as_char()
}

/// Of characters that came at the same instant. A held key repeats one, and a slow connection may
/// bunch two.
fn is_too_varied_for_fingers(text: &str) -> bool {
    text.chars().collect::<HashSet<char>>().len() > 2
}

fn is_more_coming() -> io::Result<bool> {
    // crossterm reads 1 KiB at a time, and would leave the rest of the paste waiting for the next
    // key.
    crate::platform::discard_typed_input();
    event::poll(PASTE_QUIET)
}
