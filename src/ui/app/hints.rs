//! The bottom line: the keys that matter now, or a message.

use super::{App, Screen, exhibit};
use crate::text;
use crate::ui::input::Key;
use crate::ui::keys::{self, KeyHelp};
use crate::ui::widgets::theme::{BOLD, FAINT, PLAIN};
use crate::ui::widgets::{Painter, Target};

/// The columns between two hints.
const GAP: usize = 2;

struct Hint<'a> {
    keys: &'a str,
    words: &'static str,
    /// What a click on it presses.
    key: Key,
}

impl Hint<'_> {
    fn width(&self) -> usize {
        text::width(self.keys) + 1 + self.words.len() + GAP
    }
}

pub fn draw(painter: &mut Painter, app: &App) {
    if let Some(message) = message(app) {
        painter.put(1, 0, &message, BOLD);
        return;
    }
    let usable = keys::usable(app.keys());
    let hint = |words: &'static str| find(&usable, words, app);
    let always: Vec<Hint> = ["words", "help", "quit"]
        .into_iter()
        .filter(|&words| !app.is_typing() && (words != "quit" || app.host.can_quit))
        .filter_map(hint)
        .collect();
    // The line starts one column in, and the last hint needs no gap.
    let mut room = painter.width() - 1 + GAP - always.iter().map(Hint::width).sum::<usize>();
    let mut shown = Vec::new();
    for hint in wanted(app).into_iter().filter_map(hint) {
        if hint.width() <= room {
            room -= hint.width();
            shown.push(hint);
        }
    }
    let mut x = 1;
    for hint in shown.into_iter().chain(always) {
        let end = painter.spans(
            x,
            0,
            &[(hint.keys, BOLD), (" ", PLAIN), (hint.words, FAINT)],
        );
        painter.on_click(x, 0, end - x, Target::Key(hint.key));
        x = end + GAP;
    }
}

fn message(app: &App) -> Option<String> {
    match app.loading_progress() {
        // The first load has a panel of its own, and cannot be cancelled.
        Some(progress) if !app.is_first_load() => Some(format!("{progress} · Esc cancels")),
        _ => app.flash.clone(),
    }
}

fn find<'a>(usable: &'a [KeyHelp], words: &'static str, app: &App) -> Option<Hint<'a>> {
    let binding = usable.iter().find(|binding| binding.hint == words);
    debug_assert!(
        binding.is_some(),
        "no key that applies has the hint {words:?}"
    );
    let is_playing = words == "play" && app.autoplay_delay().is_some();
    binding.map(|binding| Hint {
        keys: &binding.short_label,
        words: if is_playing { "pause" } else { words },
        key: binding.keys[0],
    })
}

/// The most useful first.
fn wanted(app: &App) -> Vec<&'static str> {
    if let Some(dialog) = &app.dialog {
        return dialog.hints();
    }
    match &app.screen {
        Screen::Menu => app.menu.hints(),
        Screen::Exhibit(_) => exhibit::hints(),
        Screen::Workspace => app
            .workspace
            .as_ref()
            .map(super::Workspace::hints)
            .unwrap_or_default(),
    }
}
