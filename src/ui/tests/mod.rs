//! Presses keys on the visualiser without a terminal, and reads its frames.

mod behaviour;
mod course;
mod drafts;
mod graph;
mod lessons;
mod market;
mod monkey;
mod progress;
mod proofs;
mod questions;
mod screens;
mod stock;

use std::any::Any;
use std::sync::Arc;

use ratatui::buffer::Buffer;
use ratatui::layout::Size;

use super::app::{App, Workspace};
use super::disk::plain_host;
use super::input::{Input, Key};
use super::playback::Playback;
use super::views::run::RunView;
use super::views::{KeyClaim, TABS, View};
use super::widgets::drawing::Drawing;
use super::widgets::{Markup, Medium, Painter};
use super::{Appearance, CourseStart, MIN_SIZE, Opening, Start, picture};
use crate::course::Course;
use crate::course::record::Record;
use crate::progress::Monitor;
use crate::scenario::{Origin, Scenario};
use crate::testing::lesson;

struct Driver {
    app: App,
    size: Size,
}

fn menu_of(course: Arc<Course>, record: Record) -> Start {
    Start::Course(Box::new(CourseStart {
        course,
        record,
        lesson: None,
    }))
}

impl Driver {
    fn start(start: Start) -> Self {
        Self {
            app: App::new(
                start,
                Appearance::default(),
                plain_host(&Monitor::default()),
            ),
            size: MIN_SIZE,
        }
    }

    fn menu() -> Self {
        Self::start(menu_of(Course::builtin(), Record::default()))
    }

    /// Its questions only come up on request.
    fn of(origin: Origin, scenario: Scenario) -> Self {
        let mut driver = Self::start(Start::Scenario(Box::new(Opening::new(origin)), scenario));
        driver.pass_questions();
        driver
    }

    fn open(scenario: Scenario) -> Self {
        Self::of(Origin::Builtin("test".into()), scenario)
    }

    fn lesson(name: &str) -> Self {
        Self::of(Origin::Builtin(name.into()), lesson(name))
    }

    fn pass_questions(&mut self) {
        if let Some(workspace) = &mut self.app.workspace {
            workspace.questions.met.extend(0..100);
        }
    }

    /// Keys such as `→*3 Tab ?`.
    fn press(&mut self, keys: &str) -> &mut Self {
        for word in keys.split_whitespace() {
            let (name, times) = word
                .split_once('*')
                .map_or((word, 1), |(name, times)| (name, times.parse().unwrap()));
            let code = match name {
                "→" => Key::Right,
                "←" => Key::Left,
                "↓" => Key::Down,
                "↑" => Key::Up,
                "PgDn" => Key::PageDown,
                "PgUp" => Key::PageUp,
                "Home" => Key::Home,
                "End" => Key::End,
                "Tab" => Key::Tab,
                "Enter" => Key::Enter,
                "Esc" => Key::Esc,
                "Backspace" => Key::Backspace,
                "Space" => Key::Char(' '),
                letter => Key::Char(letter.parse().unwrap()),
            };
            for _ in 0..times {
                self.app.handle(&Input::Key(code));
            }
        }
        self
    }

    /// Each character as a key.
    fn types(&mut self, text: &str) -> &mut Self {
        for letter in text.chars() {
            self.app.handle(&Input::Key(Key::Char(letter)));
        }
        self
    }

    fn is_typing(&self) -> bool {
        self.workspace().status().keys == KeyClaim::Typing
    }

    fn click(&mut self, column: u16, row: u16) -> &mut Self {
        self.frame();
        self.app.handle(&Input::Click { column, row });
        self
    }

    /// Clicks on the first place that shows this text.
    fn click_on(&mut self, text: &str) -> &mut Self {
        let screen = self.text();
        let (row, before) = screen
            .lines()
            .enumerate()
            .find_map(|(y, line)| Some((y, line.split_once(text)?.0)))
            .expect(&screen);
        self.click(crate::text::width(before) as u16, row as u16)
    }

    fn frame(&mut self) -> Buffer {
        self.app.frame(self.size)
    }

    /// Those of the view that is shown, at the size that they have on the screen.
    fn drawings(&self) -> Vec<Drawing> {
        let mut cells = Buffer::empty(Size::new(self.size.width, self.size.height - 2).into());
        let mut markup = Markup::new(Medium::Figure, false);
        self.workspace()
            .view()
            .draw(&mut Painter::new(&mut cells, &mut markup), self.playback());
        markup
            .drawings
            .into_iter()
            .map(|placed| placed.drawing)
            .collect()
    }

    /// The words in these columns, without the frames and line breaks between them.
    fn prose_in(&mut self, columns: std::ops::Range<u16>) -> String {
        let frame = self.frame();
        let row = |y| {
            columns
                .clone()
                .map(|x| frame[(x, y)].symbol())
                .collect::<String>()
        };
        let rows: Vec<String> = (0..frame.area.height).map(row).collect();
        rows.join(" ")
            .replace('│', " ")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// The words of the column beside the graph.
    fn side(&mut self) -> String {
        let width = self.size.width;
        self.prose_in(width - width * 25 / 80..width)
    }

    fn text(&mut self) -> String {
        picture::text(&self.frame())
    }

    /// The screen's words, without the frames and line breaks between them.
    fn prose(&mut self) -> String {
        self.text()
            .replace(['│', '┃'], " ")
            .split_whitespace()
            .collect::<Vec<_>>()
            .join(" ")
    }

    #[track_caller]
    fn shows(&mut self, words: &str) -> &mut Self {
        assert!(
            self.prose().contains(words),
            "no {words:?} in\n{}",
            self.text()
        );
        self
    }

    fn workspace(&self) -> &Workspace {
        self.app.workspace.as_ref().unwrap()
    }

    fn playback(&self) -> &Playback {
        &self.workspace().playback
    }

    /// The state of the view of this type, shown or not.
    fn view<V: View>(&self) -> &V {
        let mut views = self.workspace().views.iter();
        views
            .find_map(|view| (&**view as &dyn Any).downcast_ref())
            .unwrap()
    }

    fn shown_view(&self) -> &str {
        TABS[self.workspace().shown].name
    }

    fn can_step_on(&self) -> bool {
        let position = self.workspace().position();
        position.now < position.last
    }

    fn step(&self) -> usize {
        self.playback().moment.step
    }
}
