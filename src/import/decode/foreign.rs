//! Formats that are not read here. They are told by their first lines, and refused by name.

use std::path::Path;

use crate::import::reading::Reading;
use crate::scenario::Source;
use crate::scenario::fault::{Fault, Parsed};

const TOP_LINES: usize = 40;
const PREFLIB_ENDINGS: [&str; 6] = ["soc", "soi", "toc", "toi", "cat", "wmd"];

const JSON: &str =
    "pandas.read_json(FILE).to_csv('edges.csv', index=False) writes a list of records as one";
const JSON_LINES: &str =
    "pandas.read_json(FILE, lines=True).to_csv('edges.csv', index=False) writes one";
const NODE_LINK: &str = "for node-link data, \
                         pandas.DataFrame(json.load(open(FILE))[KEY]).to_csv('edges.csv', \
                         index=False) writes one, where KEY is 'links' or 'edges'";
const DIMACS: &str = "awk '$1 == \"e\" || $1 == \"a\" { print $2, $3, $4 }' FILE writes one";
const PREFLIB: &str =
    "read it with preflibtools, and write a row of voter, alternative and weight for each choice";
const GEPHI: &str = "Gephi opens it, and its Data Laboratory exports the table of edges as one";

fn by_networkx(reader: &str) -> String {
    format!(
        "networkx.to_pandas_edgelist(networkx.{reader}(FILE)).to_csv('edges.csv', index=False) \
         writes one. Check that each row has its customer first"
    )
}

/// Marks that no edge list starts with, so `--format` cannot overrule them.
fn markup(text: &str) -> Option<(&'static str, String)> {
    let text = text.trim_start();
    let top = &text[..text.floor_char_boundary(4096)];
    let after = |bracket| top.strip_prefix(bracket).map(str::trim_start);
    let is_object = after('{').is_some_and(|rest| rest.starts_with('"'));
    let is_array = after('[').is_some_and(|rest| rest.starts_with(['{', '[', '"']));
    let is_xml = ["<?xml", "<graphml", "<gexf", "<!DOCTYPE", "<html"]
        .iter()
        .any(|tag| top.starts_with(tag));
    let is_one_to_a_line = top
        .lines()
        .take(2)
        .all(|line| line.starts_with('{') && line.trim_end().ends_with('}'));
    Some(match () {
        () if is_object && top.contains("\"nodes\"") => ("JSON", NODE_LINK.into()),
        () if is_object && is_one_to_a_line && !top.contains("\":{") => {
            ("JSON Lines", JSON_LINES.into())
        }
        () if is_object || is_array => ("JSON", JSON.into()),
        () if is_xml && top.contains("<graphml") => ("GraphML", by_networkx("read_graphml")),
        () if is_xml && top.contains("<gexf") => ("GEXF", by_networkx("read_gexf")),
        () if is_xml => (
            "XML or HTML",
            "open it in the program that wrote it, and save it as CSV".into(),
        ),
        () => return None,
    })
}

fn by_first_lines(text: &str) -> Option<(&'static str, String)> {
    let lines = text
        .lines()
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take(TOP_LINES);
    let lines: Vec<String> = lines
        .map(|line| line[..line.floor_char_boundary(200)].to_lowercase())
        .collect();
    let some_starts = |starts: &[&str]| {
        lines
            .iter()
            .any(|line| starts.iter().any(|start| line.starts_with(start)))
    };
    let is_comment = |line: &&String| {
        line.starts_with(['%', '#'])
            || line.starts_with("//")
            || line.starts_with("c ")
            || *line == "c"
    };
    let first = lines
        .iter()
        .find(|line| !is_comment(line))
        .map_or("", String::as_str);
    let words: Vec<&str> = first.split_whitespace().collect();
    let is_count = |word: &str| word.parse::<usize>().is_ok();
    let opens_gml = some_starts(&["graph [", "graph["])
        || lines
            .windows(2)
            .any(|pair| pair[0] == "graph" && pair[1] == "[");
    Some(match words[..] {
        _ if some_starts(&["# number alternatives:", "# data type:"]) => {
            ("PrefLib", PREFLIB.into())
        }
        ["*vertices" | "*network" | "*arcs" | "*edges", ..] => ("Pajek", by_networkx("read_pajek")),
        ["p", kind, vertices, edges]
            if !is_count(kind) && is_count(vertices) && is_count(edges) =>
        {
            ("DIMACS", DIMACS.into())
        }
        ["graph" | "graph[" | "creator" | "version", ..] if opens_gml => {
            ("GML", by_networkx("read_gml"))
        }
        ["graph" | "digraph" | "strict", ..] if first.contains('{') => {
            ("Graphviz DOT", by_networkx("nx_pydot.read_dot"))
        }
        ["dl"] => ("UCINET DL", GEPHI.into()),
        ["dl" | "dl,", ..] if first.contains('=') => ("UCINET DL", GEPHI.into()),
        _ if first.starts_with("nodedef>") => ("GDF", GEPHI.into()),
        _ => return None,
    })
}

/// `start` is where the text begins after any skipped lines.
pub fn refuse(source: &Source, start: usize, reading: &Reading) -> Parsed<()> {
    let text = &source.text[start..];
    if text
        .lines()
        .take(TOP_LINES)
        .any(|line| line == "[[item]]" || line == "[[customer]]")
    {
        let message = "this is a scenario already. Open it with `tui FILE`.";
        return Err(Fault::rest_of_line(start, message));
    }
    let ending = Path::new(&source.name).extension().unwrap_or_default();
    let is_called_preflib = start == 0 && PREFLIB_ENDINGS.iter().any(|own| ending == *own);
    let guessed =
        || by_first_lines(text).or_else(|| is_called_preflib.then(|| ("PrefLib", PREFLIB.into())));
    let found = markup(text).or_else(|| guessed().filter(|_| reading.format.is_none()));
    let Some((format, way)) = found else {
        return Ok(());
    };
    let message =
        format!("this is {format}, which import does not read. It needs an edge list: {way}.");
    Err(Fault::rest_of_line(start, message))
}
