//! The header, the hints and the keys as buttons, for a screen that has no keyboard.

use ratatui::buffer::Buffer;

use serde::Serialize;

use super::html::{Html, is_selected, paragraph, words_in};
use crate::ui::app::App;
use crate::ui::input::Key;
use crate::ui::keys::{self, KeyHelp};
use crate::ui::picture::escape;
use crate::ui::widgets::{ClickArea, Markup, Target};

/// These are always there, in the same places.
const PAD: [Key; 6] = [
    Key::Esc,
    Key::Up,
    Key::Down,
    Key::Left,
    Key::Right,
    Key::Enter,
];

/// Each part is HTML.
#[derive(Default, Serialize)]
pub struct Controls {
    tabs: String,
    hints: String,
    pad: String,
    keys: String,
}

impl Controls {
    pub fn new(html: &mut Html, app: &App, cells: &Buffer, markup: &Markup) -> Self {
        let bindings = keys::usable(app.keys());
        let foot = cells.area.rows().next_back().unwrap_or_default();
        let hinted = areas_in(markup, foot.y);
        let hints = if hinted.is_empty() {
            paragraph(&words_in(cells, foot), true)
        } else {
            let binding = |click: &ClickArea| {
                bindings
                    .iter()
                    .find(|binding| Target::Key(binding.keys[0]) == click.target)
            };
            hinted
                .iter()
                .filter_map(binding)
                .map(|binding| hint(html, binding))
                .collect()
        };
        let tabs = areas_in(markup, 0).into_iter().map(|click| {
            let words = words_in(cells, click.area);
            let name = words.trim_start_matches(|sign: char| sign.is_ascii_digit() || sign == ' ');
            html.button(name, click.target, is_selected(cells, click.area))
        });
        let tabs = tabs.collect();
        let mut key_button = |key: Key| html.button(&key.name(), Target::Key(key), false);
        let pad = PAD.map(&mut key_button).concat();
        let keys = bindings.into_iter().map(|binding| {
            let buttons: String = binding.firsts.into_iter().map(&mut key_button).collect();
            [
                "<li><span>",
                &escape(binding.help),
                "</span>",
                &buttons,
                "</li>",
            ]
            .concat()
        });
        Self {
            tabs,
            hints,
            pad,
            keys: keys.collect(),
        }
    }
}

/// From left to right.
fn areas_in(markup: &Markup, row: u16) -> Vec<ClickArea> {
    let mut areas = markup.click_areas.clone();
    areas.retain(|click| click.area.y == row);
    areas.sort_by_key(|click| click.area.x);
    areas
}

/// The arrows, the tabs and the line for typing do the rest.
fn hint(html: &mut Html, binding: &KeyHelp) -> String {
    let is_elsewhere = |key: &Key| match key {
        Key::Up | Key::Down | Key::Tab | Key::BackTab => true,
        Key::Left | Key::Right => {
            binding.firsts.len() > 1 || ["step", "back"].contains(&binding.hint)
        }
        _ => key.as_char().is_some_and(|sign| sign.is_ascii_digit()),
    };
    let button = |&key: &Key| {
        let label = if binding.firsts.len() == 1 {
            binding.hint.into()
        } else {
            format!("{} {}", key.name(), binding.hint)
        };
        html.button(&label, Target::Key(key), false)
    };
    binding
        .firsts
        .iter()
        .filter(|key| !is_elsewhere(key))
        .map(button)
        .collect()
}
