//! The expected reward of Algorithms 2 and 3, at any size.
//!
//! Simulated probes make a visit independent of the stock. So each item meets its yeses alone, and
//! serves them until it is sold out.

use super::lone_item::LoneItem;
use super::yes::{Yes, merged};
use super::{ItemMeans, Means};
use crate::analysis::Setup;
use crate::error::Result;
use crate::online::Stock;
use crate::progress::Monitor;

/// The work, in about nanoseconds, after which it gives way to simulation.
pub const BUDGET: f64 = 3e10;
/// The work of one term of the sum.
const TERM_WORK: f64 = 30.0;

pub fn means(
    setup: &Setup,
    marks: &[usize],
    budget: f64,
    monitor: &Monitor,
) -> Result<Option<Means>> {
    if setup.in_use.estimated {
        return Ok(None);
    }
    let instance = setup.instance();
    let mut session = setup.runner.clone().session();
    let full = Stock::full(instance).left;
    // With everything in stock, each yes is a sale.
    let mut by_type = vec![Vec::new(); instance.customers.len()];
    for (v, customer, _) in instance.arriving() {
        monitor.check()?;
        let Some(hits) = session.sales(0, v, &full)? else {
            return Ok(None);
        };
        by_type[v.index()] = Yes::by_item(customer, hits);
    }
    let lone = |item| LoneItem::new(instance.stock(item));
    let mut lone_items: Vec<LoneItem> = instance.item_ids().map(lone).collect();
    let mut items = vec![ItemMeans::default(); instance.items.len()];
    let mut total = 0.0;
    let mut after_each = Vec::new();
    let mut work = 0.0;
    for (times, mix) in instance.arrivals.phases() {
        let mut yeses = Vec::new();
        for &(v, q) in instance.arrivals.mixes[mix].shares() {
            yeses.extend(by_type[v.index()].iter().map(|yes| yes.scaled(q)));
        }
        work += TERM_WORK * yeses.len() as f64;
        let yeses = merged(yeses);
        // The arrivals of a phase are alike, so every sale in it pays the same on average.
        let later_marks = marks[after_each.len()..].iter();
        for &mark in later_marks.take_while(|&&mark| mark < times.end) {
            monitor.check()?;
            let mut by_then = total;
            for yes in &yeses {
                let item = &mut lone_items[yes.item.index()];
                // Only the run's own work counts, so that marks do not decide what is exact.
                let sales = item.sales_to(mark - times.start, yes.chance, &mut 0.0);
                by_then += sales * yes.mean_weight();
            }
            after_each.push(by_then);
        }
        for yes in &yeses {
            let u = yes.item.index();
            let sales = lone_items[u].meet(times.len(), yes.chance, &mut work);
            let earned = sales * yes.mean_weight();
            total += earned;
            items[u].earned += earned;
            items[u].units_sold += sales;
            items[u].sold_out = lone_items[u].chance_sold_out();
        }
        monitor.check()?;
        if work > budget {
            return Ok(None);
        }
    }
    after_each.resize(marks.len(), total);
    Ok(Some(Means {
        after_each,
        items,
        work,
    }))
}
