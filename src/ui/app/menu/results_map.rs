//! The paper's Table 1, with a sentence on the cell under the cursor.

use crate::scenario::table_1::{BestKnown, COLUMNS, Offers, ROWS};
use crate::ui::widgets::theme::{BOLD, FAINT, KEY, PLAIN, SELECTED};
use crate::ui::widgets::{Painter, Target};

const FIRST_CELL: usize = 33;
const CELL_WIDTH: usize = 15;

pub fn draw(painter: &mut Painter, cursor_row: usize, cursor_column: usize) {
    let mut frame = painter.part(0, 0, 80, 19);
    let mut table = frame.panel(
        "The paper's Table 1: the best guarantee known",
        "→ is new · ≥ is ours",
    );
    let start_of = |column: usize| FIRST_CELL + CELL_WIDTH * column;
    table.put(1, 0, &format!("{:13}{:19}", "arrivals", "offers"), FAINT);
    for (column, heading) in ["unweighted", "vertex weights", "edge weights"]
        .iter()
        .enumerate()
    {
        table.right(start_of(column + 1) - 1, 0, heading, FAINT);
    }
    let mut y = 0;
    for (row, setting) in ROWS.iter().enumerate() {
        y += 1;
        let starts_group = row == 0 || ROWS[row - 1].arrivals != setting.arrivals;
        if starts_group {
            y += 1;
            table.put(1, y, setting.arrivals.label(), BOLD);
        }
        table.put(14, y, setting.offers.label(), PLAIN);
        for (column, &known) in setting.ratios.iter().enumerate() {
            let is_picked = row == cursor_row && column == cursor_column;
            let style = match known {
                _ if is_picked => SELECTED,
                BestKnown::Earlier { .. } | BestKnown::CarriedOver { .. } => PLAIN,
                BestKnown::New { .. } => BOLD,
                BestKnown::Impossible | BestKnown::Open => FAINT,
            };
            let start = table.right(start_of(column + 1) - 1, y, &label(known), style);
            if is_picked {
                table.put(start - 1, y, "▶", KEY);
            }
            table.on_click(
                start_of(column),
                y,
                CELL_WIDTH,
                Target::Cell { row, column },
            );
        }
    }
    let sentence = sentence(cursor_row, cursor_column);
    painter.part(1, 19, 78, 3).paragraph(0, 3, &sentence, PLAIN);
    painter.mark_prose(&sentence, false);
}

fn label(known: BestKnown) -> String {
    match known {
        BestKnown::Earlier { ratio, .. } => ratio.to_string(),
        BestKnown::New {
            ratio,
            before: Some(before),
            ..
        } => format!("{before} → {ratio}"),
        BestKnown::New { ratio, .. } => format!("? → {ratio}"),
        BestKnown::CarriedOver { ratio, .. } => format!("≥ {ratio}"),
        BestKnown::Impossible => "none".into(),
        BestKnown::Open => "–".into(),
    }
}

fn sentence(row: usize, column: usize) -> String {
    match ROWS[row].ratios[column] {
        BestKnown::Earlier { ratio, authors } => {
            format!("Known before this paper: {ratio} of the benchmark ({authors}).")
        }
        BestKnown::New {
            ratio,
            theorem,
            before,
        } => {
            let subroutine = match ROWS[row].offers {
                Offers::Unknown => " with the κ = 1/2 subroutine of Theorem 6",
                _ => "",
            };
            let before = before.map_or("nothing".into(), |before| {
                format!("{before} (Brubach et al., 2017)")
            });
            let weights = COLUMNS[column].replace("unweighted", "equal");
            format!(
                "New: Theorem {theorem} gives {ratio} of the LP{subroutine}, where {before} was \
                 known. Enter opens a scenario of just this kind ({weights} weights)."
            )
        }
        BestKnown::CarriedOver { ratio, theorem } => format!(
            "This row is not in the paper, and higher shares may be known. Theorem {theorem} holds \
             for each order of a known list, so it gives {ratio} of the LP for a random one. Enter \
             opens such a scenario."
        ),
        BestKnown::Impossible => {
            "Against an adversary, any guarantee has to depend on the weights \
                                  (Ma and Simchi-Levi, 2020)."
                .into()
        }
        BestKnown::Open => {
            "The paper gives no result here: even with a single offer, no one ratio \
                            holds for all weights."
                .into()
        }
    }
}
