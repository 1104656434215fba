//! `tui [SCENARIO]`: the visualiser.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::ValueHint;

use super::args::{Choices, Keyword, WhichRun, up_to};
use super::output;
use crate::course::Course;
use crate::course::record::Record;
use crate::error::{Error, Result};
use crate::online::{self, AlgorithmChoice};
use crate::scenario::{Origin, Scenario, builtin};
use crate::star::{self, StarChoice};
use crate::text::count;
use crate::ui::{self, Appearance, CourseStart, Opening, Start};

#[derive(clap::Args)]
pub struct Args {
    /// A scenario or a course in TOML, a built-in name, or - for stdin; without one, the built-in course
    #[arg(value_hint = ValueHint::FilePath)]
    scenario: Option<PathBuf>,
    /// Open this lesson of the course, counted from 1
    #[arg(long, value_name = "N", value_parser = up_to(1000))]
    lesson: Option<usize>,
    #[command(flatten)]
    choices: Choices,
    #[command(flatten)]
    place: PlaceArgs,
    /// Start by asking the class before each decision
    #[arg(long, requires = "scenario")]
    predict: bool,
    /// Start with you making the offers; the moves are as printed on quitting
    #[arg(
        long,
        value_name = "MOVES",
        num_args = 0..=1,
        require_equals = true,
        default_missing_value = "",
        requires = "scenario",
        conflicts_with = "predict"
    )]
    play: Option<String>,
    #[command(flatten)]
    appearance: AppearanceArgs,
}

/// Where to open a scenario.
#[derive(clap::Args)]
pub struct PlaceArgs {
    /// The step to show, from 0; or "end"
    #[arg(long, value_name = "N", value_parser = step, requires = "scenario")]
    pub step: Option<usize>,
    /// The view to show
    #[arg(
        long,
        value_name = "NAME",
        value_parser = Keyword("view", ui::view_names()),
        requires = "scenario"
    )]
    view: Option<usize>,
    /// The LP view's round, from 1; past the last comes the plan
    #[arg(long, value_name = "N", value_parser = up_to(1_000_000), requires = "scenario")]
    round: Option<usize>,
    /// The Star, LP or Compare view's page, the Proof view's step or the Market view's table, from 1
    #[arg(
        long,
        value_name = "N",
        value_parser = up_to(1000),
        requires = "view",
        conflicts_with = "round"
    )]
    page: Option<usize>,
    /// The Market view's cell, by its row and column from 1
    #[arg(long, value_name = "ROW,COLUMN", value_parser = cell, requires = "scenario")]
    cell: Option<[usize; 2]>,
    /// The Proof view's threshold for Theorem 2, as a share of w*; or Ranking's critical draw
    #[arg(long, value_name = "SHARE", value_parser = share, requires = "scenario")]
    threshold: Option<f64>,
    /// The Star view at the shadow prices, as it opens under the LP algorithms
    #[arg(long, requires = "scenario")]
    at_prices: bool,
    /// The Star view at the customer's stock, as it opens under the others
    #[arg(long, requires = "scenario", conflicts_with = "at_prices")]
    at_stock: bool,
    /// The Compare view's other algorithm
    #[arg(
        long,
        value_name = "NAME",
        value_parser = Keyword("algorithm", online::choices()),
        hide_possible_values = true,
        requires = "scenario"
    )]
    against: Option<AlgorithmChoice>,
    /// The Compare view's other subroutine
    #[arg(
        long,
        value_name = "NAME",
        value_parser = Keyword("subroutine", star::choices()),
        hide_possible_values = true,
        requires = "scenario"
    )]
    against_star: Option<StarChoice>,
    /// Show the panels that a lesson keeps back
    #[arg(long, requires = "scenario")]
    all_panels: bool,
    #[command(flatten)]
    which: WhichRun,
}

/// What `--step end` stands for.
pub const END: usize = usize::MAX;

pub fn step(word: &str) -> Result<usize, &'static str> {
    if word.eq_ignore_ascii_case("end") {
        Ok(END)
    } else {
        word.parse().map_err(|_| "write a step from 0, or \"end\"")
    }
}

fn cell(word: &str) -> Result<[usize; 2], &'static str> {
    let number = |word: &str| word.trim().parse().ok().filter(|&number| number > 0);
    let parts = word.split_once(',');
    let cell = parts.and_then(|(row, column)| Some([number(row)?, number(column)?]));
    cell.ok_or("write a row and a column from 1, such as 4,5")
}

fn share(word: &str) -> Result<f64, &'static str> {
    let share = word
        .parse()
        .ok()
        .filter(|share| (0.0..=1.0).contains(share));
    share.ok_or("write a number from 0 to 1")
}

impl PlaceArgs {
    /// Reads the scenario, and refuses what can be refused before any solving.
    pub fn opening(&self, name: &Path, choices: &Choices) -> Result<(Opening, Scenario)> {
        let origin = Origin::from_argument(name)?;
        let source = origin.read()?;
        let (origin, scenario) = choices.open(origin, source)?;
        self.opening_of(origin, scenario, choices)
    }

    fn is_given(&self) -> bool {
        self.step.is_some() || self.view.is_some()
    }

    fn opening_of(
        &self,
        origin: Origin,
        scenario: Scenario,
        choices: &Choices,
    ) -> Result<(Opening, Scenario)> {
        let overrides = choices.overrides();
        let luck = self.which.run_luck(scenario.seed);
        luck.check(&scenario.instance)?;
        scenario.algorithm().check(&scenario.problem()?)?;
        scenario.clone().with_star(self.against_star).problem()?;
        let opening = Opening {
            overrides,
            edits: choices.edits(),
            luck,
            step: self.step.unwrap_or(0),
            view: self.view.unwrap_or_default(),
            round: self.round,
            page: self.page,
            cell: self.cell,
            threshold: self.threshold,
            against: self
                .against
                .map(|choice| online::resolve(choice, &scenario.instance)),
            against_star: self.against_star,
            at_prices: (self.at_prices || self.at_stock).then_some(self.at_prices),
            all_panels: self.all_panels,
            ..Opening::new(origin)
        };
        Ok((opening, scenario))
    }
}

#[derive(clap::Args)]
pub struct AppearanceArgs {
    /// Draw with ASCII only, for fonts without box or braille glyphs
    #[arg(long)]
    ascii: bool,
}

impl AppearanceArgs {
    pub fn appearance(&self) -> Appearance {
        Appearance {
            ascii: self.ascii,
            no_colour: std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()),
        }
    }

    /// Runs the visualiser, and then prints the way back.
    pub fn show(&self, start: Start) -> Result<()> {
        ui::run(start, self.appearance())?.map_or(Ok(()), output::print)
    }
}

pub fn run(args: &Args) -> Result<()> {
    args.appearance.show(start(args)?)
}

pub fn start(args: &Args) -> Result<Start> {
    let origin = match &args.scenario {
        Some(name) => Origin::from_argument(name)?,
        None => Origin::Builtin(builtin::COURSE.into()),
    };
    let source = origin.read()?;
    let is_a_course = Course::is_one(&source);
    Ok(if is_a_course || args.choices.student.is_some() {
        let course = Course::read_any(&origin, &source)?;
        let lesson = args.lesson.or((!is_a_course).then_some(1));
        Start::Course(Box::new(args.start_of(course, lesson)?))
    } else if args.lesson.is_some() {
        return Err(Error::input(
            "--lesson is for a course, and this is one scenario. Leave it out.",
        ));
    } else {
        let (origin, scenario) = args.choices.open(origin, source)?;
        let (opening, scenario) = args.opening(origin, scenario)?;
        Start::Scenario(opening, scenario)
    })
}

impl Args {
    fn opening(&self, origin: Origin, scenario: Scenario) -> Result<(Box<Opening>, Scenario)> {
        let (opening, scenario) = self.place.opening_of(origin, scenario, &self.choices)?;
        let opening = Opening {
            asks: !self.names_a_place(),
            predict: self.predict,
            play: self.play.clone(),
            ..opening
        };
        Ok((Box::new(opening), scenario))
    }

    fn names_a_place(&self) -> bool {
        self.place.is_given() || self.predict || self.play.is_some()
    }

    /// `lesson` is counted from 1.
    fn start_of(&self, course: Course, lesson: Option<usize>) -> Result<CourseStart> {
        let (course, record) = match &self.choices.student {
            Some(student) => course.for_student(student)?,
            None => (course, Record::default()),
        };
        Ok(CourseStart {
            lesson: self.first_lesson(&course, lesson)?,
            course: Arc::new(course),
            record,
        })
    }

    fn first_lesson(
        &self,
        course: &Course,
        lesson: Option<usize>,
    ) -> Result<Option<(Box<Opening>, Scenario)>> {
        let Some(number) = lesson else {
            let changes_a_scenario =
                self.scenario.is_some() && !self.choices.as_settings().is_empty();
            if self.names_a_place() || changes_a_scenario {
                return Err(Error::input(
                    "those flags are for one lesson of the course. Add --lesson N.",
                ));
            }
            return Ok(None);
        };
        let lesson = course.lessons.get(number - 1).ok_or_else(|| {
            Error::input(format!(
                "there is no lesson {number}: the course has {}.",
                count(course.lessons.len(), "lesson")
            ))
        })?;
        let stored = &lesson.scenario.written.stored;
        let scenario = Scenario::edited(stored, self.choices.edits(), self.choices.overrides())?;
        let (mut opening, scenario) = self.opening(lesson.origin.clone(), scenario)?;
        opening.lesson = Some(number - 1);
        Ok(Some((opening, scenario)))
    }
}
