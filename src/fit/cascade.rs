//! The cascade model, and its fit by expectation-maximisation.
//!
//! A visitor reads a list from the top, clicks the first item that suits, and may leave after any
//! item that does not. The log hides how far a visitor got who clicked nothing. Each round takes the
//! expectation over that, and then sets every chance to its expected count of yeses over its trials.

use crate::error::Result;
use crate::import::visits::{Log, Visit};
use crate::progress::Monitor;

/// No chance comes nearer than this to 0 or 1, so that every visit stays possible.
const MARGIN: f64 = 1e-9;
/// A fit that has not settled stops after this many leaps, of three rounds each.
const MOST_LEAPS: usize = 150;
/// A leap may lower the log-likelihood by this much.
const MOST_LOST: f64 = 2.0;
/// The longest leap allowed grows by this factor each time that it is taken.
const LEAP_GROWTH: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum PatienceKind {
    /// One chance of leaving after each item.
    Hazard,
    /// A chance of its own for each place.
    Survival,
}

/// What is fitted.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Form {
    /// `None` if nobody leaves.
    pub patience: Option<PatienceKind>,
    /// Each pair counts as if it had been offered so many more times at the pooled chance. If it is
    /// infinite, all pairs have that chance.
    pub shrinkage: f64,
}

#[derive(Clone)]
pub struct Cascade {
    /// By pair.
    pub chances: Vec<f64>,
    /// By place: the chance of reading on after refusing its item.
    pub stays: Vec<f64>,
}

/// What the visits are expected to have held.
pub struct Counts {
    /// By pair: how often it was read, and how often it got the first click.
    pub offers: Vec<f64>,
    pub clicks: Vec<f64>,
    /// By place: how often its item was refused with another to follow, and the visitor read on.
    refused: Vec<f64>,
    read_on: Vec<f64>,
    visits: f64,
    all_clicks: f64,
    pub log_likelihood: f64,
}

impl Counts {
    pub fn pooled_chance(&self) -> f64 {
        // Half a click keeps it off 0, where the few visits that are fitted have none.
        self.all_clicks.max(0.5) / (self.visits + self.read_on.iter().sum::<f64>())
    }
}

impl Cascade {
    pub fn first_guess(log: &Log) -> Self {
        Self {
            chances: vec![0.1; log.pairs.len()],
            stays: vec![0.7; log.longest_list()],
        }
    }

    /// `Q`, by place.
    pub fn survival(&self) -> Vec<f64> {
        let step =
            |patient: &mut f64, stays: &f64| Some(std::mem::replace(patient, *patient * stays));
        self.stays.iter().scan(1.0, step).collect()
    }

    /// For each place of the list, the chance that the first click is there.
    pub fn first_clicks(&self, list: &[u32]) -> impl Iterator<Item = f64> {
        list.iter()
            .zip(&self.stays)
            .scan(1.0, |reaches, (&pair, stays)| {
                let p = self.chances[pair as usize];
                let here = *reaches * p;
                *reaches *= (1.0 - p) * stays;
                Some(here)
            })
    }

    pub fn count<'a>(&self, log: &Log, visits: impl Iterator<Item = &'a Visit>) -> Counts {
        let mut counts = Counts {
            offers: vec![0.0; self.chances.len()],
            clicks: vec![0.0; self.chances.len()],
            refused: vec![0.0; self.stays.len()],
            read_on: vec![0.0; self.stays.len()],
            visits: 0.0,
            all_clicks: 0.0,
            log_likelihood: 0.0,
        };
        let mut ends = Vec::new();
        for visit in visits {
            let list = log.list(visit);
            counts.visits += 1.0;
            let likelihood = match visit.click {
                Some(place) => self.count_click(&list[..=place as usize], &mut counts),
                None => self.count_no_click(list, &mut ends, &mut counts),
            };
            counts.log_likelihood += likelihood.max(f64::MIN_POSITIVE).ln();
        }
        counts
    }

    /// The visitor surely read the list, which ends at the click. Returns the chance of that.
    fn count_click(&self, list: &[u32], counts: &mut Counts) -> f64 {
        let last = list.len() - 1;
        for (place, &pair) in list.iter().enumerate() {
            counts.offers[pair as usize] += 1.0;
            counts.refused[place] += f64::from(place < last);
            counts.read_on[place] += f64::from(place < last);
        }
        counts.clicks[list[last] as usize] += 1.0;
        counts.all_clicks += 1.0;
        self.first_clicks(list).last().unwrap_or(0.0)
    }

    /// Returns the chance of no click. `ends` is only a buffer.
    fn count_no_click(&self, list: &[u32], ends: &mut Vec<f64>, counts: &mut Counts) -> f64 {
        let last = list.len() - 1;
        // The chance of refusing everything up to each place, and reading no further.
        ends.clear();
        let mut reaches = 1.0;
        for (place, &pair) in list.iter().enumerate() {
            let refuses = reaches * (1.0 - self.chances[pair as usize]);
            reaches = if place < last {
                refuses * self.stays[place]
            } else {
                0.0
            };
            ends.push(refuses - reaches);
        }
        let likelihood: f64 = ends.iter().sum();
        let scale = likelihood.max(f64::MIN_POSITIVE).recip();
        let mut read_this = 0.0;
        for (place, (&pair, end)) in list.iter().zip(&*ends).enumerate().rev() {
            counts.read_on[place] += read_this;
            read_this += end * scale;
            counts.offers[pair as usize] += read_this;
            counts.refused[place] += if place < last { read_this } else { 0.0 };
        }
        likelihood
    }

    pub fn likeliest(counts: &Counts, form: Form) -> Self {
        let pooled = counts.pooled_chance();
        let chance = |(clicks, offers): (&f64, &f64)| match form.shrinkage {
            f64::INFINITY => pooled,
            more => (clicks + more * pooled) / (offers + more),
        };
        // Half a visit each way keeps a rate defined where the log says nothing of it.
        let [read_on, refused] =
            [&counts.read_on, &counts.refused].map(|by_place| by_place.iter().sum::<f64>());
        let overall = (read_on + 0.5) / (refused + 1.0);
        let stays = |(read_on, refused): (&f64, &f64)| match form.patience {
            None => 1.0,
            Some(PatienceKind::Hazard) => overall,
            Some(PatienceKind::Survival) => (read_on + overall) / (refused + 1.0),
        };
        Self {
            chances: counts
                .clicks
                .iter()
                .zip(&counts.offers)
                .map(chance)
                .map(possible)
                .collect(),
            stays: counts
                .read_on
                .iter()
                .zip(&counts.refused)
                .map(stays)
                .collect(),
        }
    }

    fn numbers(&self) -> impl Iterator<Item = f64> {
        self.chances.iter().chain(&self.stays).copied()
    }

    /// Goes on from `self` until two leaps in a row each move the log-likelihood by under
    /// `tolerance`.
    ///
    /// With few clicks, plain rounds creep. So every two rounds are carried on along their own curve,
    /// which is Varadhan and Roland's SQUAREM.
    pub fn fitted<'a>(
        self,
        log: &Log,
        visits: &(impl Iterator<Item = &'a Visit> + Clone),
        form: Form,
        tolerance: f64,
        monitor: &Monitor,
    ) -> Result<Self> {
        let round = |model: &Self| {
            let counts = model.count(log, visits.clone());
            (Self::likeliest(&counts, form), counts.log_likelihood)
        };
        let (mut model, mut before) = round(&self);
        let mut longest = 1.0;
        let mut calm_leaps = 0;
        for _ in 0..MOST_LEAPS {
            monitor.check()?;
            let (once, now) = round(&model);
            let (twice, _) = round(&once);
            calm_leaps = if (now - before).abs() < tolerance {
                calm_leaps + 1
            } else {
                0
            };
            before = now;
            if calm_leaps == 2 {
                return Ok(twice);
            }
            let (far, length) = leap([&model, &once, &twice], longest);
            let (landed, there) = round(&far);
            // Shrinking may cost some likelihood, but a leap that loses this much has overshot.
            if there < now - MOST_LOST {
                (model, longest) = (twice, (length / LEAP_GROWTH).max(1.0));
            } else {
                model = landed;
                longest *= if length == longest { LEAP_GROWTH } else { 1.0 };
            }
        }
        Ok(model)
    }
}

fn possible(chance: f64) -> f64 {
    chance.clamp(MARGIN, 1.0 - MARGIN)
}

/// Carries three successive models further, and says by what length. A length of 1 gives the last.
fn leap([start, once, twice]: [&Cascade; 3], longest: f64) -> (Cascade, f64) {
    let changes = || {
        let numbers = start.numbers().zip(once.numbers()).zip(twice.numbers());
        numbers.map(|((a, b), c)| (a, b - a, (c - b) - (b - a)))
    };
    let (mut speed, mut braking) = (0.0, 0.0);
    for (_, first, second) in changes() {
        speed += first * first;
        braking += second * second;
    }
    let length = (speed / braking.max(f64::MIN_POSITIVE))
        .sqrt()
        .clamp(1.0, longest);
    let mut far = changes()
        .map(|(at, first, second)| possible(at + 2.0 * length * first + length * length * second));
    let chances = far.by_ref().take(start.chances.len()).collect();
    (
        Cascade {
            chances,
            stays: far.collect(),
        },
        length,
    )
}
