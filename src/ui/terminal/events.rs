//! Translates the terminal's events into the app's inputs.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};

use crate::ui::direction::Direction;
use crate::ui::input::{Input, Key};

/// `None` if it means nothing to the app.
pub fn translate(event: Event) -> Option<Input> {
    match event {
        Event::Key(key) => of_key(key),
        Event::Mouse(mouse) => of_mouse(mouse),
        Event::Paste(text) => Some(Input::Paste(text)),
        Event::Resize(..) => Some(Input::Resize),
        Event::FocusGained | Event::FocusLost => None,
    }
}

fn of_key(event: KeyEvent) -> Option<Input> {
    // Windows reports a key's release too.
    if event.kind == KeyEventKind::Release {
        return None;
    }
    // With both of these down it is AltGr, which types plain characters.
    let is_chord = event.modifiers.contains(KeyModifiers::CONTROL)
        != event.modifiers.contains(KeyModifiers::ALT);
    let key = match event.code {
        KeyCode::Char(letter) if event.modifiers == KeyModifiers::CONTROL => {
            return Some(Input::Control(letter));
        }
        KeyCode::Char(c) if !is_chord => Key::Char(c),
        KeyCode::Up => Key::Up,
        KeyCode::Down => Key::Down,
        KeyCode::Left => Key::Left,
        KeyCode::Right => Key::Right,
        KeyCode::PageUp => Key::PageUp,
        KeyCode::PageDown => Key::PageDown,
        KeyCode::Home => Key::Home,
        KeyCode::End => Key::End,
        KeyCode::Tab => Key::Tab,
        KeyCode::BackTab => Key::BackTab,
        KeyCode::Enter => Key::Enter,
        KeyCode::Esc => Key::Esc,
        KeyCode::Backspace => Key::Backspace,
        KeyCode::Delete => Key::Delete,
        _ => return None,
    };
    Some(Input::Key(key))
}

fn of_mouse(
    MouseEvent {
        kind, column, row, ..
    }: MouseEvent,
) -> Option<Input> {
    match kind {
        MouseEventKind::Down(MouseButton::Left) => Some(Input::Click { column, row }),
        MouseEventKind::Drag(MouseButton::Left) => Some(Input::Drag { column }),
        MouseEventKind::ScrollDown => Some(Input::Scroll(Direction::Forward)),
        MouseEventKind::ScrollUp => Some(Input::Scroll(Direction::Back)),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_release_or_an_alt_chord_is_no_key_but_alt_gr_types() {
        let [control, alt] = [KeyModifiers::CONTROL, KeyModifiers::ALT];
        for (modifiers, kind, wanted) in [
            (KeyModifiers::NONE, KeyEventKind::Release, None),
            (alt, KeyEventKind::Press, None),
            (control, KeyEventKind::Press, Some(Input::Control('q'))),
            (
                control | alt,
                KeyEventKind::Press,
                Some(Input::Key(Key::Char('q'))),
            ),
        ] {
            let event = KeyEvent::new_with_kind(KeyCode::Char('q'), modifiers, kind);
            assert_eq!(translate(Event::Key(event)), wanted);
        }
    }
}
