//! Finds the faults that only show once a lesson is run, or its questions are put.

use super::Course;
use super::exercise::Exercise;
use crate::error::{Error, Kind, Result};
use crate::progress::Monitor;
use crate::scenario::Scenario;

/// A scenario that varies is also tried for so many students.
const SAMPLES: usize = 20;

pub fn course(course: &Course, monitor: &Monitor) -> Result<()> {
    let mut faults = Vec::new();
    for (number, lesson) in (1..).zip(&course.lessons) {
        let found = faults_of(&lesson.scenario, monitor)?;
        faults.extend(
            found
                .into_iter()
                .map(|fault| fault.at(&format!("lesson {number}"))),
        );
    }
    Error::gather(faults)
}

pub fn scenario(scenario: &Scenario, monitor: &Monitor) -> Result<()> {
    Error::gather(faults_of(scenario, monitor)?)
}

fn can_run(scenario: &Scenario) -> Result<()> {
    scenario.algorithm().check(&scenario.problem()?)
}

fn faults_of(scenario: &Scenario, monitor: &Monitor) -> Result<Vec<Error>> {
    // After an edit, a question that no longer suits the market is just not asked.
    if scenario.written.is_edited() {
        return Ok(can_run(scenario).err().into_iter().collect());
    }
    let mut markets = vec![(String::new(), scenario.clone())];
    let varied = can_run(scenario)
        .and_then(|()| scenario.check_variables())
        .and_then(|()| {
            for sample in (1..=SAMPLES).filter(|_| scenario.varies()) {
                let whose = format!("with --student s{sample}, ");
                let own = scenario
                    .varied(&format!("s{sample}"))
                    .and_then(|own| can_run(&own).map(|()| own));
                markets.push((
                    whose,
                    own.map_err(|error| error.at(&format!("with --student s{sample}")))?,
                ));
            }
            Ok(())
        });
    if let Err(fault) = varied {
        return Ok(vec![fault]);
    }
    let mut faults = Vec::new();
    for (_, question) in scenario.questions() {
        for (whose, market) in &markets {
            match Exercise::new(question, market, monitor) {
                Ok(_) => {}
                Err(error) if error.kind() == Kind::Input => {
                    faults.push(
                        scenario
                            .fault_at(question.span.clone(), &format!("{whose}{}", error.reason())),
                    );
                    break;
                }
                Err(error) => return Err(error),
            }
        }
    }
    Ok(faults)
}
