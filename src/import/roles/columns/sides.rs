//! Finds the columns of the customers and the items.

use super::{Chooser, Ground, Use, flag_word};
use crate::import::graph::ImportedGraph;
use crate::import::reading::Delimiter;
use crate::import::roles::headings::{is_heading, is_unnamed};
use crate::import::roles::vocabulary::{Role, Sense, Topic, means};
use crate::import::split::cells::{are_distinct, could_number_rows, count_up, is_date};
use crate::import::split::numbers::{is_number, is_word};
use crate::scenario::fault::{Fault, Parsed};
use crate::text;

const SIDES: [Role; 2] = [Role::Customer, Role::Item];

/// How well a column that no heading claims would do as a side, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fitness {
    Party,
    Plain,
    /// Days or slots can be matched too.
    Time,
    LastResort,
}

impl Chooser<'_> {
    /// The columns to read as the customers and the items, before any `--swap`.
    pub(super) fn assign_sides(&mut self, graph: &mut ImportedGraph) -> Parsed<[usize; 2]> {
        for side in SIDES {
            self.assign_by_heading(side)?;
        }
        self.assign_ends();
        self.assign_by_position(&SIDES)?;

        let mut columns = [0; 2];
        let mut grounds = Vec::new();
        for (side, column) in SIDES.into_iter().zip(&mut columns) {
            let Some(assignment) = self.assignment(Use::Role(side)) else {
                let flag = flag_word(side);
                return Err(self.structure.fault(format!(
                    "no column is left for the {flag}s. Choose one with --{flag}-column, or if the rows \
                     name only items, use --one-type." )));
            };
            *column = assignment.column;
            grounds.push(assignment.ground);
        }
        let is_sure = |ground: &Ground| matches!(ground, Ground::Flag | Ground::Named);
        // `--swap` on `product,user` asks for what the header suggests anyway.
        let is_turned_by_a_hint = columns[0] > columns[1] && !grounds.iter().any(is_sure);
        if is_turned_by_a_hint && self.reading.swap {
            columns.reverse();
        }
        if !grounds.iter().all(is_sure) {
            let mut labels = columns.map(|column| self.structure.label(column));
            if self.reading.swap {
                labels.reverse();
            }
            let [customers, items] = labels;
            let swap = if is_turned_by_a_hint { "" } else { "--swap, " };
            graph.assume(format!(
                "{customers} holds the customers, and {items} the items \
                     ({swap}--customer-column, --item-column)"
            ));
        }
        Ok(columns)
    }

    /// The column of the items, where there is none of customers.
    pub(super) fn assign_the_items(&mut self, graph: &mut ImportedGraph) -> Parsed<usize> {
        self.assign_by_heading(Role::Item)?;
        self.assign_by_position(&[Role::Item])?;
        let missing = "no column is left for the items. Choose one with --item-column.";
        let items = self
            .assignment(Use::Role(Role::Item))
            .ok_or_else(|| self.structure.fault(missing))?;
        if items.ground == Ground::Guessed {
            graph.assume(format!(
                "{} holds the items (--item-column)",
                self.structure.label(items.column)
            ));
        }
        Ok(items.column)
    }

    fn assign_by_heading(&mut self, side: Role) -> Parsed<()> {
        self.assign_the_only(side, &self.named_for(side, true), Ground::Named)?;
        let is_party = |&column: &usize| self.topic(column) == Some(Topic::Party(Some(side)));
        let loose = self.named_for(side, false);
        let with_id: Vec<usize> = loose.iter().copied().filter(is_party).collect();
        let hinted: Vec<usize> = self.free_columns().filter(is_party).take(1).collect();
        self.assign_the_only(side, &with_id, Ground::Named)?;
        self.assign_the_only(side, &hinted, Ground::Hinted)?;
        self.assign_the_only(side, &loose, Ground::Named)
    }

    /// Source and Target count only as a pair: alone, a source may be where a visitor came from.
    fn assign_ends(&mut self) {
        let find = |side| {
            self.free_columns()
                .find(|&column| !self.has(side) && self.topic(column) == Some(Topic::End(side)))
        };
        if let [Some(source), Some(target)] = SIDES.map(find) {
            self.assign(source, Use::Role(Role::Customer), Ground::Hinted);
            self.assign(target, Use::Role(Role::Item), Ground::Hinted);
        }
    }

    fn assign_by_position(&mut self, sides: &[Role]) -> Parsed<()> {
        let missing: Vec<Role> = sides
            .iter()
            .copied()
            .filter(|&side| !self.has(side))
            .collect();
        if missing.is_empty() {
            return Ok(());
        }
        if missing.len() == SIDES.len() {
            self.refuse_three_bare_names()?;
        }
        let candidates = self
            .free_columns()
            .filter(|&column| !self.is_headed_as_value(column));
        let candidates: Vec<(Fitness, usize)> = candidates
            .map(|column| (self.fitness(column), column))
            .collect();
        let parties = candidates
            .iter()
            .filter(|(fitness, _)| *fitness == Fitness::Party)
            .count();
        // The best, where all up to `alike` count as equally good.
        let best = |alike: Fitness| {
            let mut ranked = candidates.clone();
            ranked.sort_by_key(|&(fitness, column)| (fitness.max(alike), column));
            let mut columns: Vec<usize> = ranked
                .iter()
                .take(missing.len())
                .map(|&(_, column)| column)
                .collect();
            columns.sort_unstable();
            columns
        };
        let mut chosen = best(if parties >= missing.len() {
            Fitness::Party
        } else {
            Fitness::Plain
        });
        let with_times = best(Fitness::Time);
        let could_be_values = |&column: &usize| {
            !with_times.contains(&column)
                && self.topic(column).is_none()
                && self.holds(column, is_number)
        };
        if let Some(&numbers) = chosen.iter().find(|column| could_be_values(column)) {
            if with_times[0] == 0 && missing.len() == SIDES.len() && self.is_a_moment(0) {
                let doubt = format!(
                    "{} could be only the time of each row, or the customers, with weights in {}",
                    self.structure.label(0),
                    self.structure.label(numbers)
                );
                return Err(self.two_readings(&doubt, &chosen, &with_times));
            }
            chosen = with_times;
        }
        for (side, column) in missing.into_iter().zip(chosen) {
            self.assign(column, Use::Role(side), Ground::Guessed);
        }
        Ok(())
    }

    fn two_readings(&self, doubt: &str, one: &[usize], other: &[usize]) -> Fault {
        let flags = |sides: &[usize]| {
            format!(
                "--customer-column {} --item-column {}",
                sides[0] + 1,
                sides[1] + 1
            )
        };
        self.structure.fault(format!(
            "{doubt}. Say which with {}, or {}.",
            flags(one),
            flags(other)
        ))
    }

    /// With no header, a third column of names leaves open which two are meant.
    fn refuse_three_bare_names(&self) -> Parsed<()> {
        let holds_names = |column| {
            self.is_free(column) && self.holds(column, |cell| is_word(cell) && !is_date(cell))
        };
        if self.structure.header.is_some()
            || self.reading.ignore_values
            || !holds_names(1)
            || !holds_names(2)
            || !self.is_free(0)
        {
            return Ok(());
        }
        if self.structure.body.len() > 1 && count_up(self.structure.column(0)) {
            return Err(self.two_readings(
                "column 1 could number the rows, or the customers",
                &[1, 2],
                &[0, 1],
            ));
        }
        if self.structure.delimiter == Delimiter::Space && holds_names(0) {
            return Err(self.structure.fault(
                "these rows have more than two words, so the names may hold spaces. If so, part \
                 the columns with tabs or commas. If not, use --customer-column 1 --item-column \
                 2.",
            ));
        }
        Ok(())
    }

    /// Long numbers are taken for times only if they look like a clock's, and not like ids.
    fn is_a_moment(&self, column: usize) -> bool {
        let cells = self.structure.column(column);
        let tick_on = || {
            cells.clone().is_sorted()
                && are_distinct(cells.clone())
                && self.structure.body.len() > 1
        };
        self.topic(column) == Some(Topic::Moment)
            || (self.holds_times(column) && (self.holds(column, is_date) || tick_on()))
    }

    fn fitness(&self, column: usize) -> Fitness {
        match self.topic(column) {
            _ if column == 0 && self.first_column_numbers_the_rows() => Fitness::LastResort,
            Some(Topic::Party(_) | Topic::End(_)) => Fitness::Party,
            Some(Topic::Moment | Topic::Place) => Fitness::Time,
            None if self.is_a_moment(column) => Fitness::Time,
            Some(Topic::Identifier | Topic::Opinion) | None => Fitness::Plain,
            // Such a word over names, as in `label` or `stock`, has another meaning.
            Some(Topic::Amount | Topic::Outcome | Topic::Stock)
                if !self.holds(column, is_number) =>
            {
                Fitness::Plain
            }
            Some(_) => Fitness::LastResort,
        }
    }

    /// Such a column's heading is blank or an id, no cell comes twice in it, and the columns after
    /// it can stand for both sides.
    fn first_column_numbers_the_rows(&self) -> bool {
        if self.structure.header.is_none() || self.count <= 2 {
            return false;
        }
        let cells = |column| self.structure.column(column);
        let heading = self.structure.heading(0);
        if is_unnamed(heading) {
            // Of just three columns, a last one of numbers is taken for values.
            let third_is_a_side = self.has(Role::Item)
                || matches!(self.topic(2), Some(Topic::Party(_) | Topic::End(_)));
            let leaves_two_sides = third_is_a_side || self.count > 3 || !cells(2).all(is_number);
            return could_number_rows(cells(0)) && leaves_two_sides;
        }
        if !means(
            text::keyword(heading).trim_end_matches("-id"),
            Sense::NumbersRows,
        ) {
            return false;
        }
        let holds_names = |&column: &usize| {
            let heading = self.structure.heading(column);
            let is_headed_as_names = match self.topic(column) {
                Some(Topic::Party(_)) => true,
                Some(Topic::Amount | Topic::Moment) => false,
                _ => is_heading(heading),
            };
            is_headed_as_names || !cells(column).any(is_number)
        };
        let is_a_value = |column| {
            self.assigned
                .iter()
                .any(|taken| taken.column == column && !SIDES.map(Use::Role).contains(&taken.to))
        };
        let next_two = (1..self.count)
            .filter(|&column| !is_a_value(column))
            .take(2);
        next_two.filter(holds_names).count() == 2 && are_distinct(cells(0))
    }
}
