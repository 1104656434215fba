//! The textbook simplex method on a dense table, for small programmes that are solved very often.
//!
//! It gives the duals with the vertex, where the other back ends need a second solve. It answers
//! only if no other point is optimal, so that it can never lead a stored run another way.

use super::programme::Programme;

/// An entry below this is not pivoted on.
const LEAST_PIVOT: f64 = 1e-9;
/// A reduced cost within this of 0 may be a tie, which another back end could break differently.
const TIE: f64 = 1e-6;
/// A solve that takes more pivots than this for each row is left to the other back ends.
const PIVOTS_PER_ROW: usize = 3;

pub struct Vertex {
    pub x: Vec<f64>,
    pub duals: Vec<f64>,
}

/// `None` if the optimum may not be unique, or if the origin is no vertex to start from.
pub fn sole_optimum(programme: &Programme) -> Option<Vertex> {
    let mut tableau = Tableau::at_the_origin(programme)?;
    for _ in 0..=PIVOTS_PER_ROW * programme.rows.len() {
        let (column, gain) = tableau.steepest_column()?;
        if gain <= LEAST_PIVOT {
            return (gain < -TIE).then(|| tableau.vertex());
        }
        tableau.pivot(tableau.tightest_row(column)?, column);
    }
    None
}

/// Variables are numbered as in the programme, and each row's slack follows them.
struct Tableau {
    /// A row for each basic variable: a coefficient for each other variable, and then its value.
    rows: Vec<Vec<f64>>,
    /// The reduced costs, with one more entry to match the rows.
    gains: Vec<f64>,
    basic: Vec<usize>,
    nonbasic: Vec<usize>,
}

impl Tableau {
    fn at_the_origin(programme: &Programme) -> Option<Self> {
        let variables = programme.worth.len();
        let mut rows = Vec::with_capacity(programme.rows.len());
        for row in &programme.rows {
            if row.is_equality || row.bound < 0.0 {
                return None;
            }
            let mut dense = vec![0.0; variables + 1];
            for &(j, a) in &row.terms {
                dense[j] += a;
            }
            dense[variables] = row.bound;
            rows.push(dense);
        }
        let unit = programme.unit();
        let gains = programme.worth.iter().map(|worth| worth / unit);
        Some(Self {
            gains: gains.chain([0.0]).collect(),
            basic: (variables..variables + rows.len()).collect(),
            nonbasic: (0..variables).collect(),
            rows,
        })
    }

    fn steepest_column(&self) -> Option<(usize, f64)> {
        let gains = self.gains[..self.nonbasic.len()].iter().copied();
        gains
            .enumerate()
            .max_by(|one, other| one.1.total_cmp(&other.1))
    }

    /// The row that first stops the column's variable from rising.
    fn tightest_row(&self, column: usize) -> Option<usize> {
        let value = self.nonbasic.len();
        let rows = self.rows.iter().enumerate();
        rows.filter(|(_, row)| row[column] > LEAST_PIVOT)
            .map(|(i, row)| (i, row[value].max(0.0) / row[column]))
            .min_by(|one, other| one.1.total_cmp(&other.1))
            .map(|(i, _)| i)
    }

    fn pivot(&mut self, row: usize, column: usize) {
        let mut pivot_row = std::mem::take(&mut self.rows[row]);
        let pivot = std::mem::replace(&mut pivot_row[column], 1.0);
        for entry in &mut pivot_row {
            *entry /= pivot;
        }
        let others = self.rows.iter_mut().filter(|other| !other.is_empty());
        for other in others.chain([&mut self.gains]) {
            let times = std::mem::take(&mut other[column]);
            if times != 0.0 {
                for (entry, by) in other.iter_mut().zip(&pivot_row) {
                    *entry -= times * by;
                }
            }
        }
        self.rows[row] = pivot_row;
        std::mem::swap(&mut self.basic[row], &mut self.nonbasic[column]);
    }

    fn vertex(&self) -> Vertex {
        let variables = self.nonbasic.len();
        let mut x = vec![0.0; variables];
        for (&variable, row) in self.basic.iter().zip(&self.rows) {
            if variable < variables {
                x[variable] = row[variables];
            }
        }
        let mut duals = vec![0.0; self.rows.len()];
        for (&variable, gain) in self.nonbasic.iter().zip(&self.gains) {
            if let Some(row) = variable.checked_sub(variables) {
                duals[row] = -gain;
            }
        }
        Vertex { x, duals }
    }
}
