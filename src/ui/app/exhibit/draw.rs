//! An exhibit's parameters and figures, and a chart of the ratio moving towards its limit.

use super::ExhibitScreen;
use crate::text::{digits, thousands};
use crate::ui::widgets::chart::{Axis, Chart, Series};
use crate::ui::widgets::drawing::Stroke;
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SALE, SELECTED};
use crate::ui::widgets::{Painter, REST, cells};

impl ExhibitScreen {
    pub fn draw(&self, painter: &mut Painter) {
        painter.put(1, 0, self.exhibit.title, BOLD);
        let story_rows = painter.padded().paragraph(2, 4, self.exhibit.story, PLAIN);
        painter.mark_prose(self.exhibit.title, true);
        painter.mark_prose(self.exhibit.story, false);
        let [_, panels] = painter.split_rows([cells(story_rows + 3), REST]);
        let [left, right] = painter.within(panels).split_columns([cells(44), REST]);
        self.draw_figures(&mut painter.within(left).panel("Figures", "").padded());
        self.draw_chart(&mut painter.within(right));
    }

    fn draw_chart(&self, painter: &mut Painter) {
        let along = &self.exhibit.parameters[0];
        let limit = (self.exhibit.limit)();
        let mut inside = painter.panel(
            &format!("Ratio as {} grows", along.name),
            self.exhibit.along,
        );
        match self.curve.shown() {
            Ok(curve) => self.plot(&mut inside, curve, limit),
            Err(why) => {
                inside.put(1, 0, &why, FAINT);
            }
        }
        painter.put(
            1,
            painter.height() - 1,
            &format!(" its limit is {} ", digits(limit, 4)),
            PLAIN,
        );
    }

    fn plot(&self, painter: &mut Painter, curve: &[(usize, f64)], limit: f64) {
        let along = &self.exhibit.parameters[0];
        let (first, _) = curve[0];
        let (last, _) = curve[curve.len() - 1];
        let scale = |value: usize| {
            if along.doubles {
                (value as f64).ln()
            } else {
                value as f64
            }
        };
        let x = |value: usize| (scale(value) - scale(first)) / (scale(last) - scale(first));
        let points = curve.iter().map(|&(value, ratio)| (x(value), ratio));
        let mut series = vec![
            Series::line(points.collect(), Stroke::Main, ACCENT).named("ratio"),
            Series::level(limit).named("limit"),
        ];
        if let Some(figures) = self.figures.value() {
            series.push(Series::mark(
                (x(self.values[0]), figures.ratio.value),
                "●",
                SALE,
            ));
        }
        let ratios = curve.iter().map(|&(_, ratio)| ratio);
        let ticks = curve.iter().map(|&(value, _)| (x(value), thousands(value)));
        let chart = Chart {
            across: Axis {
                name: along.name.into(),
                ticks: ticks.collect(),
            },
            // The limit stays clear of the axis.
            heights: [
                (limit - 0.005).max(0.0),
                ratios.fold(limit + 0.02, f64::max),
            ],
            series,
        };
        chart.draw(painter);
    }

    fn draw_figures(&self, painter: &mut Painter) {
        for (y, (parameter, &value)) in self.exhibit.parameters.iter().zip(&self.values).enumerate()
        {
            let is_picked = y == self.cursor;
            let setting = format!("{} = {}", parameter.name, thousands(value));
            painter.put(0, y, theme::pointer(is_picked), KEY);
            let end = painter.put(2, y, &setting, if is_picked { SELECTED } else { BOLD });
            painter.put((end + 2).max(14), y, parameter.meaning, PLAIN);
        }
        let top = self.values.len() + 1;
        let figures = match self.figures.shown() {
            Ok(figures) => figures,
            Err(why) => {
                painter.paragraph(top, 3, &why, FAINT);
                return;
            }
        };
        painter.spans(0, top, &[("● ", SALE), ("ratio", BOLD)]);
        painter.right(painter.width(), top, &figures.ratio.show(4), BOLD);
        for (y, figure) in (top + 1..).zip(&figures.rows) {
            let significant = if figure.value.stderr.is_some() { 4 } else { 7 };
            painter.put(2, y, figure.label, PLAIN);
            painter.right(painter.width(), y, &figure.value.show(significant), PLAIN);
        }
        let mut detail = painter.rows(top + figures.rows.len() + 2, painter.height());
        let is_cut = figures.detail.len() > detail.height();
        for (y, line) in figures.detail.iter().enumerate() {
            let is_last_row = y + 1 == detail.height();
            detail.put(
                0,
                y,
                if is_cut && is_last_row { "  …" } else { line },
                PLAIN,
            );
        }
    }
}
