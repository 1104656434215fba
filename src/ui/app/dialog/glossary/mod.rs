//! The glossary: a line on each term, those of the screen first, and more on the one picked.

mod here;
mod terms;

use self::terms::{TERMS, Term};
use super::Dialog;
use crate::text;
use crate::ui::app::Workspace;
use crate::ui::widgets::theme::{self, BOLD, FAINT, KEY, PLAIN};
use crate::ui::widgets::{Painter, Target, window};

const WIDTH: usize = 80;
const NAME_WIDTH: usize = 16;
/// Under the list: a rule, two rows of explanation, and two on this market.
const DETAIL_ROWS: usize = 5;

pub struct Glossary {
    terms: Vec<&'static Term>,
    /// How many of them are on the screen behind.
    on_screen: usize,
    pub cursor: usize,
    /// The dialog that it covers.
    pub behind: Option<Box<Dialog>>,
}

impl Glossary {
    pub fn new(screen: &str, behind: Option<Dialog>) -> Self {
        let (mut terms, others): (Vec<_>, Vec<_>) =
            TERMS.iter().partition(|term| term.is_on(screen));
        let on_screen = terms.len();
        terms.extend(others);
        Self {
            terms,
            on_screen,
            cursor: 0,
            behind: behind.map(Box::new),
        }
    }

    pub fn count(&self) -> usize {
        self.terms.len()
    }

    pub fn draw(&self, painter: &mut Painter, workspace: Option<&Workspace>) {
        let mut frame =
            painter.overlay(WIDTH, painter.height().min(self.count() + DETAIL_ROWS + 3));
        let remark = format!("{} on this screen, then the rest", self.on_screen);
        let mut inside = frame.panel("Words", &remark);
        let list_rows = inside.height() - DETAIL_ROWS;
        self.list(&mut inside.rows(0, list_rows));
        inside.fill(0, list_rows, WIDTH, "─", FAINT);
        let term = self.terms[self.cursor];
        inside.put(1, list_rows, &format!(" {} ", term.name), KEY);
        let mut below = inside.part(1, list_rows + 1, inside.width() - 2, DETAIL_ROWS);
        let rows = below.paragraph(0, 2, &term.more, PLAIN);
        let here = term.here.zip(workspace).and_then(|(here, workspace)| {
            here.tell(&term.name, &workspace.playback, workspace.shown_moment())
        });
        if let Some(here) = here {
            below.paragraph(rows, 2, &format!("Here: {here}."), BOLD);
        }
    }

    fn list(&self, painter: &mut Painter) {
        // `None` is the line between the screen's terms and the rest.
        let mut rows: Vec<Option<usize>> = (0..self.count()).map(Some).collect();
        rows.insert(self.on_screen, None);
        let focus = self.cursor + usize::from(self.cursor >= self.on_screen);
        let first = window(rows.len(), focus, painter.height());
        for (y, &row) in (0..painter.height()).zip(&rows[first..]) {
            let Some(place) = row else {
                painter.put(1, y, "Not on this screen", FAINT);
                continue;
            };
            let term = self.terms[place];
            let is_picked = place == self.cursor;
            painter.put(0, y, theme::pointer(is_picked), KEY);
            painter.put(
                1,
                y,
                &text::pad(&term.name, NAME_WIDTH),
                BOLD.patch(theme::selected_if(is_picked)),
            );
            painter.put(2 + NAME_WIDTH, y, &term.short, PLAIN);
            painter.on_click(0, y, painter.width(), Target::Row(place));
        }
    }
}
