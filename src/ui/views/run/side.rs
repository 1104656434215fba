//! The column beside the graph: the policy or what stands in its place, the arrivals, the
//! pseudocode and the timeline.

use super::{arrivals, code, details, policy, summary};
use crate::replay::Stage;
use crate::scenario::Panel;
use crate::ui::playback::Playback;
use crate::ui::widgets::theme::FAINT;
use crate::ui::widgets::{Medium, Painter, REST, cells, fitting, timeline};

/// A line of pseudocode, its pointer and the borders.
pub const LEAST_WIDTH: usize = crate::online::CODE_WIDTH + 3;
/// The policy's panel, where the customer's edges are listed under it.
const POLICY_ROWS: usize = 11;
/// The same at 80×24.
const LEAST_POLICY_ROWS: usize = 8;

/// `has_story` says whether the words under the graph already tell what the market is about.
pub fn draw(painter: &mut Painter, playback: &Playback, has_story: bool) {
    let [above, line] = painter.split_rows([REST, cells(1)]);
    painter.within(above).as_one_picture(|painter| {
        panels(painter, playback, has_story);
        if playback.shows(Panel::Setting) {
            name_the_run(&mut painter.rows(painter.height() - 1, 1), playback);
        }
    });
    timeline::draw(
        &mut painter.within(line).padded(),
        &playback.moment,
        playback.run.horizon(),
        "step",
    );
}

/// One under another, sharing their borders.
fn panels(painter: &mut Painter, playback: &Playback, has_story: bool) {
    let moment = &playback.moment;
    let algorithm = playback.setup().algorithm;
    let is_setting = moment.stage == Stage::Start || !playback.shows(Panel::Policy);
    let story = if is_setting && !has_story {
        &playback.scenario.about
    } else {
        ""
    };
    let lead = summary::lead(playback, painter.medium());
    let has_code = playback.shows(Panel::Code) && story.is_empty();
    let arrival_rows = if story.is_empty() && lead.is_none() {
        arrivals::rows_wanted(playback.instance())
    } else {
        0
    };
    let code_rows = algorithm.code.len() + 1;
    let is_tight =
        arrival_rows > 0 && painter.height() < LEAST_POLICY_ROWS + arrival_rows + code_rows;
    let last_rows = match moment.stage {
        _ if !has_code && lead.is_none() => 0,
        // The pseudocode gives way, all but its present line.
        Stage::Visit if is_tight => 2,
        _ if is_tight => 0,
        _ => code_rows,
    };
    let end = painter.height();
    let above_last = end - last_rows - arrival_rows;
    let has_room =
        above_last >= POLICY_ROWS + details::LEAST_ROWS && painter.width() >= details::LEAST_WIDTH;
    let has_details = has_room && !is_setting && moment.stage == Stage::Visit;
    let first_rows = if has_details { POLICY_ROWS } else { above_last };

    let mut first = painter.rows(0, first_rows);
    match moment.stage {
        _ if is_setting => summary::setting(&mut first, playback, story),
        Stage::End => summary::sales(&mut first, playback.instance(), moment),
        _ => policy::draw(&mut first, playback),
    }
    if has_details {
        joined(painter, first_rows - 1, above_last, |painter| {
            details::edges(painter, playback);
        });
    }
    if arrival_rows > 0 {
        joined(painter, above_last - 1, end - last_rows, |painter| {
            arrivals::draw(painter, playback.instance(), moment);
        });
    }
    if let Some(lead) = &lead {
        joined(painter, end - last_rows - 1, end, |painter| {
            summary::beaten(painter, lead);
        });
    } else if last_rows > 0 {
        joined(painter, end - last_rows - 1, end, |painter| {
            code::draw(painter, algorithm, moment);
        });
    }
}

/// A panel whose upper border is the lower one of the panel above.
fn joined(painter: &mut Painter, top: usize, end: usize, draw: impl FnOnce(&mut Painter)) {
    draw(&mut painter.rows(top, end - top));
    if painter.medium() != Medium::Figure {
        painter.put(0, top, "├", FAINT);
        painter.right(painter.width(), top, "┤", FAINT);
    }
}

/// On the lower border.
fn name_the_run(painter: &mut Painter, playback: &Playback) {
    let model = playback.instance().arrivals.model.label();
    let algorithm = playback.setup().algorithm.name;
    let seed = playback.run.luck.seed;
    let forms = [
        format!(" {model} · {algorithm} · seed {seed} "),
        format!(" {algorithm} · seed {seed} "),
        format!(" {algorithm} seed {seed} "),
        format!(" {algorithm} "),
    ];
    let mut border = painter.padded();
    border.right(border.width(), 0, fitting(&forms, border.width()), FAINT);
}
