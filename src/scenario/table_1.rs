//! The paper's Table 1: the best known guarantee for each setting, and a scenario for each of its new results.

use crate::model::ArrivalModel::{self, Adversarial, Iid, Prophet};

use self::BestKnown::{Earlier, Impossible, New, Open};
use self::Offers::{Certain, Known, Single, Unknown};

pub const COLUMNS: [&str; 3] = ["unweighted", "vertex", "edge"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offers {
    Certain,
    Single,
    Known,
    Unknown,
}

impl Offers {
    pub fn label(self) -> &'static str {
        [
            "sure sales",
            "one chancy offer",
            "fixed or hazard",
            "unknown patience",
        ][self as usize]
    }

    fn key(self) -> &'static str {
        ["certain", "single", "patient", "unknown"][self as usize]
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

const fn first(ratio: f64, theorem: u8) -> BestKnown {
    New {
        ratio,
        theorem,
        before: None,
    }
}

pub const ROWS: [Setting; 11] = [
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
];

/// Such as `iid-edge-unknown`, if the cell is a new result.
pub fn scenario_name(row: usize, column: usize) -> Option<String> {
    let Setting {
        arrivals: model,
        offers,
        ratios: cells,
    } = &ROWS[row];
    matches!(cells[column], New { .. }).then(|| {
        format!(
            "{}-{}-{}",
            model.label().to_lowercase(),
            COLUMNS[column],
            offers.key()
        )
    })
}

/// One flower stall, set up for the named cell.
pub fn scenario_text(name: &str) -> Option<String> {
    let mut cells =
        (0..ROWS.len()).flat_map(|row| (0..COLUMNS.len()).map(move |column| (row, column)));
    let (row, column) =
        cells.find(|&(row, column)| scenario_name(row, column).as_deref() == Some(name))?;
    let Setting {
        arrivals: model,
        offers,
        ratios: standings,
    } = ROWS[row];
    let New { ratio, theorem, .. } = standings[column] else {
        return None;
    };
    let arrivals = match model {
        Adversarial => {
            r#"order = ["tourist", "regular", "tourist", "suitor", "regular", "suitor"]"#
        }
        Prophet => {
            "phases = [{ length = 4, mix = { tourist = 0.6, regular = 0.4 } }, { length = 3, mix = { regular = 0.4, suitor = 0.6 } }]"
        }
        Iid => "horizon = 7\nmix = { tourist = 0.4, regular = 0.35, suitor = 0.25 }",
    };
    let [tourist, regular, suitor] = match offers {
        Certain | Single => ["1"; 3],
        Known => ["2", "3", "{ hazard = 0.3 }"],
        Unknown => [
            "{ survival = [1, 0.4] }",
            "{ survival = [1, 0.8, 0.5] }",
            "{ survival = [1, 0.6, 0.2] }",
        ],
    };
    let [roses, lilies, tulips, daisies] = if column == 0 { [1; 4] } else { [30, 20, 12, 6] };
    let own_weights = if column == 2 {
        "w = { Roses = 110, Lilies = 45 }"
    } else {
        ""
    };
    let weights = [
        "every sale is worth 1",
        "each bunch has one price",
        "suitors pay more than others",
    ][column];
    let (label, patience) = (model.label(), offers.label());
    Some(format!(
        r#"title = "Flower stall"
about = "A cell of Table 1: {label} arrivals, {patience}, and {weights}."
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
