//! Keys and clicks become actions.

use crossterm::event::{
    Event, KeyCode, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::{Position, Rect};

use super::{App, Dialog, Vertex};
use crate::error::Result;
use crate::ui::desk::View;
use crate::ui::keymap::{self, Action};

/// What a click on some part of the screen means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    Act(Action),
    View(View),
    Vertex(Vertex),
    Timeline,
    /// A row of the open list, and for the map a column.
    Entry(usize, usize),
}

impl App {
    /// Returns whether the screen may have changed.
    pub fn handle(&mut self, event: &Event) -> bool {
        let result = match *event {
            // Windows reports a key's release too.
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                // With both of these down it is AltGr, which types plain characters.
                let chord = key.modifiers.contains(KeyModifiers::CONTROL)
                    != key.modifiers.contains(KeyModifiers::ALT);
                let action = match key.code {
                    KeyCode::Char('c') if key.modifiers == KeyModifiers::CONTROL => {
                        Some(Action::Quit)
                    }
                    KeyCode::Char(_) if chord => None,
                    code => keymap::action(&self.scopes(), code),
                };
                action.map(|action| self.update(action))
            }
            Event::Mouse(mouse) => self.point(mouse),
            Event::Paste(ref text) => Some(self.paste(text)),
            _ => return matches!(event, Event::Resize(..)),
        };
        let Some(result) = result else { return false };
        self.report(result);
        self.settle();
        true
    }

    /// Pasted text never runs as keys. Only a prompt for a number takes it.
    fn paste(&mut self, text: &str) -> Result<()> {
        if !matches!(self.dialog, Some(Dialog::Number { .. })) {
            self.flash = Some("Pasted text is ignored.".into());
            return Ok(());
        }
        // The screen shows large numbers with commas.
        let digits = text.trim().replace(',', "");
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            self.flash = Some("Only a whole number can be pasted here.".into());
            return Ok(());
        }
        digits
            .bytes()
            .try_for_each(|digit| self.update(Action::Digit(digit - b'0')))
    }

    fn point(&mut self, mouse: MouseEvent) -> Option<Result<()>> {
        let mut wheel = |key| keymap::action(&self.scopes(), key).map(|action| self.update(action));
        match mouse.kind {
            MouseEventKind::ScrollDown => wheel(KeyCode::Down),
            MouseEventKind::ScrollUp => wheel(KeyCode::Up),
            MouseEventKind::Drag(MouseButton::Left) => {
                Some(self.scrub(self.scrubbing?, mouse.column))
            }
            MouseEventKind::Down(MouseButton::Left) => {
                self.scrubbing = None;
                let (area, target) = *self
                    .targets
                    .iter()
                    .rfind(|(area, _)| area.contains(Position::new(mouse.column, mouse.row)))?;
                self.flash = None;
                Some(self.click(area, target, mouse.column))
            }
            _ => None,
        }
    }

    fn click(&mut self, area: Rect, target: Target, column: u16) -> Result<()> {
        match (target, &mut self.dialog) {
            (Target::Act(action), _) => return self.update(action),
            (
                Target::Entry(row, _),
                Some(Dialog::Choose {
                    cursor, entries, ..
                }),
            ) if row < entries.len() => {
                *cursor = row;
                return self.confirm();
            }
            (_, Some(_)) => {}
            (Target::View(view), _) => self
                .desk
                .iter_mut()
                .for_each(|desk| (desk.view, desk.playing) = (view, None)),
            (Target::Vertex(vertex), _) => self.dialog = Some(Dialog::Inspect(vertex)),
            (Target::Timeline, _) => {
                self.scrubbing = Some(area);
                return self.scrub(area, column);
            }
            (Target::Entry(row, column), _) if self.screen == super::Screen::Menu => {
                if self.menu.shows_map {
                    self.menu.cell = (row, column);
                } else {
                    self.menu.cursor = row;
                }
                return self.update(Action::Confirm);
            }
            (Target::Entry(row, _), _) => {
                return self
                    .desk
                    .iter_mut()
                    .flat_map(|desk| &mut desk.playing)
                    .try_for_each(|playing| playing.make(Some(row)));
            }
        }
        Ok(())
    }

    fn scrub(&mut self, timeline: Rect, column: u16) -> Result<()> {
        let Some(desk) = self.desk.as_mut().filter(|_| self.dialog.is_none()) else {
            return Ok(());
        };
        let places = if desk.view == View::Lp {
            desk.position().1
        } else {
            desk.run.horizon()
        };
        let place = crate::ui::draw::place_at(
            column.saturating_sub(timeline.x).into(),
            timeline.width.into(),
            places,
        );
        desk.autoplay = false;
        desk.go_to(if desk.view == View::Lp {
            place
        } else {
            desk.run.arrival(place)
        })
    }
}
