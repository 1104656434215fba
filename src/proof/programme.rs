//! LP (2), written down for one market.

use std::sync::Arc;

use super::step::{Bar, Bars, Listed, Picture, ProofStep, Quantity, ROWS_KEPT, Table, short};
use crate::analysis::Setup;
use crate::model::{Customer, EdgeId, Instance, ItemId, TypeId};
use crate::replay::describe;
use crate::star::Policy;
use crate::text::{count, digits, num, thousands};

pub const PAGES: usize = 6;
/// The table lists every order of a market that has no more than this.
const FEW_ORDERS: f64 = 8.0;
const MOST_ITEM_COLUMNS: usize = 12;
const POLICY_WIDTH: usize = 60;

/// Page `place`, from 0, on LP (2).
pub fn page(setup: &Setup, place: usize) -> ProofStep {
    let pages = [
        in_words,
        in_symbols,
        in_numbers,
        few_orders,
        shadow_prices,
        super::two_programmes::page,
    ];
    pages[place](setup)
}

fn value(setup: &Setup, label: &str) -> Quantity {
    Quantity::exact(label, setup.plan.value).rough_if(setup.plan.estimated)
}

fn in_words(setup: &Setup) -> ProofStep {
    let instance = setup.instance();
    let items = count(instance.items.len(), "row");
    let types = count(instance.arriving().count(), "row");
    let example = instance
        .arriving()
        .next()
        .map_or(String::new(), |(_, customer, q)| {
            format!(" For {} it is {}.", short(&customer.name), num(q))
        });
    let [sales, yeses] = if instance.has_stock() {
        ["its stock", "as many yeses as it has units"]
    } else {
        ["once", "one yes"]
    };
    ProofStep {
        title: "in words",
        words: format!(
            "A linear programme, or LP, chooses amounts to make one sum as large as it can, \
             while other sums stay within limits, its rows. This one asks only that no item sells \
             more than {sales} on average. An actual seller must keep that on every run, so none \
             can average more."
        ),
        claims: Vec::new(),
        picture: Picture::Lines(vec![
            (
                "choose",
                "for each type of customer and each order of offers, how many such \
                        customers get that order, on average. Each amount is a variable, x."
                    .into(),
            ),
            (
                "maximise",
                "the expected reward of all those visits, as if nothing ever ran out.".into(),
            ),
            (
                "item rows",
                format!("each item expects at most {yeses}. That makes {items}."),
            ),
            (
                "type rows",
                format!(
                    "a type's x add up to how many of it are expected.{example} That makes \
                     {types}."
                ),
            ),
        ]),
    }
}

fn in_symbols(setup: &Setup) -> ProofStep {
    let limit = if setup.instance().has_stock() {
        "k_u, its stock"
    } else {
        "1"
    };
    ProofStep {
        title: "in symbols",
        words: "Here u is an item, v a type and π a policy, such as an order of offers. p_uv(π) \
                is the chance that a visit by v under π ends in a yes to u, which pays w_uv. q_v \
                is how many of type v are expected. Σ adds up over what follows it."
            .into(),
        claims: Vec::new(),
        picture: Picture::Lines(vec![
            ("choose", "x_v(π) ≥ 0".into()),
            ("maximise", "Σ_v Σ_π x_v(π) · Σ_u p_uv(π) · w_uv".into()),
            ("each item u", format!("Σ_v Σ_π x_v(π) · p_uv(π) ≤ {limit}")),
            ("each type v", "Σ_π x_v(π) = q_v".into()),
        ]),
    }
}

/// A variable of the LP, with the plan's value for it.
struct Variable {
    v: TypeId,
    policy: Arc<Policy>,
    hits: Vec<(EdgeId, f64)>,
    x: f64,
}

fn in_numbers(setup: &Setup) -> ProofStep {
    let instance = setup.instance();
    let has_all = orders(instance) <= FEW_ORDERS && !has_clocks(instance);
    let (variables, total) = variables(setup, has_all);
    let mut items: Vec<ItemId> = Vec::new();
    for variable in &variables {
        let edges = variable
            .hits
            .iter()
            .map(|&(edge, _)| instance.customer(variable.v).edge(edge).item);
        items.extend(
            edges
                .filter(|item| !items.contains(item))
                .take(MOST_ITEM_COLUMNS - items.len())
                .collect::<Vec<_>>(),
        );
    }
    items.sort_unstable();

    let mut headings = ["type", "order", "x", "earns"].map(String::from).to_vec();
    headings.extend(items.iter().map(|&item| short(instance.item_name(item))));
    let mut totals = vec![
        "in all".into(),
        "each × its x".into(),
        String::new(),
        value(setup, "").figure(),
    ];
    totals.extend(
        items
            .iter()
            .map(|item| describe::load(setup.plan.load[item.index()])),
    );
    let mut limits = vec![
        String::new(),
        "at most".into(),
        String::new(),
        String::new(),
    ];
    limits.extend(
        items
            .iter()
            .map(|&item| thousands(instance.stock(item) as usize)),
    );
    let rows = variables
        .iter()
        .map(|variable| row(instance, variable, &items))
        .collect();
    let which = if has_all {
        "every order"
    } else {
        "each order that the plan uses"
    };
    let plan = if setup.plan.has_gap() {
        "the best found"
    } else {
        "the best"
    };
    let limit = if instance.has_stock() {
        "its stock"
    } else {
        "1"
    };
    ProofStep {
        title: "in numbers",
        words: format!(
            "There is a line for {which}: what one such visit earns, and its chance of a yes to \
             each item. The x shown are {plan}, and are called the plan. Weigh each line by its \
             x, and no item's column may add up to more than {limit}."
        ),
        claims: Vec::new(),
        picture: Picture::Table(Table {
            word_columns: 2,
            has_more_columns: items.len() < instance.items.len(),
            headings,
            rows: Listed { rows, total },
            foot: vec![totals, limits],
        }),
    }
}

/// The first of the plan's variables, or of all, and how many there are.
fn variables(setup: &Setup, has_all: bool) -> (Vec<Variable>, usize) {
    let mut variables = Vec::new();
    let mut total = 0;
    for (v, customer, _) in setup.instance().arriving() {
        let mixture = setup.plan.mixture(v);
        total += mixture.len();
        for share in mixture
            .iter()
            .take(ROWS_KEPT.saturating_sub(variables.len()))
        {
            variables.push(Variable {
                v,
                policy: share.policy.clone(),
                hits: share.hits.clone(),
                x: share.x,
            });
        }
        let others = if has_all {
            all_orders(customer)
        } else {
            Vec::new()
        };
        for policy in others.into_iter().map(Policy::Order) {
            if mixture.iter().all(|share| *share.policy != policy) {
                let hits = policy.hits(customer, &|_| false).chances;
                variables.push(Variable {
                    v,
                    policy: Arc::new(policy),
                    hits,
                    x: 0.0,
                });
                total += 1;
            }
        }
    }
    (variables, total)
}

fn all_orders(customer: &Customer) -> Vec<Vec<EdgeId>> {
    let mut orders = vec![Vec::new()];
    let mut next = 0;
    while let Some(order) = orders.get(next).cloned() {
        next += 1;
        if order.len() < customer.patience.longest() {
            let unused = customer
                .edges()
                .map(|(edge, _)| edge)
                .filter(|edge| !order.contains(edge));
            orders.extend(unused.map(|edge| [&order[..], &[edge]].concat()));
        }
    }
    orders
}

fn row(instance: &Instance, variable: &Variable, items: &[ItemId]) -> Vec<String> {
    let customer = instance.customer(variable.v);
    let earns: f64 = variable
        .hits
        .iter()
        .map(|&(edge, chance)| chance * customer.edge(edge).w)
        .sum();
    let mut row = vec![
        short(&customer.name),
        describe::policy(instance, variable.v, &variable.policy, POLICY_WIDTH),
        digits(variable.x, 3),
        digits(earns, 3),
    ];
    row.extend(items.iter().map(|&item| {
        let hit = variable
            .hits
            .iter()
            .find(|&&(edge, _)| customer.edge(edge).item == item);
        hit.map_or("·".into(), |&(_, chance)| {
            if chance < 0.005 {
                "<.01".into()
            } else {
                format!("{chance:.2}")
            }
        })
    }));
    row
}

fn has_clocks(instance: &Instance) -> bool {
    instance
        .arriving()
        .any(|(_, customer, _)| customer.patience.is_timed())
}

/// How many orders there are over all types, the empty ones too. It may be infinite.
fn orders(instance: &Instance) -> f64 {
    let of_type = |customer: &Customer| {
        let items = customer.edges.len();
        let mut of_this_length = 1.0;
        let mut total = 1.0;
        for used in 0..items.min(customer.patience.longest()) {
            of_this_length *= (items - used) as f64;
            total += of_this_length;
        }
        total
    };
    instance
        .arriving()
        .map(|(_, customer, _)| of_type(customer))
        .sum()
}

fn few_orders(setup: &Setup) -> ProofStep {
    let instance = setup.instance();
    let orders = orders(instance);
    let rows = instance.items.len() + instance.arriving().count();
    let used: usize = instance
        .types()
        .map(|(v, _)| setup.plan.mixture(v).len())
        .sum();
    let figure = match orders {
        ..1e9 => thousands(orders as usize),
        ..1e300 => digits(orders, 2),
        _ => "over 1e300".into(),
    };
    let spread = if used > rows {
        ", whose solver does not look for the fewest"
    } else {
        ""
    };
    let more = if has_clocks(instance) {
        ", and more policies that react to what appears"
    } else {
        ""
    };
    ProofStep {
        title: "many orders, and few that are needed",
        words: "Orders multiply with every item, so a large LP cannot even be written out. But \
                with more amounts in use than rows, they can be traded against each other at no \
                loss until one falls to 0. So the solver starts with none, and adds only orders \
                that would help."
            .into(),
        claims: Vec::new(),
        picture: Picture::Lines(vec![
            ("orders", format!("{figure}{more}. Each is a variable.")),
            (
                "rows",
                format!("{}: one for each item and each type.", thousands(rows)),
            ),
            (
                "needed",
                format!(
                    "at most {}: some best plan uses no more orders than there are rows.",
                    thousands(orders.min(rows as f64) as usize)
                ),
            ),
            (
                "in use",
                format!("{} in the plan that was found{spread}.", thousands(used)),
            ),
        ]),
    }
}

fn shadow_prices(setup: &Setup) -> ProofStep {
    let has_stock = setup.instance().has_stock();
    let [back, limit, all] = if has_stock {
        [
            "α for each unit in stock",
            "more than its stock",
            "α of all units",
        ]
    } else {
        ["α once, sold or not", "it more than once", "all α"]
    };
    let mut step = ProofStep {
        title: "why shadow prices prove a bound",
        words: format!(
            "Charge a shadow price α for each sale of an item, and refund {back}. No plan \
                sells {limit} on average, so the refund covers the charges. \
                Now drop the item rows: each type takes the order that gains most after charges, \
                which is the star problem. So any α give a bound."
        ),
        claims: Vec::new(),
        picture: Picture::Lines(Vec::new()),
    };
    let rounds = setup.plan.rounds.iter();
    let Some(best) = rounds.min_by(|one, other| one.bound.total_cmp(&other.bound)) else {
        return step;
    };
    let gains = best.bound - best.price_sum;
    let plan = value(setup, "the plan");
    let bound = Quantity::exact(
        format!(
            "{all} + all gains = {} + {} =",
            num(best.price_sum),
            num(gains)
        ),
        best.bound,
    );
    let mut bars = vec![
        Bar::from(&plan),
        Bar {
            label: "the bound".into(),
            solid: best.price_sum,
            shaded: gains,
            ..Bar::from(&bound)
        },
    ];
    bars.extend(best.prices.iter().take(ROWS_KEPT).map(|&(item, price)| {
        Bar::from(&Quantity::exact(
            format!("α of {}", short(setup.instance().item_name(item))),
            price,
        ))
    }));
    let mut bars = Bars::of(bars, "in the bound: ■ all α  ▒ all gains");
    bars.bars.total = 2 + setup.instance().items.len();
    step.picture = Picture::Bars(bars);
    step.claims.push(plan.at_most(bound));
    step
}
