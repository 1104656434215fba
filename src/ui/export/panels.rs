//! The graph and the charts, each of which can be exported alone.

use std::ops::Range;

use ratatui::layout::Size;

use crate::ui::views::{TABS, Tab, compare, lp, market, outcomes, proof, run};
use crate::ui::widgets::PlacedDrawing;
use crate::ui::widgets::drawing::Drawing;

/// The columns between two drawings.
const GAP: u16 = 4;

pub struct ExportPanel {
    pub name: &'static str,
    tab: &'static Tab,
    /// Which of the view's drawings it is, in the order that the view draws them.
    drawings: Range<usize>,
    /// Why the view may lack it, and what to do.
    pub if_absent: &'static str,
}

/// A view's first is the one that stands for it.
pub const PANELS: &[ExportPanel] = &[
    ExportPanel {
        name: "graph",
        tab: &run::TAB,
        drawings: 0..1,
        if_absent: "",
    },
    ExportPanel {
        name: "reward",
        tab: &run::TAB,
        drawings: 1..2,
        if_absent: "The LP is 0, or a note hides the gauge. For a note, add --all-panels.",
    },
    ExportPanel {
        name: "rounds",
        tab: &lp::TAB,
        drawings: 0..1,
        if_absent: "Give --round in place of --page.",
    },
    ExportPanel {
        name: "histogram",
        tab: &outcomes::TAB,
        drawings: 0..1,
        if_absent: "The LP is 0, or the runs take too long.",
    },
    ExportPanel {
        name: "compare",
        tab: &compare::TAB,
        drawings: 0..2,
        if_absent: "Leave out --page, or choose a rival that can run here with --against.",
    },
    ExportPanel {
        name: "proof",
        tab: &proof::TAB,
        drawings: 0..1,
        if_absent: "Only some steps of some proofs have a chart. For the others, write SVG with --figure.",
    },
    ExportPanel {
        name: "sweep",
        tab: &market::TAB,
        drawings: 0..1,
        if_absent: "Choose a number of a small market with --cell, or use `tui sweep`.",
    },
];

impl ExportPanel {
    pub fn of_view(view: usize) -> Option<&'static Self> {
        PANELS.iter().find(|panel| panel.view() == view)
    }

    /// Its view's place among the tabs.
    pub fn view(&self) -> usize {
        TABS.iter()
            .position(|tab| tab.name == self.tab.name)
            .unwrap_or(0)
    }

    /// In cells, of which a slide holds about this many.
    pub fn usual_size(&self) -> Size {
        if self.drawings.len() > 1 {
            Size::new(88, 20)
        } else {
            Size::new(66, 18)
        }
    }

    /// The size of each of its drawings, if it has this one.
    pub(super) fn size_of_each(&self, size: Size) -> Size {
        Size::new(
            (size.width + GAP) / self.drawings.len() as u16 - GAP,
            size.height,
        )
    }

    /// Its drawings side by side, if the view drew them all.
    pub(super) fn pick(&self, drawn: &[PlacedDrawing], size: Size) -> Option<Drawing> {
        let mut whole = Drawing::new(size.width.into(), size.height.into());
        let pitch = usize::from(self.size_of_each(size).width + GAP);
        for (place, placed) in drawn.get(self.drawings.clone())?.iter().enumerate() {
            whole.insert(place * pitch, 0, placed.drawing.clone());
        }
        Some(whole)
    }
}
