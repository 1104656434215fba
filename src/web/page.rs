//! One open page: what it was built with, and what it shows now.

use std::path::PathBuf;
use std::sync::Arc;

use serde::Serialize;

use super::address::Address;
use crate::course::Course;
use crate::error::{Error, Result};
use crate::folder::{self, Files};
use crate::scenario::command::{scenario_word, student_flag};
use crate::scenario::{Origin, Source, Student};
use crate::ui::browser::{Event, Frame, Jobs, Look, Visit, Window};
use crate::{cli, text};

pub struct Page {
    window: Arc<dyn Window>,
    pub jobs: Arc<Jobs>,
    /// What an empty address opens, with the files that were built in.
    home: Address,
    visit: Option<Visit>,
    /// What went wrong since the last frame.
    message: Option<String>,
}

#[derive(Serialize)]
pub struct Shown {
    pub frame: Option<Frame>,
    pub message: Option<String>,
}

impl Page {
    pub fn new(window: Arc<dyn Window>, home: Address) -> Self {
        Self {
            jobs: Jobs::new(window.clone()),
            window,
            home,
            visit: None,
            message: None,
        }
    }

    /// If it cannot be opened, the page stays as it is.
    fn open(&mut self, address: Address) -> Result<()> {
        let words = address.words()?;
        self.handle(Event::Hide);
        let mut files = self.home.files.clone();
        files.extend(address.files);
        let before = folder::hold(files);
        let opened =
            cli::words::start(&words).and_then(|start| Visit::new(start, &self.jobs, &self.window));
        self.visit = Some(opened.inspect_err(|_| drop(folder::hold(before)))?);
        Ok(())
    }

    fn open_home(&mut self) -> Result<()> {
        self.open(Address {
            command: self.home.command.clone(),
            ..Address::default()
        })
    }

    fn report(&mut self, what: &str, result: Result<()>) {
        let Err(error) = result else { return };
        self.message = Some(format!("{what} cannot be opened: {error}"));
        if self.visit.is_none() {
            // The message already tells of a fault, and the built-in course has none.
            let _ = self.open(Address::default());
        }
    }

    /// `address` is what follows the `#`.
    pub fn follow(&mut self, address: &str) {
        let opened = if address.is_empty() {
            self.open_home()
        } else {
            Address::parse(address).and_then(|address| self.open(address))
        };
        if opened.is_err() && self.visit.is_none() {
            let _ = self.open_home();
        }
        self.report("This link", opened);
    }

    /// Of several files, it opens the course, or else the first by name.
    pub fn open_files(&mut self, files: Files) {
        let is_a_course = |(name, content): &(&PathBuf, &Arc<[u8]>)| {
            Source::decode(&name.to_string_lossy(), content)
                .is_ok_and(|source| Course::is_one(&source))
        };
        let Some((first, _)) = files.iter().find(is_a_course).or(files.first_key_value()) else {
            return;
        };
        let what = text::cut(&first.to_string_lossy(), 60);
        let command = scenario_word(&Origin::File(first.clone()));
        let opened = self.open(Address { command, files });
        self.report(&what, opened);
    }

    /// Opens the present course again, with this student's own numbers.
    pub fn start_homework(&mut self, name: &str) {
        let (Some(visit), Some(mut address)) = (&self.visit, self.address()) else {
            return;
        };
        let course = visit.course_word();
        let opened = name
            .parse::<Student>()
            .map_err(Error::input)
            .and_then(|student| {
                address.command = course + &student_flag(&student);
                self.open(address)
            });
        self.report("The homework", opened);
    }

    /// With only the files that were not built in.
    pub fn address(&self) -> Option<Address> {
        let (command, paths) = self.visit.as_ref()?.command()?;
        let held = paths
            .iter()
            .filter_map(|path| Some((folder::plain(path), folder::held(path)?)));
        let files = held.filter(|(path, content)| self.home.files.get(path) != Some(content));
        Some(Address {
            command,
            files: files.collect(),
        })
    }

    pub fn handle(&mut self, event: Event) -> bool {
        self.visit.as_mut().is_some_and(|visit| visit.handle(event))
    }

    pub fn settle(&mut self) {
        let settled = self.visit.as_mut().map_or(Ok(()), Visit::settle);
        self.visit.take_if(|_| settled.is_err());
        self.report("This market", settled);
    }

    pub fn draw(&mut self, look: Look) -> Shown {
        Shown {
            frame: self.visit.as_mut().map(|visit| visit.draw(look)),
            message: self.message.take(),
        }
    }
}
