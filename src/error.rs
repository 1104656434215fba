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
    /// Such as `shop.toml:3:5`; it may be empty.
    place: String,
    /// What is wrong, and what to do about it.
    reason: String,
    /// The line of the file with the fault marked; it may be empty.
    excerpt: String,
}

impl Error {
    /// An error of your own, for a [`Rule`](crate::Rule) to return. It counts as bad input, and is
    /// shown with the rule's name and the arrival.
    pub fn new(message: impl fmt::Display) -> Self {
        Self::input(crate::text::clean(&message.to_string()))
    }

    fn of_kind(kind: Kind, reason: String) -> Self {
        Self {
            kind,
            place: String::new(),
            reason,
            excerpt: String::new(),
        }
    }

    pub(crate) fn input(reason: impl Into<String>) -> Self {
        Self::of_kind(Kind::Input, reason.into())
    }

    pub(crate) fn failure(reason: impl Into<String>) -> Self {
        Self::of_kind(Kind::Failure, reason.into())
    }

    pub(crate) fn abandoned() -> Self {
        Self::of_kind(Kind::Abandoned, "cancelled".into())
    }

    /// All of them as one error of bad input, if there are any.
    pub(crate) fn gather(mut errors: Vec<Self>) -> Result<()> {
        if errors.len() <= 1 {
            return errors.pop().map_or(Ok(()), Err);
        }
        let each: Vec<String> = errors.iter().map(Self::to_string).collect();
        Err(Self::input(format!(
            "there are {} faults.\n\n{}",
            each.len(),
            each.join("\n\n")
        )))
    }

    /// Says where it is. A place that it has already follows the new one.
    pub(crate) fn at(mut self, place: &str) -> Self {
        self.place = match self.place.as_str() {
            "" => place.into(),
            inner => format!("{place}, {inner}"),
        };
        self
    }

    pub(crate) fn showing(self, excerpt: String) -> Self {
        Self { excerpt, ..self }
    }

    pub(crate) fn reason(&self) -> &str {
        &self.reason
    }

    /// The place and the reason.
    pub(crate) fn sentence(&self) -> String {
        match self.place.as_str() {
            "" => self.reason.clone(),
            place => format!("{place}: {}", self.reason),
        }
    }

    pub(crate) fn excerpt(&self) -> &str {
        &self.excerpt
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
        match self.excerpt.as_str() {
            "" => f.write_str(&self.sentence()),
            excerpt => write!(f, "{}\n{excerpt}", self.sentence()),
        }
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
