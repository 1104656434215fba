//! The file that `--order` names: a customer's name on each line.

use crate::import::graph::Vertices;
use crate::import::limits::past_limit;
use crate::model::limits;
use crate::scenario::fault::{Fault, Parsed};
use crate::text::{keyword, quoted, suggest};

/// What the first line may say in place of a name.
const HEADINGS: [&str; 4] = ["customer", "customers", "name", "order"];

pub fn read(text: &str, customers: &Vertices) -> Parsed<Vec<usize>> {
    let mut order = Vec::new();
    let mut line_start = 0;
    for line in text.split_inclusive('\n') {
        let span = line_start..line_start + line.len();
        line_start = span.end;
        let name = line.trim();
        if name.is_empty() {
            continue;
        }
        let Some(v) = find_customer(name, customers) else {
            let is_heading = span.start == 0 && HEADINGS.contains(&keyword(name).as_str());
            if is_heading {
                continue;
            }
            return Err(Fault::new(span, not_in_graph(name, customers)));
        };
        if order.len() == limits::ARRIVALS {
            return Err(Fault::new(span, past_limit(limits::ARRIVALS, "arrivals")));
        }
        order.push(v);
    }
    if order.is_empty() {
        let message = "the order is empty. Write one customer name to a line.";
        return Err(Fault::new(0..0, message));
    }
    Ok(order)
}

fn find_customer(name: &str, customers: &Vertices) -> Option<usize> {
    customers
        .find(name)
        .or_else(|| customers.find(&without_csv_quotes(name)?))
        // Numbered formats put a letter before each number.
        .or_else(|| customers.find(&format!("v{name}")))
        .or_else(|| customers.find(&format!("u{name}")))
}

fn without_csv_quotes(name: &str) -> Option<String> {
    let inner = name.strip_prefix('"')?.strip_suffix('"')?;
    Some(inner.replace("\"\"", "\""))
}

fn not_in_graph(name: &str, customers: &Vertices) -> String {
    let hint = suggest(name, customers.names.iter().map(String::as_str));
    let advice = "Write one name to a line; --swap exchanges the sides";
    format!(
        "the graph has no customer {}.{hint} {advice}.",
        quoted(name)
    )
}
