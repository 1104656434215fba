//! What each action does.

use std::path::Path;
use std::time::Duration;

use super::{App, Dialog, Screen, Vertex};
use crate::error::Result;
use crate::replay::{Alteration, RunLuck, Stage};
use crate::text::digits;
use crate::ui::desk::{Place, Playing, Quiz, Request, View};
use crate::ui::export;
use crate::ui::keymap::{Action, Way};

impl App {
    pub(super) fn update(&mut self, action: Action) -> Result<()> {
        self.flash = None;
        if !matches!(action, Action::Autoplay | Action::Speed(_)) {
            self.desk.iter_mut().for_each(|desk| desk.autoplay = false);
        }
        match action {
            Action::Quit => self.exit = Some(Ok(())),
            Action::Help => {
                self.dialog = (!matches!(self.dialog, Some(Dialog::Help))).then_some(Dialog::Help)
            }
            Action::Close => self.close(),
            Action::Menu => (self.screen, self.dialog, self.loading) = (Screen::Menu, None, None),
            Action::SaveSvg => self.save("svg", export::svg)?,
            Action::SaveText => self.save("txt", export::text)?,
            _ if self.dialog.is_some() => self.update_dialog(action)?,
            _ if self.screen == Screen::Menu => self.update_menu(action),
            _ if self.screen == Screen::Gallery => self.update_gallery(action),
            _ => self.update_desk(action)?,
        }
        Ok(())
    }

    /// Closes the topmost thing that is open.
    fn close(&mut self) {
        let is_first_load = self.screen == Screen::Desk && self.desk.is_none();
        if self.dialog.take().is_some() || is_first_load || self.loading.take().is_some() {
            return;
        }
        match (self.screen, &mut self.desk) {
            (Screen::Gallery, _) => self.screen = Screen::Menu,
            (Screen::Menu, Some(_)) => self.screen = Screen::Desk,
            (Screen::Desk, Some(desk)) => {
                let was_open = desk.fault.take().is_some()
                    || desk.playing.take().is_some()
                    || desk.quiz.take().is_some();
                desk.view = if was_open { desk.view } else { View::Run };
            }
            _ => {}
        }
    }

    fn update_desk(&mut self, action: Action) -> Result<()> {
        let Some(desk) = &mut self.desk else {
            return Ok(());
        };
        match (action, &mut desk.playing) {
            (Action::Cursor(way), Some(playing)) => {
                playing.cursor = way.cycled(playing.cursor, playing.options().len());
            }
            (Action::Confirm, Some(playing)) => playing.make(Some(playing.cursor))?,
            (Action::Digit(digit), Some(playing)) => playing.make(Some(usize::from(digit) - 1))?,
            (Action::Undo, Some(playing)) => playing.make(None)?,
            (Action::Play, Some(_)) => desk.playing = None,
            (Action::Play, None) => {
                (desk.view, desk.quiz) = (View::Run, None);
                desk.playing = Some(Playing::start(&desk.run, String::new(), &self.jobs));
            }
            (Action::Predict, _) => {
                (desk.view, desk.quiz) = (View::Run, desk.quiz.is_none().then(Quiz::default));
                self.flash = desk.quiz.as_ref().map(|_| {
                    "Predicting: step on with →, and it will ask before each decision.".into()
                });
            }
            (Action::Digit(digit), _)
                if desk.view == View::Run
                    && desk
                        .quiz
                        .as_ref()
                        .is_some_and(|quiz| quiz.question.is_some()) =>
            {
                desk.answer(usize::from(digit) - 1)?;
            }
            (Action::Digit(digit), _) => {
                desk.view = View::NAMES
                    .get(usize::from(digit) - 1)
                    .map_or(desk.view, |entry| entry.1);
            }
            (Action::Tab(way), _) => {
                desk.view = View::NAMES[way.cycled(desk.view as usize, View::NAMES.len())].1
            }
            (Action::Step(way), _) => desk.step(way)?,
            (Action::Customer(way), _) => desk.next_customer(way)?,
            (Action::Edge(way), _) => desk.go_to(if way == Way::On { usize::MAX } else { 0 })?,
            (Action::Jump(mark, way), _) => self.flash = desk.jump(mark, way)?,
            (Action::Autoplay, _) => desk.toggle_autoplay()?,
            (Action::Speed(way), _) => {
                desk.change_speed(way);
                self.flash = Some(format!(
                    "Autoplay takes {} s for a step.",
                    digits(desk.delay().as_secs_f64(), 2)
                ));
            }
            (Action::Parting, _) => self.flash = desk.go_to_parting()?,
            (Action::Cursor(way), _) => {
                desk.lab.cursor = way.cycled(desk.lab.cursor, desk.lab.order().len())
            }
            (Action::Shift(way), _) => desk.lab.shift(way, &desk.run.setup, &self.jobs),
            (Action::ResetOrder, _) => (desk.lab.own, desk.lab.cursor) = (None, 0),
            (Action::TogglePrices, _) => {
                desk.lab.at_prices = Some(!desk.lab.is_at_prices(desk.setup()))
            }
            (Action::NextType, _) => {
                let next = Way::On.cycled(
                    desk.lab.shown_type(&desk.moment).index(),
                    desk.instance().customers.len(),
                );
                desk.lab.customer = Some(crate::model::TypeId::new(next));
            }
            _ => self.ask_or_change(action),
        }
        Ok(())
    }

    /// The actions that open a dialog or lead to another run.
    fn ask_or_change(&mut self, action: Action) {
        let Some(desk) = &mut self.desk else { return };
        match action {
            Action::GoTo => {
                let prompt = if desk.view == View::Lp {
                    "Go to round"
                } else {
                    "Go to step"
                };
                self.dialog = Some(Dialog::Number {
                    prompt: prompt.into(),
                    typed: String::new(),
                });
            }
            Action::Inspect => {
                let moment = desk.shown();
                let item = moment
                    .event()
                    .and_then(crate::online::Event::edge)
                    .map(|edge| desk.instance().customer(moment.v).edge(edge).item);
                self.dialog = Some(Dialog::Inspect(
                    item.map_or(Vertex::Customer(moment.v), Vertex::Item),
                ));
            }
            Action::ChooseArrival if desk.moment.stage != Stage::Visit => {
                self.flash = Some("Step to a customer first.".into());
            }
            Action::Flip if desk.moment.event() != Some(&crate::online::Event::Arrive) => {
                match Alteration::flip(desk.setup(), &desk.moment) {
                    Ok(alteration) => self.alter(alteration, Place::Same),
                    Err(why) => self.flash = Some(why.into()),
                }
            }
            Action::Flip
            | Action::ChooseArrival
            | Action::ChooseAlgorithm
            | Action::ChooseStar
            | Action::ChooseRival
            | Action::ChooseRivalStar => {
                self.dialog = Some(Dialog::chooser(action, desk));
            }
            Action::Undo if desk.run.luck.alterations.is_empty() => {
                self.flash = Some("There is no what-if to undo.".into());
            }
            Action::Undo => self.change(Place::Same, |mut request| {
                request.run_luck.alterations.pop();
                request
            }),
            Action::NewLuck => self.change(Place::Afresh, Request::new_luck),
            Action::OpenRun(percentile) => {
                let Some(run) = desk
                    .outcomes
                    .as_ref()
                    .and_then(|outcomes| outcomes.run_at(percentile))
                else {
                    return;
                };
                desk.view = View::Run;
                self.change(Place::Step(0), |mut request| {
                    request.run_luck = RunLuck {
                        run: run as u64,
                        ..RunLuck::plain(request.run_luck.seed)
                    };
                    request
                });
            }
            _ => {}
        }
    }

    pub(super) fn alter(&mut self, alteration: Alteration, place: Place) {
        self.change(place, |mut request| {
            request.run_luck.alterations.push(alteration);
            request
        });
    }

    /// Saves the screen in the working folder, under the first name that is free.
    fn save(&mut self, ending: &str, render: fn(&ratatui::buffer::Buffer) -> String) -> Result<()> {
        let frame = render(&self.picture((self.area.width, self.area.height)));
        let name = (1..u32::MAX)
            .map(|n| format!("starmatch-{n}.{ending}"))
            .find(|name| Path::new(name).symlink_metadata().is_err());
        let name = name.unwrap_or_default();
        crate::save::write(Path::new(&name), &frame, false)?;
        self.flash = Some(format!("Saved this screen as {name}."));
        Ok(())
    }

    /// The time between steps, while autoplay runs.
    pub fn autoplay_delay(&self) -> Option<Duration> {
        self.shown_desk()
            .filter(|desk| desk.autoplay && self.dialog.is_none())
            .map(crate::ui::desk::Desk::delay)
    }

    pub fn tick(&mut self) {
        let stepped = self
            .desk
            .as_mut()
            .map_or(Ok(()), crate::ui::desk::Desk::play_on);
        self.flash = None;
        self.report(stepped);
        self.settle();
    }
}
