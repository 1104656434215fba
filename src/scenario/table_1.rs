//! The paper's Table 1: the best known guarantee for each setting, and a scenario for each of its
//! new results. The last row is ours.

use strum::IntoStaticStr;

use crate::model::ArrivalModel::{self, Adversarial, Iid, Prophet, RandomOrder};

use self::BestKnown::{CarriedOver, Earlier, Impossible, New, Open};
use self::Offers::{Certain, Known, Single, Unknown};

/// The kinds of weights.
pub const COLUMNS: [&str; 3] = ["unweighted", "vertex", "edge"];
const UNWEIGHTED_COLUMN: usize = 0;
const VERTEX_COLUMN: usize = 1;
const EDGE_COLUMN: usize = 2;

/// How a row's customers take offers. The keyword ends the names of that row's scenarios.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Offers {
    Certain,
    Single,
    #[strum(serialize = "patient")]
    Known,
    Unknown,
}

impl Offers {
    pub fn label(self) -> &'static str {
        match self {
            Certain => "sure sales",
            Single => "one chancy offer",
            Known => "fixed or hazard",
            Unknown => "unknown patience",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum BestKnown {
    Earlier {
        ratio: f64,
        authors: &'static str,
    },
    /// The paper's own, and the ratio that was known before it, if any.
    New {
        ratio: f64,
        theorem: u8,
        before: Option<f64>,
    },
    /// A floor beyond the paper, which holds for the algorithm of this theorem in any fixed order.
    CarriedOver {
        ratio: f64,
        theorem: u8,
    },
    /// No ratio holds for all weights (Ma and Simchi-Levi, 2020).
    Impossible,
    Open,
}

const ALAEI: &str = "Alaei et al., 2012";
const BRUBACH: &str = "Brubach et al., 2020";

/// A row of the table.
#[derive(Clone, Copy)]
pub struct Setting {
    pub arrivals: ArrivalModel,
    pub offers: Offers,
    /// One for each of [`COLUMNS`].
    pub ratios: [BestKnown; 3],
}

const fn earlier(ratio: f64, authors: &'static str) -> BestKnown {
    Earlier { ratio, authors }
}

/// A result of the paper, where none was known before.
const fn first(ratio: f64, theorem: u8) -> BestKnown {
    New {
        ratio,
        theorem,
        before: None,
    }
}

pub const ROWS: [Setting; 12] = [
    Setting {
        arrivals: Adversarial,
        offers: Certain,
        ratios: [
            earlier(0.632, "Karp et al., 1990"),
            earlier(0.632, "Aggarwal et al., 2011"),
            Impossible,
        ],
    },
    Setting {
        arrivals: Adversarial,
        offers: Single,
        ratios: [
            earlier(0.5, "Mehta and Panigrahi, 2012"),
            first(0.5, 1),
            Impossible,
        ],
    },
    Setting {
        arrivals: Adversarial,
        offers: Known,
        ratios: [first(0.5, 1), first(0.5, 1), Open],
    },
    Setting {
        arrivals: Adversarial,
        offers: Unknown,
        ratios: [first(0.25, 1), first(0.25, 1), Open],
    },
    Setting {
        arrivals: Prophet,
        offers: Certain,
        ratios: [
            earlier(0.632, ALAEI),
            earlier(0.632, ALAEI),
            earlier(0.5, ALAEI),
        ],
    },
    Setting {
        arrivals: Prophet,
        offers: Known,
        ratios: [first(0.632, 4), first(0.632, 4), first(0.5, 2)],
    },
    Setting {
        arrivals: Prophet,
        offers: Unknown,
        ratios: [first(0.316, 4), first(0.316, 4), first(0.25, 2)],
    },
    Setting {
        arrivals: Iid,
        offers: Certain,
        ratios: [
            earlier(0.729, BRUBACH),
            earlier(0.729, BRUBACH),
            earlier(0.705, BRUBACH),
        ],
    },
    Setting {
        arrivals: Iid,
        offers: Single,
        ratios: [earlier(0.632, BRUBACH); 3],
    },
    Setting {
        arrivals: Iid,
        offers: Known,
        ratios: [New {
            ratio: 0.632,
            theorem: 3,
            before: Some(0.46),
        }; 3],
    },
    Setting {
        arrivals: Iid,
        offers: Unknown,
        ratios: [first(0.316, 3); 3],
    },
    Setting {
        arrivals: RandomOrder,
        offers: Known,
        ratios: [
            CarriedOver {
                ratio: 0.632,
                theorem: 4,
            },
            CarriedOver {
                ratio: 0.632,
                theorem: 4,
            },
            CarriedOver {
                ratio: 0.5,
                theorem: 2,
            },
        ],
    },
];

/// Such as `iid-edge-unknown`, if the cell is a new result.
pub fn scenario_name(row: usize, column: usize) -> Option<String> {
    let setting = &ROWS[row];
    if !matches!(setting.ratios[column], New { .. } | CarriedOver { .. }) {
        return None;
    }
    let model: &str = setting.arrivals.into();
    let weights = COLUMNS[column];
    let offers: &str = setting.offers.into();
    Some(format!("{model}-{weights}-{offers}"))
}

/// The scenario of the cell with this name.
pub fn scenario_text(name: &str) -> Option<String> {
    for (row, setting) in ROWS.iter().enumerate() {
        for column in 0..COLUMNS.len() {
            if scenario_name(row, column).as_deref() == Some(name) {
                return flower_stall(setting, column);
            }
        }
    }
    None
}

/// One market, set up for a cell that is a new result.
fn flower_stall(setting: &Setting, column: usize) -> Option<String> {
    let (New { ratio, theorem, .. } | CarriedOver { ratio, theorem }) = setting.ratios[column]
    else {
        return None;
    };
    let arrivals = match setting.arrivals {
        Adversarial | RandomOrder => {
            r#"order = ["tourist", "regular", "tourist", "suitor", "regular", "suitor"]"#
        }
        Prophet => {
            "phases = [{ length = 4, mix = { tourist = 0.6, regular = 0.4 } }, \
             { length = 3, mix = { regular = 0.4, suitor = 0.6 } }]"
        }
        Iid => "horizon = 7\nmix = { tourist = 0.4, regular = 0.35, suitor = 0.25 }",
    };
    let [tourist, regular, suitor] = match setting.offers {
        Certain | Single => ["1"; 3],
        Known => ["2", "3", "{ hazard = 0.3 }"],
        Unknown => [
            "{ survival = [1, 0.4] }",
            "{ survival = [1, 0.8, 0.5] }",
            "{ survival = [1, 0.6, 0.2] }",
        ],
    };
    let [roses, lilies, tulips, daisies] = if column == UNWEIGHTED_COLUMN {
        [1; 4]
    } else {
        [30, 20, 12, 6]
    };
    let own_weights = if column == EDGE_COLUMN {
        "w = { Roses = 110, Lilies = 45 }"
    } else {
        ""
    };
    let weights = match column {
        UNWEIGHTED_COLUMN => "every sale is worth 1",
        VERTEX_COLUMN => "each bunch has one reward",
        _ => "suitors pay more than others",
    };
    let label = setting.arrivals.label();
    let patience = setting.offers.label();
    let source = if setting.arrivals == RandomOrder {
        "Beyond Table 1"
    } else {
        "A cell of Table 1"
    };
    Some(format!(
        r#"title = "Flower stall"
about = "{source}: {label} arrivals, {patience}, and {weights}."
note = [{{ at = "start", text = "Theorem {theorem} guarantees {ratio} of the LP on average." }}]
item = [
  {{ name = "Roses", weight = {roses} }}, {{ name = "Lilies", weight = {lilies} }},
  {{ name = "Tulips", weight = {tulips} }}, {{ name = "Daisies", weight = {daisies} }},
]
[arrivals]
model = "{label}"
{arrivals}
[[customer]]
name = "tourist"
patience = {tourist}
p = {{ Roses = 0.3, Tulips = 0.6, Daisies = 0.5 }}
[[customer]]
name = "regular"
patience = {regular}
p = {{ Roses = 0.2, Lilies = 0.4, Tulips = 0.3, Daisies = 0.7 }}
[[customer]]
name = "suitor"
patience = {suitor}
p = {{ Roses = 0.45, Lilies = 0.3 }}
{own_weights}
"#
    ))
}
