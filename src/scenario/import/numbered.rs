//! Matrix Market and KONECT: numbered vertices, with the sizes stated at the top.

use std::ops::Range;

use super::graph::{Graph, Link};
use super::numbers::Numbers;
use super::{Format, Reading};
use crate::model::limits;
use crate::scenario::source::{Fault, Parsed, Source};
use crate::text::{quoted, thousands};

const SIDE: usize = if limits::ITEMS < limits::TYPES {
    limits::ITEMS
} else {
    limits::TYPES
};

#[derive(Clone)]
struct Line<'a> {
    text: &'a str,
    span: Range<usize>,
}

impl<'a> Line<'a> {
    fn is_comment(&self) -> bool {
        self.text.starts_with(['%', '#'])
    }

    fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.text.trim_start_matches('%').split_whitespace()
    }

    /// Its words, if there are two or three and all are whole numbers.
    fn sizes(&self) -> Option<Vec<usize>> {
        let sizes: Option<Vec<usize>> =
            self.words().take(4).map(|word| word.parse().ok()).collect();
        sizes.filter(|sizes| matches!(sizes.len(), 2 | 3))
    }

    fn fault(&self, message: impl Into<String>) -> Fault {
        Fault::new(self.span.clone(), message)
    }
}

fn lines(source: &Source, start: usize) -> impl Iterator<Item = Line<'_>> + Clone {
    let all = source.text[start..]
        .split_inclusive('\n')
        .scan(start, |at, text| {
            *at += text.len();
            Some(Line {
                text: text.trim(),
                span: *at - text.len()..*at,
            })
        });
    all.filter(|line| !line.text.is_empty())
}

pub fn recognise(source: &Source, start: usize) -> Option<Format> {
    let banner = lines(source, start)
        .next()
        .filter(|line| line.text.starts_with('%'))?;
    match &*banner.words().next()?.to_lowercase() {
        "matrixmarket" => Some(Format::Mtx),
        "bip" | "sym" | "asym" => Some(Format::Konect),
        _ => None,
    }
}

/// What the top of the file promises.
struct Sizes<'a> {
    line: Line<'a>,
    rows: usize,
    columns: usize,
    entries: usize,
}

pub fn read(source: &Source, start: usize, format: Format, reading: &Reading) -> Parsed<Graph> {
    let banner: Vec<String> = lines(source, start)
        .take(1)
        .flat_map(|line| line.words().take(8))
        .map(str::to_lowercase)
        .collect();
    let says = |words: &[&str]| banner.iter().any(|word| words.contains(&word.as_str()));
    let (symmetric, dense) = (
        says(&["sym", "symmetric", "hermitian", "skew-symmetric"]),
        says(&["array"]),
    );
    if says(&["complex", "skew-symmetric"]) && !reading.ignore_values {
        return Err(Fault::new(
            start..usize::MAX,
            "such a matrix's values cannot be weights. --ignore-values keeps its edges.",
        ));
    }
    let mut data = lines(source, start).filter(|line| !line.is_comment());
    let sizes = sizes(source, start, format, &says, &mut data)?;
    let form = if format == Format::Mtx {
        "Matrix Market"
    } else {
        "KONECT"
    };
    let mut graph = Graph {
        form: form.into(),
        ..Graph::default()
    };
    let valued = dense
        || (!says(&["pattern", "unweighted"])
            && data
                .clone()
                .next()
                .is_some_and(|line| line.words().count() > 2));
    let valued = valued || says(&["real", "integer"]);
    (graph.has_p, graph.has_w) = (
        valued && reading.values_are_p,
        valued && !reading.values_are_p && !reading.ignore_values,
    );
    let numbers = Numbers::new(std::iter::empty(), reading.decimal, false);

    let (mut rows, mut columns) = sizes
        .as_ref()
        .map_or((0, 0), |sizes| (sizes.rows, sizes.columns));
    let (most_rows, most_columns) = if sizes.is_some() {
        (rows, columns)
    } else {
        (SIDE, SIDE)
    };
    let below = usize::from(says(&["skew-symmetric"]));
    let mut cells = (0..most_columns)
        .flat_map(|j| (if symmetric { j + below } else { 0 }..most_rows).map(move |i| (i, j)));
    let (mut count, mut last) = (0, None);
    for line in data {
        let mut words = line.words();
        let needed = if dense { 1 } else { 2 + usize::from(valued) };
        if line.words().count() < needed && line.span.end == source.text.len() {
            if reading.partial {
                break;
            }
            return Err(line.fault(
                "the last line lacks a number, so the file may be cut short. --partial keeps the lines above.",
            ));
        }
        let mut index = |most: usize| {
            let word = words.next().unwrap_or("");
            let index = word
                .parse::<usize>()
                .ok()
                .filter(|n| (1..=most).contains(n));
            let message = || {
                format!(
                    "{} is not a vertex from 1 to {}. For other names use --format edges.",
                    quoted(word),
                    thousands(most)
                )
            };
            index.map(|n| n - 1).ok_or_else(|| line.fault(message()))
        };
        let (i, j) = if dense {
            cells.next().unwrap_or((0, 0))
        } else {
            (index(most_rows)?, index(most_columns)?)
        };
        let cell = words.next().unwrap_or("");
        let p = if graph.has_p {
            numbers.chance(cell, false, &line.span)?
        } else {
            1.0
        };
        let w = if graph.has_w {
            numbers.weight(cell, &line.span)?
        } else {
            1.0
        };
        (rows, columns, count) = (rows.max(i + 1), columns.max(j + 1), count + 1);
        if let Some(sizes) = sizes.as_ref().filter(|sizes| count > sizes.entries) {
            let (entries, stated) = (
                thousands(sizes.entries),
                source.line_number(sizes.line.span.start),
            );
            return Err(line.fault(format!(
                "this is past the {entries} entries that line {stated} states. Correct that number."
            )));
        } else if !dense || numbers.read(cell, &line.span)? != 0.0 {
            let link = Link {
                customer: i as u32,
                item: j as u32,
                p,
                w,
                at: line.span.start,
            };
            graph.add(link)?;
            if symmetric && !reading.no_mirror && i != j {
                graph.add(Link {
                    customer: link.item,
                    item: link.customer,
                    ..link
                })?;
            }
        }
        last = Some(line);
    }
    if let Some(sizes) = sizes.filter(|sizes| count < sizes.entries) {
        let shortfall = format!(
            "{} of the {} entries that it states",
            thousands(count),
            thousands(sizes.entries)
        );
        if !reading.partial {
            return Err(last.unwrap_or(sizes.line).fault(format!(
                "the file ends after {shortfall}. --partial keeps what is there."
            )));
        }
        graph
            .notes
            .push(format!("the file is cut short after {shortfall}"));
    }
    if symmetric || says(&["asym"]) {
        (rows, columns) = (rows.max(columns), rows.max(columns));
    }
    // The letters follow the roles: `v` for a customer and `u` for an item.
    let [row_letter, column_letter] = if reading.swap { ['u', 'v'] } else { ['v', 'u'] };
    (1..=rows).try_for_each(|n| {
        graph
            .customers
            .place(&format!("{row_letter}{n}"), &(0..0))
            .map(drop)
    })?;
    (1..=columns).try_for_each(|n| {
        graph
            .items
            .place(&format!("{column_letter}{n}"), &(0..0))
            .map(drop)
    })?;
    graph.notes.push(format!(
        "the rows are the {} (--swap)",
        if reading.swap { "items" } else { "customers" }
    ));
    graph.notes.extend(
        (symmetric && !reading.no_mirror).then(|| "each edge goes both ways (--no-mirror)".into()),
    );
    graph.notes.extend(
        graph
            .has_w
            .then(|| "the values are weights (--values-are-p, --ignore-values)".into()),
    );
    Ok(graph)
}

/// Matrix Market states `rows columns entries` on its first line of data. KONECT, and Network Repository's loose form
/// of Matrix Market, state `entries rows [columns]` in a comment.
fn sizes<'a>(
    source: &'a Source,
    start: usize,
    format: Format,
    says: &dyn Fn(&[&str]) -> bool,
    data: &mut (impl Iterator<Item = Line<'a>> + Clone),
) -> Parsed<Option<Sizes<'a>>> {
    let commented = lines(source, start)
        .take_while(Line::is_comment)
        .find_map(|line| Some((line.sizes()?, line)));
    let first = data
        .clone()
        .next()
        .filter(|_| format == Format::Mtx)
        .and_then(|line| Some((line.sizes()?, line)));
    let strict = source.text[start..].trim_start().starts_with("%%");
    let sizes = match (first, commented) {
        (Some((n, line)), _) if says(&["array"]) => {
            let triangle = n[0].saturating_mul(n[0].saturating_add(1)) / 2;
            let whole = if says(&["general"]) {
                n[0].saturating_mul(n[1])
            } else {
                triangle
            };
            let entries = whole.saturating_sub(if says(&["skew-symmetric"]) { n[0] } else { 0 });
            Sizes {
                line,
                rows: n[0],
                columns: n[1],
                entries,
            }
        }
        (Some((n, line)), commented)
            if n.len() == 3
                && (strict || commented.is_none() || n[2] == data.clone().count() - 1) =>
        {
            Sizes {
                line,
                rows: n[0],
                columns: n[1],
                entries: n[2],
            }
        }
        (_, Some((n, line))) => Sizes {
            line,
            rows: n[1],
            columns: n[n.len() - 1],
            entries: n[0],
        },
        _ if strict && format == Format::Mtx => {
            let span = data.next().map_or(start..start, |line| line.span);
            return Err(Fault::new(
                span,
                "this should state the rows, columns and entries. For a plain list use --format edges.",
            ));
        }
        _ => return Ok(None),
    };
    if !sizes.line.is_comment() {
        data.next();
    }
    if sizes.rows.max(sizes.columns) > SIDE {
        return Err(sizes.line.fault(format!(
            "this is past the limit of {} vertices on a side.",
            thousands(SIDE)
        )));
    } else if sizes.entries > limits::EDGES && !says(&["array"]) {
        return Err(sizes.line.fault(format!(
            "this is past the limit of {} edges.",
            thousands(limits::EDGES)
        )));
    }
    Ok(Some(sizes))
}
