//! Paints a drawing in a terminal's cells.

use ratatui::style::{Modifier, Style};

use super::{Anchor, Bar, Drawing, Line, Point, Stroke};
use crate::text;
use crate::ui::widgets::Painter;
use crate::ui::widgets::braille::{self, Dot};

/// No line on any screen has more dots than this.
const LONGEST_LINE: f64 = 4096.0;
const EIGHTHS: usize = 8;
const BAR_TOPS: [char; EIGHTHS] = ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
/// The box glyphs by their arms, with a bit each for left, right, up and down.
const JUNCTIONS: [char; 16] = [
    ' ', '─', '─', '─', '│', '┘', '└', '┴', '│', '┐', '┌', '┬', '│', '┤', '├', '┼',
];

/// How a stroke looks in cells.
struct Look {
    is_thick: bool,
    /// Of every `period` dots, the first `inked` are drawn.
    inked: usize,
    period: usize,
    /// For a line that goes straight up.
    upright: char,
    /// A pattern for a terminal without braille. An empty one follows the line's slope.
    ascii: &'static str,
}

impl Look {
    fn of(stroke: Stroke) -> Self {
        let (is_thick, inked, period, upright, ascii) = match stroke {
            Stroke::Possible => (false, 1, 5, '┆', ".  "),
            Stroke::Unlit => (false, 1, 2, '┆', "."),
            Stroke::Planned => (false, 1, 3, '┆', ". "),
            Stroke::Axis | Stroke::Lit | Stroke::Curve | Stroke::Probe => (false, 1, 1, '│', ""),
            Stroke::Simulated => (true, 3, 5, '┆', "~"),
            Stroke::Bound => (false, 4, 6, '┆', "== "),
            Stroke::Main | Stroke::Sale => (true, 1, 1, '┃', "#"),
        };
        Self {
            is_thick,
            inked,
            period,
            upright,
            ascii,
        }
    }
}

#[derive(Clone, Copy)]
struct Ink {
    glyph: char,
    style: Style,
    /// The arms of the axes that meet here.
    arms: usize,
}

struct Canvas {
    width: usize,
    height: usize,
    cells: Vec<Ink>,
}

pub fn paint(painter: &mut Painter, drawing: &Drawing) {
    let mut canvas = Canvas::new(drawing.width, drawing.height);
    for bar in &drawing.bars {
        canvas.bar(bar);
    }
    for line in drawing.lines_by_rank() {
        match line.points[..] {
            _ if line.stroke == Stroke::Axis => canvas.axis(line),
            [[x, _], [other_x, _]] if x == other_x => canvas.upright(line),
            _ if painter.is_ascii() => canvas.in_letters(line),
            _ => canvas.in_dots(line),
        }
    }
    for (place, ink) in canvas.cells.iter().enumerate() {
        if ink.glyph != ' ' {
            painter.glyph(
                place % canvas.width,
                place / canvas.width,
                ink.glyph,
                ink.style,
            );
        }
    }
    for mark in &drawing.marks {
        let [x, y] = cell_of(mark.at);
        painter.put(x, y, mark.glyph, mark.style);
    }
    for label in &drawing.labels {
        let [x, y] = cell_of(label.at);
        let before = match label.anchor {
            Anchor::Start => 0,
            Anchor::Middle => text::width(&label.text) / 2,
            Anchor::End => text::width(&label.text).saturating_sub(1),
        };
        painter.put(x.saturating_sub(before), y, &label.text, label.style);
    }
    place_buttons(painter, drawing);
}

pub fn place_buttons(painter: &mut Painter, drawing: &Drawing) {
    for button in &drawing.buttons {
        painter.on_click(
            button.columns.start,
            button.row,
            button.columns.len(),
            button.target,
        );
    }
}

fn cell_of(point: Point) -> [usize; 2] {
    point.map(|place| place.round() as usize)
}

/// A place on a line, and the line's direction there.
struct Step {
    at: Point,
    direction: Point,
}

/// Walks along a line on a grid that has `grain` places across and down a cell. Places on it are
/// counted from the corner, and each step moves to a neighbour.
fn walk(line: &Line, grain: [usize; 2]) -> Vec<Step> {
    let on_grid = |point: Point| [0, 1].map(|axis| (point[axis] + 0.5) * grain[axis] as f64);
    let mut steps: Vec<Step> = Vec::new();
    for pair in line.points.windows(2) {
        let [from, to] = [pair[0], pair[1]].map(on_grid);
        let direction = [to[0] - from[0], to[1] - from[1]];
        let length = direction[0].abs().max(direction[1].abs());
        let count = length.ceil().clamp(1.0, LONGEST_LINE);
        for done in 0..=count as usize {
            let at = [0, 1].map(|axis| from[axis] + direction[axis] * done as f64 / count);
            let is_new = |last: &Step| last.at.map(f64::floor) != at.map(f64::floor);
            if steps.last().is_none_or(is_new) {
                steps.push(Step { at, direction });
            }
        }
    }
    steps
}

impl Canvas {
    fn new(width: usize, height: usize) -> Self {
        let blank = Ink {
            glyph: ' ',
            style: Style::new(),
            arms: 0,
        };
        Self {
            width,
            height,
            cells: vec![blank; width * height],
        }
    }

    fn ink(&mut self, x: usize, y: usize) -> Option<&mut Ink> {
        (x < self.width && y < self.height).then(|| &mut self.cells[y * self.width + x])
    }

    fn set(&mut self, x: usize, y: usize, glyph: char, style: Style) {
        if let Some(ink) = self.ink(x, y) {
            ink.glyph = glyph;
            ink.style = style;
        }
    }

    /// A bar starts on the edge of a row, and shows however low it is.
    fn bar(&mut self, bar: &Bar) {
        let [left, top] = bar.top_left.map(|place| place + 0.5);
        let [right, bottom] = bar.bottom_right.map(|place| place + 0.5);
        let base = bottom.floor();
        let mut eighths = (((base - top) * EIGHTHS as f64).round() as usize).max(1);
        for y in (0..base as usize).rev() {
            for x in left.round() as usize..right.round() as usize {
                self.set(x, y, BAR_TOPS[eighths.min(EIGHTHS) - 1], bar.style);
            }
            eighths = eighths.saturating_sub(EIGHTHS);
            if eighths == 0 {
                break;
            }
        }
    }

    /// A line that ends between two cells gives an arm only to the one that it came from.
    fn axis(&mut self, line: &Line) {
        for pair in line.points.windows(2) {
            let along = usize::from(pair[0][0] == pair[1][0]);
            let low = pair[0][along].min(pair[1][along]);
            let high = pair[0][along].max(pair[1][along]);
            let mut cell = cell_of(pair[0]);
            for place in low.ceil() as usize..=high as usize {
                cell[along] = place;
                let backward = usize::from(low < place as f64);
                let forward = usize::from(high > place as f64);
                if let Some(ink) = self.ink(cell[0], cell[1]) {
                    ink.arms |= (backward | forward << 1) << (2 * along);
                    ink.glyph = JUNCTIONS[ink.arms];
                    ink.style = line.style;
                }
            }
        }
    }

    /// It is cut out of a bar that it passes through, so that the bar keeps its height.
    fn upright(&mut self, line: &Line) {
        let glyph = Look::of(line.stroke).upright;
        for step in walk(line, [1, 1]) {
            let [x, y] = step.at.map(|place| place as usize);
            match self.ink(x, y).map(|ink| (ink.glyph, ink.style)) {
                Some(('█', style)) => {
                    self.set(x, y, glyph, style.add_modifier(Modifier::REVERSED));
                }
                Some((_, style)) if style.add_modifier.contains(Modifier::REVERSED) => {}
                Some((top, _)) if BAR_TOPS.contains(&top) => {}
                _ => self.set(x, y, glyph, line.style),
            }
        }
    }

    fn in_letters(&mut self, line: &Line) {
        let mut pattern = Look::of(line.stroke).ascii.chars().cycle();
        for step in walk(line, [1, 1]) {
            let glyph = pattern.next().unwrap_or_else(|| slope(step.direction));
            if glyph != ' ' {
                self.set(step.at[0] as usize, step.at[1] as usize, glyph, line.style);
            }
        }
    }

    fn in_dots(&mut self, line: &Line) {
        let look = Look::of(line.stroke);
        let offsets: &[f64] = if look.is_thick { &[-0.5, 0.5] } else { &[0.0] };
        let steps = walk(line, [braille::COLUMNS, braille::ROWS]);
        for (done, step) in steps.iter().enumerate() {
            if done % look.period >= look.inked {
                continue;
            }
            let is_shallow = step.direction[0].abs() >= step.direction[1].abs();
            for offset in offsets {
                let mut dot = step.at;
                dot[usize::from(is_shallow)] += offset;
                self.dot(dot[0] as usize, dot[1] as usize, line.style);
            }
        }
    }

    /// `x` and `y` count dots. Lines that share a cell merge their dots, in the later one's colour.
    fn dot(&mut self, x: usize, y: usize, style: Style) {
        let dot = Dot {
            column: x % braille::COLUMNS,
            row: y % braille::ROWS,
        };
        if let Some(ink) = self.ink(x / braille::COLUMNS, y / braille::ROWS) {
            ink.glyph = braille::with_dot(ink.glyph, dot);
            ink.style = style;
        }
    }
}

fn slope([across, down]: Point) -> char {
    if down.abs() < 0.4 * across.abs() {
        '-'
    } else if down.abs() > 2.5 * across.abs() {
        '|'
    } else if across * down > 0.0 {
        '\\'
    } else {
        '/'
    }
}
