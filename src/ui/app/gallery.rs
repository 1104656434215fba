//! An exhibit on the screen, recomputed as its parameters change.

use super::{App, Dialog, Opening, Screen};
use crate::analysis::exhibits::{EXHIBITS, Exhibit, Figures};
use crate::scenario::Origin;
use crate::ui::jobs::{Jobs, Task};
use crate::ui::keymap::{Action, Way};

pub struct Gallery {
    pub exhibit: &'static Exhibit,
    pub values: Vec<usize>,
    /// The parameter that the keys change.
    pub cursor: usize,
    pub figures: Task<Figures>,
    pub path: Task<Vec<(usize, f64)>>,
}

impl Gallery {
    fn new(exhibit: &'static Exhibit, values: Vec<usize>, cursor: usize, jobs: &Jobs) -> Self {
        let (one, other) = (values.clone(), values.clone());
        let figures = jobs.start(move |watch| exhibit.figures(&one, watch));
        Self {
            exhibit,
            values,
            cursor,
            figures,
            path: jobs.start(move |watch| exhibit.path(&other, &watch.quiet())),
        }
    }

    /// Sets the chosen parameter, or says why not.
    pub(super) fn set(&mut self, value: usize, jobs: &Jobs) -> Option<String> {
        let mut values = self.values.clone();
        values[self.cursor] = value;
        if let Err(error) = self.exhibit.check(&values) {
            return Some(error.to_string());
        }
        *self = Self::new(self.exhibit, values, self.cursor, jobs);
        None
    }
}

impl App {
    pub(super) fn show_exhibit(&mut self, exhibit: &'static Exhibit, values: Vec<usize>) {
        (self.gallery, self.screen) = (
            Some(Gallery::new(exhibit, values, 0, &self.jobs)),
            Screen::Gallery,
        );
    }

    pub(super) fn update_gallery(&mut self, action: Action) {
        let Some(gallery) = &mut self.gallery else {
            return;
        };
        let (exhibit, value) = (gallery.exhibit, gallery.values[gallery.cursor]);
        let parameter = &exhibit.parameters[gallery.cursor];
        match action {
            Action::Cursor(way) => {
                gallery.cursor = way.cycled(gallery.cursor, gallery.values.len())
            }
            Action::Sideways(way) => {
                let by = if !parameter.doubles {
                    1
                } else if way == Way::On {
                    value
                } else {
                    value.div_ceil(2)
                };
                let next = way.moved(value, by, usize::MAX);
                // The end of the range is reached first, and only then refused.
                let within = next.clamp(*parameter.range.start(), *parameter.range.end());
                self.flash = gallery.set(if within == value { next } else { within }, &self.jobs);
            }
            Action::GoTo => {
                self.dialog = Some(Dialog::Number {
                    prompt: format!("Set {} to", parameter.name),
                    typed: String::new(),
                });
            }
            Action::Confirm => self.open(Opening::new(Origin::Builtin(exhibit.name.into())), None),
            Action::Tab(way) => {
                let at = EXHIBITS
                    .iter()
                    .position(|other| other.name == exhibit.name)
                    .unwrap_or(0);
                let next = EXHIBITS[way.cycled(at, EXHIBITS.len())];
                self.show_exhibit(next, next.defaults());
            }
            _ => {}
        }
    }
}
