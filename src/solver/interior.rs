//! Clarabel's interior-point method. It gives duals, and its time grows smoothly with the size.

use good_lp::solvers::clarabel::clarabel;
use good_lp::{DualValues, Solution, SolutionWithDual, SolverModel};

use super::failed;
use super::programme::Programme;
use crate::error::Result;

/// It usually needs 10 to 40.
const MOST_ITERATIONS: u32 = 200;
/// It stops when value and bound are this near, far inside what the proof asks for.
const GAP: f64 = 1e-9;

/// What the back end says. `good_lp` passes "almost solved" and "unbounded" off as optimal, so it
/// may be far off.
pub struct Unproven {
    pub x: Vec<f64>,
    pub duals: Vec<f64>,
}

pub fn solve(programme: &Programme) -> Result<Unproven> {
    if programme.worth.is_empty() {
        return Ok(Unproven {
            x: Vec::new(),
            duals: vec![0.0; programme.rows.len()],
        });
    }
    let (problem, variables) = programme.declare();
    let mut model = problem.using(clarabel);
    model
        .settings()
        .tol_gap_abs(GAP)
        .tol_gap_rel(GAP)
        .max_iter(MOST_ITERATIONS);
    let constraints: Vec<_> = programme
        .rows
        .iter()
        .map(|row| model.add_constraint(row.constraint(&variables)))
        .collect();
    let mut solution = model.solve().map_err(failed)?;
    let x = variables
        .iter()
        .map(|&variable| solution.value(variable))
        .collect();
    let dual_values = solution.compute_dual();
    let mut duals = Vec::with_capacity(constraints.len());
    for (constraint, row) in constraints.into_iter().zip(&programme.rows) {
        let dual = dual_values.dual(constraint);
        // The dual of an inequality is only negative by rounding.
        duals.push(if row.is_equality { dual } else { dual.max(0.0) });
    }
    Ok(Unproven { x, duals })
}
