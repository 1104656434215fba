//! One step of an argument: a few sentences, claims with this market's numbers, and a picture.

use std::sync::Arc;

use crate::model::Estimate;
use crate::text;

/// The columns that a name takes in a sentence.
const NAME: usize = 14;
/// The LP is solved to this share.
const NOISE: f64 = 2e-6;
/// A picture keeps this many rows, which is more than a screen shows.
pub const ROWS_KEPT: usize = 60;

pub(super) fn short(name: &str) -> String {
    text::name(name, NAME)
}

#[derive(Clone)]
pub struct ProofStep {
    pub title: &'static str,
    pub words: String,
    pub claims: Vec<Claim>,
    pub picture: Picture,
}

impl ProofStep {
    /// Within the argument of this name. A step of a subroutine's theorem names that one instead.
    pub fn title_within(&self, argument: &str) -> String {
        if self.title.starts_with("Theorem") {
            self.title.into()
        } else {
            format!("{argument}: {}", self.title)
        }
    }
}

/// A labelled number.
#[derive(Clone, Debug)]
pub struct Quantity {
    pub label: String,
    pub value: Estimate,
    /// It rests on simulated odds, whose error is not known.
    pub is_rough: bool,
}

impl Quantity {
    pub fn new(label: impl Into<String>, value: Estimate) -> Self {
        Self {
            label: label.into(),
            value,
            is_rough: false,
        }
    }

    pub fn exact(label: impl Into<String>, value: f64) -> Self {
        Self::new(label, Estimate::exact(value))
    }

    pub fn rough_if(self, is_rough: bool) -> Self {
        Self { is_rough, ..self }
    }

    pub fn figure(&self) -> String {
        let about = if self.is_rough { "≈" } else { "" };
        format!("{about}{}", self.value.show(4))
    }

    fn claim(self, relation: Relation, right: Self) -> Claim {
        Claim {
            left: self,
            relation,
            right,
        }
    }

    pub fn at_most(self, right: Self) -> Claim {
        self.claim(Relation::AtMost, right)
    }

    pub fn at_least(self, right: Self) -> Claim {
        self.claim(Relation::AtLeast, right)
    }

    pub fn equals(self, right: Self) -> Claim {
        self.claim(Relation::Equal, right)
    }

    /// Where the argument needed at least as much.
    pub fn falls_short_of(self, right: Self) -> Claim {
        self.claim(Relation::Under, right)
    }

    /// Where the argument needed no more.
    pub fn exceeds(self, right: Self) -> Claim {
        self.claim(Relation::Over, right)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    AtMost,
    AtLeast,
    Equal,
    Under,
    Over,
}

impl Relation {
    pub fn symbol(self) -> &'static str {
        match self {
            Self::AtMost => "≤",
            Self::AtLeast => "≥",
            Self::Equal => "=",
            Self::Under => "<",
            Self::Over => ">",
        }
    }
}

/// Something that is true of this market.
#[derive(Clone, Debug)]
pub struct Claim {
    pub left: Quantity,
    pub relation: Relation,
    pub right: Quantity,
}

impl Claim {
    /// Whether it is the opposite of what the argument needs.
    pub fn breaks_the_argument(&self) -> bool {
        matches!(self.relation, Relation::Under | Relation::Over)
    }

    /// Two sides that differ only by the solver's noise must not round apart.
    pub fn figures(&self) -> [String; 2] {
        let [left, right] = [&self.left, &self.right].map(|side| side.value.value);
        let mut shown = self.left.clone();
        if (left - right).abs() <= NOISE * right.abs() {
            shown.value.value = right;
        }
        [shown.figure(), self.right.figure()]
    }

    pub fn text(&self) -> String {
        let [left, right] = self.figures();
        format!(
            "{} {left} {} {} {right}",
            self.left.label,
            self.relation.symbol(),
            self.right.label
        )
    }
}

#[derive(Clone)]
pub enum Picture {
    Bars(Bars),
    /// One bar cut into pieces, over more bars on the same scale.
    Cut {
        pieces: Vec<Piece>,
        bars: Bars,
    },
    Yeses(Listed<Yeses>),
    /// Each item's share of its planned worth, against its load. The lowest come first.
    Curve {
        items: Arc<[ItemShare]>,
        /// The one that the curve is drawn for.
        stock: u32,
        /// Whether the axis is the load over the stock.
        is_per_unit: bool,
    },
    /// Theorem 2's two floors, with the threshold at this share of `w*`.
    Floors {
        share: f64,
        load: f64,
    },
    /// Ranking's curve, with the two areas that this critical draw gives.
    Areas {
        critical: f64,
    },
    /// Labelled lines of words or symbols.
    Lines(Vec<(&'static str, String)>),
    Table(Table),
}

/// The first rows of a longer list.
#[derive(Clone)]
pub struct Listed<T> {
    pub rows: Vec<T>,
    pub total: usize,
}

impl<T> Listed<T> {
    pub fn first_of(rows: impl ExactSizeIterator<Item = T>) -> Self {
        Self {
            total: rows.len(),
            rows: rows.take(ROWS_KEPT).collect(),
        }
    }
}

#[derive(Clone)]
pub struct Bars {
    pub bars: Listed<Bar>,
    pub legend: &'static str,
}

impl Bars {
    pub fn of(
        bars: impl IntoIterator<Item = Bar, IntoIter: ExactSizeIterator>,
        legend: &'static str,
    ) -> Self {
        Self {
            bars: Listed::first_of(bars.into_iter()),
            legend,
        }
    }
}

#[derive(Clone, Default)]
pub struct Bar {
    pub label: String,
    /// The two lengths follow one another.
    pub solid: f64,
    pub shaded: f64,
    /// The length that it has to reach.
    pub mark: Option<f64>,
    pub figure: String,
}

impl From<&Quantity> for Bar {
    fn from(quantity: &Quantity) -> Self {
        Self {
            label: quantity.label.clone(),
            solid: quantity.value.value,
            figure: quantity.figure(),
            ..Self::default()
        }
    }
}

#[derive(Clone)]
pub struct Piece {
    pub name: String,
    pub worth: f64,
    pub is_paid: bool,
}

/// An item's yeses in one run, real or simulated.
#[derive(Clone)]
pub struct Yeses {
    pub name: String,
    pub load: String,
    /// The arrivals that said them.
    pub arrivals: Vec<usize>,
    /// How many can be paid.
    pub stock: usize,
}

#[derive(Clone)]
pub struct ItemShare {
    pub name: String,
    pub planned: f64,
    pub load: f64,
    /// The load over the stock.
    pub fullness: f64,
    pub earned: f64,
    pub is_estimated: bool,
}

impl ItemShare {
    pub fn share(&self) -> f64 {
        self.earned / self.planned
    }
}

#[derive(Clone)]
pub struct Table {
    /// The first columns hold words, and the rest numbers.
    pub word_columns: usize,
    pub headings: Vec<String>,
    pub has_more_columns: bool,
    pub rows: Listed<Vec<String>>,
    /// Shown under however many rows fit.
    pub foot: Vec<Vec<String>>,
}
