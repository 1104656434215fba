//! Counts and positions that a reading leaves unexplained.

use std::collections::HashSet;

use super::List;
use crate::import::reading::Duplicates;
use crate::import::roles::header_guess::sample;
use crate::import::roles::headings::{is_an_id, measure, named_role, topic};
use crate::import::roles::vocabulary::{Measure, Topic};
use crate::import::split::cells::{is_date, outcome};
use crate::import::split::numbers::{as_count, is_number};
use crate::scenario::fault::Parsed;

/// The flags that advice on counts takes the place of.
pub const OTHER_WAYS_TO_CHANCES: [&str; 5] = [
    "--p-column",
    "--values-are-p",
    "--clicks-column",
    "--impressions-column",
    "--duplicates",
];

impl List<'_> {
    fn holds_counts(&self, column: usize) -> bool {
        self.mostly_holds(column, |cell| as_count(cell).is_some())
    }

    pub(super) fn measures(&self, column: usize) -> Option<Measure> {
        measure(self.structure.heading(column)).filter(|_| self.mostly_holds(column, is_number))
    }

    /// A column whose counts of yeses, or outcomes, the user has not given another use.
    fn clicks(&self) -> Option<usize> {
        let mut candidates = self.columns.p.into_iter().chain(self.open_columns());
        candidates.find(|&column| {
            self.measures(column) == Some(Measure::Clicks) && self.holds_counts(column)
        })
    }

    /// The columns of impressions and of clicks. If only one is headed so, the other is known by its
    /// numbers: no row has more clicks than impressions.
    fn counts(&self) -> (Option<usize>, Option<usize>) {
        let is_unknown = |&column: &usize| {
            let heading = self.structure.heading(column);
            let is_named =
                named_role(heading).is_some() || measure(heading).is_some() || is_an_id(heading);
            let could_count = topic(heading).is_none()
                || heading.eq_ignore_ascii_case("n")
                || heading.eq_ignore_ascii_case("count");
            !is_named && could_count && !self.is_a_side(column) && self.holds_counts(column)
        };
        let is_within = |clicks: usize, offers: usize| {
            let mut rows = sample(&self.structure.body)
                .iter()
                .map(|row| [clicks, offers].map(|column| as_count(row.cell(column))));
            rows.all(|[clicks, offers]| clicks <= offers)
        };
        let mut unknown = self.open_columns().filter(is_unknown);
        let offers = self.open_columns().find(|&column| {
            self.measures(column) == Some(Measure::Impressions) && self.holds_counts(column)
        });
        match (offers, self.clicks()) {
            (Some(offers), None) => (
                Some(offers),
                unknown.find(|&clicks| is_within(clicks, offers)),
            ),
            // Beside outcomes, any other number would pass for impressions.
            (None, Some(clicks)) if self.cells(clicks).any(|cell| outcome(cell).is_none()) => (
                unknown.find(|&offers| is_within(clicks, offers)),
                Some(clicks),
            ),
            both => both,
        }
    }

    /// The flags that read the counts, and the column of impressions; `None` if there are none to
    /// read.
    pub(super) fn flags_for_counts(&self) -> Option<(String, usize)> {
        let (offers, clicks) = self.counts();
        let offers = offers.filter(|&offers| self.cells(offers).any(|cell| cell != "1"))?;
        let (flag, yeses) = match clicks {
            Some(clicks) => ("--clicks-column", clicks),
            None => ("--p-column", self.columns.p?),
        };
        let [yeses, impressions] = [yeses, offers].map(|column| self.flag_value(column));
        Some((
            format!("{flag} {yeses} --impressions-column {impressions}"),
            offers,
        ))
    }

    /// A column of rates explains the counts, but only until two of its rows have to be merged.
    pub(super) fn check_counts(&self) -> Parsed<Option<String>> {
        let reading = self.reading;
        let Some((flags, offers)) = self
            .flags_for_counts()
            .filter(|_| !reading.ignore_values && self.columns.impressions.is_none())
        else {
            return Ok(None);
        };
        let label = self.structure.label(offers);
        let ignore = format!(
            "To leave it out, add --ignore-column {}.",
            self.flag_value(offers)
        );
        let command = reading.typed.import(&OTHER_WAYS_TO_CHANCES, &flags);
        if self.columns.p.is_none() || self.columns.p == self.counts().1 {
            return Err(self.structure.fault(format!(
                "{label} counts impressions, and this reading does not divide by them. {ignore} To turn the counts into chances, run: {command}"
            )));
        }
        Ok(self.merges_by_default().then(|| format!(
            "a mean of its rates would ignore {label}, which counts impressions. {ignore} To pool the rows, run: {command}"
        )))
    }

    fn merges_by_default(&self) -> bool {
        matches!(self.reading.duplicates, None | Some(Duplicates::Mean))
    }

    /// Clicks that are taken for weights, only because some offer was clicked more than once.
    pub(super) fn doubt_about_clicks(&self) -> Option<String> {
        let column = self
            .columns
            .weight
            .filter(|column| self.columns.guessed.contains(column))?;
        let heading = self.structure.heading(column);
        let is_an_outcome =
            topic(heading) == Some(Topic::Outcome) || measure(heading) == Some(Measure::Clicks);
        let has_a_no = self.cells(column).any(|cell| outcome(cell) == Some(false));
        let odd = self.cells(column).find(|cell| outcome(cell).is_none())?;
        let name = self.flag_value(column);
        (is_an_outcome && has_a_no && self.holds_counts(column) && self.merges_by_default()).then(|| format!(
            "{} would be a yes or a no for each row, but for its {odd}. If it holds weights, add --weight-column {name}. To count any \
             number above 0 as one yes, run: {}",
            self.structure.label(column),
            self.reading.typed.import(&[], &format!("--clicks-column {name}"))
        ))
    }

    /// In a log of ranked lists, a row that nobody reached is no refusal.
    pub(super) fn check_positions(&self) -> Parsed<()> {
        let holds_outcomes =
            |&column: &usize| self.mostly_holds(column, |cell| outcome(cell).is_some());
        let clicks = self
            .columns
            .p
            .or_else(|| self.clicks())
            .filter(holds_outcomes);
        let is_a_position = |&column: &usize| {
            let varies = self
                .cells(column)
                .any(|cell| Some(cell) != self.cells(column).next());
            self.measures(column) == Some(Measure::Position) && self.holds_counts(column) && varies
        };
        let Some((click, position)) = clicks.zip(self.open_columns().find(is_a_position)) else {
            return Ok(());
        };
        let Some(visit) = self.visits(position, click) else {
            return Ok(());
        };
        let customer = self.columns.customer.filter(|column| {
            ![visit, position].contains(column) && !self.mostly_holds(*column, is_date)
        });
        let weight = self
            .columns
            .weight
            .filter(|&column| column != click && !self.columns.guessed.contains(&column));
        let uses = [
            ("visit", Some(visit)),
            ("position", Some(position)),
            ("item", Some(self.columns.item)),
            ("click", Some(click)),
            ("customer", customer),
            ("weight", weight),
            ("stock", self.columns.stock),
        ];
        let flag = |(name, column): (&str, Option<usize>)| {
            Some(format!("--{name}-column {}", self.flag_value(column?)))
        };
        let flags: Vec<String> = uses.into_iter().filter_map(flag).collect();
        Err(self.structure.fault(format!(
            "{} places each row in a ranked list, so rows that nobody reached would count as refusals. To count them so all the same, add \
             --ignore-column {}. To fit the chances together with the patience, run: {}",
            self.structure.label(position),
            self.flag_value(position),
            self.reading.typed.fit(&flags.join(" "))
        )))
    }

    /// A column that groups the rows into lists, in each of which a position comes once.
    fn visits(&self, position: usize, click: usize) -> Option<usize> {
        let rows = sample(&self.structure.body);
        let lists = |column: usize| self.cells(column).collect::<HashSet<_>>().len();
        let groups_rows = |&column: &usize| {
            let mut seen = HashSet::new();
            let has_each_once = rows
                .iter()
                .all(|row| seen.insert((row.cell(column), row.cell(position))));
            let holds_days = self.mostly_holds(column, |cell| is_date(cell) && !cell.contains(':'));
            has_each_once && !holds_days && lists(column) < rows.len()
        };
        let taken = [
            Some(position),
            Some(click),
            Some(self.columns.item),
            self.columns.weight,
            self.columns.stock,
        ];
        let candidates = (0..self.count).filter(|&column| !taken.contains(&Some(column)));
        candidates
            .filter(groups_rows)
            .min_by_key(|&column| lists(column))
    }
}
