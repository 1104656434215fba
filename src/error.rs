//! The one error type: a message for the user, and whose fault it is.

use std::{fmt, io};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// A faulty file or flag, or a request past a stated limit.
    Input,
    /// The system or a solver let us down.
    Failure,
    /// Nobody wants the result any more: the job was cancelled or the pipe closed.
    Abandoned,
}

/// Why a scenario could not be read or a result computed. Its `Display` form is ready to show to a
/// user.
#[derive(Clone, Debug)]
pub struct Error {
    kind: Kind,
    message: String,
}

impl Error {
    /// An error of your own, for a [`Rule`](crate::Rule) to return. It counts as bad input, and is
    /// shown with the rule's name and the arrival.
    pub fn new(message: impl fmt::Display) -> Self {
        Self::input(crate::text::clean(&message.to_string()))
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self {
            kind: Kind::Input,
            message: message.into(),
        }
    }

    pub(crate) fn failure(message: impl Into<String>) -> Self {
        Self {
            kind: Kind::Failure,
            message: message.into(),
        }
    }

    pub(crate) fn abandoned() -> Self {
        Self {
            kind: Kind::Abandoned,
            message: "cancelled".into(),
        }
    }

    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    /// Whether the input was at fault, as opposed to the system or a solver.
    #[must_use]
    pub fn is_bad_input(&self) -> bool {
        self.kind == Kind::Input
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::abandoned(),
            _ => Self::failure(format!("input or output failed: {error}")),
        }
    }
}
