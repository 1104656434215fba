//! LP (1) with rows (1a) to (1c): patience and stock hold only on average, so it bounds LP (2) from
//! above.

use crate::error::Error;
use crate::frozen::standard_lp::NS_PER_EDGE;
use crate::model::{Customer, Edge, EdgeId, Instance, Patience, TypeId};
use crate::solver::Lp;
use crate::star::item_arrivals::appears_within;
use crate::text::thousands;

pub const EDGE_LIMIT: usize = 60_000;
/// The most items, or twice the types if that is less; the solver's factors are dense in them.
pub const VERTEX_LIMIT: usize = 4000;

pub struct StandardLp {
    /// It has a variable for each edge of each arriving type, in order.
    pub lp: Lp,
    /// Each arriving type's first variable.
    pub first_variables: Vec<usize>,
    /// The work of solving it, in about nanoseconds.
    pub cost: f64,
}

impl StandardLp {
    /// An error says which limit is in the way, as a sentence without its subject.
    pub fn new(instance: &Instance) -> Result<Self, String> {
        let edges: usize = instance
            .arriving()
            .map(|(_, customer, _)| customer.edges.len())
            .sum();
        let dense_rows = instance
            .wanted_items()
            .len()
            .min(2 * instance.arriving().count());
        if edges > EDGE_LIMIT {
            return Err(format!("takes at most {} edges", thousands(EDGE_LIMIT)));
        }
        if dense_rows > VERTEX_LIMIT {
            return Err(format!(
                "takes at most {} items or half as many types",
                thousands(VERTEX_LIMIT)
            ));
        }
        let mut lp = Lp::default();
        let mut first_variables = Vec::new();
        let mut sales_by_item = vec![Vec::new(); instance.items.len()];
        let mut first = 0;
        let capacities = instance.capacities();
        for (_, customer, q) in instance.arriving() {
            for edge in &customer.edges {
                let most = q * chance_of_being_there(customer, edge);
                // By (1a), `p x` is at most the stock.
                let size = most.min(capacities[edge.item.index()] / edge.p);
                let x = lp.variable(edge.p * edge.w, size);
                lp.at_most([(x, 1.0)], most);
                sales_by_item[edge.item.index()].push((x, edge.p));
            }
            add_rows_of_type(&mut lp, customer, q, first);
            first_variables.push(first);
            first += customer.edges.len();
        }
        for (sales, stock) in sales_by_item.into_iter().zip(capacities) {
            if !sales.is_empty() {
                lp.at_most(sales, stock); // (1a)
            }
        }
        let cost = NS_PER_EDGE * edges as f64 + (dense_rows as f64).powi(3);
        Ok(Self {
            lp,
            first_variables,
            cost,
        })
    }
}

/// How often a solution of the standard LP offers one edge.
pub struct Offered {
    pub v: TypeId,
    pub edge: EdgeId,
    pub x: f64,
}

impl StandardLp {
    /// The optimum, and a solution with an entry for every edge of an arriving type.
    pub fn solve(instance: &Instance) -> crate::error::Result<(f64, Vec<Offered>)> {
        let standard = Self::new(instance).map_err(Error::input)?;
        let optimum = standard.lp.vertex()?;
        let edges = instance
            .arriving()
            .flat_map(|(v, customer, _)| customer.edges().map(move |(edge, _)| (v, edge)));
        let offers = edges
            .zip(optimum.x)
            .map(|((v, edge), x)| Offered { v, edge, x });
        Ok((optimum.value, offers.collect()))
    }
}

fn chance_of_being_there(customer: &Customer, edge: &Edge) -> f64 {
    match customer.patience {
        Patience::Steps(steps) => appears_within(edge.rate, steps as usize),
        _ => 1.0,
    }
}

/// Rows (1b) and (1c) for a type that is expected `q` times.
fn add_rows_of_type(lp: &mut Lp, customer: &Customer, q: f64, first_variable: usize) {
    let row = |coefficient: fn(&Edge) -> f64| {
        (first_variable..).zip(customer.edges.iter().map(coefficient))
    };
    lp.at_most(row(|edge| edge.p), q); // (1b)
    match customer.patience {
        Patience::Hazard => lp.at_most(row(|edge| edge.rate), q),
        Patience::Survival { mean, .. } => lp.at_most(row(|_| 1.0), q * mean),
        // A patience that outlasts the items never binds.
        Patience::Fixed(most) if most as usize >= customer.edges.len() => {}
        Patience::Fixed(most) | Patience::Steps(most) => {
            lp.at_most(row(|_| 1.0), q * f64::from(most));
        }
    }
}
