//! Linear programmes. This folder alone names a back end, and it believes none: an answer is
//! accepted only together with duals that prove it optimal.
//!
//! The back ends are pure Rust. `HiGHS` would be faster, but needs cmake to build.

mod interior;
mod programme;
mod proof;
mod simplex;
mod tableau;
#[cfg(test)]
mod tests;

use self::programme::{LpRow, Programme};
use crate::error::{Error, Result};

/// Past this many rows the simplex back end is slower than the interior-point one.
const SIMPLEX_ROWS: usize = 1500;
/// Up to this many rows, it is also the quicker way to the duals.
const DUAL_SIMPLEX_ROWS: usize = 100;

/// A maximisation over non-negative variables.
#[derive(Default)]
pub struct Lp {
    /// What the back ends see: every variable and every coefficient is at most 1.
    scaled: Programme,
    /// What each variable was divided by.
    sizes: Vec<f64>,
    /// What each row was divided by.
    row_scales: Vec<f64>,
}

/// One of the ways to solve an [`Lp`], such as [`Lp::vertex`].
pub type LpMethod = fn(&Lp) -> Result<Optimum>;

pub struct Optimum {
    pub value: f64,
    /// No feasible point is worth more. It is within a millionth of `value`.
    pub bound: f64,
    pub x: Vec<f64>,
    /// One for each row.
    pub duals: Vec<f64>,
}

impl Lp {
    /// Adds a variable, and returns its number. The rows must keep it from exceeding `size`: the
    /// proof of optimality relies on that.
    pub fn variable(&mut self, worth: f64, size: f64) -> usize {
        self.scaled.worth.push(worth * size);
        self.sizes.push(size);
        self.sizes.len() - 1
    }

    /// Adds a row. Each term is the number of a variable and its coefficient.
    pub fn at_most(&mut self, terms: impl IntoIterator<Item = (usize, f64)>, bound: f64) {
        self.add_row(terms, bound, false);
    }

    pub fn equal(&mut self, terms: impl IntoIterator<Item = (usize, f64)>, bound: f64) {
        self.add_row(terms, bound, true);
    }

    fn add_row(
        &mut self,
        terms: impl IntoIterator<Item = (usize, f64)>,
        bound: f64,
        is_equality: bool,
    ) {
        let terms = terms
            .into_iter()
            .map(|(j, a)| (j, a * self.sizes[j]))
            .collect();
        let mut row = LpRow {
            terms,
            bound,
            is_equality,
        };
        let scale = row.normalise();
        self.row_scales.push(scale);
        self.scaled.rows.push(row);
    }

    /// An optimum that is a vertex if simplex can reach one, since vertices are sparse and exact.
    pub fn vertex(&self) -> Result<Optimum> {
        let rows = self.scaled.rows.len();
        if rows > SIMPLEX_ROWS {
            return self.interior();
        }
        let Ok(vertex) = simplex::solve(&self.scaled) else {
            return self.interior();
        };
        // Simplex gives no duals, so the proof takes a second solve: the quicker kind first.
        if rows <= DUAL_SIMPLEX_ROWS
            && let Ok(optimum) = self.proven_by_simplex(&vertex)
        {
            return Ok(optimum);
        }
        self.proven_by_interior(&vertex)
            .or_else(|_| self.proven_by_simplex(&vertex))
    }

    /// A quick way to the optimum of a small programme whose rows all hold at the origin. `None` if
    /// another point may be as good.
    pub fn sole_optimum(&self) -> Option<Optimum> {
        let vertex = tableau::sole_optimum(&self.scaled)?;
        self.proven(&vertex.x, &vertex.duals).ok()
    }

    fn proven_by_simplex(&self, vertex: &[f64]) -> Result<Optimum> {
        let duals = simplex::duals(&self.scaled)?;
        self.proven(vertex, &duals)
    }

    /// If the vertex turns out not to be optimal, the interior point takes its place.
    fn proven_by_interior(&self, vertex: &[f64]) -> Result<Optimum> {
        let inner = interior::solve(&self.scaled)?;
        self.proven(vertex, &inner.duals)
            .or_else(|_| self.proven(&inner.x, &inner.duals))
    }

    /// An optimum with duals from the middle of their face, which steady column generation.
    pub fn with_central_duals(&self) -> Result<Optimum> {
        match self.interior() {
            Err(_) if self.scaled.rows.len() <= SIMPLEX_ROWS => self.both_vertices(),
            result => result,
        }
    }

    /// Solves the programme and its dual by simplex, for the last digits.
    pub fn both_vertices(&self) -> Result<Optimum> {
        let duals = simplex::duals(&self.scaled)?;
        let vertex = simplex::solve(&self.scaled)?;
        self.proven(&vertex, &duals)
    }

    /// An optimum from the middle of the optimal face, for a programme that simplex is known to
    /// stumble on.
    pub fn interior(&self) -> Result<Optimum> {
        let answer = interior::solve(&self.scaled)?;
        self.proven(&answer.x, &answer.duals)
    }

    /// The only way to an [`Optimum`]: checks a back end's scaled answer, and undoes the scaling.
    fn proven(&self, x: &[f64], duals: &[f64]) -> Result<Optimum> {
        let proof = proof::check(&self.scaled, x, duals).map_err(failed)?;
        let unit = self.scaled.unit();
        let x = x
            .iter()
            .zip(&self.sizes)
            .map(|(x, size)| x.max(0.0) * size)
            .collect();
        let duals = duals
            .iter()
            .zip(&self.row_scales)
            .map(|(dual, scale)| dual * unit / scale)
            .collect();
        Ok(Optimum {
            value: proof.value,
            bound: proof.bound,
            x,
            duals,
        })
    }
}

fn failed(why: impl std::fmt::Display) -> Error {
    Error::failure(format!(
        "the LP solver failed: {why}. Weights or chances of very different sizes can cause this."
    ))
}
