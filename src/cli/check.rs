//! `tui check`.

use serde_json::json;

use super::args::Input;
use super::output;
use crate::course::{Course, check};
use crate::error::Result;
use crate::scenario::Scenario;
use crate::text::{self, count, thousands};

/// The most of a title that is printed.
const TITLE_WIDTH: usize = 200;

#[derive(clap::Args)]
#[command(after_help = "Examples:\n  tui check my.toml\n  tui check week3.toml")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: &Args) -> Result<()> {
    let (origin, source) = args.input.read()?;
    if Course::is_one(&source) {
        args.input.choices.refuse_for_a_course()?;
        return check_course(&Course::read(&origin, &source)?, args.json);
    }
    let (origin, scenario) = args.input.choices.open(origin, source)?;
    if let Some(advice) = origin.advice(&scenario) {
        output::remark(&advice);
    }
    output::with_progress(|monitor| check::scenario(&scenario, monitor))?;
    if !args.json {
        return output::print(format!("{}The scenario is valid.\n", summary(&scenario)));
    }
    let instance = &scenario.instance;
    output::print_json(&json!({
        "items": instance.items.len(),
        "units": instance.units(),
        "customers": instance.customers.len(),
        "edges": instance.edge_count(),
        "arrivals": instance.arrivals.horizon(),
    }))
}

fn check_course(course: &Course, as_json: bool) -> Result<()> {
    output::with_progress(|monitor| check::course(course, monitor))?;
    let scenarios = || course.lessons.iter().map(|lesson| &lesson.scenario);
    let lessons = course.lessons.len();
    let questions = scenarios().flat_map(Scenario::questions).count();
    let varying = scenarios().filter(|scenario| scenario.varies()).count();
    for (number, scenario) in (1..).zip(scenarios()) {
        if scenario.varies() && !scenario.notes().is_empty() && !course.is_builtin() {
            output::remark(&format!(
                "With --student, lesson {number} has no notes, since its numbers vary."
            ));
        }
    }
    if as_json {
        return output::print_json(
            &json!({"lessons": lessons, "questions": questions, "varying": varying}),
        );
    }
    output::print(format!(
        "{}\n{}, {}; the numbers vary in {}\nThe course is valid.\n",
        text::cut(&course.title, TITLE_WIDTH),
        count(lessons, "lesson"),
        count(questions, "question"),
        count(varying, "lesson"),
    ))
}

/// The title, and a line of sizes.
pub fn summary(scenario: &Scenario) -> String {
    let instance = &scenario.instance;
    let title = text::cut(&scenario.title, TITLE_WIDTH);
    let mut items = count(instance.items.len(), "item");
    if instance.units() > instance.items.len() {
        items += &format!(" ({})", count(instance.units(), "unit"));
    }
    let types = count(instance.customers.len(), "customer type");
    let edges = count(instance.edge_count(), "edge");
    let horizon = instance.arrivals.horizon();
    let model = instance.arrivals.model.label();
    let plural = if horizon == 1 { "" } else { "s" };
    let arrivals = format!("{} {model} arrival{plural}", thousands(horizon));
    let weights = if instance.is_vertex_weighted() {
        "vertex"
    } else {
        "edge"
    };
    let forecast = match instance.forecast() {
        Some(_) if instance.is_misled() => ", a wrong forecast",
        Some(_) => ", a right forecast",
        None => "",
    };
    format!("{title}\n{items}, {types}, {edges}, {arrivals}, {weights} weights{forecast}\n")
}
