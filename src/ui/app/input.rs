//! Routes keys, clicks and pasted text, and handles the keys that work everywhere.

use std::path::Path;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::dialog::Glossary;
use super::{App, Dialog, Effect, Screen, draw, exhibit, workspace};
use crate::error::Result;
use crate::ui::direction::Direction;
use crate::ui::input::Input;
use crate::ui::input::Key::{self, Char};
use crate::ui::keys::{self, Binding, KeyHelp};
use crate::ui::picture::svg::Still;
use crate::ui::picture::{self, Palette, svg};
use crate::ui::views::KeyClaim;
use crate::ui::views::Message;
use crate::ui::widgets::sweep_chart::SweepChart;
use crate::ui::widgets::{ClickArea, Markup, Painter, Target, timeline};

#[derive(Clone, Copy, PartialEq)]
enum Action {
    SaveSvg,
    SaveText,
    ShowMenu,
    ToggleGlossary,
    ToggleHelp,
    Close,
    Quit,
}

const KEYS: &[Binding<Action>] = &[
    Binding::new(
        "save",
        "save screen: SVG, text",
        &[(Char('e'), Action::SaveSvg), (Char('E'), Action::SaveText)],
    ),
    Binding::new(
        "lessons",
        "the menu of lessons",
        &[(Char('o'), Action::ShowMenu)],
    ),
    Binding::new(
        "words",
        "what the words mean",
        &[(Char('/'), Action::ToggleGlossary)],
    ),
    Binding::new("help", "this help", &[(Char('?'), Action::ToggleHelp)]),
    Binding::new("close", "close what is open", &[(Key::Esc, Action::Close)]),
];
const QUIT: &[Binding<Action>] = &[Binding::new(
    "quit",
    "quit; also Ctrl-C",
    &[(Char('q'), Action::Quit)],
)];

/// The timeline, while the mouse button is held on it.
#[derive(Clone, Copy)]
pub struct Scrubbing {
    area: Rect,
    last_mark: usize,
}

impl App {
    /// The keys that apply under any dialog. Of two that are the same, the first counts.
    pub(super) fn screen_keys(&self) -> Vec<KeyHelp> {
        let mut all = match &self.screen {
            Screen::Menu => self.menu.keys(),
            Screen::Exhibit(_) => exhibit::keys(),
            Screen::Workspace => self
                .workspace
                .as_ref()
                .map(workspace::Workspace::keys)
                .unwrap_or_default(),
        };
        all.extend(self.own_keys());
        all
    }

    fn own_keys(&self) -> Vec<KeyHelp> {
        let mut own = keys::describe(KEYS);
        if self.host.can_quit {
            own.extend(keys::describe(QUIT));
        }
        own
    }

    /// The keys that apply now.
    pub fn keys(&self) -> Vec<KeyHelp> {
        let Some(dialog) = &self.dialog else {
            return self.screen_keys();
        };
        let mut all = dialog.keys();
        all.extend(self.own_keys());
        all
    }

    /// Returns whether the screen may have changed.
    pub fn handle(&mut self, input: &Input) -> bool {
        // `None` if the input means nothing here.
        let handled = match *input {
            Input::Key(key) => self.try_key(key),
            Input::Control('c') if self.host.can_quit => Some(self.act(Action::Quit)),
            Input::Control('s') => self.save_market(),
            Input::Control(_) => None,
            Input::Click { column, row } => self.click_at(Position::new(column, row)),
            Input::Touch { on, column } => Some(self.touch(on, column)),
            Input::Drag { column } => self.scrubbing.map(|timeline| self.scrub(timeline, column)),
            Input::Scroll(Direction::Forward) => self.try_key(Key::Down),
            Input::Scroll(Direction::Back) => self.try_key(Key::Up),
            Input::Paste(ref text) => Some(self.paste(text)),
            Input::Resize => return true,
        };
        let Some(result) = handled else { return false };
        self.report(result);
        self.settle();
        true
    }

    /// The Compare view has its own use for `S`, so the Market view is brought up first.
    fn save_market(&mut self) -> Option<Result<()>> {
        let takes_shared_keys = self.shown_workspace()?.status().keys == KeyClaim::Shared;
        let workspace = self.workspace.as_mut()?;
        let is_shown =
            self.dialog.is_none() && takes_shared_keys && workspace.show_owner_of(Char('S'));
        is_shown.then(|| self.press(Char('S')))
    }

    fn try_key(&mut self, key: Key) -> Option<Result<()>> {
        (self.is_typing() || keys::contains(&self.keys(), key)).then(|| self.press(key))
    }

    fn press(&mut self, key: Key) -> Result<()> {
        self.flash = None;
        if let Some(workspace) = &mut self.workspace {
            workspace.stop_autoplay_for(key);
        }
        let own = keys::action(KEYS, key).or_else(|| keys::action(QUIT, key));
        if let Some(action) = own.filter(|_| !self.is_typing()) {
            return self.act(action);
        }
        let effect = if self.dialog.is_some() {
            self.press_in_dialog(key)?
        } else {
            match (&mut self.screen, &mut self.workspace) {
                (Screen::Menu, _) => self.menu.press(key, &self.course),
                (Screen::Exhibit(exhibit), _) => exhibit.press(key),
                (Screen::Workspace, Some(workspace)) => workspace.press(key)?,
                (Screen::Workspace, None) => Effect::Nothing,
            }
        };
        self.carry_out(effect);
        Ok(())
    }

    fn act(&mut self, action: Action) -> Result<()> {
        if self.menu.stop_confirming() && action == Action::Close {
            return Ok(());
        }
        match action {
            Action::SaveSvg => {
                let workspace = self.shown_workspace();
                let title = workspace.map_or("starmatch".into(), |open| {
                    open.playback.scenario.title.clone()
                });
                self.save("svg", |frame| svg::document(frame, &title, &Palette::DARK))?;
            }
            Action::SaveText => self.save("txt", picture::text)?,
            Action::ShowMenu => {
                self.screen = Screen::Menu;
                self.dialog = None;
                self.loading = None;
            }
            Action::ToggleGlossary => self.toggle_glossary(),
            Action::ToggleHelp => {
                let was_open = matches!(self.dialog, Some(Dialog::Help));
                self.dialog = if was_open { None } else { Some(Dialog::Help) };
            }
            Action::Close => self.close(),
            Action::Quit => self.exit = Some(Ok(())),
        }
        Ok(())
    }

    fn toggle_glossary(&mut self) {
        if matches!(self.dialog, Some(Dialog::Glossary(_))) {
            self.close_dialog();
            return;
        }
        let glossary = Glossary::new(&self.words_on_screen(), self.dialog.take());
        self.dialog = Some(Dialog::Glossary(glossary));
    }

    /// In their true glyphs, and without the hints, whose keys would pass for symbols.
    fn words_on_screen(&self) -> String {
        let mut buffer = Buffer::empty(Rect::from(self.size));
        draw::frame(&mut Painter::new(&mut buffer, &mut Markup::default()), self);
        let rows = 0..self.size.height.saturating_sub(1);
        rows.map(|y| picture::line(&buffer, y) + "\n").collect()
    }

    /// Closes the topmost thing that is open.
    fn close(&mut self) {
        if self.close_dialog().is_some() || self.is_first_load() || self.loading.take().is_some() {
            return;
        }
        match (&self.screen, &mut self.workspace) {
            (Screen::Exhibit(_), _) => self.screen = Screen::Menu,
            (Screen::Menu, Some(_)) => self.screen = Screen::Workspace,
            (Screen::Workspace, Some(workspace)) => workspace.close(),
            _ => {}
        }
    }

    fn save(&mut self, ending: &str, render: impl Fn(&Buffer) -> String) -> Result<()> {
        let content = render(&self.picture(self.size));
        self.save_as_new("this screen", ending, &content)
    }

    pub(super) fn save_slide(&mut self, chart: &SweepChart) -> Result<()> {
        let title = self
            .workspace
            .as_ref()
            .map_or("", |open| &open.playback.scenario.title);
        let content = Still::of_drawing(&chart.slide(title), &Palette::LIGHT)
            .document(&chart.title(), &Palette::LIGHT);
        self.save_as_new("the chart", "svg", &content)
    }

    /// In the working folder, under the first name that is free.
    fn save_as_new(&mut self, what: &str, ending: &str, content: &str) -> Result<()> {
        let mut names = (1..u32::MAX).map(|number| format!("starmatch-{number}.{ending}"));
        let name = names
            .find(|name| !self.host.files.exists(Path::new(name)))
            .unwrap_or_default();
        self.host
            .files
            .write(Path::new(&name), content.as_bytes(), false)?;
        self.flash = Some(format!("Saved {what} as {name}."));
        Ok(())
    }

    /// Empties whatever prompt is open, by the key that a user would hold down.
    pub fn erase_typed_text(&mut self) {
        /// A prompt holds no more characters than this.
        const LONGEST: usize = 4000;
        for _ in 0..LONGEST {
            if !self.takes_text() || self.try_key(Key::Backspace).is_none() {
                return;
            }
        }
    }

    /// Pasted text never runs as keys. Only a prompt takes it.
    fn paste(&mut self, text: &str) -> Result<()> {
        if self.awaits_an_answer()
            && let Some(workspace) = &mut self.workspace
        {
            workspace.questions.paste(text);
            return Ok(());
        }
        if self.is_typing()
            && let Some(workspace) = &mut self.workspace
        {
            return workspace.tell(Message::Pasted(text));
        }
        if !matches!(self.dialog, Some(Dialog::Number { .. })) {
            self.flash = Some("Pasted text is ignored.".into());
            return Ok(());
        }
        // The screen shows large numbers with commas.
        let digits = text.trim().replace(',', "");
        if !digits.chars().all(|digit| digit.is_ascii_digit()) {
            self.flash = Some("Only a whole number can be pasted here.".into());
            return Ok(());
        }
        digits.chars().try_for_each(|digit| self.press(Char(digit)))
    }

    fn click_at(&mut self, position: Position) -> Option<Result<()>> {
        self.scrubbing = None;
        self.menu.stop_confirming();
        let mut areas = self.click_areas.iter();
        let topmost = *areas.rfind(|click| click.area.contains(position))?;
        Some(self.touch(topmost, position.x))
    }

    fn touch(&mut self, on: ClickArea, column: u16) -> Result<()> {
        self.scrubbing = None;
        if !matches!(on.target, Target::Key(_)) {
            self.menu.stop_confirming();
        }
        self.flash = None;
        self.click(on, column)
    }

    fn click(&mut self, ClickArea { area, target }: ClickArea, column: u16) -> Result<()> {
        let effect = match target {
            // The frame may be older than the state, so the key may no longer apply.
            Target::Key(key) => return self.try_key(key).unwrap_or(Ok(())),
            _ if self.dialog.is_some() => self.click_in_dialog(target)?,
            Target::Timeline { last } => {
                let scrubbing = Scrubbing {
                    area,
                    last_mark: last,
                };
                self.scrubbing = Some(scrubbing);
                return self.scrub(scrubbing, column);
            }
            _ => match (&self.screen, &mut self.workspace) {
                (Screen::Menu, _) => self.menu.click(target),
                (Screen::Workspace, Some(workspace)) => workspace.click(target)?,
                _ => Effect::Nothing,
            },
        };
        self.carry_out(effect);
        Ok(())
    }

    fn scrub(&mut self, Scrubbing { area, last_mark }: Scrubbing, column: u16) -> Result<()> {
        let Some(workspace) = self.workspace.as_mut().filter(|_| self.dialog.is_none()) else {
            return Ok(());
        };
        let offset = column.saturating_sub(area.x);
        workspace.go_to_mark(timeline::mark_at(
            offset.into(),
            area.width.into(),
            last_mark,
        ))
    }
}
