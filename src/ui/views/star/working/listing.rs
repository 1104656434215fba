//! The left of every working: each item's name, weight and chance.

use crate::model::{Instance, Patience};
use crate::star::Arm;
use crate::text::{self, percent, thousands};
use crate::ui::views::star::solution::StarSolution;
use crate::ui::widgets::table::{self, Cell, Column};
use crate::ui::widgets::theme::{self, FAINT};
use crate::ui::widgets::{Painter, fit};

/// The names that are measured for the column's width.
const SAMPLED: usize = 200;

pub struct Listing<'a> {
    instance: &'a Instance,
    solution: &'a StarSolution,
    name_width: usize,
}

impl<'a> Listing<'a> {
    pub fn new(instance: &'a Instance, solution: &'a StarSolution, width: usize) -> Self {
        let names = solution
            .arms
            .iter()
            .take(SAMPLED)
            .map(|arm| instance.edge_name(solution.v, arm.edge));
        let longest = names
            .map(|name| text::width(&text::cut(name, 24)))
            .max()
            .unwrap_or(0);
        Self {
            instance,
            solution,
            name_width: longest.clamp(6, width / 7),
        }
    }

    pub fn arms(&self) -> &'a [Arm] {
        &self.solution.arms
    }

    pub fn patience(&self) -> &'a Patience {
        &self.instance.customer(self.solution.v).patience
    }

    /// Which of `count` entries get one of `rows`: all if every arm fits, and otherwise those that
    /// `matter` first, with a row kept to say how many are left out.
    pub fn choose(&self, count: usize, rows: usize, matters: impl Fn(usize) -> bool) -> Vec<usize> {
        if self.arms().len() <= rows {
            return (0..count).collect();
        }
        let first = (0..count).filter(|&place| matters(place));
        let others = (0..count).filter(|&place| !matters(place));
        let mut places: Vec<usize> = first.chain(others).take(rows - 1).collect();
        places.sort_unstable();
        places
    }

    /// Lists the arms at these places with more columns beside them, and returns the first free
    /// column.
    pub fn draw(
        &self,
        painter: &mut Painter,
        places: &[usize],
        more_columns: impl IntoIterator<Item = Column>,
        more_cells: impl Fn(usize) -> Vec<Cell>,
    ) -> usize {
        let mut columns = vec![
            Column::words("item", self.name_width),
            Column::numbers("w", 6),
            Column::numbers("p", 5),
        ];
        columns.extend(more_columns);
        let rows = places.iter().map(|&place| {
            let arm = &self.arms()[place];
            let name = self.instance.edge_name(self.solution.v, arm.edge);
            let is_in_policy = self.solution.policy.support().contains(&arm.edge);
            let mut cells = vec![
                Cell::Text(name.into(), theme::bold_if(is_in_policy)),
                Cell::plain(fit(arm.w, 6)),
                Cell::plain(percent(arm.p)),
            ];
            cells.extend(more_cells(place));
            cells
        });
        let width = table::draw(&mut painter.indented(1), &columns, rows);
        let left_out = self.arms().len() - places.len();
        if left_out > 0 {
            painter.put(
                1,
                places.len() + 1,
                &format!("and {} more", thousands(left_out)),
                FAINT,
            );
        }
        1 + width
    }
}
