//! Offers the edits that were left unsaved when a scenario was last open.

use super::draw::WIDTH;
use crate::error::Result;
use crate::scenario::Scenario;
use crate::text::{self, count};
use crate::ui::app::drafts::Draft;
use crate::ui::app::{App, Effect};
use crate::ui::input::Key::{self, Char, Enter};
use crate::ui::keys::{self, Binding};
use crate::ui::playback::{Opening, Playback};
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{BOLD, PLAIN};

#[derive(Clone, Copy, PartialEq)]
pub enum Answer {
    Restore,
    Discard,
}

pub const KEYS: &[Binding<Answer>] = &[
    Binding::new(
        "restore",
        "restore the edits",
        &[(Char('y'), Answer::Restore), (Enter, Answer::Restore)],
    ),
    Binding::new(
        "discard",
        "discard the edits",
        &[(Char('d'), Answer::Discard)],
    ),
];

pub fn draw(painter: &mut Painter, draft: &Draft, playback: &Playback) {
    let what = match draft.settings() {
        _ if !draft.was_made_on(&playback.scenario.written.stored) => {
            "The scenario has changed since. The draft is your version of the older one.".into()
        }
        [] => "The draft holds the whole market as you left it.".into(),
        [only] => format!("The change was {}", text::clean(only)),
        all @ [.., last] => format!(
            "The last of {} was {}",
            count(all.len(), "change"),
            text::clean(last)
        ),
    };
    let mut frame = painter.overlay(WIDTH, 8);
    let mut inside = frame.panel("Unsaved edits", "");
    let mut painter = inside.padded();
    painter.put(
        0,
        0,
        "You edited this market and did not save it. Restore that draft?",
        BOLD,
    );
    painter.paragraph(2, 2, &text::cut(&what, 2 * WIDTH - 20), PLAIN);
    painter.put(
        0,
        5,
        "y restores it, d discards it, and Esc keeps it for later.",
        PLAIN,
    );
}

impl App {
    pub(super) fn answer_on_draft(&mut self, key: Key, draft: &Draft) -> Result<Effect> {
        self.dialog = None;
        let Some(workspace) = &self.workspace else {
            return Ok(Effect::Nothing);
        };
        if keys::action(KEYS, key) == Some(Answer::Discard) {
            draft.discard(&self.host);
            return Ok(Effect::Say("The draft is discarded.".into()));
        }
        let Playback {
            origin,
            overrides,
            scenario,
            ..
        } = &workspace.playback;
        let stored = &scenario.written.stored;
        let edits = draft.edits(stored)?;
        let restored = Scenario::edited(stored, edits.clone(), *overrides)?;
        let opening = Opening {
            overrides: *overrides,
            edits,
            ..Opening::in_market_view(origin.clone())
        };
        self.open(opening, Some(restored));
        Ok(Effect::Say(
            "Your edits are back. S saves them, and u undoes them.".into(),
        ))
    }
}
