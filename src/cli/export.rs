//! `tui export`.

use std::ops::RangeInclusive;
use std::path::Path;

use clap::ValueEnum;
use ratatui::layout::Size;

use super::args::{Destination, Input, Keyword};
use super::output;
use super::view::{self, AppearanceArgs, PlaceArgs};
use crate::error::{Error, Result};
use crate::model::Instance;
use crate::progress::Monitor;
use crate::text::thousands;
use crate::ui::export::{Asciicast, ExportPanel, Headless, Medium, PANELS, Page, Position};
use crate::ui::picture::{self, Film, Palette, tikz};
use crate::ui::{MIN_SIZE, view_names};

const MAX_SIZE: Size = Size::new(400, 200);
/// The frames in a recording or a page at 80×24: unless a range is given, and at most. A larger
/// size gets fewer.
const USUAL_FRAMES: usize = 400;
const MOST_FRAMES: usize = 4000;

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum ExportFormat {
    /// One frame as plain text
    #[value(alias = "txt")]
    Text,
    /// One frame as a picture; with --from or --to, a moving one
    Svg,
    /// The graph or a chart, as a picture for LaTeX
    #[value(alias = "tex")]
    Tikz,
    /// The run as an asciicast v2 recording
    Cast,
    /// The run as one page that steps and rewinds
    #[value(alias = "htm")]
    Html,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tui export hazard --format svg --step 12 --figure --light -o slide.svg
  tui export hazard --step 28 --panel graph -o graph.tex
  tui export hazard --view lp --round 2
  tui export prophet -o prophet.html
  tui export big.toml --format cast --from 1000 --to 1200")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// What to write [default: by the ending of -o, or else text]
    #[arg(long, ignore_case = true)]
    format: Option<ExportFormat>,
    #[command(flatten)]
    destination: Destination,
    /// Draw only the graph or one chart
    #[arg(long, value_name = "NAME", value_parser = Keyword("panel", panels()))]
    panel: Option<&'static ExportPanel>,
    /// Columns and rows [default: 80x24, or what suits a slide for one panel]
    #[arg(long, value_name = "WxH", value_parser = size)]
    size: Option<Size>,
    /// The first step of a cast, a page or a moving SVG; in the LP view, the first round
    #[arg(long, value_name = "N")]
    from: Option<usize>,
    /// Its last step or round [default: the end, or after 400 frames]
    #[arg(long, value_name = "N", value_parser = view::step)]
    to: Option<usize>,
    /// Seconds for each step of a cast or a moving SVG
    #[arg(long, value_name = "SECONDS", default_value = "1.2", value_parser = seconds)]
    delay: f64,
    /// Draw the view alone, without tabs, hints or borders
    #[arg(long)]
    figure: bool,
    /// Draw on white
    #[arg(long)]
    light: bool,
    #[command(flatten)]
    place: PlaceArgs,
    #[command(flatten)]
    appearance: AppearanceArgs,
}

fn panels() -> Vec<(&'static str, &'static ExportPanel)> {
    PANELS.iter().map(|panel| (panel.name, panel)).collect()
}

fn size(word: &str) -> Result<Size, String> {
    let parse = || {
        let (width, height) = word.split_once(['x', 'X', '×'])?;
        Some(Size::new(width.parse().ok()?, height.parse().ok()?))
    };
    let is_allowed = |size: &Size| {
        (MIN_SIZE.width..=MAX_SIZE.width).contains(&size.width)
            && (MIN_SIZE.height..=MAX_SIZE.height).contains(&size.height)
    };
    parse()
        .filter(is_allowed)
        .ok_or_else(|| format!("write a size from {MIN_SIZE} to {MAX_SIZE}"))
}

fn seconds(word: &str) -> Result<f64, &'static str> {
    let delay = word
        .parse()
        .ok()
        .filter(|delay| (0.01..=600.0).contains(delay));
    delay.ok_or("write from 0.01 to 600 seconds")
}

/// The views of a page.
#[derive(Clone, Copy)]
struct Views {
    /// A place among the tabs.
    opening: usize,
    has_others: bool,
}

/// Outcomes and Compare look for exact optima, whose work doubles with each item.
fn suits_all_views(instance: &Instance) -> bool {
    const MOST_EDGES: usize = 100;
    const MOST_ARRIVALS: usize = 200;
    const MOST_STATES: f64 = 3e5;
    let horizon = instance.arrivals.horizon();
    let states = horizon as f64 * (instance.items.len() as f64).exp2();
    instance.edge_count() <= MOST_EDGES && horizon <= MOST_ARRIVALS && states <= MOST_STATES
}

pub fn run(args: &Args) -> Result<()> {
    args.destination.check()?;
    let format = args.format()?;
    let has_range = args.from.or(args.to).is_some();
    if has_range && matches!(format, ExportFormat::Text | ExportFormat::Tikz) {
        return Err(Error::input(
            "--from and --to are for a cast, a page or a moving SVG. For one frame, use --step.",
        ));
    }
    let (mut opening, scenario) = args
        .place
        .opening(&args.input.scenario, &args.input.choices)?;
    let title = scenario.title.clone();
    let panel = args.panel(opening.view, format)?;
    opening.view = panel.map_or(opening.view, ExportPanel::view);
    let may_turn = opening.page.or(opening.round).is_none();
    let size = args
        .size
        .or(panel.map(ExportPanel::usual_size))
        .unwrap_or(MIN_SIZE);
    let medium = match format {
        _ if args.figure || panel.is_some() => Medium::Figure,
        ExportFormat::Html => Medium::Page,
        _ => Medium::Terminal,
    };
    let views = Views {
        opening: opening.view,
        has_others: medium == Medium::Page && suits_all_views(&scenario.instance),
    };
    let appearance = args.appearance.appearance();
    let file = output::with_progress(|monitor| {
        let mut app = Headless::new(opening, scenario, appearance, size, medium, monitor)?;
        args.check_step(app.last_step()?)?;
        if let Some(panel) = panel {
            app.keep_to(panel, may_turn)?;
        }
        match format {
            ExportFormat::Text => Ok(picture::text(&app.frame()?.cells)),
            ExportFormat::Svg if has_range => args.film(&mut app, &title, monitor),
            ExportFormat::Svg => Ok(app
                .frame()?
                .still(&args.palette())
                .document(&title, &args.palette())),
            ExportFormat::Tikz => Ok(tikz::document(&app.frame()?.panel.unwrap_or_default())),
            ExportFormat::Cast => args.asciicast(&mut app, &title, monitor),
            ExportFormat::Html => args.page(&mut app, &title, views, monitor),
        }
    })?;
    args.destination.write(&file)
}

impl Args {
    fn format(&self) -> Result<ExportFormat> {
        if let Some(format) = self.format {
            return Ok(format);
        }
        let Some(ending) = self.destination.path().and_then(Path::extension) else {
            return Ok(ExportFormat::Text);
        };
        ExportFormat::from_str(&ending.to_string_lossy(), true).map_err(|_| {
            Error::input(
                "-o names no format that export writes. \
                 End it in .txt, .svg, .tex, .cast or .html, or give --format.",
            )
        })
    }

    /// `view` is the one that the other flags chose, or else the first.
    fn panel(&self, view: usize, format: ExportFormat) -> Result<Option<&'static ExportPanel>> {
        let of_view = ExportPanel::of_view(view);
        match self.panel {
            Some(panel) if view == 0 || view == panel.view() => Ok(Some(panel)),
            Some(panel)
                if panel.name == "graph" && of_view.is_some_and(|own| own.name == "compare") =>
            {
                Ok(of_view)
            }
            Some(panel) => Err(Error::input(format!(
                "the {} view has no panel called {}. Leave out --view, since the panel chooses its own.",
                view_names()[view].0,
                panel.name
            ))),
            None if format != ExportFormat::Tikz => Ok(None),
            None => of_view.map(Some).ok_or_else(|| {
                Error::input("this view has no graph or chart to write as TikZ. Write it as SVG with --figure, or choose a --panel.")
            }),
        }
    }

    fn check_step(&self, last: usize) -> Result<()> {
        match self.place.step {
            Some(step) if step != view::END && step > last => Err(Error::input(format!(
                "there is no step {step}: this run ends at step {last}."
            ))),
            _ => Ok(()),
        }
    }

    fn palette(&self) -> Palette {
        if self.light {
            Palette::LIGHT
        } else {
            Palette::DARK
        }
    }

    fn film(&self, app: &mut Headless, title: &str, monitor: &Monitor) -> Result<String> {
        let positions = self.range(app.position()?)?;
        let palette = self.palette();
        let mut film = Film::default();
        app.record(positions, monitor, |frame| {
            film.add(frame.still(&palette));
            Ok(())
        })?;
        let whole = film.finish(self.delay);
        Ok(whole
            .map(|whole| whole.document(title, &palette))
            .unwrap_or_default())
    }

    fn asciicast(&self, app: &mut Headless, title: &str, monitor: &Monitor) -> Result<String> {
        let positions = self.range(app.position()?)?;
        let mut cast = Asciicast::new(
            title,
            app.size,
            self.delay,
            self.light.then_some(Palette::LIGHT),
        );
        app.record(positions, monitor, |frame| cast.add(&frame.cells))?;
        Ok(cast.finish())
    }

    fn page(
        &self,
        app: &mut Headless,
        title: &str,
        views: Views,
        monitor: &Monitor,
    ) -> Result<String> {
        let opening = app.position()?;
        let chosen = self.range(opening)?;
        let places = if views.has_others {
            0..view_names().len()
        } else {
            views.opening..views.opening + 1
        };
        let mut page = Page::new(self.palette());
        for place in places.clone() {
            let label = app.show_view(place)?;
            let position = app.position()?;
            // The range is in the opening view's unit. A view with another starts from its first.
            let positions = if position.unit == opening.unit {
                chosen.clone()
            } else {
                0..=position.last.min(self.at_this_size(USUAL_FRAMES) - 1)
            };
            page.start_view(label, position.unit);
            app.record(positions, monitor, |frame| {
                page.add(frame);
                Ok(())
            })?;
        }
        Ok(page.finish(title, views.opening - places.start))
    }

    /// How many frames of this size take the room of so many of the least.
    fn at_this_size(&self, frames: usize) -> usize {
        let cells = |size: Size| usize::from(size.width) * usize::from(size.height);
        frames * cells(MIN_SIZE) / cells(self.size.unwrap_or(MIN_SIZE))
    }

    fn range(&self, position: Position) -> Result<RangeInclusive<usize>> {
        let Position {
            now, last, unit, ..
        } = position;
        let from_number = |number: usize| position.place_of(number);
        let from = self.from.map_or(now, from_number);
        let usual_end = from.saturating_add(self.at_this_size(USUAL_FRAMES) - 1);
        let to = self.to.map_or(usual_end, from_number).min(last);
        let last_number = position.number_of(last);
        if from > to {
            return Err(Error::input(format!(
                "the range is empty. Give --from no later than --to, \
                 and than the last {unit}, {last_number}."
            )));
        }
        let frames = to - from + 1;
        let most = self.at_this_size(MOST_FRAMES);
        if frames > most {
            return Err(Error::input(format!(
                "that is {} frames, and the limit at this size is {}. Narrow --from and --to.",
                thousands(frames),
                thousands(most)
            )));
        }
        if self.to.is_none() && to < last {
            output::remark(&format!(
                "{unit}s {} to {} of {last_number}; --from and --to choose others",
                position.number_of(from),
                position.number_of(to)
            ));
        }
        Ok(from..=to)
    }
}
