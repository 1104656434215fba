//! Turning names and numbers into text that is safe to show and fits its place.

mod figures;
mod fingerprint;
mod fit;
mod words;
mod wrap;

pub use figures::{
    count, digits, duration, floor_decimals, floor_digits, num, percent, sure_share, thousands,
};
pub use fingerprint::{fingerprint, stable_hash};
pub use fit::{clean, cut, is_unsafe, name, pad, quoted, width};
pub use words::{canonical, capitalised, choose, keyword, keywords, list, suggest};
pub use wrap::{first_sentences, wrap};
