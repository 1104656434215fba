//! Questions about LP (2) and its plan.

use std::sync::Arc;

use super::facts::{self, Facts, short};
use super::figure::{self, Figure};
use crate::error::{Error, Result};
use crate::model::{Instance, ItemId, TypeId};
use crate::plan::Problem;
use crate::plan::{Plan, Share};
use crate::progress::Monitor;
use crate::replay::describe;
use crate::scenario::Scenario;
use crate::scenario::question::{Answer, Computed};
use crate::text::{self, num};

const ORDER_WIDTH: usize = 28;
const MOST_LOADS: usize = 6;

fn exact_plan(problem: &Problem, monitor: &Monitor) -> Result<Arc<Plan>> {
    let plan = problem.plan(monitor)?;
    if plan.estimated {
        return Err(Error::input(
            "this market's plan is only estimated. Ask on one with fewer items.",
        ));
    }
    Ok(plan)
}

fn shares<'a>(instance: &'a Instance, plan: &'a Plan) -> impl Iterator<Item = (TypeId, &'a Share)> {
    let of_type = |(v, _)| plan.mixture(v).iter().map(move |share| (v, share));
    instance.types().flat_map(of_type)
}

pub fn value(scenario: &Scenario, monitor: &Monitor) -> Result<(Facts, Figure)> {
    let instance = &*scenario.instance;
    let plan = exact_plan(&*scenario.problem()?, monitor)?;
    if plan.has_gap() {
        return Err(Error::input(format!(
            "the LP is only known to lie between {} and {}. Write star = \"exact\" and no gap.",
            num(plan.value),
            num(plan.upper)
        )));
    }
    let part = |(v, share): (TypeId, &Share)| {
        let customer = instance.customer(v);
        let earns: f64 = share
            .hits
            .iter()
            .map(|&(edge, chance)| chance * customer.edge(edge).w)
            .sum();
        let order = describe::policy(instance, v, &share.policy, ORDER_WIDTH);
        let [x, each, all] = [share.x, earns, share.x * earns].map(num);
        (
            format!(
                "{x} × {}, offered {order}: {x} × {each} = {all}",
                short(&customer.name)
            ),
            share.x * earns,
        )
    };
    let mut working = figure::parts(
        shares(instance, &plan)
            .map(part)
            .filter(|&(_, earns)| earns > 0.0),
    );
    if instance.items.len() <= MOST_LOADS {
        let load = |item: ItemId| {
            format!(
                "{} {}",
                short(instance.item_name(item)),
                num(plan.load[item.index()])
            )
        };
        let loads = text::list(instance.item_ids().map(load), "and");
        working.push(format!(
            "The yeses expected stay within the stock: {loads}."
        ));
    }
    Ok((
        facts::of_market(instance),
        Figure::exact(plan.upper, working),
    ))
}

/// A line of the plan that offers the item.
struct Use<'a> {
    v: TypeId,
    share: &'a Share,
    chance: f64,
    w: f64,
}

/// An item's load, or its threshold.
pub fn item(asked: &Computed, scenario: &Scenario, monitor: &Monitor) -> Result<(Facts, Figure)> {
    let instance = &*scenario.instance;
    let item = asked.item.ok_or_else(|| Error::input("name an item."))?;
    let name = short(instance.item_name(item));
    let plan = exact_plan(scenario.problem()?.believed(), monitor)?;
    let mut uses = Vec::new();
    for (v, share) in shares(instance, &plan) {
        let customer = instance.customer(v);
        let hit = share
            .hits
            .iter()
            .find(|&&(edge, _)| customer.edge(edge).item == item);
        uses.extend(hit.map(|&(edge, chance)| Use {
            v,
            share,
            chance,
            w: customer.edge(edge).w,
        }));
    }
    let is_load = asked.answer == Answer::Load;
    let row = |used: &Use| {
        let who = short(&instance.customer(used.v).name);
        let order = describe::policy(instance, used.v, &used.share.policy, ORDER_WIDTH);
        vec![who, order, num(used.share.x), num(used.chance), num(used.w)]
    };
    let stock = instance.stock(item);
    let facts = Facts {
        table: facts::table(
            2,
            &["type", "order", "how many", "says yes", "pays"],
            uses.iter().map(row),
        ),
        legend: String::new(),
        givens: format!(
            "These are the plan's orders that offer {name}, each with its chance of a yes to it. The stock is {}.",
            text::thousands(stock as usize)
        ),
    };
    let part = |used: &Use| {
        let (pays, w) = if is_load {
            (String::new(), 1.0)
        } else {
            (format!(" × {}", num(used.w)), used.w)
        };
        let value = used.share.x * used.chance * w;
        let who = short(&instance.customer(used.v).name);
        (
            format!(
                "{who}: {} × {}{pays} = {}",
                num(used.share.x),
                num(used.chance),
                num(value)
            ),
            value,
        )
    };
    let mut working = figure::parts(uses.iter().map(part));
    if is_load {
        working.push("The load adds up those yeses, whether or not they become sales.".into());
        return Ok((facts, Figure::exact(plan.load[item.index()], working)));
    }
    let planned = plan.earnings[item.index()];
    let for_each = if stock > 1 {
        ", divided by the stock"
    } else {
        ""
    };
    working.push(format!(
        "The plan earns w* = {} from it. The threshold is half of that{for_each}.",
        num(planned)
    ));
    let slips = vec![(planned, "Your figure is w* itself.")];
    Ok((
        facts,
        Figure {
            slips,
            ..Figure::exact(plan.threshold(item), working)
        },
    ))
}
