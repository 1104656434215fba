//! The estimates of work that decide a stored run. None of them may change, even to be more right.
//!
//! A solve of LP (2) counts its work and never reads the clock, so that a seed replays on any
//! machine. The count decides where the solve takes shortcuts and where it stops, and with that
//! the plan and every run drawn from it. A unit of work is about a nanosecond.
//!
//! Any other estimate of work only decides how many runs are simulated or what is refused. It may
//! be corrected freely, as long as nothing that opened before is refused.

/// LP (2) as a whole.
pub mod plan {
    /// A solve stops after this much work.
    pub const BUDGET: f64 = 4e10;
    /// After this much work, passes over the types take shortcuts until those find nothing.
    pub const HURRY_AFTER: f64 = 1e9;
    /// Tightening may take this much work, or as much as the search took if that is more.
    pub const LEAST_ALLOWANCE: f64 = 1e9;
    /// A search with the exact subroutine is only worth starting if it can have this many rounds.
    pub const LEAST_ROUNDS: f64 = 20.0;
}

/// One solve of the master LP.
pub mod master_lp {
    /// The work of a solve: for any at all, for each entry in the matrix, and for each step of
    /// factorising its dense core.
    pub const NS_PER_SOLVE: f64 = 2e5;
    pub const NS_PER_ENTRY: f64 = 5e3;
    pub const NS_PER_CORE_STEP: f64 = 2.0;
}

/// The warm-up of a large market.
pub mod warm_up {
    /// The work of a sweep, for each entry in the pool's matrix and for each item.
    pub const NS_PER_ENTRY: usize = 12;
    pub const NS_PER_ITEM: usize = 2;
    /// The work of comparing a new column with one in hand.
    pub const NS_PER_COLUMN: usize = 20;
}

/// One solve of LP (1).
pub mod standard_lp {
    /// The work of a solve, apart from factorising the dense rows.
    pub const NS_PER_EDGE: f64 = 3e4;
}

/// One call of `dp`.
pub mod dp {
    pub const NS_PER_CALL: usize = 100;
    pub const NS_PER_ITEM: usize = 20;
    pub const NS_PER_CELL: usize = 2;
}

/// One call of `hazard`.
pub mod hazard {
    pub const NS_PER_CALL: usize = 100;
    pub const NS_PER_ITEM: usize = 30;
}

/// One call of `lp-rounding`.
pub mod lp_rounding {
    pub const NS_PER_CALL: f64 = 2e4;
    /// Simplex takes longer over each variable the more there are, until the interior-point method
    /// takes over.
    pub const NS_PER_VARIABLE: f64 = 4e3;
    pub const NS_PER_PAIR_OF_VARIABLES: f64 = 100.0;
    pub const MOST_NS_PER_VARIABLE: f64 = 1.5e5;
    /// The shortcut tries each item in each place, and each try walks the whole order.
    pub const NS_PER_SHORTCUT_STEP: usize = 10;
}

/// One call of `local-search`.
pub mod local_search {
    pub const NS_PER_CALL: usize = 500;
    pub const NS_PER_ITEM: usize = 60;
    /// For each item in each place, over all the passes.
    pub const NS_PER_CELL: usize = 20;
}

/// One call of `item-arrivals`.
pub mod item_arrivals {
    pub const NS_PER_CALL: f64 = 1e4;
    /// Simplex takes longer over each item the more there are, until the interior-point method
    /// takes over.
    pub const NS_PER_ITEM: f64 = 2e3;
    pub const NS_PER_PAIR_OF_ITEMS: f64 = 20.0;
    pub const MOST_NS_PER_ITEM: f64 = 3e4;
}

/// One call of `exact`.
pub mod exact {
    /// Each entry of a table adds about a nanosecond for each item to these.
    pub const NS_PER_DISTRIBUTION_CALL: f64 = 200.0;
    pub const NS_PER_ARRIVALS_CALL: f64 = 300.0;
}

/// The odds of a policy under item arrivals.
pub mod odds {
    /// The work of a simulated visit.
    pub const NS_PER_ITEM: f64 = 40.0;
    pub const NS_PER_STEP: f64 = 10.0;
}
