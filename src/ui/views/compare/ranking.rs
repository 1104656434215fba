//! All the algorithms by mean reward. Those that know who will come stand apart from the rest.

use crate::analysis::bounds::competitive_ratio;
use crate::analysis::compare::{Comparison, Standing};
use crate::model::{Estimate, Instance};
use crate::online::{self, Algorithm};
use crate::text;
use crate::ui::playback::Playback;
use crate::ui::widgets::Painter;
use crate::ui::widgets::theme::{self, ACCENT, BOLD, FAINT, KEY, PLAIN, SALE};

/// A heading, over two columns of five.
pub const BRIEF_HEIGHT: usize = 6;
/// The headings stand in the border to save a row. Each ends in this column.
const HEADINGS: [(usize, &str); 5] = [
    (33, " expected "),
    (40, " of LP "),
    (47, "of OPT "),
    (64, " behind best "),
    (75, " guarantee "),
];
const EXPLANATION: &str = "Each algorithm's mean reward is given as a share of the LP, and of OPT, \
    the best that a seller who saw the queue could average. The guarantee is the share of the LP \
    that a theorem promises.";
const BAR_START: usize = 75;
const SHORTEST_BAR: usize = 8;
const NAME_WIDTH: usize = 14;

/// With its borders, and the row that parts its two groups.
pub fn whole_height(instance: &Instance) -> usize {
    let all = online::all();
    let has_two_groups = all
        .iter()
        .any(|algorithm| algorithm.caveat(instance).is_some());
    all.len() + 2 + usize::from(has_two_groups)
}

struct Entry<'a> {
    algorithm: &'a Algorithm,
    /// Its figures, or why it has none.
    standing: Result<&'a Standing, String>,
    is_running: bool,
}

pub struct Ranking<'a> {
    table: &'a Comparison,
    playback: &'a Playback,
    online: Vec<Entry<'a>>,
    foreseeing: Vec<Entry<'a>>,
}

impl<'a> Ranking<'a> {
    pub fn new(table: &'a Comparison, rival: &Algorithm, playback: &'a Playback) -> Self {
        let ranked = table
            .standings
            .iter()
            .map(|standing| (standing.algorithm, Ok(standing)));
        let too_slow = table.too_slow.iter().map(|too_slow| {
            let why = format!(
                "its mean would take {}, by tui simulate",
                too_slow.duration()
            );
            (too_slow.algorithm, Err(why))
        });
        let absent = table
            .absent
            .iter()
            .map(|(algorithm, why)| (*algorithm, Err(why.clone())));
        let entries = ranked
            .chain(too_slow)
            .chain(absent)
            .map(|(algorithm, standing)| Entry {
                algorithm,
                standing,
                is_running: algorithm == playback.setup().algorithm || algorithm == rival,
            });
        let (online, foreseeing) =
            entries.partition(|entry| entry.algorithm.caveat(playback.instance()).is_none());
        Self {
            table,
            playback,
            online,
            foreseeing,
        }
    }

    pub fn draw_brief(&self, painter: &mut Painter) {
        let rows = BRIEF_HEIGHT - 1;
        let columns = if self.foreseeing.is_empty() {
            let mut first = listed(&self.online, 2 * rows);
            let second = first.split_off(rows.min(first.len()));
            [("By mean reward", first), ("", second)]
        } else {
            [
                ("Online", listed(&self.online, rows)),
                ("* Sees the queue", listed(&self.foreseeing, rows)),
            ]
        };
        let half = painter.width() / 2;
        for (x, (title, lines)) in [0, half].into_iter().zip(columns) {
            let mut column = painter.part(x, 0, half, BRIEF_HEIGHT);
            column.mark_picture();
            column.fill(0, 0, half, "─", FAINT);
            if !title.is_empty() {
                column.put(0, 0, &format!(" {title} "), BOLD);
            }
            column.right(27, 0, " of LP ", PLAIN);
            column.right(38, 0, " guarantee ", PLAIN);
            for (y, line) in (1..).zip(lines) {
                draw_line(&mut column.rows(y, 1), &line, |painter, entry| {
                    let standing = entry.standing.as_ref().ok();
                    let ratio = standing.and_then(|standing| self.table.ratio(standing));
                    let promise = standing.map_or("–".into(), |standing| promise(standing));
                    let figures = format!("{:>10} {promise:>10}", share(ratio));
                    painter.put(
                        NAME_WIDTH + 2,
                        0,
                        &figures,
                        theme::bold_if(entry.is_running),
                    );
                });
            }
        }
    }

    pub fn draw_whole(&self, painter: &mut Painter) {
        let height = whole_height(self.playback.instance());
        let mut under = painter.padded();
        under.paragraph(height + 1, 4, EXPLANATION, PLAIN);
        let mut painter = painter.rows(0, height);
        let mut inside = painter.panel("By mean reward", "");
        let room = inside.height() - usize::from(!self.foreseeing.is_empty());
        let foreseeing = listed(&self.foreseeing, room / 2);
        let online = listed(&self.online, room - foreseeing.len());
        if !foreseeing.is_empty() {
            inside.fill(0, online.len(), inside.width(), "─", FAINT);
            inside.put(
                0,
                online.len(),
                " * These see the whole queue in advance ",
                BOLD,
            );
        }
        let rows = (0..online.len()).chain(online.len() + 1..);
        for (y, line) in rows.zip(online.iter().chain(&foreseeing)) {
            draw_line(&mut inside.rows(y, 1), line, |painter, entry| {
                self.figures(painter, entry);
            });
        }
        for (end, heading) in HEADINGS {
            painter.right(end, 0, heading, PLAIN);
        }
        if let Some(runs) = self.table.describe_runs() {
            let method = format!(" ± is 95%, from {runs} on the same luck ");
            painter.right(painter.width() - 1, painter.height() - 1, &method, PLAIN);
        }
    }

    fn figures(&self, painter: &mut Painter, entry: &Entry) {
        let standing = match &entry.standing {
            Ok(standing) => standing,
            Err(why) => {
                let why = why.trim_start_matches(entry.algorithm.name).trim_start();
                let why = text::first_sentences(why, painter.width() - NAME_WIDTH - 1, 1);
                painter.put(NAME_WIDTH + 1, 0, why, FAINT);
                return;
            }
        };
        let optimum = self.playback.optimum().ok();
        let ratio = self.table.ratio(standing);
        let figures = format!(
            "{:>16} {:>6} {:>6} {:>16} {:>10}",
            standing.expected.show(4),
            share(ratio),
            share(optimum.and_then(|optimum| competitive_ratio(standing.expected, optimum))),
            self.table.show_behind(standing),
            promise(standing),
        );
        painter.put(
            NAME_WIDTH + 1,
            0,
            &figures,
            theme::bold_if(entry.is_running),
        );
        let room = painter.width() - BAR_START - 1;
        if room >= SHORTEST_BAR {
            let length = (ratio.map_or(0.0, |ratio| ratio.value) * room as f64).round() as usize;
            painter.fill(
                BAR_START,
                0,
                length,
                "■",
                if entry.is_running { SALE } else { ACCENT },
            );
        }
    }
}

enum Line<'a> {
    Entry(&'a Entry<'a>),
    LeftOut(usize),
}

/// The best of the entries, always with the two that are running.
fn listed<'a>(entries: &'a [Entry<'a>], rows: usize) -> Vec<Line<'a>> {
    let mut kept: Vec<&Entry> = entries.iter().collect();
    while entries.len() > rows
        && kept.len() >= rows
        && let Some(last) = kept.iter().rposition(|entry| !entry.is_running)
    {
        kept.remove(last);
    }
    let left_out = entries.len() - kept.len();
    let lines = kept.into_iter().map(Line::Entry);
    lines
        .chain((left_out > 0).then_some(Line::LeftOut(left_out)))
        .collect()
}

fn draw_line(painter: &mut Painter, line: &Line, figures: impl FnOnce(&mut Painter, &Entry)) {
    match line {
        Line::Entry(entry) => {
            let name = text::name(entry.algorithm.name, NAME_WIDTH);
            let pointer = theme::pointer(entry.is_running);
            painter.spans(
                0,
                0,
                &[(pointer, KEY), (&name, theme::bold_if(entry.is_running))],
            );
            figures(painter, entry);
        }
        Line::LeftOut(count) => {
            painter.put(1, 0, &format!("and {count} more"), FAINT);
        }
    }
}

fn share(ratio: Option<Estimate>) -> String {
    ratio.map_or("–".into(), |ratio| ratio.show_share())
}

fn promise(standing: &Standing) -> String {
    standing.promise.map_or("–".into(), text::sure_share)
}
