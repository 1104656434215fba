//! `tui export`.

use std::ops::RangeInclusive;

use clap::ValueEnum;

use super::args::{Destination, Input};
use super::output;
use super::view::{self, AppearanceArgs, PlaceArgs};
use crate::error::{Error, Result};
use crate::progress::Watch;
use crate::text::thousands;
use crate::ui::export::{self, Camera, Cast, Page};
use crate::ui::{MIN_SIZE, View};

const MAX_SIZE: (u16, u16) = (400, 200);
/// The frames in a recording or a page at 80×24: unless a range is given, and at most. A larger size gets fewer.
const USUAL_FRAMES: usize = 400;
const MOST_FRAMES: usize = 4000;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// One frame as plain text
    #[value(alias = "txt")]
    Text,
    /// One frame as a picture
    Svg,
    /// The run as an asciicast v2 recording
    Cast,
    /// The run as one page that steps and rewinds
    #[value(alias = "htm")]
    Html,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui export hazard --format svg --step 12 -o slide.svg
  tui export hazard --view lp --round 2
  tui export prophet -o prophet.html
  tui export big.toml --format cast --from 1000 --to 1200")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// What to write [default: by the ending of -o, or else text]
    #[arg(long, ignore_case = true)]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
    /// Columns and rows
    #[arg(long, value_name = "WxH", default_value = "80x24", value_parser = size)]
    size: (u16, u16),
    /// The first step of a cast or a page; in the LP view, the first round
    #[arg(long, value_name = "N")]
    from: Option<usize>,
    /// Its last step or round [default: the end, or after 400 frames]
    #[arg(long, value_name = "N", value_parser = view::step)]
    to: Option<usize>,
    /// Seconds for each step of a cast
    #[arg(long, value_name = "SECONDS", default_value = "1.2", value_parser = seconds)]
    delay: f64,
    #[command(flatten)]
    place: PlaceArgs,
    #[command(flatten)]
    appearance: AppearanceArgs,
}

fn size(word: &str) -> Result<(u16, u16), String> {
    let size = word
        .split_once(['x', 'X', '×'])
        .and_then(|(w, h)| Some((w.parse().ok()?, h.parse().ok()?)));
    let size = size.filter(|(w, h)| {
        (MIN_SIZE.0..=MAX_SIZE.0).contains(w) && (MIN_SIZE.1..=MAX_SIZE.1).contains(h)
    });
    size.ok_or_else(|| {
        format!(
            "write a size from {}x{} to {}x{}",
            MIN_SIZE.0, MIN_SIZE.1, MAX_SIZE.0, MAX_SIZE.1
        )
    })
}

fn seconds(word: &str) -> Result<f64, &'static str> {
    word.parse()
        .ok()
        .filter(|delay| (0.01..=600.0).contains(delay))
        .ok_or("write from 0.01 to 600 seconds")
}

pub fn run(args: &Args) -> Result<()> {
    args.destination.check()?;
    let format = match (args.format, args.destination.path().and_then(std::path::Path::extension)) {
        (Some(format), _) => format,
        (None, None) => Format::Text,
        (None, Some(ending)) => Format::from_str(&ending.to_string_lossy(), true).map_err(|_| {
            Error::input(
                "-o names no format that export writes. End it in .txt, .svg, .cast or .html, or give --format.",
            )
        })?,
    };
    if matches!(format, Format::Text | Format::Svg) && args.from.or(args.to).is_some() {
        return Err(Error::input(
            "--from and --to are for a cast or a page. For one frame, use --step.",
        ));
    }
    let (opening, scenario) = args
        .place
        .opening(&args.input.scenario, &args.input.choices)?;
    let (title, view) = (scenario.title.clone(), opening.view);
    let file = output::with_progress(|watch| {
        let mut camera = Camera::new(opening, scenario, args.appearance.look(), args.size, watch)?;
        if let Some(step) = args
            .place
            .step
            .filter(|&step| step != usize::MAX && step > camera.last_step())
        {
            return Err(Error::input(format!(
                "there is no step {step}: this run ends at step {}.",
                camera.last_step()
            )));
        }
        match format {
            Format::Text => Ok(export::text(&camera.frame())),
            Format::Svg => Ok(export::svg(&camera.frame())),
            Format::Cast | Format::Html => args.film(&mut camera, format, &title, view, watch),
        }
    })?;
    args.destination.write(&file)
}

impl Args {
    fn film(
        &self,
        camera: &mut Camera,
        format: Format,
        title: &str,
        view: View,
        watch: &Watch,
    ) -> Result<String> {
        // Rounds are counted from 1, and steps from 0.
        let (unit, base) = if view == View::Lp {
            ("round", 1)
        } else {
            ("step", 0)
        };
        let places = self.range(camera.position(), unit, base)?;
        if format == Format::Cast {
            let mut cast = Cast::new(title, self.size, self.delay);
            camera.film(places, watch, |frame, _| cast.add(frame))?;
            return Ok(cast.finish());
        }
        let (mut page, first) = (Page::default(), places.start() + base);
        camera.film(places, watch, |frame, is_stop| {
            page.add(frame, is_stop);
            Ok(())
        })?;
        Ok(page.finish(title, unit, first))
    }

    fn range(
        &self,
        (now, last): (usize, usize),
        unit: &str,
        base: usize,
    ) -> Result<RangeInclusive<usize>> {
        let scaled = |frames: usize| {
            frames * 80 * 24 / (usize::from(self.size.0) * usize::from(self.size.1))
        };
        let from = self.from.map_or(now, |from| from.saturating_sub(base));
        let to = self
            .to
            .map_or(from.saturating_add(scaled(USUAL_FRAMES) - 1), |to| {
                to.saturating_sub(base)
            })
            .min(last);
        if from > to {
            return Err(Error::input(format!(
                "the range is empty. Give --from no later than --to, and than the last {unit}, {}.",
                last + base
            )));
        } else if to - from >= scaled(MOST_FRAMES) {
            let (frames, most) = (thousands(to - from + 1), thousands(scaled(MOST_FRAMES)));
            return Err(Error::input(format!(
                "that is {frames} frames, and the limit at this size is {most}. Narrow --from and --to."
            )));
        } else if self.to.is_none() && to < last {
            output::remark(&format!(
                "{unit}s {} to {} of {}; --from and --to choose others",
                from + base,
                to + base,
                last + base
            ));
        }
        Ok(from..=to)
    }
}
