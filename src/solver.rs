//! The only file that names an LP back end. It scales a programme, solves it and checks what comes back.

use good_lp::solvers::{clarabel::clarabel, microlp::microlp};
use good_lp::{
    Constraint, DualValues, Expression, ProblemVariables, Solution, SolutionWithDual, SolverModel, Variable, variable,
};

use crate::error::{Error, Result};

/// How far a scaled row may be broken before the answer counts as a solver failure.
const TOLERANCE: f64 = 1e-6;
/// The simplex back end is slower than the interior-point one past about this many rows.
const SIMPLEX_ROWS: usize = 1500;

/// A maximisation over non-negative variables.
#[derive(Default)]
pub struct Lp {
    worth: Vec<f64>,
    size: Vec<f64>,
    rows: Vec<Row>,
}

struct Row {
    terms: Vec<(usize, f64)>,
    bound: f64,
    equal: bool,
    /// What the row was divided by.
    scale: f64,
}

pub struct Optimum {
    pub value: f64,
    pub x: Vec<f64>,
    /// One for each row, if the method gives them.
    pub duals: Vec<f64>,
}

impl Lp {
    /// Adds a variable. `size` is about the most it can be; the solver sees it divided by that.
    pub fn variable(&mut self, worth: f64, size: f64) -> usize {
        self.worth.push(worth * size);
        self.size.push(size);
        self.size.len() - 1
    }

    pub fn at_most(&mut self, terms: impl IntoIterator<Item = (usize, f64)>, bound: f64) {
        self.row(terms, bound, false);
    }

    pub fn equal(&mut self, terms: impl IntoIterator<Item = (usize, f64)>, bound: f64) {
        self.row(terms, bound, true);
    }

    fn row(&mut self, terms: impl IntoIterator<Item = (usize, f64)>, bound: f64, equal: bool) {
        let mut terms: Vec<_> = terms.into_iter().map(|(j, a)| (j, a * self.size[j])).collect();
        let largest = terms.iter().fold(bound.abs(), |most, term| most.max(term.1.abs()));
        let scale = if largest > 0.0 { largest } else { 1.0 };
        terms.retain_mut(|term| {
            term.1 /= scale;
            term.1.abs() > 1e-14
        });
        self.rows.push(Row { terms, bound: bound / scale, equal, scale });
    }

    /// An optimum without duals: a vertex where the programme is small, since vertices are sparse and exact.
    pub fn vertex(&self) -> Result<Optimum> {
        if self.rows.len() > SIMPLEX_ROWS { self.interior() } else { self.simplex().or_else(|_| self.interior()) }
    }

    /// An optimum with duals from the middle of their face, which steady column generation. Needs `≤` rows only.
    pub fn with_duals(&self) -> Result<Optimum> {
        self.interior().or_else(|error| if self.rows.len() > SIMPLEX_ROWS { Err(error) } else { self.both_vertices() })
    }

    /// Solves the programme and its dual by simplex, for the last digits. Needs `≤` rows only.
    pub fn both_vertices(&self) -> Result<Optimum> {
        let unit = self.unit();
        let mut dual = Lp::default();
        let mut columns = vec![Vec::new(); self.worth.len()];
        for row in &self.rows {
            let i = dual.variable(-row.bound, 1.0);
            row.terms.iter().for_each(|&(j, a)| columns[j].push((i, -a)));
        }
        for (column, worth) in columns.into_iter().zip(&self.worth) {
            dual.at_most(column, -worth / unit);
        }
        let duals = dual.simplex()?.x.iter().zip(&self.rows).map(|(y, row)| y * unit / row.scale).collect();
        Ok(Optimum { duals, ..self.simplex()? })
    }

    /// The objective is divided by this.
    fn unit(&self) -> f64 {
        let largest = self.worth.iter().fold(0.0, |most: f64, worth| most.max(worth.abs()));
        if largest > 0.0 { largest } else { 1.0 }
    }

    fn declare(&self) -> (good_lp::variable::UnsolvedProblem, Vec<Variable>) {
        let mut variables = ProblemVariables::new();
        let x = variables.add_vector(variable().min(0), self.worth.len());
        let unit = self.unit();
        let objective = sum(&x, self.worth.iter().map(|worth| worth / unit).enumerate());
        (variables.maximise(objective), x)
    }

    fn simplex(&self) -> Result<Optimum> {
        if self.worth.is_empty() {
            return self.accept(Vec::new(), Vec::new());
        }
        let (problem, x) = self.declare();
        let rows = self.rows.iter().filter(|row| !row.terms.is_empty());
        let solution = problem.using(microlp).with_all(rows.map(|row| row.constraint(&x))).solve().map_err(failed)?;
        self.accept(x.iter().map(|&x| solution.value(x)).collect(), Vec::new())
    }

    fn interior(&self) -> Result<Optimum> {
        if self.worth.is_empty() {
            return self.accept(Vec::new(), vec![0.0; self.rows.len()]);
        }
        let (problem, x) = self.declare();
        let mut model = problem.using(clarabel);
        model.settings().tol_gap_abs(1e-9).tol_gap_rel(1e-9);
        let rows: Vec<_> = self.rows.iter().map(|row| model.add_constraint(row.constraint(&x))).collect();
        let mut solution = model.solve().map_err(failed)?;
        let inner = solution.inner();
        // good_lp passes "almost solved" and "unbounded" off as optimal.
        if !((inner.obj_val - inner.obj_val_dual).abs()).le(&(TOLERANCE * inner.obj_val.abs().max(1.0))) {
            return Err(failed("it stopped short of the optimum"));
        }
        let values = x.iter().map(|&x| solution.value(x)).collect();
        let (unit, dual) = (self.unit(), solution.compute_dual());
        let duals = rows.into_iter().zip(&self.rows).map(|(at, row)| dual.dual(at).max(0.0) * unit / row.scale);
        self.accept(values, duals.collect())
    }

    fn accept(&self, mut x: Vec<f64>, duals: Vec<f64>) -> Result<Optimum> {
        let holds = |row: &Row| {
            let excess = row.terms.iter().map(|&(j, a)| a * x[j]).sum::<f64>() - row.bound;
            excess <= TOLERANCE && (!row.equal || excess >= -TOLERANCE)
        };
        let signs = x.iter().all(|&x| x.is_finite() && x >= -TOLERANCE) && duals.iter().all(|y| y.is_finite());
        if !signs || !self.rows.iter().all(holds) {
            return Err(failed("its answer breaks a constraint"));
        }
        let mut value = 0.0;
        for ((x, worth), size) in x.iter_mut().zip(&self.worth).zip(&self.size) {
            value += x.max(0.0) * worth;
            *x = x.max(0.0) * size;
        }
        Ok(Optimum { value, x, duals })
    }
}

impl Row {
    fn constraint(&self, x: &[Variable]) -> Constraint {
        let left = sum(x, self.terms.iter().copied());
        if self.equal { left.eq(self.bound) } else { left.leq(self.bound) }
    }
}

fn sum(x: &[Variable], terms: impl ExactSizeIterator<Item = (usize, f64)>) -> Expression {
    let mut total = Expression::with_capacity(terms.len());
    terms.for_each(|(j, a)| total.add_mul(a, x[j]));
    total
}

fn failed(why: impl std::fmt::Display) -> Error {
    Error::failure(format!("the LP solver failed: {why}. Weights or chances of very different sizes can cause this."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_method_agrees_at_any_scale() {
        for unit in [1e-9, 1.0, 1e12] {
            let mut lp = Lp::default();
            let (a, b) = (lp.variable(3.0 * unit, 4.0), lp.variable(2.0 * unit, 4.0));
            lp.at_most([(a, 1.0), (b, 1.0)], 4.0);
            lp.at_most([(a, 2.0)], 2.0);
            assert!((lp.vertex().unwrap().value / unit - 9.0).abs() < 1e-9);
            for optimum in [lp.with_duals().unwrap(), lp.both_vertices().unwrap()] {
                assert!((optimum.x[b] - 3.0).abs() < 1e-6);
                assert!((optimum.duals[0] / unit - 2.0).abs() < 1e-6 && (optimum.duals[1] / unit - 0.5).abs() < 1e-6);
            }
        }
    }

    #[test]
    fn an_unbounded_programme_is_a_failure_and_no_number() {
        let mut lp = Lp::default();
        let (a, b) = (lp.variable(1.0, 1.0), lp.variable(0.0, 1.0));
        lp.at_most([(a, 1.0), (b, -1.0)], 1.0);
        assert!(lp.vertex().is_err() && lp.with_duals().is_err());
    }
}
