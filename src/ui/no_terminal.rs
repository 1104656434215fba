//! Takes the place of `terminal` in a web page.

use super::{Appearance, Start};
use crate::error::{Error, Result};

pub fn is_available() -> bool {
    false
}

pub fn run(_start: Start, _appearance: Appearance) -> Result<Option<String>> {
    Err(Error::failure("a web page has no terminal."))
}
