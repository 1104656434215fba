//! Changing to another run without making the keys wait. Until it is ready, and if it fails, the
//! old one stays.

use std::path::Path;

use super::workspace::OpenLesson;
use super::{App, Dialog, Screen, Workspace};
use crate::error::Result;
use crate::progress::Progress;
use crate::scenario::{Origin, Panel, Scenario};
use crate::text::thousands;
use crate::ui::host::Task;
use crate::ui::playback::{Change, Landing, Loaded, Opening, Playback, Request};

pub struct Loading {
    task: Task<Loaded>,
    request: Request,
    purpose: Purpose,
}

enum Purpose {
    Open(Box<Opening>),
    Change(Landing),
}

impl App {
    fn load(&mut self, request: Request, purpose: Purpose) {
        // Dropping the old task first cancels it.
        self.loading = None;
        let (own, files) = (request.clone(), self.host.files.clone());
        let task = self.host.start(move |monitor| own.load(&*files, monitor));
        self.loading = Some(Loading {
            task,
            request,
            purpose,
        });
    }

    pub(super) fn open(&mut self, opening: Opening, scenario: Option<Scenario>) {
        let request = Request::new(
            opening.origin.clone(),
            opening.overrides,
            opening.edits.clone(),
            opening.luck.clone(),
            scenario,
        );
        self.load(request, Purpose::Open(Box::new(opening)));
    }

    /// Asks for a changed run. Changes that are still on their way count too.
    pub(super) fn change(&mut self, change: Change) {
        let pending = self
            .loading
            .take_if(|loading| matches!(loading.purpose, Purpose::Change(_)));
        let mut request = match (pending, &self.workspace) {
            (Some(pending), _) => pending.request,
            (None, Some(workspace)) => workspace.playback.request(),
            (None, None) => return,
        };
        let landing = change.landing();
        request.apply(change);
        self.load(request, Purpose::Change(landing));
    }

    /// Whether a scenario is on its way, and none is open yet.
    pub fn is_opening(&self) -> bool {
        self.workspace.is_none() && self.loading.is_some()
    }

    pub(super) fn loading_progress(&self) -> Option<Progress> {
        self.loading.as_ref()?.task.progress()
    }

    /// The file to watch for saves.
    pub fn file(&self) -> Option<&Path> {
        let origin = match &self.workspace {
            Some(workspace) => &workspace.playback.origin,
            None => &self.loading.as_ref()?.request.origin,
        };
        match origin {
            Origin::File(path) => Some(path),
            _ => None,
        }
    }

    pub fn set_watch_warning(&mut self, warning: Option<String>) {
        if warning.is_some() {
            self.flash.clone_from(&warning);
        }
        self.watch_warning = warning;
    }

    pub fn reload(&mut self) {
        if self.file().is_none() {
            return;
        }
        match self.loading.take_if(|_| self.workspace.is_none()) {
            Some(Loading {
                purpose: Purpose::Open(opening),
                ..
            }) => self.open(*opening, None),
            _ => self.change(Change::Reread),
        }
        self.settle();
    }

    pub(super) fn take_loaded(&mut self) -> Result<()> {
        let Some(loading) = self.loading.take_if(|loading| loading.task.is_done()) else {
            return Ok(());
        };
        let Some(result) = loading.task.result().cloned() else {
            return Ok(());
        };
        match loading.purpose {
            Purpose::Open(opening) => self.finish_opening(&opening, result?),
            Purpose::Change(landing) => self.finish_change(&loading.request, landing, result),
        }
    }

    fn finish_opening(&mut self, opening: &Opening, loaded: Loaded) -> Result<()> {
        let last_step = loaded.run.last_step();
        let place = opening
            .lesson
            .or_else(|| self.course.place_of(&loaded.origin));
        if let Some(place) = place {
            self.menu.point_at(place);
        }
        let lesson = place.map(|place| OpenLesson::new(place, &self.course, &self.progress.record));
        if let Some(advice) = loaded.origin.advice(&loaded.scenario) {
            self.flash.get_or_insert(advice);
        }
        if self.remember_edits() {
            let how = if self.host.can_quit {
                "quitting prints the command that reopens them"
            } else {
                "the browser's Back button reopens them"
            };
            self.flash = Some(format!("Your edits are kept: {how}."));
        }
        let workspace = self
            .workspace
            .insert(Workspace::new(loaded, opening, lesson, &self.host)?);
        if let Some(place) = place {
            // A lesson that is taken up halfway does not ask again what has been answered.
            let is_resumed = opening.lesson.is_some() && opening.step > 0;
            workspace.recall_answers(
                &self.course.lessons[place].key,
                &self.progress.record,
                is_resumed,
            );
        }
        if opening.asks {
            workspace.ask_on_arriving();
        }
        let Playback {
            origin, scenario, ..
        } = &workspace.playback;
        let draft = self.drafts.open(origin, &scenario.written, &self.host);
        self.screen = Screen::Workspace;
        self.dialog = draft.map(Dialog::Draft);
        let asks_for_the_end = opening.step == usize::MAX;
        if opening.step > last_step && !asks_for_the_end {
            self.flash = Some(format!("This run ends at step {}.", thousands(last_step)));
        }
        Ok(())
    }

    fn finish_change(
        &mut self,
        request: &Request,
        landing: Landing,
        result: Result<Loaded>,
    ) -> Result<()> {
        let Some(workspace) = &mut self.workspace else {
            return Ok(());
        };
        if !request.is_reread() {
            let old_seed = workspace.playback.run.luck.seed;
            workspace.adopt(result?, landing)?;
            // With the seed out of sight, the same outcome would look as if the key had failed.
            let playback = &workspace.playback;
            if playback.run.luck.seed != old_seed && !playback.shows(Panel::Setting) {
                self.flash =
                    Some("New luck: the same market, with all chances taken afresh.".into());
            }
            return Ok(());
        }
        let loaded = match result {
            Ok(loaded) => loaded,
            Err(error) => {
                workspace.fault = Some(error);
                return Ok(());
            }
        };
        let has_lost_some = loaded.run.luck.alterations.len() < request.luck.alterations.len();
        let written = &loaded.scenario.written;
        let is_same_text = written.stored.text == workspace.playback.scenario.written.stored.text;
        if is_same_text && self.has_just_saved {
            return workspace.adopt(loaded, landing);
        }
        self.has_just_saved = false;
        let has_edits = written.is_edited() && !is_same_text;
        let has_kept_own_text = has_edits && written.edits.earlier.is_some();
        workspace.adopt(loaded, landing)?;
        // A dialog's entries may name what the file no longer has.
        self.dialog
            .take_if(|dialog| !matches!(dialog, Dialog::Help));
        let news = if has_lost_some {
            "Reloaded, without the what-ifs that no longer fit."
        } else if has_kept_own_text {
            "The file changed, and your edits do not fit it. You still see your version."
        } else if has_edits {
            "The file changed on disk. Reloaded, with your edits made again."
        } else {
            "Reloaded."
        };
        self.flash = self.watch_warning.clone().or_else(|| Some(news.into()));
        Ok(())
    }
}
