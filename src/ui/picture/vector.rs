//! A drawing as elements of an SVG picture, with true lines.

use ratatui::style::{Modifier, Style};

use super::{CELL_HEIGHT, CELL_WIDTH, Palette, escape};
use crate::ui::widgets::PlacedDrawing;
use crate::ui::widgets::drawing::{Anchor, Bar, Drawing, Line, Mark, Point};

/// From the middle of a row down to the foot of its letters.
const BASELINE: f64 = 5.5;

pub fn elements(drawing: &Drawing, palette: &Palette) -> Vec<String> {
    let bars = drawing.bars.iter().map(|one| bar(one, palette));
    let lines = drawing
        .lines_by_rank()
        .into_iter()
        .map(|one| line(one, palette));
    let marks = drawing.marks.iter().map(|one| mark(one, palette));
    let labels = drawing
        .labels
        .iter()
        .map(|one| words(one.at, one.anchor, &one.text, one.style, palette));
    bars.chain(lines).chain(marks).chain(labels).collect()
}

/// The same, where the drawing stands in its frame.
pub fn placed_elements(
    PlacedDrawing { area, drawing }: &PlacedDrawing,
    palette: &Palette,
) -> Vec<String> {
    let mut moved = Drawing::default();
    moved.insert(area.x.into(), area.y.into(), drawing.clone());
    elements(&moved, palette)
}

fn in_pixels([x, y]: Point) -> Point {
    [
        (x + 0.5) * f64::from(CELL_WIDTH),
        (y + 0.5) * f64::from(CELL_HEIGHT),
    ]
}

fn bar(bar: &Bar, palette: &Palette) -> String {
    let [left, top] = in_pixels(bar.top_left);
    let [right, bottom] = in_pixels(bar.bottom_right);
    format!(
        "<path d=\"M{left:.1} {top:.1}H{right:.1}V{bottom:.1}H{left:.1}z\" fill=\"{}\" opacity=\"0.6\"/>\n",
        palette.colour(bar.style)
    )
}

fn line(line: &Line, palette: &Palette) -> String {
    let points = line.points.iter().copied().map(in_pixels);
    let points: Vec<String> = points.map(|[x, y]| format!("{x:.1},{y:.1}")).collect();
    let pen = line.stroke.pen();
    let dashes = pen
        .dashes
        .map(|[dash, gap]| format!(" stroke-dasharray=\"{dash} {gap}\""));
    format!(
        "<polyline points=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"{}\"{} \
         stroke-linejoin=\"round\"/>\n",
        points.join(" "),
        palette.colour(line.style),
        pen.width,
        dashes.unwrap_or_default()
    )
}

fn mark(mark: &Mark, palette: &Palette) -> String {
    let Some(circle) = mark.circle() else {
        return words(mark.at, Anchor::Middle, mark.glyph, mark.style, palette);
    };
    let [x, y] = in_pixels(mark.at);
    let start = format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\"");
    let colour = palette.colour(mark.style);
    let mut svg = String::new();
    if circle.ring > 0.0 {
        let dots = if circle.is_dotted {
            " stroke-dasharray=\"2 2\""
        } else {
            ""
        };
        svg += &format!(
            "{start} r=\"{}\" fill=\"{}\" stroke=\"{colour}\" stroke-width=\"1.6\"{dots}/>\n",
            circle.ring, palette.paper
        );
    }
    if circle.disc > 0.0 {
        svg += &format!("{start} r=\"{}\" fill=\"{colour}\"/>\n", circle.disc);
    }
    svg
}

fn words(at: Point, anchor: Anchor, words: &str, style: Style, palette: &Palette) -> String {
    let (anchor, shift) = match anchor {
        Anchor::Start => ("start", -0.5),
        Anchor::Middle => ("middle", 0.0),
        Anchor::End => ("end", 0.5),
    };
    let [x, y] = in_pixels([at[0] + shift, at[1]]);
    let is_bold = style.add_modifier.contains(Modifier::BOLD);
    format!(
        "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" fill=\"{}\"{}>{}</text>\n",
        y + BASELINE,
        palette.colour(style),
        if is_bold { " font-weight=\"bold\"" } else { "" },
        escape(words)
    )
}
