//! When a customer who has not bought gives up.

#[derive(Clone, Debug, PartialEq)]
#[repr(u8)] // a plain tag is quicker to test than one packed into the list
pub enum Patience {
    /// Leaves after this many failed attempts.
    Fixed(u32),
    /// Leaves with the rate of the edge just refused.
    Hazard,
    /// `Q_k = P(θ ≥ k)` from `k = 1`: starts at 1, never rises, and stays positive. A list that far
    /// outlasts the type's items is cut short; `mean` is that of the whole.
    Survival { q: Vec<f64>, mean: f64 },
    /// Waits this many time steps, while items appear at their edges' rates.
    Steps(u32),
}

impl Patience {
    pub const UNLIMITED: Self = Self::Fixed(u32::MAX);

    /// A distribution from a list that never rises and starts above 0.
    pub fn survival(list: Vec<f64>) -> Self {
        let first = list[0];
        let q: Vec<f64> = list
            .into_iter()
            .take_while(|&q| q > 0.0)
            .map(|q| q / first)
            .collect();
        Self::Survival {
            mean: q.iter().sum(),
            q,
        }
    }

    /// The most attempts, or time steps, that a visit can have.
    pub fn longest(&self) -> usize {
        match self {
            Self::Fixed(n) | Self::Steps(n) => *n as usize,
            Self::Hazard => u32::MAX as usize,
            Self::Survival { q, .. } => q.len(),
        }
    }

    /// How much of an order can matter. Under item arrivals all of it can, since earlier items may
    /// not appear.
    #[inline]
    pub fn shortlist(&self) -> usize {
        if self.is_timed() {
            usize::MAX
        } else {
            self.longest()
        }
    }

    /// The chance of another attempt once `attempts ≥ 1` have failed, the last on an edge with this
    /// rate.
    #[inline]
    pub fn stays(&self, attempts: usize, rate: f64) -> f64 {
        match self {
            Self::Fixed(n) | Self::Steps(n) => {
                let has_more = attempts < *n as usize;
                f64::from(has_more)
            }
            Self::Hazard => 1.0 - rate,
            // `Q_(k+1) / Q_k`, in a list that counts from 0.
            Self::Survival { q, .. } => q.get(attempts).map_or(0.0, |next| next / q[attempts - 1]),
        }
    }

    /// The patience of someone who is still here after `attempts`, fewer than [`Self::longest`].
    pub fn after(&self, attempts: usize) -> Self {
        match self {
            Self::Fixed(n) => Self::Fixed(n - attempts as u32),
            Self::Steps(n) => Self::Steps(n - attempts as u32),
            Self::Hazard => Self::Hazard,
            Self::Survival { q, .. } => Self::survival(q[attempts..].to_vec()),
        }
    }

    /// Whether this is the model of item arrivals, where patience counts time steps.
    pub fn is_timed(&self) -> bool {
        matches!(self, Self::Steps(_))
    }

    pub fn model_name(&self) -> &'static str {
        match self {
            Self::Fixed(_) => "fixed patience",
            Self::Hazard => "hazard rates",
            Self::Survival { .. } => "a patience distribution",
            Self::Steps(_) => "item arrivals",
        }
    }
}
