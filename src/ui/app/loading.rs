//! Changing to another run without making the keys wait. Until it is ready, and if it fails, the old one stays.

use super::{App, Dialog, Opening, Screen};
use crate::error::Result;
use crate::scenario::{Origin, Scenario};
use crate::text::thousands;
use crate::ui::desk::{Desk, Loaded, Place, Request};
use crate::ui::jobs::Task;

pub struct Loading {
    pub task: Task<Loaded>,
    request: Request,
    purpose: Purpose,
}

enum Purpose {
    Open(Box<Opening>),
    Change(Place),
}

impl App {
    fn load(&mut self, request: Request, purpose: Purpose) {
        let own = request.clone();
        self.loading = None;
        self.loading = Some(Loading {
            task: self.jobs.start(move |watch| own.load(watch)),
            request,
            purpose,
        });
    }

    pub(super) fn open(&mut self, opening: Opening, scenario: Option<Scenario>) {
        let request = Request::new(
            opening.origin.clone(),
            opening.overrides,
            opening.run_luck.clone(),
            scenario,
        );
        self.load(request, Purpose::Open(Box::new(opening)));
    }

    /// Asks for a changed run. Changes that are still on their way count too.
    pub(super) fn change(&mut self, place: Place, change: impl FnOnce(Request) -> Request) {
        let pending = self
            .loading
            .take_if(|loading| matches!(loading.purpose, Purpose::Change(_)));
        if let Some(request) = pending
            .map(|loading| loading.request)
            .or_else(|| self.desk.as_ref().map(Request::of))
        {
            self.load(change(request), Purpose::Change(place));
        }
    }

    /// Whether the first scenario is still on its way.
    pub fn is_opening(&self) -> bool {
        self.desk.is_none() && self.loading.is_some()
    }

    /// The file to watch for saves.
    pub fn file(&self) -> Option<&std::path::Path> {
        let origin = self
            .desk
            .as_ref()
            .map(|desk| &desk.origin)
            .or(self.loading.as_ref().map(|loading| &loading.request.origin));
        if let Origin::File(path) = origin? {
            Some(path)
        } else {
            None
        }
    }

    pub fn set_watch_warning(&mut self, warning: Option<String>) {
        self.watch_warning = warning;
        self.flash_watch_warning();
    }

    fn flash_watch_warning(&mut self) {
        if self.watch_warning.is_some() {
            self.flash.clone_from(&self.watch_warning);
        }
    }

    pub fn reload(&mut self) {
        if self.file().is_none() {
            return;
        }
        match self.loading.take_if(|_| self.desk.is_none()) {
            Some(Loading {
                purpose: Purpose::Open(opening),
                ..
            }) => self.open(*opening, None),
            _ => self.change(Place::Same, Request::reread),
        }
        self.settle();
    }

    pub(super) fn take_loaded(&mut self) -> Result<()> {
        let Some(Loading {
            task,
            request,
            purpose,
        }) = self
            .loading
            .take_if(|loading| loading.task.result().is_some())
        else {
            return Ok(());
        };
        let Some(result) = task.result().cloned() else {
            return Ok(());
        };
        match (purpose, &mut self.desk) {
            (Purpose::Change(_), Some(desk)) if request.is_reread() && result.is_err() => {
                desk.fault = result.err().map(|error| error.to_string());
            }
            (Purpose::Change(place), Some(desk)) => {
                desk.adopt(result?, place, &self.jobs)?;
                if request.is_reread() {
                    // Its entries may name what the file no longer has.
                    self.dialog
                        .take_if(|dialog| !matches!(dialog, Dialog::Help));
                    let lost = desk.run.luck.alterations.len() < request.run_luck.alterations.len();
                    self.flash = Some(
                        if lost {
                            "Reloaded, without the what-ifs that no longer fit."
                        } else {
                            "Reloaded."
                        }
                        .into(),
                    );
                    self.flash_watch_warning();
                }
            }
            (Purpose::Change(_), None) => {}
            (Purpose::Open(opening), _) => {
                let mut desk = Desk::new(result?, &self.jobs)?;
                opening.arrange(&mut desk, &self.jobs)?;
                if (desk.run.last_step() + 1..usize::MAX).contains(&opening.step) {
                    self.flash = Some(format!(
                        "This run ends at step {}.",
                        thousands(desk.run.last_step())
                    ));
                }
                (self.desk, self.screen, self.dialog) = (Some(desk), Screen::Desk, None);
            }
        }
        Ok(())
    }
}
