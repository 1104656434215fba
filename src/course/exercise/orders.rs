//! Questions about one customer's visit, with everything in stock.

use super::Judged;
use super::facts::{self, Facts, chance, short};
use super::figure::{self, Figure};
use crate::error::{Error, Result};
use crate::model::{Customer, Edge, EdgeId, Instance, ItemId, Patience};
use crate::proof::posted_share;
use crate::replay::order_sum::{OrderSum, Term};
use crate::scenario::question::{Computed, Prices};
use crate::star::exact::Exact;
use crate::star::{Star, Subroutine, hazard};
use crate::text::{self, count, digits, num, quoted};

/// So many rows fit on the screen beside a question, and each has one digit.
const MOST_ITEMS: usize = 8;
const SUM_WIDTH: usize = 110;
/// Two orders whose rewards are within this share of each other tie.
const TIE: f64 = 1e-9;

/// The customer type that a question is about.
pub struct Visitor {
    customer: Customer,
    /// By edge.
    names: Vec<String>,
    first_copies: Vec<ItemId>,
    prices: Option<Prices>,
}

impl Visitor {
    pub fn new(asked: &Computed, instance: &Instance) -> Result<Self> {
        let customer = match (asked.customer, &instance.customers[..]) {
            (Some(v), _) => instance.customer(v),
            (None, [only]) => only,
            (None, all) => {
                let example = quoted(&all[0].name);
                return Err(Error::input(format!(
                    "there are several customer types. Name one, as in customer = {example}."
                )));
            }
        };
        if customer.patience.is_timed() {
            return Err(Error::input(format!(
                "{} waits for items to appear, so a visit follows no plain order. Ask about another type.",
                quoted(&customer.name)
            )));
        }
        let items = || {
            customer
                .edges
                .iter()
                .map(|edge| &instance.items[edge.item.index()])
        };
        Ok(Self {
            customer: customer.clone(),
            names: items().map(|item| short(&item.name)).collect(),
            first_copies: items().map(|item| item.first_copy).collect(),
            prices: asked.prices.clone(),
        })
    }

    fn price(&self, edge: &Edge) -> Option<f64> {
        Some(match self.prices.as_ref()? {
            Prices::Shadow(prices) => prices[edge.item.index()],
            Prices::Draws(draws) => edge.w * posted_share(draws[edge.item.index()]),
        })
    }

    fn sum(&self, order: &[EdgeId]) -> OrderSum {
        OrderSum::new(&self.customer, order, |edge| self.price(edge))
    }

    fn verb(&self) -> &'static str {
        if self.prices.is_some() {
            "gains"
        } else {
            "earns"
        }
    }

    fn order_names(&self, order: &[EdgeId]) -> String {
        let names: Vec<&str> = order
            .iter()
            .map(|edge| &*self.names[edge.index()])
            .collect();
        if names.is_empty() {
            "no offer".into()
        } else {
            names.join(" › ")
        }
    }

    /// A name that is repeated stands for the item's next copy.
    fn edges_to(&self, items: &[ItemId]) -> Result<Vec<EdgeId>> {
        if items.len() > MOST_ITEMS {
            return Err(Error::input(format!(
                "an order in a question has at most {MOST_ITEMS} items."
            )));
        }
        let mut order = Vec::new();
        for (number, item) in (1..).zip(items) {
            let mut edges = self.customer.edges().map(|(edge, _)| edge);
            let is_free =
                |edge: &EdgeId| self.first_copies[edge.index()] == *item && !order.contains(edge);
            order.push(edges.find(is_free).ok_or_else(|| {
                let which = if items.len() > 1 {
                    format!("item {number} of the order")
                } else {
                    "the item".into()
                };
                Error::input(format!(
                    "{} does not want {which}, or is offered it twice. Name another.",
                    quoted(&self.customer.name)
                ))
            })?);
        }
        Ok(order)
    }

    fn facts(&self, edges: &[EdgeId], givens: &str) -> Facts {
        let has_rates = self.customer.patience == Patience::Hazard;
        let mut headings = vec!["item", "reward", "chance of a yes"];
        headings.extend(has_rates.then_some("leaves after a no"));
        match self.prices {
            Some(Prices::Shadow(_)) => headings.push("shadow price"),
            Some(Prices::Draws(_)) => headings.extend(["draw y", "e^(y−1)"]),
            None => {}
        }
        let row = |(place, &id): (usize, &EdgeId)| {
            let edge = self.customer.edge(id);
            let name = format!("{} {}", place + 1, self.names[id.index()]);
            let mut row = vec![name, num(edge.w), chance(edge.p)];
            row.extend(has_rates.then(|| chance(edge.rate)));
            match &self.prices {
                Some(Prices::Shadow(prices)) => row.push(num(prices[edge.item.index()])),
                Some(Prices::Draws(draws)) => {
                    let y = draws[edge.item.index()];
                    row.extend([num(y), num(posted_share(y))]);
                }
                None => {}
            }
            row
        };
        Facts {
            table: facts::table(1, &headings, edges.iter().enumerate().map(row)),
            legend: String::new(),
            givens: format!("{} {givens}", facts::patience(&self.customer)),
        }
    }

    pub fn earns(&self, items: &[ItemId]) -> Result<(Facts, Figure)> {
        let order = self.edges_to(items)?;
        let sum = self.sum(&order);
        let line = |term: &Term| {
            let name = &self.names[term.edge.index()];
            let [reached, p, value] = [term.reached, term.p, term.value()].map(num);
            let line = format!(
                "{name}: reached {reached} × yes {p} × {} = {value}",
                term.pays()
            );
            (line, term.value())
        };
        let mut working = self.posted_prices(&order);
        working.extend(figure::parts(sum.0.iter().map(line)));
        if order.len() > 1 {
            let stays = match self.customer.patience {
                Patience::Fixed(most) if most as usize >= order.len() => "",
                _ => ", and only if the customer stays",
            };
            working.push(format!(
                "An offer is reached only after a no to each one before it{stays}."
            ));
        }
        let gain = |term: &Term| term.p * (term.w - term.price.unwrap_or(0.0));
        let unpriced = OrderSum::new(&self.customer, &order, |_| None).value();
        let slips = vec![
            (
                sum.0.iter().map(gain).sum(),
                "Your figure makes every offer, even after a yes.",
            ),
            (
                unpriced,
                "Your figure is what the order earns, before anything is taken off.",
            ),
        ];
        // Gains and losses that cancel leave only rounding.
        let value = if sum.value().abs() <= TIE * unpriced {
            0.0
        } else {
            sum.value()
        };
        let givens = format!("The order is {}.", self.order_names(&order));
        Ok((
            self.facts(&order, &givens),
            Figure {
                slips,
                ..Figure::exact(value, working)
            },
        ))
    }

    /// A line of working, if the prices follow from draws.
    fn posted_prices(&self, edges: &[EdgeId]) -> Vec<String> {
        let Some(Prices::Draws(_)) = self.prices else {
            return Vec::new();
        };
        let posted = self.for_each(edges, |edge| self.price(edge).unwrap_or(0.0));
        vec![format!("A posted price is reward × e^(y−1): {posted}.")]
    }

    fn for_each(&self, edges: &[EdgeId], figure: impl Fn(&Edge) -> f64) -> String {
        let of_edge = |&edge: &EdgeId| {
            format!(
                "{} {}",
                self.names[edge.index()],
                num(figure(self.customer.edge(edge)))
            )
        };
        text::list(edges.iter().map(of_edge), "and")
    }

    pub fn index(&self, item: &[ItemId]) -> Result<(Facts, Figure)> {
        if self.customer.patience != Patience::Hazard {
            let name = quoted(&self.customer.name);
            return Err(Error::input(format!(
                "an index needs hazard rates, which {name} lacks. Ask about another type."
            )));
        }
        let edges = self.edges_to(item)?;
        let star = Star::full(&self.customer);
        let arm = star
            .arm(edges[0])
            .ok_or_else(|| Error::input("the item pays nothing. Name another."))?;
        let [p, w, r, ends, index] = [
            arm.p,
            arm.w,
            arm.rate,
            hazard::ends(arm),
            hazard::index(arm),
        ]
        .map(num);
        let working = vec![
            format!(
                "The offer ends the visit with chance {p} + {} × {r} = {ends}.",
                num(1.0 - arm.p)
            ),
            format!("Its index is what it earns over that: {p} × {w} / {ends} = {index}."),
        ];
        let slips = vec![
            (
                arm.p * arm.w,
                "Your figure is what the offer earns, not yet divided by its risk.",
            ),
            (
                arm.p * arm.w / (arm.p + arm.rate),
                "Your figure lets the customer leave after a yes too.",
            ),
        ];
        Ok((
            self.facts(&edges, ""),
            Figure {
                slips,
                ..Figure::exact(hazard::index(arm), working)
            },
        ))
    }

    pub fn best_order(self) -> Result<(Facts, BestOrder)> {
        let edges: Vec<EdgeId> = self.customer.edges().map(|(edge, _)| edge).collect();
        if !(1..=MOST_ITEMS).contains(&edges.len()) {
            return Err(Error::input(format!(
                "{} wants {}, but a best order can be asked for 1 to {MOST_ITEMS}. Ask about another type.",
                quoted(&self.customer.name),
                count(edges.len(), "item")
            )));
        }
        let star = Star::new(&self.customer, |edge| {
            edge.w - self.price(edge).unwrap_or(0.0)
        });
        let best = Exact.solve(&star)?.policy.support().to_vec();
        Ok((
            self.facts(&edges, ""),
            BestOrder {
                visitor: self,
                edges,
                best,
            },
        ))
    }
}

pub struct BestOrder {
    visitor: Visitor,
    /// As the table numbers them.
    edges: Vec<EdgeId>,
    best: Vec<EdgeId>,
}

impl BestOrder {
    pub fn is_one_offer(&self) -> bool {
        self.visitor.customer.patience.longest() == 1
    }

    pub fn names(&self) -> String {
        self.visitor.order_names(&self.best)
    }

    pub fn working(&self) -> Vec<String> {
        let visitor = &self.visitor;
        let verb = visitor.verb();
        let net = |edge: &Edge| edge.w - visitor.price(edge).unwrap_or(0.0);
        let mut lines = visitor.posted_prices(&self.edges);
        lines.push(if visitor.customer.patience == Patience::Hazard {
            let index = |edge: &Edge| edge.p * net(edge) / (edge.p + (1.0 - edge.p) * edge.rate);
            format!(
                "It goes by falling index: {}.",
                visitor.for_each(&self.edges, index)
            )
        } else {
            format!(
                "Alone, each {verb}: {}.",
                visitor.for_each(&self.edges, |edge| edge.p * net(edge))
            )
        });
        lines.push(format!(
            "The best order {verb} {}.",
            visitor.sum(&self.best).written(SUM_WIDTH)
        ));
        lines
    }

    /// Any order that is worth as much as the best is right.
    pub fn judge(&self, typed: &str) -> Result<Judged, String> {
        let order = self.read(typed)?;
        let [own, best] = [&order, &self.best].map(|order| self.visitor.sum(order));
        let is_right = own.value() >= best.value() * (1.0 - TIE);
        let remark = if order == self.best {
            String::new()
        } else {
            let share = if is_right || best.value() == 0.0 || own.value() <= 0.0 {
                String::new()
            } else {
                format!(
                    ", which is {}% less",
                    digits(100.0 * (1.0 - own.value() / best.value()), 2)
                )
            };
            format!(
                "Yours {} {}{share}.",
                self.visitor.verb(),
                own.written(SUM_WIDTH)
            )
        };
        Ok(Judged {
            is_right,
            said: self.visitor.order_names(&order),
            remark,
        })
    }

    fn read(&self, typed: &str) -> Result<Vec<EdgeId>, String> {
        let advice = || {
            format!(
                "Write numbers from 1 to {}, each at most once, or 0 for no offer.",
                self.edges.len()
            )
        };
        let mut order = Vec::new();
        for sign in typed.chars().filter(|sign| !matches!(sign, ' ' | ',')) {
            let place = sign
                .to_digit(10)
                .and_then(|number| (number as usize).checked_sub(1));
            match place.and_then(|place| self.edges.get(place)) {
                Some(edge) if !order.contains(edge) => order.push(*edge),
                _ if typed.trim() == "0" => return Ok(order),
                _ => return Err(advice()),
            }
        }
        let longest = self.visitor.customer.patience.longest();
        match order.len() {
            0 => Err(advice()),
            length if length > longest => Err(format!(
                "This customer hears at most {}.",
                count(longest, "offer")
            )),
            _ => Ok(order),
        }
    }
}
