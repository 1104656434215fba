//! What a line means. Each way of painting has a look for each meaning, which needs no colour.

/// From the least important to the most.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Stroke {
    /// An axis or a tick. It is level or upright.
    Axis,
    /// An edge that could be probed.
    Possible,
    /// An edge that the policy may yet probe.
    Planned,
    /// In the opening, an edge of a type that is not lit.
    Unlit,
    /// An edge of the type that the opening points out.
    Lit,
    /// A curve of a chart.
    Curve,
    /// A guarantee, a bound or a limit.
    Bound,
    /// The curve that matters most.
    Main,
    Sale,
    /// A real probe that was refused.
    Probe,
    Simulated,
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
            Self::Possible => (1.0, Some([1.5, 6.0])),
            Self::Planned | Self::Unlit => (1.6, Some([1.6, 3.0])),
            Self::Lit | Self::Curve | Self::Probe => (1.8, None),
            Self::Simulated => (3.0, Some([10.0, 6.0])),
            Self::Bound => (2.0, Some([8.0, 7.0])),
            Self::Main | Self::Sale => (4.5, None),
        };
        Pen { width, dashes }
    }
}
