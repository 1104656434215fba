//! What to say of a file that is too large.

use crate::text::thousands;

pub fn past_limit(limit: usize, things: &str) -> String {
    format!("this is past the limit of {} {things}.", thousands(limit))
}
