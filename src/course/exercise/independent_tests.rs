//! Every computed answer, against a calculation that shares nothing with the program's but the market.

use good_lp::{Expression, ProblemVariables, Solution as _, SolverModel, microlp, variable};

use super::*;
use crate::model::{Customer, Edge, Instance, Patience, TypeId};
use crate::plan::Plan;
use crate::scenario::builtin::SCENARIOS;
use crate::scenario::question::Prices;
use crate::testing::{SMALL, STOCKED, Shape, by_effort, lesson, parse};

/// The chance that a visit ends in a yes to each offer of the order.
fn yeses(customer: &Customer, order: &[Edge]) -> Vec<f64> {
    let chance = |k: usize| {
        let all_refused: f64 = order[..k].iter().map(|edge| 1.0 - edge.p).product();
        let still_there = match &customer.patience {
            Patience::Fixed(most) => f64::from(k < *most as usize),
            Patience::Hazard => order[..k].iter().map(|edge| 1.0 - edge.rate).product(),
            Patience::Survival { q, .. } => q.get(k).copied().unwrap_or(0.0),
            Patience::Steps(_) => unreachable!(),
        };
        all_refused * still_there * order[k].p
    };
    (0..order.len()).map(chance).collect()
}

fn worth(customer: &Customer, order: &[Edge], pays: impl Fn(&Edge) -> f64) -> f64 {
    order
        .iter()
        .zip(yeses(customer, order))
        .map(|(edge, yes)| yes * pays(edge))
        .sum()
}

/// All orders of the edges that are allowed, the shortest and first listed first.
fn orders(customer: &Customer, is_allowed: impl Fn(&Edge) -> bool) -> Vec<Vec<Edge>> {
    let mut all: Vec<Vec<Edge>> = vec![Vec::new()];
    let mut next = 0;
    while let Some(order) = all.get(next).cloned() {
        next += 1;
        for edge in customer.edges.iter().filter(|edge| is_allowed(edge)) {
            if order.len() < customer.patience.longest()
                && order.iter().all(|other| other.item != edge.item)
            {
                all.push([&order[..], &[*edge]].concat());
            }
        }
    }
    all
}

fn best(orders: Vec<Vec<Edge>>, value: impl Fn(&[Edge]) -> f64) -> Vec<Edge> {
    let better = |one: Vec<Edge>, other: Vec<Edge>| {
        if value(&other) > value(&one) + 1e-12 {
            other
        } else {
            one
        }
    };
    orders.into_iter().reduce(better).unwrap()
}

/// A worth, a limit, and its part in each row.
type Column = (f64, f64, Vec<(usize, f64)>);

fn maximise(columns: &[Column], limits: &[f64]) -> f64 {
    let mut variables = ProblemVariables::new();
    let mut rows = vec![Expression::default(); limits.len()];
    let mut total = Expression::default();
    for (worth, most, parts) in columns {
        let x = variables.add(variable().min(0).max(*most));
        total += *worth * x;
        for &(row, part) in parts {
            rows[row] += part * x;
        }
    }
    let mut problem = variables.maximise(total.clone()).using(microlp);
    for (row, &limit) in rows.into_iter().zip(limits) {
        problem = problem.with(row.leq(limit));
    }
    problem.solve().unwrap().eval(total)
}

fn lp(instance: &Instance) -> f64 {
    let mut limits = instance.capacities();
    let mut columns = Vec::new();
    for (_, customer, q) in instance.arriving() {
        for order in orders(customer, |_| true) {
            let items = order.iter().map(|edge| edge.item.index());
            let parts = items
                .zip(yeses(customer, &order))
                .chain([(limits.len(), 1.0)]);
            columns.push((worth(customer, &order, |edge| edge.w), q, parts.collect()));
        }
        limits.push(q);
    }
    maximise(&columns, &limits)
}

fn standard_lp(instance: &Instance) -> f64 {
    let mut limits = instance.capacities();
    let mut columns = Vec::new();
    for (_, customer, q) in instance.arriving() {
        let patience = match customer.patience {
            Patience::Fixed(most) => f64::from(most).min(100.0),
            Patience::Survival { mean, .. } => mean,
            _ => 1.0,
        };
        for edge in &customer.edges {
            let cost = if customer.patience == Patience::Hazard {
                edge.rate
            } else {
                1.0
            };
            let parts = vec![
                (edge.item.index(), edge.p),
                (limits.len(), edge.p),
                (limits.len() + 1, cost),
            ];
            columns.push((edge.p * edge.w, q, parts));
        }
        limits.extend([q, q * patience]);
    }
    maximise(&columns, &limits)
}

/// Given a type, the stock and what any order would add to the rest of the run: what the seller adds.
type Seller<'a> = &'a dyn Fn(TypeId, &[u32], &dyn Fn(&[Edge]) -> f64) -> f64;

/// The mean reward from these arrivals on. The seller is given what each order would come to.
fn mean_from(
    instance: &Instance,
    arrivals: &[Vec<(TypeId, f64)>],
    left: &[u32],
    seller: Seller,
) -> f64 {
    let Some((now, later)) = arrivals.split_first() else {
        return 0.0;
    };
    let unsold = mean_from(instance, later, left, seller);
    let after_sale = |item: usize| {
        let mut left = left.to_vec();
        left[item] = left[item].checked_sub(1)?;
        Some(mean_from(instance, later, &left, seller))
    };
    let sold: Vec<Option<f64>> = (0..left.len()).map(after_sale).collect();
    let gain = |edge: &Edge| sold[edge.item.index()].map_or(0.0, |rest| edge.w + rest - unsold);
    let visit = |&(v, q): &(TypeId, f64)| {
        q * seller(v, left, &|order| worth(instance.customer(v), order, gain))
    };
    unsold + now.iter().map(visit).sum::<f64>()
}

fn mixes(instance: &Instance) -> (Vec<Vec<(TypeId, f64)>>, Vec<u32>) {
    let arrivals = &instance.arrivals;
    let mixes = (0..arrivals.horizon()).map(|t| arrivals.at(t).shares().to_vec());
    (
        mixes.collect(),
        instance.items.iter().map(|item| item.stock).collect(),
    )
}

fn optimum(instance: &Instance) -> f64 {
    let (mixes, stock) = mixes(instance);
    let mut queues = vec![(Vec::new(), 1.0)];
    for mix in &mixes {
        let longer = |(queue, chance): &(Vec<Vec<(TypeId, f64)>>, f64)| -> Vec<_> {
            mix.iter()
                .map(|&(v, q)| ([&queue[..], &[vec![(v, 1.0)]]].concat(), chance * q))
                .collect()
        };
        queues = queues.iter().flat_map(longer).collect();
    }
    let seller: Seller = &|v, left, value| {
        value(&best(
            orders(instance.customer(v), |edge| left[edge.item.index()] > 0),
            value,
        ))
    };
    queues
        .iter()
        .map(|(queue, chance)| chance * mean_from(instance, queue, &stock, seller))
        .sum()
}

/// A type's orders in the plan, each with its `x`.
fn planned(instance: &Instance, plan: &Plan, v: TypeId) -> Vec<(Vec<Edge>, f64)> {
    let edges = |order: &[_]| {
        order
            .iter()
            .map(|&edge| *instance.customer(v).edge(edge))
            .collect()
    };
    plan.mixture(v)
        .iter()
        .map(|share| (edges(share.policy.support()), share.x))
        .collect()
}

/// The sum, over the plan's yeses, of what each counts for.
fn over_the_plan(instance: &Instance, plan: &Plan, counts: impl Fn(&Edge) -> f64 + Copy) -> f64 {
    let of_type = |(v, customer)| {
        let orders = planned(instance, plan, v);
        orders
            .iter()
            .map(|(order, x)| x * worth(customer, order, counts))
            .sum::<f64>()
    };
    instance.types().map(of_type).sum()
}

fn threshold(instance: &Instance, plan: &Plan, item: crate::model::ItemId) -> f64 {
    let earned = over_the_plan(
        instance,
        plan,
        |edge| if edge.item == item { edge.w } else { 0.0 },
    );
    earned / 2.0 / f64::from(instance.stock(item))
}

fn mean(scenario: &Scenario, plan: &Plan) -> f64 {
    let instance = &*scenario.instance;
    let name = scenario.algorithm().name;
    let seller: Seller = &|v, left, value| {
        let customer = instance.customer(v);
        if name == "adv-greedy" {
            let in_stock = orders(customer, |edge| left[edge.item.index()] > 0 && edge.w > 0.0);
            return value(&best(in_stock, |order| {
                worth(customer, order, |edge| edge.w)
            }));
        }
        let drawn = planned(instance, plan, v)
            .into_iter()
            .map(|(mut order, x)| {
                order.retain(|edge| {
                    name == "lp-sample"
                        || edge.w >= threshold(instance, plan, edge.item) * (1.0 - 1e-9)
                });
                x / instance
                    .arrivals_of(crate::model::Side::Forecast)
                    .expected(v)
                    * value(&order)
            });
        drawn.sum()
    };
    let (mixes, stock) = mixes(instance);
    // Without a memory, the recursion doubles with each arrival. One item has a closed form.
    if let ([edge], [_], [1]) = (
        &instance.customers[0].edges[..],
        &instance.customers[..],
        &stock[..],
    ) {
        let offered = if name == "adv-greedy" {
            1.0
        } else {
            over_the_plan(instance, plan, |_| 1.0) / edge.p / mixes.len() as f64
        };
        return edge.w * (1.0 - (1.0 - offered * edge.p).powi(mixes.len() as i32));
    }
    mean_from(instance, &mixes, &stock, seller)
}

fn guarantee(scenario: &Scenario) -> f64 {
    let kappa = |customer: &Customer| match customer.patience {
        Patience::Survival { .. } => 0.5,
        Patience::Steps(_) => 0.027,
        _ => 1.0,
    };
    let least = scenario
        .instance
        .customers
        .iter()
        .map(kappa)
        .fold(1.0, f64::min);
    least
        * match scenario.algorithm().name {
            "adv-greedy" | "lp-threshold" => 0.5,
            _ => 1.0 - (-1.0_f64).exp(),
        }
}

/// What a student who worked the question out in another way would type.
fn worked_out(asked: &Computed, scenario: &Scenario) -> String {
    let instance = &*scenario.instance;
    let customer = instance.customer(asked.customer.unwrap_or(TypeId(0)));
    let plan = scenario
        .problem()
        .unwrap()
        .believed()
        .plan(&Monitor::default())
        .unwrap();
    let pays = |edge: &Edge| match &asked.prices {
        Some(Prices::Shadow(prices)) => edge.w - prices[edge.item.index()],
        Some(Prices::Draws(draws)) => edge.w * (1.0 - (draws[edge.item.index()] - 1.0).exp()),
        None => edge.w,
    };
    let edge_to = |item| {
        *customer
            .edges
            .iter()
            .find(|edge| edge.item == item)
            .unwrap()
    };
    let number = match asked.answer {
        Answer::BestOrder => {
            let order = best(orders(customer, |_| true), |order| {
                worth(customer, order, pays)
            });
            let place = |edge: &Edge| {
                customer
                    .edges
                    .iter()
                    .position(|other| other.item == edge.item)
                    .unwrap()
            };
            let digits: String = order
                .iter()
                .map(|edge| (place(edge) + 1).to_string())
                .collect();
            return if digits.is_empty() {
                "0".into()
            } else {
                digits
            };
        }
        Answer::Earns | Answer::Gain => worth(
            customer,
            &asked
                .order
                .iter()
                .map(|&item| edge_to(item))
                .collect::<Vec<_>>(),
            pays,
        ),
        // An index is what the item would earn if it could be offered again and again.
        Answer::Index => worth(customer, &vec![edge_to(asked.item.unwrap()); 700], pays),
        Answer::Lp => lp(instance),
        Answer::StandardLp => standard_lp(instance),
        Answer::Load => over_the_plan(instance, &plan, |edge| {
            f64::from(Some(edge.item) == asked.item)
        }),
        Answer::Threshold => threshold(instance, &plan, asked.item.unwrap()),
        Answer::Mean => mean(scenario, &plan),
        Answer::Opt => optimum(instance),
        Answer::Guarantee => guarantee(scenario),
    };
    number.to_string()
}

/// Returns the kinds of answer that were checked. A question that does not suit the market is not.
fn check(scenario: &Scenario) -> Vec<Answer> {
    let mut checked = Vec::new();
    for (_, question) in scenario.questions() {
        let Ask::Computed(asked) = &question.ask else {
            continue;
        };
        let exact = Question {
            ask: Ask::Computed(Computed {
                within: 0.0,
                ..asked.clone()
            }),
            ..question.clone()
        };
        let Ok(exercise) = Exercise::new(&exact, scenario, &Monitor::default()) else {
            continue;
        };
        let typed = worked_out(asked, scenario);
        let text = scenario.written.text();
        assert!(
            exercise.judge(&typed).unwrap().is_right,
            "{:?}: {typed} against {}\n{text}",
            asked.answer,
            exercise.answer()
        );
        if let (Form::Number(_), Ok(number)) = (exercise.form(), typed.parse::<f64>()) {
            assert!(
                !exercise
                    .judge(&(number * 1.001 + 1e-6).to_string())
                    .unwrap()
                    .is_right
            );
        }
        checked.push(asked.answer);
    }
    checked
}

#[test]
fn every_lesson_asks_something_and_its_answers_are_right_for_every_student() {
    for entry in SCENARIOS {
        let scenario = lesson(entry.name);
        let is_computed =
            |(_, question): &(usize, &Question)| matches!(question.ask, Ask::Computed(_));
        let computed = scenario.questions().filter(is_computed).count();
        assert!(scenario.questions().next().is_some(), "{}", entry.name);
        assert_eq!(check(&scenario).len(), computed, "{}", entry.name);
        for seed in (1..=by_effort(8, 100)).filter(|_| scenario.varies()) {
            for market in [
                scenario.varied(&format!("s{seed}")),
                scenario.for_practice(seed),
            ] {
                assert_eq!(check(&market.unwrap()).len(), computed, "{}", entry.name);
            }
        }
    }
}

#[test]
fn every_kind_of_answer_is_right_on_random_markets() {
    let kinds = &["fixed", "hazard", "distribution"];
    let shapes = [SMALL, STOCKED].map(|shape| Shape {
        kinds,
        horizon: 4,
        items: 4,
        ..shape
    });
    let mut checked = Vec::new();
    for (number, (market, text)) in shapes
        .iter()
        .flat_map(|shape| shape.scenarios(by_effort(30, 300)))
        .enumerate()
    {
        let instance = &market.instance;
        let customer = &instance.customers[0];
        let name = |edge: &Edge| format!("{:?}", instance.written_name(edge.item));
        let Some(first) = customer.edges.first().map(name) else {
            continue;
        };
        let mut order: Vec<String> = customer.edges.iter().rev().map(name).collect();
        order.dedup();
        let order = format!("order = [{}]", order.join(", "));
        let mut asks = vec![
            format!("'earns'\n{order}"),
            format!("'gain'\n{order}\nprices = {{ {first} = 7 }}"),
            format!("'gain'\n{order}\ndraws = 0.4"),
            "'best-order'".into(),
            format!("'best-order'\nprices = {{ {first} = 7 }}"),
        ];
        asks.extend(["index", "load", "threshold"].map(|kind| format!("'{kind}'\nitem = {first}")));
        asks.extend(["lp", "standard-lp", "opt"].map(|kind| format!("'{kind}'")));
        let algorithm = ["adv-greedy", "lp-sample", "lp-threshold"][number % 3];
        let is_exact = instance
            .customers
            .iter()
            .all(|one| !matches!(one.patience, Patience::Survival { .. }));
        asks.extend((is_exact || algorithm != "adv-greedy").then(|| "'mean'".into()));
        let is_the_paper_s = !instance.has_stock() && instance.arrivals.horizon() > 1;
        asks.extend(is_the_paper_s.then(|| "'guarantee'".into()));
        let ask = |keys: &String| {
            format!(
                "\n[[question]]\nat = 'end'\ntext = '?'\ncustomer = {:?}\nanswer = {keys}\n",
                customer.name
            )
        };
        let questions: String = asks.iter().map(ask).collect();
        checked.extend(check(&parse(&format!(
            "algorithm = '{algorithm}'\n{text}{questions}"
        ))));
    }
    for kind in <Answer as strum::VariantArray>::VARIANTS {
        let count = checked.iter().filter(|&checked| checked == kind).count();
        assert!(count >= by_effort(5, 80), "{kind:?}: {count}");
    }
}
