//! The chart that follows the cursor. Its points are worked out in the background, and drawn as
//! they come.

use std::sync::{Arc, Mutex, PoisonError};

use super::changes;
use super::number::POINTS;
use super::sheet::{Place, Reach, Sheet};
use crate::error::Kind;
use crate::explore::sweep::{self, Point, Stop};
use crate::scenario::draft;
use crate::scenario::edit::Setting;
use crate::scenario::edit::schedule;
use crate::ui::host::Task;
use crate::ui::playback::Playback;
use crate::ui::widgets::sweep_chart::SweepChart;

/// The most work for all the plans of one chart, in about nanoseconds, and for each byte of text.
const MOST_WORK: f64 = 3e9;
const BYTE_WORK: f64 = 300.0;
const OTHER_ALGORITHMS: usize = 2;
const TOO_LARGE: &str = "This market is too large to chart as you move. `tui sweep` can do it.";

/// All that a chart's points depend on, as far as the view can change it without a new stored text.
#[derive(PartialEq)]
struct Subject {
    /// The whole of the edits, at the last stop.
    settings: Vec<Setting>,
    starts: [usize; 2],
    algorithm: &'static str,
    subroutines: String,
}

pub struct Charting {
    subject: Subject,
    /// Without its points.
    chart: SweepChart,
    points: Arc<Mutex<Vec<Point>>>,
    task: Task<()>,
}

pub fn can_chart(playback: &Playback) -> bool {
    let bytes = playback.scenario.written.text().len() as f64;
    (playback.setup().plan.work + BYTE_WORK * bytes) * POINTS as f64 <= MOST_WORK
}

impl Charting {
    /// Keeps `old` if it is the chart of the same thing. An error is a line to show in its place.
    pub fn follow(
        old: Option<Self>,
        sheet: &Sheet,
        cursor: Place,
        reach: Reach,
        playback: &Playback,
    ) -> Result<Self, String> {
        let instance = sheet.instance;
        let numbers = sheet.together(cursor, reach)?;
        let &number = numbers
            .first()
            .ok_or("On a number, a chart shows what changing it would do.")?;
        let value = number.value(instance)?;
        let range = number.range(instance);
        let written = &playback.scenario.written;
        if !can_chart(playback) {
            return Err(TOO_LARGE.into());
        }
        let stop = |&x: &f64| {
            let settings = changes::all_to(instance, &numbers, x, &draft::number(x)).ok()?;
            Some(Stop {
                x,
                settings: schedule::keeping_the_forecast(instance, settings),
            })
        };
        let stops: Vec<Stop> = range.iter().filter_map(stop).collect();
        let last = stops.last().ok_or("This number cannot change.")?;
        let address = |source| Arc::as_ptr(source) as usize;
        let subject = Subject {
            settings: written.edits.and(&last.settings).settings,
            starts: [
                address(&written.stored),
                written.edits.earlier.as_ref().map_or(0, address),
            ],
            algorithm: playback.setup().algorithm.name,
            subroutines: playback.setup().problem.market.label(),
        };
        let mut charting = match old {
            Some(old) if old.subject == subject => old,
            _ => {
                let scale = number.scale(instance);
                let chart = SweepChart {
                    varied: sheet.describe(number, reach),
                    algorithms: sweep::charted(&playback.scenario, OTHER_ALGORITHMS),
                    points: Vec::new(),
                    ticks: stops
                        .iter()
                        .map(|stop| (stop.x, scale.show(stop.x)))
                        .collect(),
                    present: None,
                };
                Self::start(subject, chart, stops, playback)
            }
        };
        // Numbers that differ are no point of a chart on which they are all alike.
        let are_alike = numbers
            .iter()
            .all(|other| other.is_one_number(instance) && other.value(instance) == Ok(value));
        let share = playback
            .expected()
            .and_then(|mean| playback.setup().plan.ratio(mean.value));
        charting.chart.present = share.filter(|_| are_alike).map(|share| (value, share));
        Ok(charting)
    }

    fn start(subject: Subject, chart: SweepChart, stops: Vec<Stop>, playback: &Playback) -> Self {
        let points: Arc<Mutex<Vec<Point>>> = Arc::default();
        let (found, algorithms) = (points.clone(), chart.algorithms.clone());
        let (base, overrides) = (playback.scenario.clone(), playback.overrides);
        let task = playback.host.start(move |monitor| {
            for (done, stop) in stops.iter().enumerate() {
                monitor.count("points", done, stops.len())?;
                let market = stop.market(&base, overrides);
                match market
                    .and_then(|market| Point::quick(stop.x, &market, &algorithms, &monitor.quiet()))
                {
                    Ok(point) => found
                        .lock()
                        .unwrap_or_else(PoisonError::into_inner)
                        .push(point),
                    Err(error) if error.kind() == Kind::Abandoned => return Err(error),
                    // A value that the market does not allow has no point.
                    Err(_) => {}
                }
            }
            Ok(())
        });
        Self {
            subject,
            chart,
            points,
            task,
        }
    }

    pub fn is_done(&self) -> bool {
        self.task.is_done()
    }

    pub fn chart(&self) -> SweepChart {
        SweepChart {
            points: self
                .points
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .clone(),
            ..self.chart.clone()
        }
    }
}
