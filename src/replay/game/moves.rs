//! What the user can do in a game, and how that is written.

use std::fmt;

use crate::model::EdgeId;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Move {
    Offer(EdgeId),
    /// Let a time step pass, under item arrivals.
    Wait,
    /// Offer this customer nothing more.
    Dismiss,
    /// Call the next customer, once the visit is over.
    Next,
}

impl Move {
    /// Reads what `Display` writes: a letter, or an edge's place among the type's edges, counted
    /// from 1. Saved commands rely on it.
    pub fn parse(word: &str) -> Option<Self> {
        match word {
            "w" => Some(Self::Wait),
            "d" => Some(Self::Dismiss),
            "n" => Some(Self::Next),
            _ => {
                let number: u32 = word.parse().ok()?;
                let place = number.checked_sub(1)?;
                Some(Self::Offer(EdgeId(place)))
            }
        }
    }
}

impl fmt::Display for Move {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Offer(edge) => write!(f, "{}", edge.index() + 1),
            Self::Wait => f.write_str("w"),
            Self::Dismiss => f.write_str("d"),
            Self::Next => f.write_str("n"),
        }
    }
}
