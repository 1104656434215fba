//! What a line means. Each way of painting has a look for each meaning, which needs no colour.

/// From the least important to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stroke {
    /// An axis or a tick. It is level or upright.
    Axis,
    /// A curve of a chart.
    Curve,
    /// A guarantee, a bound or a limit.
    Bound,
    /// The curve that matters most.
    Main,
}

/// How a stroke looks as a true line. Its measures are in tenths of a cell's width.
#[derive(Clone, Copy)]
pub struct Pen {
    pub width: f64,
    /// The lengths of a dash and of the gap after it.
    pub dashes: Option<[f64; 2]>,
}

impl Stroke {
    pub fn pen(self) -> Pen {
        let (width, dashes) = match self {
            Self::Axis => (1.0, None),
            Self::Curve => (2.0, None),
            Self::Bound => (2.0, Some([8.0, 7.0])),
            Self::Main => (4.5, None),
        };
        Pen { width, dashes }
    }
}
