//! The paper's Table 1: the best known guarantee for each setting, and a scenario for each of its new results.

use crate::model::ArrivalModel::{self, Adversarial, Iid, Prophet};

use self::Offers::{Certain, Known, Single, Unknown};
use self::Standing::{Earlier, Impossible, New, Open};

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
        ["sure sales", "one chancy offer", "fixed or hazard", "unknown patience"][self as usize]
    }

    fn key(self) -> &'static str {
        ["certain", "single", "patient", "unknown"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    /// A ratio, and whose it is.
    Earlier(f64, &'static str),
    /// The ratio known before, if any; the paper's; and its theorem.
    New(Option<f64>, f64, u8),
    /// No ratio holds for all weights (Ma and Simchi-Levi, 2020).
    Impossible,
    Open,
}

const ALAEI: &str = "Alaei et al., 2012";
const BRUBACH: &str = "Brubach et al., 2020";

#[rustfmt::skip]
pub const ROWS: [(ArrivalModel, Offers, [Standing; 3]); 11] = [
    (Adversarial, Certain, [Earlier(0.632, "Karp et al., 1990"), Earlier(0.632, "Aggarwal et al., 2011"), Impossible]),
    (Adversarial, Single, [Earlier(0.5, "Mehta and Panigrahi, 2012"), New(None, 0.5, 1), Impossible]),
    (Adversarial, Known, [New(None, 0.5, 1), New(None, 0.5, 1), Open]),
    (Adversarial, Unknown, [New(None, 0.25, 1), New(None, 0.25, 1), Open]),
    (Prophet, Certain, [Earlier(0.632, ALAEI), Earlier(0.632, ALAEI), Earlier(0.5, ALAEI)]),
    (Prophet, Known, [New(None, 0.632, 4), New(None, 0.632, 4), New(None, 0.5, 2)]),
    (Prophet, Unknown, [New(None, 0.316, 4), New(None, 0.316, 4), New(None, 0.25, 2)]),
    (Iid, Certain, [Earlier(0.729, BRUBACH), Earlier(0.729, BRUBACH), Earlier(0.705, BRUBACH)]),
    (Iid, Single, [Earlier(0.632, BRUBACH); 3]),
    (Iid, Known, [New(Some(0.46), 0.632, 3); 3]),
    (Iid, Unknown, [New(None, 0.316, 3); 3]),
];

/// Such as `iid-edge-unknown`, if the cell is a new result.
pub fn scenario_name(row: usize, column: usize) -> Option<String> {
    let (model, offers, cells) = &ROWS[row];
    matches!(cells[column], New(..))
        .then(|| format!("{}-{}-{}", model.label().to_lowercase(), COLUMNS[column], offers.key()))
}

/// One flower stall, set up for the named cell.
pub fn scenario_text(name: &str) -> Option<String> {
    let mut cells = (0..ROWS.len()).flat_map(|row| (0..COLUMNS.len()).map(move |column| (row, column)));
    let (row, column) = cells.find(|&(row, column)| scenario_name(row, column).as_deref() == Some(name))?;
    let (model, offers, standings) = ROWS[row];
    let New(_, ratio, theorem) = standings[column] else { return None };
    let arrivals = match model {
        Adversarial => r#"order = ["tourist", "regular", "tourist", "suitor", "regular", "suitor"]"#,
        Prophet => {
            "phases = [{ length = 4, mix = { tourist = 0.6, regular = 0.4 } }, { length = 3, mix = { regular = 0.4, suitor = 0.6 } }]"
        }
        Iid => "horizon = 7\nmix = { tourist = 0.4, regular = 0.35, suitor = 0.25 }",
    };
    let [tourist, regular, suitor] = match offers {
        Certain | Single => ["1"; 3],
        Known => ["2", "3", "{ hazard = 0.3 }"],
        Unknown => ["{ survival = [1, 0.4] }", "{ survival = [1, 0.8, 0.5] }", "{ survival = [1, 0.6, 0.2] }"],
    };
    let [roses, lilies, tulips, daisies] = if column == 0 { [1; 4] } else { [30, 20, 12, 6] };
    let own_weights = if column == 2 { "w = { Roses = 110, Lilies = 45 }" } else { "" };
    let weights = ["every sale is worth 1", "each bunch has one price", "suitors pay more than others"][column];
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
