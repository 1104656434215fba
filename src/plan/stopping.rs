//! When the search for a plan stops, and why.

use strum::IntoStaticStr;

/// A plan within this share of its bound meets it.
pub const CLOSED_GAP: f64 = 1e-6;
/// The gap that a search aims for: [`CLOSED_GAP`], less room for the last tidying.
pub const GAP: f64 = 9e-7;
/// The most rounds of the warm-up. The master LP may go on to twice as many in all.
pub const ROUNDS: usize = 1500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Stop {
    /// The plan meets the bound.
    Closed,
    /// The plan is within the gap that the user allowed.
    GapReached,
    /// The subroutine finds nothing better. With κ < 1 a gap may remain.
    Stalled,
    /// The work budget ran out.
    Budget,
    /// The solver failed, so the last feasible plan stands.
    SolverFailed,
}

impl Stop {
    /// Its name in JSON.
    pub fn key(self) -> &'static str {
        self.into()
    }

    pub fn describe(self) -> &'static str {
        match self {
            Self::Closed => "the plan meets the bound",
            Self::GapReached => "the plan is within the gap that was asked for",
            Self::Stalled => "the subroutine finds no better policy",
            Self::Budget => "the work budget ran out before the gap closed",
            Self::SolverFailed => "the LP solver failed, so the last feasible plan stands",
        }
    }
}
