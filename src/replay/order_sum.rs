//! What an order of offers earns, worked out term by term.

use crate::model::{Customer, Edge, EdgeId};
use crate::star::walk;
use crate::text::{self, num};

/// One offer's part.
pub struct Term {
    pub edge: EdgeId,
    /// The chance that the customer is still there for it.
    pub reached: f64,
    pub p: f64,
    pub w: f64,
    /// What is taken off the reward, if the order is priced.
    pub price: Option<f64>,
}

impl Term {
    pub fn value(&self) -> f64 {
        self.reached * self.p * (self.w - self.price.unwrap_or(0.0))
    }

    /// The reward, less any price.
    pub fn pays(&self) -> String {
        match self.price {
            Some(price) => format!("({} − {})", num(self.w), num(price)),
            None => num(self.w),
        }
    }

    fn product(&self) -> String {
        let reached = (self.reached < 1.0).then(|| num(self.reached));
        let factors: Vec<String> = reached
            .into_iter()
            .chain([num(self.p), self.pays()])
            .collect();
        factors.join(" × ")
    }
}

pub struct OrderSum(pub Vec<Term>);

impl OrderSum {
    /// For any patience but item arrivals.
    pub fn new(
        customer: &Customer,
        order: &[EdgeId],
        price: impl Fn(&Edge) -> Option<f64>,
    ) -> Self {
        let term = |(id, chance): (EdgeId, f64)| {
            let edge = customer.edge(id);
            Term {
                edge: id,
                reached: chance / edge.p,
                p: edge.p,
                w: edge.w,
                price: price(edge),
            }
        };
        Self(walk(customer, order.iter().copied()).map(term).collect())
    }

    pub fn value(&self) -> f64 {
        self.0.iter().map(Term::value).sum::<f64>() + 0.0
    }

    /// Such as `0.3 × 50 + 0.7 × 0.7 × 30 = 29.7`, or only the result if that takes more columns.
    pub fn written(&self, columns: usize) -> String {
        let size: f64 = self
            .0
            .iter()
            .map(|term| term.reached * term.p * term.w)
            .sum();
        // What is left of a reward that its price has eaten up is the solver's noise.
        let is_noise = self.value().abs() <= 1e-6 * size;
        let result = num(if is_noise { 0.0 } else { self.value() });
        let products: Vec<String> = self.0.iter().take(columns).map(Term::product).collect();
        let whole = format!("{} = {result}", products.join(" + "));
        if self.0.is_empty() || text::width(&whole) > columns {
            result
        } else {
            whole
        }
    }
}
