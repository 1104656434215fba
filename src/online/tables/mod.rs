//! What some algorithms work out before the first customer comes.

pub mod bid_prices;
pub mod demand;
pub mod future_values;
pub mod induction;
pub mod scarcity;
pub mod stock_states;
