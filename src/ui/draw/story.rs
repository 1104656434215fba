//! The words under the graph: what happened and why, a lesson's note, or a question.

use ratatui::style::Style;

use super::pen::Pen;
use super::theme::{self, BOLD, KEY, PLAIN, REFUSAL, SALE};
use crate::online::Event;
use crate::replay::{Mark, Narration, Question, narrate};
use crate::text;
use crate::ui::app::Target;
use crate::ui::desk::Desk;
use crate::ui::keymap::Action;

pub fn draw(pen: &mut Pen, desk: &Desk) {
    let quiz = desk.quiz.as_ref();
    let score = quiz.map(|quiz| format!("score {} of {}", quiz.right, quiz.asked));
    let room = score.as_ref().map_or(pen.w(), |score| {
        pen.right(pen.w(), pen.h() - 1, score, BOLD)
    });
    if let Some(question) = quiz.and_then(|quiz| quiz.question.as_ref()) {
        return ask(pen, question);
    }
    let verdict = quiz.and_then(|quiz| quiz.verdict.as_ref());
    if let Some((said, is_right)) = verdict {
        let (mark, style) = if *is_right {
            ("✓ Right:", SALE)
        } else {
            ("✗ Not this time. You said:", REFUSAL)
        };
        pen.part(0, pen.h() - 1, room - 1, 1).spans(
            0,
            0,
            &[(mark, style.patch(BOLD)), (&format!(" {said}."), PLAIN)],
        );
    }
    let note = desk
        .notes()
        .take(16)
        .map(|note| text::cut(note, 2000))
        .collect::<Vec<_>>()
        .join(" ");
    let narration = narrate(&desk.scenario, desk.setup(), &desk.moment);
    let rows = pen.h() - usize::from(quiz.is_some());
    // After a prediction the reason matters most.
    let lines = |text: &str| text::wrap(text, pen.w() - 2).len();
    let note = if verdict.is_some() && lines(&narration.why) + lines(&note) >= rows {
        ""
    } else {
        &note
    };
    tell(
        &mut pen.rows(0, rows),
        &narration,
        tint(desk.moment.event()),
        note,
    );
}

/// The colour that the graph gives this step.
pub fn tint(event: Option<&Event>) -> Style {
    match event.and_then(Mark::of) {
        Some(Mark::Sale) => SALE,
        Some(Mark::Simulated) => theme::SIMULATED,
        Some(Mark::Skip) => theme::SKIP,
        Some(Mark::Departure) => REFUSAL,
        None => PLAIN,
    }
}

/// A headline, the reason, and a note. Where they do not all fit, the note comes before the reason.
pub fn tell(pen: &mut Pen, narration: &Narration, tint: Style, note: &str) {
    pen.spans(0, 0, &[("■ ", tint), (&narration.headline, BOLD)]);
    let (rows, mut body) = (pen.h() - 1, pen.part(2, 1, pen.w(), pen.h()));
    let noted = text::wrap(note, body.w()).len().min(rows);
    let told = body.paragraph(0, rows - noted, &narration.why, PLAIN);
    body.paragraph(told, noted, note, BOLD);
    for y in 0..noted {
        pen.put(0, 1 + told + y, "┃", KEY);
    }
}

fn ask(pen: &mut Pen, question: &Question) {
    pen.spans(0, 0, &[("? ", KEY), (&question.prompt, BOLD)]);
    pen.put(2, 1, &question.facts, PLAIN);
    let width = (pen.w() - 2).min(120) / 3;
    for (i, option) in question.options.iter().enumerate() {
        let (x, y) = (2 + i % 3 * width, 2 + i / 3);
        pen.part(x, y, width - 1, 1).spans(
            0,
            0,
            &[(&format!("{} ", i + 1), BOLD), (option, PLAIN)],
        );
        pen.target(x, y, width, Target::Act(Action::Digit(i as u8 + 1)));
    }
}
