//! The constants of the LARGE and SMALL strategies for item arrivals (§5.3).
//!
//! The paper's text gives no values. At these, both floors give the 0.027 of Theorem 7.

/// An item is large if its chance of appearing in a step is at least `C / θ`.
pub const C: f64 = 0.9249;
/// LARGE goes through with a pick this often.
pub const RHO: f64 = 0.25;
/// SMALL is used if small items hold more than this share of LP (6).
pub const PHI: f64 = 0.37;

/// Under LARGE, a large item is offered with at least this share of its `x`:
/// `ρ (1 − 2ρ) (1 − (1 − e^−c)/c)`. That is less than Lemma 3 prints; see `docs/methods.md`.
pub const LARGE_FLOOR: f64 = 0.04345;
/// The same for a small item under SMALL, by Lemma 4.
pub const SMALL_FLOOR: f64 = 0.07398;
