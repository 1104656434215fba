//! A programme as the back ends see it.

use good_lp::variable::UnsolvedProblem;
use good_lp::{Constraint, Expression, ProblemVariables, Variable, variable};

/// A coefficient below this share of the largest in its row is rounding noise.
const NEGLIGIBLE: f64 = 1e-14;

/// A maximisation over non-negative variables.
#[derive(Default)]
pub struct Programme {
    /// Each variable's coefficient in the objective.
    pub worth: Vec<f64>,
    pub rows: Vec<LpRow>,
}

pub struct LpRow {
    /// Each variable's number, with its coefficient.
    pub terms: Vec<(usize, f64)>,
    pub bound: f64,
    /// Otherwise the terms add up to at most the bound.
    pub is_equality: bool,
}

impl Programme {
    /// The objective is divided by this, and the duals are in multiples of it.
    pub fn unit(&self) -> f64 {
        largest_or_one(self.worth.iter().copied())
    }

    /// The variables and the objective in `good_lp`'s terms, as yet without rows.
    pub fn declare(&self) -> (UnsolvedProblem, Vec<Variable>) {
        let mut problem = ProblemVariables::new();
        let variables = problem.add_vector(variable().min(0), self.worth.len());
        let unit = self.unit();
        let terms = self.worth.iter().map(|worth| worth / unit).enumerate();
        let objective = sum(&variables, terms);
        (problem.maximise(objective), variables)
    }
}

impl LpRow {
    /// Divides the row by its largest number, and returns that.
    pub fn normalise(&mut self) -> f64 {
        let coefficients = self.terms.iter().map(|&(_, a)| a);
        let scale = largest_or_one(coefficients.chain([self.bound]));
        self.bound /= scale;
        for (_, a) in &mut self.terms {
            *a /= scale;
        }
        self.terms.retain(|(_, a)| a.abs() > NEGLIGIBLE);
        scale
    }

    pub fn constraint(&self, variables: &[Variable]) -> Constraint {
        let left = sum(variables, self.terms.iter().copied());
        if self.is_equality {
            left.eq(self.bound)
        } else {
            left.leq(self.bound)
        }
    }
}

fn largest_or_one(numbers: impl Iterator<Item = f64>) -> f64 {
    let largest = numbers.map(f64::abs).fold(0.0, f64::max);
    if largest > 0.0 { largest } else { 1.0 }
}

fn sum(variables: &[Variable], terms: impl ExactSizeIterator<Item = (usize, f64)>) -> Expression {
    let mut total = Expression::with_capacity(terms.len());
    for (j, a) in terms {
        total.add_mul(a, variables[j]);
    }
    total
}
