//! Whether there is a terminal that the visualiser can use.

use std::io::{self, IsTerminal};

use crate::error::{Error, Result};
use crate::platform::KEYBOARD;
use crate::scenario::Origin;
use crate::ui::Start;

pub fn is_available() -> bool {
    check_for(None).is_ok()
}

pub(super) fn check(start: &Start) -> Result<()> {
    check_for(match start {
        Start::Course(start) => Some(&start.course.origin),
        Start::Scenario(opening, _) => Some(&opening.origin),
        Start::Exhibit(..) => None,
    })
}

fn check_for(origin: Option<&Origin>) -> Result<()> {
    if !io::stdout().is_terminal() || !has_keys(origin) {
        return Err(Error::input(
            "the visualiser needs a terminal; without one, use `tui trace` or `tui solve`.",
        ));
    }
    if std::env::var_os("TERM").is_some_and(|name| name == "dumb") {
        let advice = "Set TERM to the terminal's type, such as xterm-256color, or use `tui \
                      trace` or `tui export`";
        return Err(Error::input(format!(
            "the visualiser cannot draw with TERM=dumb. {advice}."
        )));
    }
    Ok(())
}

/// A redirected stdin is the sign of a script, which must not wait for keys, unless the scenario
/// came that way.
fn has_keys(origin: Option<&Origin>) -> bool {
    let is_streamed = matches!(origin, Some(Origin::Stdin | Origin::Stream(_)));
    io::stdin().is_terminal() || (is_streamed && std::fs::File::open(KEYBOARD).is_ok())
}
