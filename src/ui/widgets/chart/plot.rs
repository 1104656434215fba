//! Lays a chart out in a drawing.

use super::ticks::Heights;
use super::{Chart, Form, Series};
use crate::text;
use crate::ui::widgets::drawing::{Anchor, Bar, Drawing, Point, Stroke, at};
use crate::ui::widgets::theme::{FAINT, PLAIN};

/// The labels of the heights have at least this many columns, so that the plot seldom shifts.
const LABEL_WIDTH: usize = 4;
/// A plot with fewer columns or rows is not drawn.
const LEAST_COLUMNS: usize = 8;
const LEAST_ROWS: usize = 2;

/// The columns of the plot in a chart of this width, if it has short heights and no names.
pub fn columns(width: usize) -> usize {
    width.saturating_sub(LABEL_WIDTH + 2)
}

pub struct Plot<'a> {
    chart: &'a Chart,
    heights: Heights,
    /// The columns of 0 and of 1. The vertical axis is just before them.
    left: usize,
    right: usize,
    /// The rows of the greatest height and of the horizontal axis.
    top: usize,
    bottom: usize,
}

impl Series {
    fn is_upright(&self) -> bool {
        matches!(self.form, Form::Upright(_))
    }

    fn is_named_at_its_end(&self) -> bool {
        !self.name.is_empty() && !self.is_upright() && !self.points.is_empty()
    }

    fn name_width(&self) -> usize {
        self.name.lines().map(text::width).max().unwrap_or(0)
    }
}

impl<'a> Plot<'a> {
    pub fn new(chart: &'a Chart, drawing: &Drawing) -> Option<Self> {
        let top = chart
            .series
            .iter()
            .filter(|series| series.is_upright())
            .count();
        let bottom = drawing.height.checked_sub(2)?;
        let rows = bottom.checked_sub(top).filter(|&rows| rows >= LEAST_ROWS)?;
        let heights = Heights::new(chart.heights, rows);
        let labels = heights.ticks().map(|(_, label)| label.len());
        let left = labels.fold(LABEL_WIDTH, usize::max) + 2;
        let named = chart
            .series
            .iter()
            .filter(|series| series.is_named_at_its_end());
        // The axis is named in the same margin, after the label of its last tick.
        let axis_name = match text::width(&chart.across.name) {
            0 => 0,
            width => width + 2,
        };
        let names_width = named
            .map(|series| series.name_width() + 1)
            .fold(axis_name, usize::max);
        let names_width = names_width.min(drawing.width * 2 / 5);
        let right = drawing.width.checked_sub(names_width + 1)?;
        (right >= left + LEAST_COLUMNS).then_some(Self {
            chart,
            heights,
            left,
            right,
            top,
            bottom,
        })
    }

    fn column(&self, x: f64) -> f64 {
        self.left as f64 + x.clamp(0.0, 1.0) * (self.right - self.left) as f64
    }

    fn place(&self, (x, y): (f64, f64)) -> Point {
        [self.column(x), self.top as f64 + self.heights.row(y)]
    }

    pub fn describe(&self, drawing: &mut Drawing) {
        self.vertical_axis(drawing);
        self.horizontal_axis(drawing);
        for series in &self.chart.series {
            let places = series.points.iter().map(|&point| self.place(point));
            let places: Vec<Point> = places.collect();
            match (series.form, &places[..]) {
                (Form::Line(_), &[only]) => drawing.mark(only, "●", series.style),
                (Form::Line(stroke), _) => drawing.line(places, stroke, series.style),
                (Form::Marks(glyph), _) => {
                    for place in places {
                        drawing.mark(place, glyph, series.style);
                    }
                }
                (Form::Bars, _) => self.bars(drawing, series),
                (Form::Area(floor), _) => self.area(drawing, series, floor),
                (Form::Upright(_), _) => {}
            }
        }
        self.uprights(drawing);
        self.name_the_ends(drawing);
    }

    fn vertical_axis(&self, drawing: &mut Drawing) {
        let x = self.left - 1;
        drawing.line([at(x, self.top), at(x, self.bottom)], Stroke::Axis, FAINT);
        for (row, label) in self.heights.ticks() {
            let y = self.top + row;
            drawing.line([[x as f64 - 0.5, y as f64], at(x, y)], Stroke::Axis, FAINT);
            drawing.label([x as f64 - 1.4, y as f64], Anchor::End, &label, PLAIN);
        }
    }

    fn horizontal_axis(&self, drawing: &mut Drawing) {
        let y = self.bottom;
        drawing.line(
            [at(self.left - 1, y), at(self.right, y)],
            Stroke::Axis,
            FAINT,
        );
        let name = &self.chart.across.name;
        let end = drawing.right(drawing.width, y + 1, name, FAINT);
        let end = end.saturating_sub(usize::from(!name.is_empty()));
        let ticks = &self.chart.across.ticks;
        for (x, label) in self.spaced(ticks, end) {
            let tip = [x, y as f64 + 0.3];
            drawing.line([[x, y as f64], tip], Stroke::Axis, FAINT);
            let last_middle = end.saturating_sub(text::width(label).div_ceil(2));
            let middle = [x.min(last_middle as f64), (y + 1) as f64];
            drawing.label(middle, Anchor::Middle, label, PLAIN);
        }
    }

    /// The ticks whose labels have room before column `end`, evenly picked, with their columns.
    fn spaced<'t>(&self, ticks: &'t [(f64, String)], end: usize) -> Vec<(f64, &'t str)> {
        let placed = ticks
            .iter()
            .map(|(x, label)| (self.column(*x), label.as_str()));
        let placed: Vec<(f64, &str)> = placed.filter(|&(x, _)| x < end as f64).collect();
        let have_room = |&(x, one): &(f64, &str), &(next_x, other): &(f64, &str)| {
            let half = |label: &str| text::width(label) as f64 / 2.0;
            let next_x = next_x.min(end as f64 - half(other));
            next_x - x >= half(one) + half(other) + 2.0
        };
        let Some((last, others)) = placed.split_last() else {
            return Vec::new();
        };
        let every = |stride: usize| -> Vec<(f64, &str)> {
            let picked = others.iter().step_by(stride);
            picked
                .filter(|tick| have_room(tick, last))
                .chain([last])
                .copied()
                .collect()
        };
        let are_apart =
            |picked: &Vec<(f64, &str)>| picked.windows(2).all(|pair| have_room(&pair[0], &pair[1]));
        // A stride that ends on the last tick leaves even gaps.
        let even_strides =
            (1..=others.len() / 2).filter(|&stride| others.len().is_multiple_of(stride));
        even_strides
            .chain(1..=placed.len())
            .map(every)
            .find(are_apart)
            .unwrap_or_default()
    }

    fn bars(&self, drawing: &mut Drawing, series: &Series) {
        let gaps = series.points.len().saturating_sub(1).max(1);
        let half = (self.right - self.left) as f64 / gaps as f64 / 2.0;
        for &point in series.points.iter().filter(|&&(_, y)| y > 0.0) {
            let [x, y] = self.place(point);
            drawing.bars.push(Bar {
                top_left: [x - half, y],
                bottom_right: [x + half, self.bottom as f64],
                style: series.style,
            });
        }
    }

    /// As a narrow bar between each point and the next.
    fn area(&self, drawing: &mut Drawing, series: &Series, floor: f64) {
        for &[(left, one), (right, other)] in series.points.array_windows() {
            let top = f64::midpoint(one, other);
            if left < right && top > floor {
                drawing.bars.push(Bar {
                    top_left: self.place((left, top)),
                    bottom_right: self.place((right, floor)),
                    style: series.style,
                });
            }
        }
    }

    /// Each is named in a row of its own, and on the side away from the others if there is room.
    fn uprights(&self, drawing: &mut Drawing) {
        let mut uprights = Vec::new();
        for series in &self.chart.series {
            if let (Form::Upright(stroke), &[(x, _)]) = (series.form, &series.points[..]) {
                uprights.push((self.column(x), stroke, series));
            }
        }
        uprights.sort_by(|one, other| one.0.total_cmp(&other.0));
        for (y, &(x, stroke, series)) in uprights.iter().enumerate() {
            drawing.line(
                [[x, y as f64], [x, self.bottom as f64]],
                stroke,
                series.style,
            );
            let column = x.round() as usize;
            let fits_before = series.name_width() < column;
            let fits_after = column + 2 + series.name_width() <= drawing.width;
            if fits_after && (y > 0 || !fits_before) {
                drawing.put(column + 2, y, &series.name, series.style);
            } else {
                let end = (column - 1).max(series.name_width());
                drawing.right(end, y, &series.name, series.style);
            }
        }
    }

    /// Names that would share a row move apart, and keep their order.
    fn name_the_ends(&self, drawing: &mut Drawing) {
        let named = self
            .chart
            .series
            .iter()
            .filter(|series| series.is_named_at_its_end());
        let mut ends: Vec<(Point, &Series)> = named
            .filter_map(|series| Some((self.place(*series.points.last()?), series)))
            .collect();
        // Ends that differ only by rounding keep the order of their series.
        ends.sort_by_key(|([_, y], _)| (y * 1e4).round() as i64);
        let mut rows_left: usize = ends
            .iter()
            .map(|(_, series)| series.name.lines().count())
            .sum();
        let mut first_free = 0;
        for ([x, y], series) in ends {
            let last_free = (self.bottom + 1).saturating_sub(rows_left);
            first_free = first_free.max((y.round() as usize).min(last_free));
            for words in series.name.lines() {
                drawing.put(x.round() as usize + 2, first_free, words, series.style);
                first_free += 1;
                rows_left -= 1;
            }
        }
    }
}
