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
