//! What a click on some part of the screen means.

use ratatui::layout::Rect;

use crate::model::{ItemId, TypeId};
use crate::ui::input::Key;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ClickArea {
    pub area: Rect,
    pub target: Target,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Target {
    /// The same as pressing this key.
    Key(Key),
    /// A view's tab, by its place.
    Tab(usize),
    Vertex(Vertex),
    /// A line whose marks run from 0 to `last`.
    Timeline {
        last: usize,
    },
    /// An entry of the list that is open.
    Row(usize),
    Cell {
        row: usize,
        column: usize,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vertex {
    Customer(TypeId),
    Item(ItemId),
}
