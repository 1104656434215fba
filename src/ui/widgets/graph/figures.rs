//! The number by which the algorithm judges each item, such as its threshold or its bid price.

use super::columns::FIGURE_WIDTH;
use super::scene::Scene;
use crate::model::ItemId;
use crate::online::ItemFigure;
use crate::replay::Stage;
use crate::ui::widgets::fit;

/// An item's figure as it is shown.
pub struct ShownFigure {
    pub name: &'static str,
    pub value: String,
    /// An arrow, if this visit's sale or the time that has passed moved it visibly.
    pub trend: &'static str,
}

/// What the algorithm decides by, while it has something left to decide.
pub fn kind(scene: &Scene) -> Option<&'static ItemFigure> {
    let figure = scene.graph.setup.algorithm.decides_by.as_ref();
    figure.filter(|_| !scene.graph.is_game && scene.moment.stage != Stage::End)
}

pub fn of(scene: &Scene, item: ItemId) -> Option<ShownFigure> {
    let left = scene.moment.left(scene.instance, item);
    let figure = kind(scene).filter(|_| left > 0)?;
    let setup = scene.graph.setup;
    let situation = scene.moment.situation(setup);
    let [before, now] = if setup.runner.reserve().is_some() {
        // A sale moves it at once.
        let has_just_sold = scene.moment.has_just_sold(scene.instance, item);
        let then = situation.t.saturating_sub(usize::from(!has_just_sold));
        [
            situation.held_back(item, then, situation.stock.left[item.index()]),
            situation.held_back(item, situation.t, left),
        ]
    } else {
        [(figure.of)(item, &situation); 2]
    };
    let value = label(now);
    let trend = match now > before {
        _ if value == label(before) => "",
        true => "↑",
        false => "↓",
    };
    Some(ShownFigure {
        name: figure.name,
        value,
        trend,
    })
}

/// In about [`FIGURE_WIDTH`] columns. A fraction gives up its 0 for a third decimal.
fn label(figure: f64) -> String {
    if (0.0005..0.9995).contains(&figure) {
        format!("{figure:.3}").trim_start_matches('0').to_owned()
    } else {
        fit(figure, FIGURE_WIDTH)
    }
}
