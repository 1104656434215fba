//! The Market view: the whole market as a grid that can be changed, with a chart of the number
//! under the cursor, and a search for the worst numbers.

mod changes;
mod charting;
mod draw;
mod grid;
mod history;
mod keys;
mod number;
mod prompt;
mod saving;
mod score;
mod searching;
mod sheet;
mod typing;

use self::charting::Charting;
use self::history::History;
use self::keys::{Action, KEYS, LETTERS, TYPING_KEYS};
use self::prompt::{Prompt, Purpose};
use self::score::Score;
use self::searching::Searching;
use self::sheet::{Cell, HEAD_ROWS, Place, Reach, Sheet, SheetPage};
use super::interface::{KeyClaim, Message, Position, Reply, Status, Steps, Tab, View};
use crate::error::Result;
use crate::model::Side;
use crate::online::Algorithm;
use crate::scenario::draft;
use crate::scenario::edit::schedule;
use crate::ui::direction::Direction;
use crate::ui::input::Key;
use crate::ui::keys::{KeyHelp, action, describe};
use crate::ui::playback::{Change, Opening, Playback};
use crate::ui::widgets::{Painter, Target};

pub const TAB: Tab = Tab {
    name: "market",
    label: "Market",
    open: MarketView::open,
};

pub struct MarketView {
    history: History,
    cursor: Place,
    table: SheetPage,
    reach: Reach,
    prompt: Option<Prompt>,
    /// What the last key did, where the grid does not show it.
    news: Option<String>,
    /// The value of the last nudge, for while the grid does not have it yet.
    nudged: Option<(Place, f64)>,
    score: Score,
    /// The one in use when the market last settled.
    algorithm: &'static Algorithm,
    /// Or a line to show in its place.
    charting: Result<Charting, String>,
    searching: Option<Searching>,
}

impl MarketView {
    fn open(opening: &Opening, playback: &Playback) -> Box<dyn View> {
        let table = SheetPage::ALL[opening
            .page
            .map_or(0, |page| page - 1)
            .min(SheetPage::ALL.len() - 1)];
        let sheet = Sheet::new(playback.instance(), table);
        let given = opening.cell.map(|[row, column]| Place {
            row: row - 1,
            column: column - 1,
        });
        Box::new(Self {
            history: History::new(playback),
            cursor: sheet.nearest(given.unwrap_or(sheet.start())),
            table,
            reach: Reach::Cell,
            prompt: None,
            news: None,
            nudged: None,
            score: Score::default(),
            algorithm: playback.setup().algorithm,
            charting: Err(String::new()),
            searching: None,
        })
    }

    fn sheet<'a>(&'a self, playback: &'a Playback) -> Sheet<'a> {
        Sheet::new(&self.history.scenario(playback).instance, self.table)
    }

    fn change(&mut self, settings: changes::Settings, playback: &Playback) {
        self.searching = None;
        match settings {
            Ok(settings) => {
                let instance = &self.history.scenario(playback).instance;
                let settings = schedule::keeping_the_forecast(instance, settings);
                self.history
                    .go_to(self.history.edits(playback).and(&settings), playback);
            }
            Err(why) => self.history.refusal = Some(why),
        }
    }

    fn nudge(&mut self, direction: Direction, playback: &Playback) -> changes::Settings {
        let sheet = self.sheet(playback);
        let instance = sheet.instance;
        let number = match sheet.cell(self.cursor) {
            Some(Cell::Number(number)) => number,
            Some(Cell::Model) => {
                return Ok(changes::other_arrival_model(
                    instance,
                    Side::Truth,
                    direction,
                ));
            }
            _ => return Err("This is no number. Enter types it anew.".into()),
        };
        let value = match self.nudged {
            Some((place, value)) if place == self.cursor && self.history.is_checking() => value,
            _ => number.value(instance)?,
        };
        let next = number.scale(instance).nudged(value, direction);
        if next == value {
            return Err("It goes no further that way.".into());
        }
        let settings = changes::all_to(
            instance,
            &sheet.together(self.cursor, self.reach)?,
            next,
            &draft::number(next),
        );
        self.nudged = Some((self.cursor, next));
        settings
    }

    /// Makes a change, and goes to where it shows.
    fn change_at(&mut self, settings: changes::Settings, place: Place, playback: &Playback) {
        self.change(settings, playback);
        if self.history.refusal.is_none() {
            self.cursor = place;
        }
    }

    /// Leaves out a reach that would change no more than the one before.
    fn next_reach(&mut self, playback: &Playback) {
        let sheet = self.sheet(playback);
        let size = |reach| {
            sheet
                .together(self.cursor, reach)
                .map_or(0, |numbers| numbers.len())
        };
        let wider = [Reach::Line, Reach::Table]
            .into_iter()
            .find(|&reach| size(reach) > size(self.reach));
        if wider.is_none() && self.reach == Reach::Cell {
            let why = sheet.together(self.cursor, Reach::Line).err();
            self.news = Some(why.unwrap_or("No other number goes with this one.").into());
        }
        self.reach = wider.unwrap_or(Reach::Cell);
    }

    fn toggle_search(&mut self, playback: &Playback) {
        if self.searching.take().is_some() {
            self.news = Some("Stopped, at the worst market found so far.".into());
        } else {
            self.searching = Some(Searching::start(self.history.scenario(playback), playback));
        }
    }

    fn go_to_lowest(&mut self, playback: &Playback) {
        self.searching = None;
        let Some(edits) = self.score.edits_of_lowest(playback) else {
            let why = "Only an exact share counts as the lowest, and there is none yet.";
            self.news = Some(why.into());
            return;
        };
        self.history.go_to(edits, playback);
    }

    /// An edit can change what `auto` stands for, which is easily missed.
    fn follow_the_algorithm(&mut self, playback: &Playback) {
        let now = playback.setup().algorithm;
        let before = std::mem::replace(&mut self.algorithm, now);
        if before != now && playback.overrides.algorithm.is_none() {
            self.news = Some(format!(
                "For this market the paper uses {}, {}. To keep {}, {}, choose it with a.",
                now.title, now.name, before.title, before.name
            ));
        }
    }

    fn follow_the_search(&mut self, playback: &Playback) {
        let Some(searching) = &mut self.searching else {
            return;
        };
        // Asked first, so that no improvement can come between the two.
        let outcome = searching.outcome();
        match searching.take_new() {
            Some((edits, true)) => self.history.go_to(edits, playback),
            Some((edits, false)) => self.history.amend(edits, playback),
            None => {}
        }
        match outcome {
            Some(Ok(result)) => self.news = Some(result),
            Some(Err(why)) => self.history.refusal = Some(why),
            None => return,
        }
        self.searching = None;
    }

    fn act(&mut self, action: Action, playback: &Playback) -> Reply {
        let scenario = self.history.scenario(playback).clone();
        let sheet = Sheet::new(&scenario.instance, self.table);
        let cursor = self.cursor;
        match action {
            Action::Move(way) => self.cursor = sheet.moved(cursor, way),
            Action::Leap(way, cells) => {
                for _ in 0..cells.min(sheet.rows() + sheet.columns()) {
                    self.cursor = sheet.moved(self.cursor, way);
                }
            }
            Action::Type => {
                self.searching = None;
                self.start_typing(playback);
            }
            Action::Nudge(direction) => {
                let settings = self.nudge(direction, playback);
                self.change(settings, playback);
            }
            Action::NextTable => {
                let next = Direction::Forward.cycled(self.table as usize, SheetPage::ALL.len());
                self.table = SheetPage::ALL[next];
            }
            Action::NextReach => self.next_reach(playback),
            Action::NextModel => {
                let settings = changes::other_model(&scenario, &sheet, cursor, self.reach);
                let changed = match sheet.type_in(cursor.row) {
                    Some(_) => Place {
                        column: sheet.patience_column(),
                        ..cursor
                    },
                    None if sheet.side_at(cursor.column) == Side::Forecast => Place {
                        row: 0,
                        column: sheet.end_of(Side::Truth),
                    },
                    None => Place::default(),
                };
                self.change_at(settings, changed, playback);
            }
            Action::AddItem => self.change_at(
                Ok(changes::new_item(&sheet)),
                Place {
                    row: 0,
                    column: sheet.columns(),
                },
                playback,
            ),
            Action::AddType => self.change_at(
                Ok(changes::new_type(&scenario, &sheet)),
                Place {
                    row: sheet.rows(),
                    column: 0,
                },
                playback,
            ),
            Action::AddPhase => {
                let side = sheet.side_at(cursor.column);
                let place = Place {
                    row: 0,
                    column: sheet.end_of(side),
                };
                self.change_at(changes::new_phase(sheet.instance, side), place, playback);
            }
            Action::ToggleForecast => {
                let place = Place {
                    row: HEAD_ROWS,
                    column: 1,
                };
                self.change_at(Ok(changes::other_forecast(sheet.instance)), place, playback);
            }
            Action::Remove => self.change(changes::removal(&sheet, cursor), playback),
            Action::Undo | Action::Redo => {
                self.searching = None;
                if !self.history.undo_or_redo(action == Action::Undo, playback) {
                    self.news = Some("There is no edit to go to that way.".into());
                }
            }
            Action::ToggleSearch => self.toggle_search(playback),
            Action::GoToLowest => self.go_to_lowest(playback),
            Action::Save => {
                self.searching = None;
                self.ask_for_a_file(playback);
            }
            Action::SaveChart => match &self.charting {
                Ok(charting) if charting.is_done() => {
                    return Reply::SaveSlide(Box::new(charting.chart()));
                }
                _ => self.news = Some("There is no finished chart to save.".into()),
            },
            Action::Blank => return Reply::OpenBlank,
        }
        // A wide reach is easily forgotten, so it lasts only along its own line.
        let is_along = cursor.row == self.cursor.row
            || (cursor.column == self.cursor.column
                && cursor.row.min(self.cursor.row) >= HEAD_ROWS);
        if !is_along || !sheet.goes_with(cursor, self.reach, self.cursor) {
            self.reach = Reach::Cell;
        }
        Reply::Nothing
    }
}

impl View for MarketView {
    fn draw(&self, painter: &mut Painter, playback: &Playback) {
        draw::view(painter, self, playback);
    }

    fn keys(&self) -> Vec<KeyHelp> {
        if self.prompt.is_some() {
            return describe(TYPING_KEYS);
        }
        let mut all = describe(KEYS);
        all[0].keys.extend(
            describe(LETTERS)
                .into_iter()
                .flat_map(|letters| letters.keys),
        );
        all
    }

    fn press(&mut self, key: Key, playback: &mut Playback) -> Result<Reply> {
        self.history.refusal = None;
        self.news = None;
        if self.prompt.is_some() {
            self.type_key(key, playback);
            return Ok(Reply::Nothing);
        }
        let action = action(KEYS, key).or_else(|| action(LETTERS, key));
        Ok(action.map_or(Reply::Nothing, |action| self.act(action, playback)))
    }

    fn hints(&self, playback: &Playback) -> Vec<&'static str> {
        match self.prompt.as_ref().map(|prompt| &prompt.purpose) {
            Some(Purpose::Cell) => vec!["done", "next cell", "cancel"],
            Some(Purpose::FileName) => vec!["done", "erase", "cancel"],
            Some(Purpose::Replace(_)) => vec!["cancel"],
            None if self.searching.is_some() => vec!["search", "view"],
            None if playback.scenario.written.is_edited() => vec![
                "undo",
                "save market",
                "search",
                "slide",
                "type",
                "nudge",
                "row",
            ],
            None => vec!["nudge", "type", "row", "search", "slide", "add", "model"],
        }
    }

    fn prepare(&mut self, playback: &Playback) -> Result<()> {
        if !self.history.is_checking() {
            self.cursor = self.sheet(playback).nearest(self.cursor);
        }
        if !self.history.is_settled() {
            return Ok(());
        }
        self.score.follow(playback);
        self.follow_the_algorithm(playback);
        if self.searching.is_none() {
            let sheet = Sheet::new(playback.instance(), self.table);
            let old = std::mem::replace(&mut self.charting, Err(String::new())).ok();
            self.charting = Charting::follow(old, &sheet, self.cursor, self.reach, playback);
        }
        Ok(())
    }

    fn poll(&mut self, playback: &Playback, is_loading: bool) -> Option<Change> {
        self.follow_the_search(playback);
        self.history.poll(is_loading)
    }

    fn shortcuts(&self) -> Vec<KeyHelp> {
        let mut keys = describe(KEYS);
        keys.retain(|key| key.hint == "save market");
        keys
    }

    fn flags(&self, is_shown: bool) -> Vec<String> {
        if !is_shown {
            return Vec::new();
        }
        let page = (self.table != SheetPage::Chances)
            .then(|| format!("--page {}", self.table as usize + 1));
        let cell = format!("--cell {},{}", self.cursor.row + 1, self.cursor.column + 1);
        page.into_iter().chain([cell]).collect()
    }

    fn hear(&mut self, message: Message, _: &Playback) -> Result<()> {
        match (message, &mut self.prompt) {
            (Message::Clicked(Target::Cell { row, column }), _) => {
                self.prompt = None;
                self.reach = Reach::Cell;
                self.cursor = Place { row, column };
            }
            (Message::Pasted(text), Some(prompt)) => prompt.add(text),
            _ => {}
        }
        Ok(())
    }

    fn position(&self, _: &Playback) -> Position {
        Position {
            now: 0,
            last: 0,
            unit: "page",
            pages: 0,
            first_number: 1,
        }
    }

    fn go_to(&mut self, _: usize, _: &mut Playback) -> Result<()> {
        Ok(())
    }

    fn status(&self, _: &Playback) -> Status {
        Status {
            keys: if self.prompt.is_some() {
                KeyClaim::Typing
            } else {
                KeyClaim::Shared
            },
            steps: Steps::None,
            holds_autoplay: false,
        }
    }

    fn leave_mode(&mut self) -> bool {
        let had_a_wide_reach = std::mem::take(&mut self.reach) != Reach::Cell;
        self.prompt.take().is_some() || self.searching.take().is_some() || had_a_wide_reach
    }
}
