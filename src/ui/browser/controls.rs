//! The header, the hints and the keys as buttons, for a screen that has no keyboard.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use serde::Serialize;

use super::html::{Html, is_selected, paragraph, words_in};
use crate::ui::app::App;
use crate::ui::input::Key;
use crate::ui::keys;
use crate::ui::picture::escape;
use crate::ui::widgets::{Markup, Target};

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
        let mut buttons_in = |y: u16| -> String {
            let mut areas: Vec<_> = markup
                .click_areas
                .iter()
                .filter(|click| click.area.y == y)
                .collect();
            areas.sort_by_key(|click| click.area.x);
            let buttons = areas.into_iter().map(|click| {
                html.button(
                    &words_in(cells, click.area),
                    click.target,
                    is_selected(cells, click.area),
                )
            });
            buttons.collect()
        };
        let foot = cells.area.height - 1;
        let tabs = buttons_in(0);
        let mut hints = buttons_in(foot);
        if hints.is_empty() {
            let message = words_in(cells, Rect::new(0, foot, cells.area.width, 1));
            hints = paragraph(&message, true);
        }
        let mut key_button = |key: Key| html.button(&key.name(), Target::Key(key), false);
        let pad = PAD.map(&mut key_button).concat();
        let keys = keys::usable(app.keys()).into_iter().map(|binding| {
            let buttons: String = binding.firsts.into_iter().map(&mut key_button).collect();
            format!("<li><span>{}</span>{buttons}</li>", escape(binding.help))
        });
        Self {
            tabs,
            hints,
            pad,
            keys: keys.collect(),
        }
    }
}
