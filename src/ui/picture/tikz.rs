//! A drawing as a `TikZ` picture, which needs no other package. It is scaled to fit a Beamer frame.

use std::collections::BTreeSet;

use ratatui::style::{Modifier, Style};

use super::{Palette, latex};
use crate::ui::widgets::drawing::{Anchor, Drawing, Mark, Point, Stroke};

/// A cell's size, in points, for the type size of the picture.
const CELL: [f64; 2] = [4.4, 9.0];
/// The room under a frame's title in Beamer's smallest format, in points.
const FRAME: [f64; 2] = [296.0, 196.0];
/// A pen's unit, in points.
const TENTH: f64 = CELL[0] / 10.0;
/// From the middle of a row down to the foot of its letters, in rows.
const BASELINE: f64 = 0.3;

pub fn document(drawing: &Drawing) -> String {
    let size = [drawing.width as f64, drawing.height as f64];
    let scale = (FRAME[0] / (size[0] * CELL[0])).min(FRAME[1] / (size[1] * CELL[1]));
    let mut picture = Picture::default();
    for bar in &drawing.bars {
        let colour = picture.colour(bar.style);
        let corners = [bar.top_left, bar.bottom_right].map(point);
        picture.add(format!(
            "\\fill[{colour}opacity=0.6] {} rectangle {};",
            corners[0], corners[1]
        ));
    }
    for line in drawing.lines_by_rank() {
        let colour = picture.colour(line.style);
        let path: Vec<String> = line.points.iter().copied().map(point).collect();
        picture.strokes.insert(line.stroke);
        picture.add(format!(
            "\\draw[{colour}{}] {};",
            name(line.stroke),
            path.join(" -- ")
        ));
    }
    for mark in &drawing.marks {
        picture.mark(mark);
    }
    for label in &drawing.labels {
        picture.words(label.at, label.anchor, &label.text, label.style);
    }

    let styles: String = picture.strokes.iter().copied().map(definition).collect();
    let colours = picture
        .colours
        .iter()
        .map(|code| format!("  \\definecolor{{c{code}}}{{HTML}}{{{code}}}\n"));
    format!(
        "% Written by starmatch. It needs \\usepackage{{tikz}}.\n\
         \\begin{{tikzpicture}}[x={}pt, y=-{}pt, scale={scale:.3}, transform shape, line join=round,\n\
         {styles}  every node/.style={{inner sep=0pt, font=\\sffamily\\fontsize{{8}}{{9}}\\selectfont}}]\n\
         {}  \\useasboundingbox (-0.5,-0.5) rectangle {};\n{}\\end{{tikzpicture}}\n",
        CELL[0],
        CELL[1],
        colours.collect::<String>(),
        point(size.map(|cells| cells - 0.5)),
        picture.commands
    )
}

fn point([x, y]: Point) -> String {
    format!("({x:.2},{y:.2})")
}

/// The style of a stroke, which a lecturer can change in one place.
fn name(stroke: Stroke) -> String {
    format!("{stroke:?} line").to_lowercase()
}

fn definition(stroke: Stroke) -> String {
    let pen = stroke.pen();
    let dashes = pen.dashes.map(|[dash, gap]| {
        format!(
            ", dash pattern=on {:.1}pt off {:.1}pt",
            dash * TENTH,
            gap * TENTH
        )
    });
    format!(
        "  {}/.style={{line width={:.1}pt{}}},\n",
        name(stroke),
        pen.width * TENTH,
        dashes.unwrap_or_default()
    )
}

#[derive(Default)]
struct Picture {
    commands: String,
    /// In hexadecimal.
    colours: BTreeSet<String>,
    strokes: BTreeSet<Stroke>,
}

impl Picture {
    fn add(&mut self, command: String) {
        self.commands.extend(["  ".into(), command, "\n".into()]);
    }

    /// An option with a comma after it. Plain ink has none, and takes the deck's own colour.
    fn colour(&mut self, style: Style) -> String {
        let colour = Palette::LIGHT.colour(style);
        if colour == Palette::LIGHT.ink() {
            return String::new();
        }
        let code = colour.trim_start_matches('#').to_uppercase();
        let option = format!("c{code}, ");
        self.colours.insert(code);
        option
    }

    fn mark(&mut self, mark: &Mark) {
        let Some(circle) = mark.circle() else {
            return self.words(mark.at, Anchor::Middle, mark.glyph, mark.style);
        };
        let colour = self.colour(mark.style);
        let outline = if circle.is_dotted {
            "densely dotted"
        } else {
            "solid"
        };
        let path =
            |radius: f64| format!("{} circle[radius={:.1}pt];", point(mark.at), radius * TENTH);
        if circle.ring > 0.0 {
            self.add(format!(
                "\\draw[{colour}{outline}, line width=0.6pt] {}",
                path(circle.ring)
            ));
        }
        if circle.disc > 0.0 {
            self.add(format!("\\fill[{colour}solid] {}", path(circle.disc)));
        }
    }

    fn words(&mut self, [x, y]: Point, anchor: Anchor, words: &str, style: Style) {
        let (anchor, shift) = match anchor {
            Anchor::Start => ("base west", -0.5),
            Anchor::Middle => ("base", 0.0),
            Anchor::End => ("base east", 0.5),
        };
        let colour = self.colour(style);
        let weight = if style.add_modifier.contains(Modifier::BOLD) {
            "\\bfseries "
        } else {
            ""
        };
        let at = point([x + shift, y + BASELINE]);
        self.add(format!(
            "\\node[{colour}anchor={anchor}] at {at} {{{weight}{}}};",
            latex::escape(words)
        ));
    }
}
