//! Finds the columns of the chances, the weights, the stock and any bids in words.

use super::{Chooser, Ground, Use};
use crate::import::graph::ImportedGraph;
use crate::import::reading::Duplicates;
use crate::import::roles::headings::measure;
use crate::import::roles::vocabulary::Measure;
use crate::import::roles::vocabulary::{Role, Topic};
use crate::import::split::cells::{is_answer, is_no, is_refusal, outcome};
use crate::import::split::numbers::{is_number, is_word};
use crate::scenario::fault::Parsed;

impl Chooser<'_> {
    /// A yes or a no under an unknown heading could answer any question, so it is no bid.
    pub(super) fn assign_bids(&mut self) {
        let holds_bids = |&column: &usize| {
            let says = |test: fn(&str) -> bool| self.filled(column).any(test);
            let is_asked = self.topic(column) == Some(Topic::Opinion);
            let is_bare = self.structure.header.is_none() && self.holds(column, is_answer);
            let is_a_log =
                self.reading.duplicates == Some(Duplicates::Mean) && self.holds_outcomes(column);
            let is_telling = says(is_refusal) || ((is_asked || is_bare) && says(is_no));
            (is_asked || column > 1) && self.holds(column, is_word) && is_telling && !is_a_log
        };
        let found = self.free_columns().find(holds_bids);
        if let Some(column) = found.filter(|_| self.count > 2) {
            self.assign(column, Use::Bids, Ground::Guessed);
        }
    }

    pub(super) fn assign_named_values(&mut self) -> Parsed<()> {
        if self.reading.ignore_values {
            return Ok(());
        }
        for role in [Role::P, Role::Weight] {
            for is_exact in [true, false] {
                self.assign_the_only(role, &self.named_for(role, is_exact), Ground::Named)?;
            }
        }
        // A stray word among outcomes is a fault to report. A 2 or a 3 shows a count instead.
        let is_outcome = |&column: &usize| {
            let has_outcomes = self
                .filled(column)
                .any(|cell| outcome(cell).is_some() && !is_word(cell));
            let has_no_count = self.holds(column, |cell| outcome(cell).is_some() || is_word(cell));
            self.topic(column) == Some(Topic::Outcome)
                && (self.holds_outcomes(column) || (has_outcomes && has_no_count))
        };
        let outcomes: Vec<usize> = self.free_columns().filter(is_outcome).collect();
        if self.count > 2 || self.reading.one_type {
            self.assign_the_only(Role::P, &outcomes, Ground::Hinted)?;
        }
        Ok(())
    }

    fn holds_outcomes(&self, column: usize) -> bool {
        self.holds(column, |cell| outcome(cell).is_some())
    }

    fn holds_outcomes_with_a_no(&self, column: usize) -> bool {
        self.holds_outcomes(column) && self.filled(column).any(|cell| outcome(cell) == Some(false))
    }

    /// Once the sides are known.
    pub(super) fn assign_other_values(&mut self, graph: &mut ImportedGraph) -> Parsed<()> {
        let is_stock = |&column: &usize| {
            self.topic(column) == Some(Topic::Stock) && self.could_be_stock(column)
        };
        let stock = self.free_columns().find(is_stock);
        if let Some(column) =
            stock.filter(|_| self.column_of(Use::Stock).is_none() && !self.reading.ignore_values)
        {
            self.assign(column, Use::Stock, Ground::Hinted);
        }
        let role = if self.reading.values_are_p {
            Role::P
        } else {
            Role::Weight
        };
        if let Some(column) = self.unnamed_values(role) {
            self.assign(column, Use::Role(role), Ground::Guessed);
        }
        self.take_weights_for_chances()?;

        for assignment in self
            .assigned
            .iter()
            .filter(|assignment| matches!(assignment.ground, Ground::Hinted | Ground::Guessed))
        {
            let holds = match assignment.to {
                Use::Role(Role::P) if !self.reading.values_are_p => {
                    "whether an offer was taken (--p-column, --weight-column)"
                }
                Use::Role(Role::Weight) => "the weights (--values-are-p, --ignore-values)",
                Use::Stock => "the stock (--ignore-column)",
                Use::Bids => {
                    "bids, and any word but a no or a conflict is an edge (--ignore-column)"
                }
                _ => continue,
            };
            graph.assume(format!(
                "{} holds {holds}",
                self.structure.label(assignment.column)
            ));
        }
        Ok(())
    }

    /// Whole numbers, and one for each item.
    fn could_be_stock(&self, column: usize) -> bool {
        let side = if self.reading.swap {
            Role::Customer
        } else {
            Role::Item
        };
        let items = self
            .structure
            .column(self.column_of(Use::Role(side)).unwrap_or(0));
        let mut stocks = std::collections::HashMap::new();
        let mut stated = items
            .zip(self.structure.column(column))
            .filter(|(_, stock)| !stock.is_empty());
        self.holds(column, |cell| {
            cell.parse::<f64>()
                .is_ok_and(|stock| stock >= 1.0 && stock.fract() == 0.0)
        }) && stated.all(|(item, stock)| *stocks.entry(item).or_insert(stock) == stock)
    }

    /// A column that can be taken for the chances or the weights, though nothing names it as such.
    fn unnamed_values(&self, role: Role) -> Option<usize> {
        if self.reading.ignore_values || self.has(role) {
            return None;
        }
        let has_header = self.structure.header.is_some();
        let holds_values = |&column: &usize| {
            let numbers = self.filled(column).filter(|cell| is_number(cell)).count();
            let is_a_log = self.wants_chances() && self.holds_outcomes(column);
            is_a_log || (numbers > 0 && (!has_header || 2 * numbers > self.filled(column).count()))
        };
        let is_an_amount = |&column: &usize| self.topic(column) == Some(Topic::Amount);
        let is_unknown = |&column: &usize| {
            let may_measure = matches!(
                self.topic(column),
                None | Some(Topic::Outcome | Topic::Opinion)
            );
            may_measure && !self.is_headed_as_value(column) && !self.holds_times(column)
        };
        // What stands before both sides is an index or a time, more likely than a value.
        let sides = [Role::Customer, Role::Item].map(|side| self.column_of(Use::Role(side)));
        let first_side = sides.into_iter().flatten().min().unwrap_or(0);
        let next = self
            .free_columns()
            .find(|&column| column > first_side && !self.is_headed_as_value(column));
        let amount = self.free_columns().filter(is_an_amount).find(holds_values);
        let column = amount.or(next.filter(is_unknown).filter(holds_values))?;
        // Beside a named p or weight, another named column is not taken for the other one.
        let has_other_value = self.has(Role::P) || self.has(Role::Weight);
        (!has_other_value || self.structure.heading(column).is_empty() || role == Role::P)
            .then_some(column)
    }

    fn wants_chances(&self) -> bool {
        self.reading.values_are_p || self.reading.duplicates == Some(Duplicates::Mean)
    }

    /// `--values-are-p` outranks a heading, and the mean of zeros and ones is a chance.
    fn take_weights_for_chances(&mut self) -> Parsed<()> {
        if self.has(Role::P) || !self.wants_chances() {
            return Ok(());
        }
        let weights = self
            .assignment(Use::Role(Role::Weight))
            .filter(|weights| weights.ground != Ground::Flag);
        let column = weights
            .map(|weights| weights.column)
            .filter(|&column| self.reading.values_are_p || self.holds_outcomes_with_a_no(column));
        match column {
            Some(column) => {
                self.assigned
                    .retain(|assignment| assignment.column != column);
                self.assign(column, Use::Role(Role::P), Ground::Guessed);
            }
            None if self.reading.values_are_p => {
                return Err(self.structure.fault(
                    "--values-are-p finds no column of values. Name one with --p-column, or \
                         leave the flag out.",
                ));
            }
            None => {}
        }
        Ok(())
    }

    pub(super) fn why_unused(&self, column: usize) -> &'static str {
        match self.topic(column) {
            _ if self.holds_outcomes_with_a_no(column) && !self.has(Role::P) => {
                "its rows with a no or a 0 became edges too (--p-column reads it as outcomes)"
            }
            _ if self.has(Role::P)
                && measure(self.structure.heading(column)) == Some(Measure::Position) =>
            {
                "it holds positions, so an item that stood low may seem worse than it is (`fit` needs a column of visits too)"
            }
            Some(Topic::Moment) => "it holds times",
            None if self.holds_times(column) => "it holds times (--weight-column, if not)",
            Some(Topic::Stock) => "it is not used (--stock-column)",
            _ if self.holds(column, is_number) => "it is not used (--p-column, --weight-column)",
            _ => "it is not used",
        }
    }
}
