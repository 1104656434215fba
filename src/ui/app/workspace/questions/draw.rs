//! How a question looks: the figures that it needs, and under them its words.

use ratatui::style::Style;

use super::asking::{Asking, State};
use crate::course::exercise::{Exercise, Form};
use crate::text::{self, digits};
use crate::ui::keys::digit_key;
use crate::ui::widgets::theme::{BOLD, FAINT, KEY, PLAIN, REFUSAL, SALE, SELECTED};
use crate::ui::widgets::{Painter, Target, argument};

/// Longer lines are harder to read.
const WIDEST: usize = 110;
/// The columns before the words, for a mark.
const MARGIN: usize = 2;
/// A paragraph may take this many rows even if the table has to give way.
const FAIR_ROWS: usize = 5;
/// The table's borders, its heading and the rule under its rows.
const TABLE_FRAME: usize = 4;
/// What is typed, and any complaint about it.
const PROMPT_ROWS: usize = 2;

struct Paragraph {
    mark: (String, Style),
    words: String,
    style: Style,
    /// The choice that a click on it makes, from 1.
    choice: Option<u8>,
}

impl Paragraph {
    fn plain(words: impl Into<String>) -> Self {
        Self::marked("", PLAIN, words)
    }

    fn marked(mark: &str, style: Style, words: impl Into<String>) -> Self {
        Self {
            mark: (mark.into(), style),
            words: words.into(),
            style,
            choice: None,
        }
    }

    fn rows(&self, width: usize, most: usize) -> usize {
        let words = text::cut(&self.words, (most + 1) * width);
        text::wrap(&words, width).len().clamp(1, most)
    }
}

pub fn question(painter: &mut Painter, asking: &Asking, title: &str, remark: &str) {
    let mut painter = painter.part(0, 0, WIDEST, painter.height());
    let exercise = match asking.exercise.shown() {
        Ok(exercise) => exercise,
        Err(why) => {
            let lead = if asking.exercise.is_done() {
                "This question cannot be asked now: "
            } else {
                ""
            };
            let mut frame = painter.rows(0, 7);
            frame
                .panel(title, "")
                .padded()
                .paragraph(1, 4, &format!("{lead}{why}"), PLAIN);
            return;
        }
    };
    let width = painter.width() - MARGIN - 2;
    let mut paragraphs = paragraphs(asking, exercise);
    let has_prompt = matches!(asking.state, State::Open | State::Submitted);
    let prompt_rows = if has_prompt { PROMPT_ROWS } else { 0 };
    let height = |paragraphs: &[Paragraph], most: usize| {
        prompt_rows
            + paragraphs
                .iter()
                .map(|one| one.rows(width, most))
                .sum::<usize>()
    };
    let table = &exercise.facts.table;
    let wanted = TABLE_FRAME + table.rows.rows.len() + table.foot.len();
    // Empty rows go first, then the givens of a question that is over, and then the table's rows.
    let givens = exercise.facts.givens.trim();
    for spare in ["", if has_prompt { "" } else { givens }] {
        if wanted + height(&paragraphs, painter.height()) > painter.height() {
            paragraphs.retain(|paragraph| paragraph.words != spare);
        }
    }
    let fits = |&most: &usize| {
        height(&paragraphs, most) + if most > FAIR_ROWS { wanted } else { 1 } <= painter.height()
    };
    let most = (1..=painter.height()).rfind(fits).unwrap_or(1);
    let room = painter.height().saturating_sub(height(&paragraphs, most));
    let mut y = wanted.min(room);
    if y == wanted || y > TABLE_FRAME + table.foot.len() + 1 {
        let mut frame = painter.rows(0, y);
        let left_out = argument::table(&mut frame.panel(title, remark).padded(), table);
        let legend = if left_out.is_empty() {
            &exercise.facts.legend
        } else {
            "not every column fits"
        };
        if !legend.is_empty() {
            frame.put(1, y - 1, &format!(" {legend} "), FAINT);
        }
    } else {
        y = 1;
        painter.put(1, 0, title, FAINT);
    }
    for paragraph in &paragraphs {
        let rows = paragraph.rows(width, most);
        let (mark, style) = &paragraph.mark;
        painter.put(1, y, mark, style.patch(BOLD));
        painter.part(1 + MARGIN, y, width, rows).paragraph(
            0,
            rows,
            &paragraph.words,
            paragraph.style,
        );
        if let Some(number) = paragraph.choice {
            let target = Target::Key(digit_key(number));
            painter.on_click(1, y, width, target);
            painter.mark_choice(&paragraph.words, target);
        } else {
            painter.mark_prose(
                &format!("{mark} {}", paragraph.words),
                paragraph.style != PLAIN,
            );
        }
        y += rows;
    }
    if has_prompt {
        let mut below = painter.rows(y.min(painter.height() - PROMPT_ROWS), PROMPT_ROWS);
        prompt(&mut below.indented(1 + MARGIN), asking, exercise.form());
    }
}

fn paragraphs(asking: &Asking, exercise: &Exercise) -> Vec<Paragraph> {
    let mut all = vec![Paragraph {
        mark: ("?".into(), KEY),
        ..Paragraph::marked("", BOLD, &exercise.text)
    }];
    let givens = exercise.facts.givens.trim();
    all.extend((!givens.is_empty()).then(|| Paragraph::plain(givens)));
    all.push(Paragraph::plain(""));
    let judged = match &asking.state {
        State::Judged(judged) => Some(judged),
        State::Revealed => None,
        State::Open | State::Submitted => {
            if let Form::Choice(options) = exercise.form() {
                all.extend((1..).zip(options).map(|(number, option)| Paragraph {
                    mark: (number.to_string(), KEY),
                    choice: Some(number),
                    ..Paragraph::plain(option)
                }));
            }
            return all;
        }
    };
    let answer = exercise.answer();
    if let Some(judged) = judged {
        let (mark, style, verdict) = if judged.is_right {
            ("✓", SALE, "Right")
        } else {
            ("✗", REFUSAL, "Not this time. You said")
        };
        all.push(Paragraph {
            mark: (mark.into(), style),
            ..Paragraph::marked("", BOLD, format!("{verdict}: {}", judged.said))
        });
        all.extend((!judged.remark.is_empty()).then(|| Paragraph::plain(&judged.remark)));
    }
    if judged.is_none_or(|judged| judged.said != answer) {
        all.push(Paragraph::marked(
            "■",
            BOLD,
            format!("The answer: {answer}"),
        ));
    }
    all.extend(exercise.working().into_iter().map(Paragraph::plain));
    all
}

fn prompt(painter: &mut Painter, asking: &Asking, form: Form) {
    let label = match form {
        Form::Number(0.0) => "Your answer, exactly: ".into(),
        Form::Number(within) => format!("Your answer, to within {}%: ", digits(100.0 * within, 3)),
        Form::Item => "The number of the item to offer: ".into(),
        Form::Order => "The numbers of the items to offer, in order: ".into(),
        Form::Choice(_) => String::new(),
    };
    if !label.is_empty() {
        painter.spans(
            0,
            0,
            &[(&label, KEY), (&asking.typed, BOLD), (" ", SELECTED)],
        );
    }
    painter.put(0, 1, &asking.complaint, BOLD);
    painter.mark_row(0, true);
    painter.mark_prose(&asking.complaint, true);
}
