//! What is known about one vertex at the present step.

use super::Vertex;
use crate::model::{Edge, Patience};
use crate::replay::describe;
use crate::text::{self, count, digits, num, percent, thousands};
use crate::ui::desk::Desk;

/// A title, some sentences, and a table of at most `rows` edges under its heading.
pub fn inspect(desk: &Desk, vertex: Vertex, rows: usize) -> (String, String, Vec<String>) {
    let (instance, plan, moment) = (desk.instance(), &desk.setup().plan, desk.shown());
    let line = |name: &str, edge: &Edge, patience: &Patience| {
        let rate = match patience {
            Patience::Hazard => format!("{} leave after a no", percent(edge.rate)),
            Patience::Steps(_) => format!("{} to appear each step", percent(edge.rate)),
            _ => String::new(),
        };
        format!(
            "{} {:>6} {:>9}  {rate}",
            text::pad(name, 22),
            percent(edge.p),
            num(edge.w)
        )
    };
    let (title, about, heading, mut lines, total): (_, _, _, Vec<String>, _) = match vertex {
        Vertex::Customer(v) => {
            let (customer, q) = (
                instance.customer(v),
                digits(instance.arrivals.expected(v), 4),
            );
            let subroutine = desk.setup().problem.market.subroutine(v).name();
            let about = format!(
                "A customer type, expected {q} times in a run. It {}. Its subroutine is {subroutine}.",
                describe::patience(customer)
            );
            let lines = customer
                .edges
                .iter()
                .take(rows)
                .map(|edge| line(instance.item_name(edge.item), edge, &customer.patience));
            (
                &customer.name,
                about,
                "item",
                lines.collect(),
                customer.edges.len(),
            )
        }
        Vertex::Item(item) => {
            let state = moment.buyer(instance, item).map_or("unsold".into(), |t| {
                format!("sold to customer {}", thousands(t + 1))
            });
            let [load, earns, price] = [&plan.load, &plan.earnings, &plan.prices]
                .map(|figures| num(figures[item.index()]));
            let about = format!(
                "An item, {state}. The plan gives it a load of {load}, worth w* = {earns}, and a price of {price}. Algorithm 2 skips it below {}.",
                num(plan.threshold(item))
            );
            let buyers = || {
                instance
                    .customers
                    .iter()
                    .filter_map(|customer| Some((customer, customer.edge(customer.edge_to(item)?))))
            };
            let lines = buyers()
                .take(rows)
                .map(|(customer, edge)| line(&customer.name, edge, &customer.patience));
            (
                &instance.items[item.index()].name,
                about,
                "customer type",
                lines.collect(),
                buyers().count(),
            )
        }
    };
    if total > rows {
        lines[rows - 1] = format!("and {}", count(total + 1 - rows, "other"));
    }
    lines.insert(0, format!("{heading:22} {:>6} {:>9}", "chance", "pays"));
    (text::cut(title, 60), about, lines)
}
