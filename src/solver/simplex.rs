//! microlp's simplex method. It gives vertices but no duals, and on a degenerate programme it may
//! pivot for minutes or stop far from the optimum.

use std::time::Duration;

use good_lp::SolverModel;
use good_lp::solvers::microlp::microlp;

use super::failed;
use super::programme::{LpRow, Programme};
use crate::error::Result;

/// Nearly every solve ends before this.
const FIRST_LOOK: Duration = Duration::from_millis(200);
/// Each fresh start gets this many times as long as the one before.
const MORE_TIME: u32 = 4;
/// A healthy solve takes about one pivot for each row. This many, and the spare ones, are allowed.
const PIVOTS_PER_ROW: u64 = 2;
const SPARE_PIVOTS: u64 = 500;

/// A vertex that the back end takes for optimal, if it gets there within the pivots allowed.
///
/// microlp can only be stopped by the clock, but a seed has to replay on any machine. So the clock
/// only decides when to look at the count of pivots, and the count decides the outcome. A solve
/// that was stopped too early starts afresh with more time, since resuming it would round
/// differently.
pub fn solve(programme: &Programme) -> Result<Vec<f64>> {
    if programme.worth.is_empty() {
        return Ok(Vec::new());
    }
    let (problem, variables) = programme.declare();
    let rows = programme.rows.iter().filter(|row| !row.terms.is_empty());
    let model = problem
        .using(microlp)
        .with_all(rows.map(|row| row.constraint(&variables)));
    let mut problem = model.as_inner().clone();
    let mut time = FIRST_LOOK;
    loop {
        problem.set_time_limit(time);
        let outcome = problem.solve().map_err(failed)?;
        if outcome.stats().lp_iterations > most_pivots(programme) {
            return Err(failed("it takes too many pivots"));
        }
        if let Some(solution) = outcome.solution() {
            return Ok(solution.iter().map(|(_, value)| value).collect());
        }
        time *= MORE_TIME;
    }
}

fn most_pivots(programme: &Programme) -> u64 {
    SPARE_PIVOTS + PIVOTS_PER_ROW * programme.rows.len() as u64
}

/// The duals of the rows, by solving the dual programme.
pub fn duals(programme: &Programme) -> Result<Vec<f64>> {
    let mut parts = solve(&dual_of(programme))?.into_iter();
    let mut duals = Vec::with_capacity(programme.rows.len());
    for row in &programme.rows {
        let own_parts = signs(row).iter().zip(&mut parts);
        duals.push(own_parts.map(|(sign, part)| sign * part.max(0.0)).sum());
    }
    Ok(duals)
}

/// The dual of `max c·x, Ax ≤ b` is `min b·y, Aᵀy ≥ c`. Negated, it is again of the first form.
fn dual_of(programme: &Programme) -> Programme {
    let mut dual = Programme::default();
    let mut columns = vec![Vec::new(); programme.worth.len()];
    for row in &programme.rows {
        for sign in signs(row) {
            let y = dual.worth.len();
            dual.worth.push(-sign * row.bound);
            for &(j, a) in &row.terms {
                columns[j].push((y, -sign * a));
            }
        }
    }
    let unit = programme.unit();
    for (terms, worth) in columns.into_iter().zip(&programme.worth) {
        let mut row = LpRow {
            terms,
            bound: -worth / unit,
            is_equality: false,
        };
        row.normalise();
        dual.rows.push(row);
    }
    dual
}

/// The sign of each variable that makes up the row's dual. That of an equality may be negative, so
/// it is the difference of two.
fn signs(row: &LpRow) -> &'static [f64] {
    if row.is_equality {
        &[1.0, -1.0]
    } else {
        &[1.0]
    }
}
