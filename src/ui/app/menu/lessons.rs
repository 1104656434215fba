//! The list of lessons, with a few words on the one under the cursor.

use crate::analysis::exhibits::{EXHIBITS, Exhibit};
use crate::scenario::builtin::{LESSONS, Lesson};
use crate::scenario::{Origin, Overrides};
use crate::text::{self, count};
use crate::ui::widgets::theme::{self, FAINT, KEY, PLAIN};
use crate::ui::widgets::{Pen, Target, cells, window};

const LIST_WIDTH: usize = 46;

/// The exhibit of which the lesson is the small instance, if any.
pub fn exhibit_of(lesson: &Lesson) -> Option<&'static Exhibit> {
    EXHIBITS
        .into_iter()
        .find(|exhibit| exhibit.name == lesson.name)
}

pub fn draw(pen: &mut Pen, cursor: usize) {
    let mut pen = pen.rows(0, LESSONS.len() + 2);
    let about_width = (pen.width() - LIST_WIDTH).min(70);
    let [left, right] = pen.split_columns([cells(LIST_WIDTH), cells(about_width)]);
    list(&mut pen.within(left).panel("The course", ""), cursor);
    let lesson = &LESSONS[cursor];
    if let Some(exhibit) = exhibit_of(lesson) {
        let command = format!("tui exhibit {}", lesson.name);
        about(
            &mut pen.within(right),
            "Exhibit",
            exhibit.story,
            &[],
            &command,
        );
    } else if let Ok(scenario) = Origin::Builtin(lesson.name.into()).load(Overrides::default()) {
        let instance = &scenario.instance;
        let facts = [
            format!("{} arrivals", instance.arrivals.model.label()),
            scenario.algorithm().name.into(),
            format!(
                "{}, {}",
                count(instance.items.len(), "item"),
                count(instance.arrivals.horizon(), "customer")
            ),
        ];
        let command = format!("tui {}", lesson.name);
        about(
            &mut pen.within(right),
            &scenario.title,
            &scenario.about,
            &facts,
            &command,
        );
    }
}

fn list(pen: &mut Pen, cursor: usize) {
    let first = window(LESSONS.len(), cursor, pen.height());
    for (y, place) in (0..pen.height()).zip(first..LESSONS.len()) {
        let line = format!("{:>2} {} ", place + 1, LESSONS[place].topic);
        pen.put(0, y, theme::pointer(place == cursor), KEY);
        pen.put(
            1,
            y,
            &text::pad(&line, pen.width() - 1),
            theme::selected_if(place == cursor),
        );
        pen.on_click(0, y, pen.width(), Target::Row(place));
    }
}

fn about(pen: &mut Pen, title: &str, words: &str, facts: &[String], command: &str) {
    let mut inside = pen.panel(title, "");
    let mut pen = inside.padded();
    let bottom = pen.height() - 1;
    let rows = pen.paragraph(0, bottom - 5, words, PLAIN);
    for (y, fact) in (rows + 1..).zip(facts) {
        pen.put(0, y, &format!("· {fact}"), PLAIN);
    }
    pen.put(0, bottom, command, FAINT);
}
