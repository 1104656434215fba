//! What the keys do while a prompt is open.

use std::path::{Path, PathBuf};

use super::keys::{TYPING_KEYS, Typing};
use super::prompt::{Prompt, Purpose};
use super::sheet::Cell;
use super::{MarketView, changes, saving};
use crate::error::Result;
use crate::scenario::Origin;
use crate::text;
use crate::ui::input::Key;
use crate::ui::keys;
use crate::ui::playback::Playback;

const YES_OR_NO: &str = " y/n";
/// A longer order starts from an empty line, since the prompt could not hold all of it.
const LONGEST_ORDER: usize = 500;

impl MarketView {
    pub(super) fn start_typing(&mut self, playback: &Playback) {
        let sheet = self.sheet(playback);
        let instance = sheet.instance;
        let mut typed = String::new();
        let label = match sheet.cell(self.cursor) {
            Some(Cell::Number(number)) => sheet.describe(number, self.reach),
            Some(Cell::Model) => "adversarial, prophet, iid or random-order".into(),
            Some(Cell::ItemName(item)) => format!(
                "a new name for {}",
                text::name(instance.written_name(item), 20)
            ),
            Some(Cell::TypeName(v)) => format!(
                "a new name for {}",
                text::name(&instance.customer(v).name, 20)
            ),
            Some(Cell::Order(side)) => {
                typed = Some(changes::order_in_words(instance, side))
                    .filter(|order| order.len() <= LONGEST_ORDER)
                    .unwrap_or_default();
                "the order, as a, b*3".into()
            }
            None => return,
        };
        self.prompt = Some(Prompt::new(Purpose::Cell, label + ":", typed));
    }

    pub(super) fn type_key(&mut self, key: Key, playback: &Playback) {
        let Some(mut prompt) = self.prompt.take() else {
            return;
        };
        match (keys::action(TYPING_KEYS, key), &prompt.purpose) {
            (None, Purpose::Replace(path)) if matches!(key, Key::Char('y' | 'Y')) => {
                let agreed = prompt.label.trim_end_matches(YES_OR_NO);
                return self.save(path, Some(agreed), playback);
            }
            (_, Purpose::Replace(_)) => return self.news = Some("Nothing was saved.".into()),
            (Some(Typing::Cancel), _) => return,
            (Some(Typing::Erase), _) => drop(prompt.typed.pop()),
            (Some(Typing::Confirm), Purpose::FileName) if !prompt.typed.trim().is_empty() => {
                return self.save(
                    &playback.host.files.typed_path(prompt.typed.trim()),
                    None,
                    playback,
                );
            }
            (Some(action), Purpose::Cell) => {
                self.enter(prompt.typed.trim(), playback);
                if self.history.refusal.is_none() {
                    if action == Typing::ConfirmAndGoOn {
                        self.type_in_the_next(playback);
                    }
                    return;
                }
                prompt.typed.clear();
            }
            _ => prompt.add(&key.as_char().map(String::from).unwrap_or_default()),
        }
        self.prompt = Some(prompt);
    }

    /// Nothing typed changes nothing.
    fn enter(&mut self, typed: &str, playback: &Playback) {
        let sheet = self.sheet(playback);
        let is_same_order = matches!(sheet.cell(self.cursor), Some(Cell::Order(side)) if typed == changes::order_in_words(sheet.instance, side));
        if !typed.is_empty() && !is_same_order {
            let settings = changes::typed(
                self.history.scenario(playback),
                &sheet,
                self.cursor,
                self.reach,
                typed,
            );
            self.change(settings, playback);
        }
    }

    fn type_in_the_next(&mut self, playback: &Playback) {
        if let Some(next) = self.sheet(playback).after(self.cursor) {
            self.cursor = next;
            self.start_typing(playback);
        }
    }

    pub(super) fn ask_for_a_file(&mut self, playback: &Playback) {
        self.prompt = Some(Prompt::new(
            Purpose::FileName,
            "Save as:",
            saving::usual_name(&playback.origin),
        ));
    }

    /// `agreed` is the question to which the user has said yes.
    fn save(&mut self, path: &Path, agreed: Option<&str>, playback: &Playback) {
        if self.history.is_checking() {
            return self.history.refusal =
                Some("The last edit is still being checked. Save again in a moment.".into());
        }
        if let Err(error) = self.try_to_save(path.into(), agreed, playback) {
            self.history.refusal = Some(text::capitalised(&error.to_string()));
        }
    }

    fn try_to_save(
        &mut self,
        path: PathBuf,
        agreed: Option<&str>,
        playback: &Playback,
    ) -> Result<()> {
        let scenario = self.history.scenario(playback).clone();
        let question = saving::question(&path, &scenario, playback)?;
        if let Some(question) = question
            .as_deref()
            .filter(|&question| Some(question) != agreed)
        {
            self.prompt = Some(Prompt::new(
                Purpose::Replace(path),
                format!("{question}{YES_OR_NO}"),
                "",
            ));
            return Ok(());
        }
        let saved = saving::write(&path, question.is_some(), &scenario, playback)?;
        self.news = Some(format!("Saved as {}.", crate::save::shown(&path)));
        self.score.saved(&scenario.written.stored);
        self.history
            .saved(saved, Origin::File(path), &scenario.written.stored);
        Ok(())
    }
}
