//! Checks a back end's answer by weak duality, from nothing but the programme.

use super::programme::{LpRow, Programme};

/// How far a scaled row may be broken, and how far apart value and bound may be as a share of the
/// bound.
const TOLERANCE: f64 = 1e-6;

pub struct Proof {
    /// The worth of the point.
    pub value: f64,
    /// No feasible point is worth more.
    pub bound: f64,
}

/// Every variable must be at most 1 at every feasible point. An error says what is wrong with the
/// answer.
pub fn check(programme: &Programme, x: &[f64], duals: &[f64]) -> Result<Proof, &'static str> {
    if !is_feasible(programme, x) {
        return Err("its answer breaks a constraint");
    }
    let value = x
        .iter()
        .zip(&programme.worth)
        .fold(0.0, |sum, (x, worth)| sum + x.max(0.0) * worth);
    let bound = bound(programme, duals);
    let is_worthless = programme.worth.iter().all(|&worth| worth == 0.0);
    if is_worthless {
        Ok(Proof {
            value: 0.0,
            bound: 0.0,
        })
    } else if (bound - value).abs() <= TOLERANCE * bound && bound.is_finite() {
        Ok(Proof {
            value,
            bound: bound.max(value),
        })
    } else {
        Err("its answer could not be proved optimal")
    }
}

fn is_feasible(programme: &Programme, x: &[f64]) -> bool {
    let in_range = x.iter().all(|x| (-TOLERANCE..=1.0 + TOLERANCE).contains(x));
    in_range && programme.rows.iter().all(|row| holds(row, x))
}

fn holds(row: &LpRow, x: &[f64]) -> bool {
    let left: f64 = row.terms.iter().map(|&(j, a)| a * x[j]).sum();
    let excess = left - row.bound;
    if row.is_equality {
        excess.abs() <= TOLERANCE
    } else {
        excess <= TOLERANCE
    }
}

/// A bound that holds for any duals, however poor: where they leave part of a variable's worth
/// uncovered, that part is added, since the variable is at most 1.
fn bound(programme: &Programme, duals: &[f64]) -> f64 {
    let unit = programme.unit();
    let mut uncovered = programme.worth.clone();
    let mut bound = 0.0;
    for (row, &dual) in programme.rows.iter().zip(duals) {
        let has_wrong_sign = dual < 0.0 && !row.is_equality;
        if !dual.is_finite() || has_wrong_sign {
            return f64::INFINITY;
        }
        bound += unit * dual * row.bound;
        for &(j, a) in &row.terms {
            uncovered[j] -= unit * dual * a;
        }
    }
    bound + uncovered.iter().map(|worth| worth.max(0.0)).sum::<f64>()
}
