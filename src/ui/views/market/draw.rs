//! The Market view's layout, and its words.

use super::sheet::{Cell, Sheet};
use super::{MarketView, changes, charting, grid};
use crate::text;
use crate::ui::playback::Playback;
use crate::ui::widgets::theme::{BOLD, PLAIN, REFUSAL};
use crate::ui::widgets::{Painter, REST, cells};

const WORD_ROWS: usize = 2;
const LEAST_CHART: usize = 9;
/// A frame around the line that says why there is none.
const NO_CHART: usize = 3;
/// A taller chart would show nothing more.
const MOST_CHART: usize = 26;

pub fn view(painter: &mut Painter, view: &MarketView, playback: &Playback) {
    let sheet = view.sheet(playback);
    let room = painter.height() - 1 - WORD_ROWS;
    let least_chart = if charting::can_chart(playback) {
        LEAST_CHART.max(room / 3)
    } else {
        NO_CHART
    };
    let grid_rows = grid::height_wanted(&sheet).min(room - least_chart);
    let chart_rows = (room - grid_rows).min(MOST_CHART);
    let [top, middle, score, words] =
        painter.split_rows([cells(grid_rows), cells(chart_rows), cells(1), REST]);
    painter
        .within(top)
        .at_any_width(|painter| grid::draw(painter, &sheet, view.cursor, view.reach));
    painter
        .within(middle)
        .at_any_width(|painter| chart(painter, view, playback));
    view.score.draw(
        &mut painter.within(score).padded(),
        playback,
        view.history.is_settled(),
    );

    let mut words = painter.within(words);
    let mut painter = words.padded();
    let first = usize::from(view.prompt.is_some());
    if let Some(prompt) = &view.prompt {
        prompt.draw(&mut painter);
    }
    let (said, style) = match (&view.history.refusal, &view.news) {
        (Some(why), _) => (format!("✗ {why}"), REFUSAL.patch(BOLD)),
        (None, Some(news)) => (news.clone(), BOLD),
        (None, None) if view.searching.is_some() => (
            "Each worse market that it finds takes its place in the grid. w stops it.".into(),
            PLAIN,
        ),
        (None, None) if view.prompt.is_some() => (String::new(), PLAIN),
        (None, None) => {
            let lack = playback
                .setup()
                .promise()
                .err()
                .filter(|_| view.history.is_settled());
            let why = lack.map_or(String::new(), |why| format!(" No guarantee: {why}."));
            (
                about_the_cell(view, &sheet).trim_end().to_owned() + &why,
                PLAIN,
            )
        }
    };
    let rows = WORD_ROWS - first;
    let said = text::first_sentences(&said, painter.width(), rows);
    painter.paragraph(first, rows, said, style);
    painter.mark_prose(said, false);
}

fn chart(painter: &mut Painter, view: &MarketView, playback: &Playback) {
    if let Some(searching) = &view.searching {
        let guarantee = playback.setup().promise().ok();
        return searching.draw(painter, guarantee.map(|promise| promise.share));
    }
    match &view.charting {
        Ok(charting) => charting
            .chart()
            .draw(painter, if charting.is_done() { "" } else { "working…" }),
        Err(why) => {
            painter
                .panel("Share of the LP", "")
                .padded()
                .paragraph(0, 2, why, PLAIN);
        }
    }
}

fn about_the_cell(view: &MarketView, sheet: &Sheet) -> String {
    let instance = sheet.instance;
    match sheet.cell(view.cursor) {
        Some(Cell::Number(number)) => {
            let what = sheet.describe(number, view.reach);
            match number.value(instance) {
                Ok(_) if what != number.describe(instance, false, false) => {
                    format!("A change here sets {what} to the same value. r goes back to one cell.")
                }
                Ok(value) => format!(
                    "In this market, {what} is {}. {}",
                    number.scale(instance).show(value),
                    number.remark(instance)
                ),
                Err(why) => why.into(),
            }
        }
        Some(Cell::Model) => {
            "The arrival model. m changes it, and keeps about as many of each type.".into()
        }
        Some(Cell::Order(side)) => format!(
            "The list of customers. Enter changes it. {}.",
            text::cut(&changes::order_in_words(instance, side), 100)
        ),
        Some(Cell::ItemName(_)) => {
            "An item. Enter renames it, x removes it, and i adds another.".into()
        }
        Some(Cell::TypeName(_)) => {
            "A type of customer. Enter renames it, x removes it, and c adds another.".into()
        }
        None => String::new(),
    }
}
