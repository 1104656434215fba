//! Clarabel's interior-point method. It gives duals, and its time grows smoothly with the size.

use good_lp::solvers::clarabel::clarabel;
use good_lp::{DualValues, Solution, SolutionWithDual, SolverModel};

use super::failed;
use super::programme::Programme;
use crate::error::Result;

/// It usually needs 10 to 40.
const MOST_ITERATIONS: u32 = 200;
const GAP: f64 = 1e-9;

/// What the back end says. `good_lp` passes "almost solved" and "unbounded" off as optimal, so it may be far off.
pub struct Answer {
    pub x: Vec<f64>,
    pub duals: Vec<f64>,
}

pub fn solve(programme: &Programme) -> Result<Answer> {
    if programme.worth.is_empty() {
        return Ok(Answer {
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
    let duals = constraints
        .into_iter()
        .zip(&programme.rows)
        .map(|(constraint, row)| {
            let dual = dual_values.dual(constraint);
            if row.is_equality { dual } else { dual.max(0.0) }
        });
    Ok(Answer {
        x,
        duals: duals.collect(),
    })
}
