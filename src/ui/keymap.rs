//! Every key, once. Help and hints are read from this table.

use crossterm::event::KeyCode::{
    self, BackTab, Backspace, Char, Down, End, Enter, Esc, Home, Left, PageDown, PageUp, Right,
    Tab, Up,
};

use self::Action as A;
use self::Way::{Back, On};
use crate::replay::Mark;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    On,
    Back,
}

impl Way {
    /// Moves `by` places, within `0..count`.
    pub fn moved(self, at: usize, by: usize, count: usize) -> usize {
        if self == On {
            at.saturating_add(by)
        } else {
            at.saturating_sub(by)
        }
        .min(count.saturating_sub(1))
    }

    /// Moves one place, round `0..count`.
    pub fn cycled(self, at: usize, count: usize) -> usize {
        (at + if self == On { 1 } else { count.max(1) - 1 }) % count.max(1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Step(Way),
    Customer(Way),
    Edge(Way),
    GoTo,
    Autoplay,
    Speed(Way),
    Jump(Mark, Way),
    NewLuck,
    ChooseAlgorithm,
    ChooseStar,
    Tab(Way),
    Digit(u8),
    Inspect,
    Flip,
    ChooseArrival,
    Undo,
    Predict,
    Play,
    /// In a list.
    Cursor(Way),
    Page(Way),
    Sideways(Way),
    Confirm,
    Erase,
    Shift(Way),
    ResetOrder,
    TogglePrices,
    NextType,
    /// Opens the run at this percentile.
    OpenRun(u8),
    ChooseRival,
    ChooseRivalStar,
    Parting,
    Menu,
    SaveSvg,
    SaveText,
    Help,
    Close,
    Quit,
}

/// Where a key applies. Of the scopes that are active, the first to know a key takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    List,
    Number,
    Question,
    Game,
    Star,
    Lp,
    Outcomes,
    Compare,
    Desk,
    Menu,
    Exhibit,
    Everywhere,
}

pub struct Binding {
    pub scope: Scope,
    pub keys: &'static [(KeyCode, Action)],
    pub help: &'static str,
    /// One word for the hint line.
    pub hint: &'static str,
}

const fn bind(
    scope: Scope,
    keys: &'static [(KeyCode, Action)],
    hint: &'static str,
    help: &'static str,
) -> Binding {
    Binding {
        scope,
        keys,
        help,
        hint,
    }
}

const DIGITS: [(KeyCode, Action); 10] = {
    let (mut keys, mut i) = ([(Esc, A::Close); 10], 0);
    while i < 10 {
        let digit = (i + 1) % 10;
        keys[i as usize] = (Char((b'0' + digit) as char), A::Digit(digit));
        i += 1;
    }
    keys
};
const UP_DOWN: &[(KeyCode, Action)] = &[
    (Down, A::Cursor(On)),
    (Up, A::Cursor(Back)),
    (Char('j'), A::Cursor(On)),
    (Char('k'), A::Cursor(Back)),
];
const SIDEWAYS: &[(KeyCode, Action)] = &[
    (Right, A::Sideways(On)),
    (Left, A::Sideways(Back)),
    (Char('l'), A::Sideways(On)),
    (Char('h'), A::Sideways(Back)),
];
const ENDS: &[(KeyCode, Action)] = &[(Home, A::Edge(Back)), (End, A::Edge(On))];

#[rustfmt::skip]
pub const BINDINGS: &[Binding] = &[
    bind(Scope::List, UP_DOWN, "move", "move"),
    bind(Scope::List, &[(PageDown, A::Page(On)), (PageUp, A::Page(Back))], "page", "a page at a time"),
    bind(Scope::List, ENDS, "ends", "first, last"),
    bind(Scope::List, &[(Enter, A::Confirm)], "choose", "choose"),
    bind(Scope::Number, &DIGITS, "type", "type a number"),
    bind(Scope::Number, &[(Backspace, A::Erase)], "erase", "erase"),
    bind(Scope::Number, &[(Enter, A::Confirm)], "go", "go"),
    bind(Scope::Question, DIGITS.split_at(6).0, "answer", "answer the question"),
    bind(Scope::Game, UP_DOWN, "pick", "pick a move"),
    bind(Scope::Game, &[(Enter, A::Confirm), (Right, A::Confirm), (PageDown, A::Confirm), (Char(' '), A::Confirm)], "move", "make it"),
    bind(Scope::Game, DIGITS.split_at(9).0, "move", "make that move"),
    bind(Scope::Game, &[(Left, A::Undo), (PageUp, A::Undo), (Char('u'), A::Undo)], "undo", "take a move back"),
    bind(Scope::Game, &[(Char('n'), A::NewLuck)], "new luck", "a new game"),
    bind(Scope::Game, &[(Char('v'), A::Inspect)], "inspect", "inspect a vertex"),
    bind(Scope::Game, &[(Char('y'), A::Play)], "stop playing", "stop playing"),
    bind(Scope::Star, &[(Char(','), A::Cursor(Back)), (Char('.'), A::Cursor(On))], "pick", "pick in your order"),
    bind(Scope::Star, &[(Char('<'), A::Shift(Back)), (Char('>'), A::Shift(On))], "move", "move it earlier, later"),
    bind(Scope::Star, &[(Char('r'), A::ResetOrder)], "reset", "reset your order"),
    bind(Scope::Star, &[(Char('c'), A::TogglePrices)], "prices", "stock or LP prices"),
    bind(Scope::Star, &[(Char('t'), A::NextType)], "type", "another type"),
    bind(Scope::Outcomes, &[(Char('w'), A::OpenRun(0)), (Char('m'), A::OpenRun(50)), (Char('b'), A::OpenRun(100))], "worst/median/best run", "worst, median, best run"),
    bind(Scope::Compare, &[(Char('d'), A::Parting)], "differ", "where they first differ"),
    bind(Scope::Compare, &[(Char('A'), A::ChooseRival), (Char('S'), A::ChooseRivalStar)], "rival", "rival's algorithm, star"),
    bind(Scope::Lp, &[(Right, A::Step(On)), (Left, A::Step(Back))], "round", "next, previous round"),
    bind(Scope::Lp, &[(Down, A::Customer(On)), (Up, A::Customer(Back))], "scroll", "scroll the tables"),
    bind(Scope::Desk, &[(Right, A::Step(On)), (Char('l'), A::Step(On)), (PageDown, A::Step(On))], "step", "one step on"),
    bind(Scope::Desk, &[(Left, A::Step(Back)), (Char('h'), A::Step(Back)), (PageUp, A::Step(Back))], "back", "one step back"),
    bind(Scope::Desk, &[(Down, A::Customer(On)), (Up, A::Customer(Back)), (Char('j'), A::Customer(On)), (Char('k'), A::Customer(Back))], "customer", "next, previous customer"),
    bind(Scope::Desk, ENDS, "start/end", "start, end"),
    bind(Scope::Desk, &[(Char('g'), A::GoTo)], "go to", "go to a step"),
    bind(Scope::Desk, &[(Char(' '), A::Autoplay)], "play", "play or pause"),
    bind(Scope::Desk, &[(Char('+'), A::Speed(On)), (Char('-'), A::Speed(Back)), (Char('='), A::Speed(On))], "speed", "faster, slower"),
    bind(Scope::Desk, &[(Char('m'), A::Jump(Mark::Sale, On)), (Char('M'), A::Jump(Mark::Sale, Back))], "next sale", "next, previous sale"),
    bind(Scope::Desk, &[(Char('i'), A::Jump(Mark::Simulated, On)), (Char('I'), A::Jump(Mark::Simulated, Back))], "simulated", "… simulated probe"),
    bind(Scope::Desk, &[(Char('x'), A::Jump(Mark::Skip, On)), (Char('X'), A::Jump(Mark::Skip, Back))], "skip", "… skip"),
    bind(Scope::Desk, &[(Char('d'), A::Jump(Mark::Departure, On)), (Char('D'), A::Jump(Mark::Departure, Back))], "departure", "… departure"),
    bind(Scope::Desk, &[(Tab, A::Tab(On)), (BackTab, A::Tab(Back))], "view", "next, previous view"),
    bind(Scope::Desk, DIGITS.split_at(5).0, "view", "that view"),
    bind(Scope::Desk, &[(Char('n'), A::NewLuck)], "new luck", "new luck"),
    bind(Scope::Desk, &[(Char('a'), A::ChooseAlgorithm)], "algorithm", "choose the algorithm"),
    bind(Scope::Desk, &[(Char('s'), A::ChooseStar)], "subroutine", "choose the subroutine"),
    bind(Scope::Desk, &[(Char('f'), A::Flip)], "flip", "what if: flip the coin"),
    bind(Scope::Desk, &[(Char('w'), A::ChooseArrival)], "who", "what if: who arrives"),
    bind(Scope::Desk, &[(Char('u'), A::Undo)], "undo", "undo a what-if"),
    bind(Scope::Desk, &[(Char('p'), A::Predict)], "predict", "predict each decision"),
    bind(Scope::Desk, &[(Char('y'), A::Play)], "you offer", "you make the offers"),
    bind(Scope::Desk, &[(Char('v'), A::Inspect)], "inspect", "inspect a vertex"),
    bind(Scope::Menu, SIDEWAYS, "across", "across the map"),
    bind(Scope::Menu, &[(Tab, A::Tab(On)), (BackTab, A::Tab(Back))], "lessons/map", "lessons or map"),
    bind(Scope::Exhibit, SIDEWAYS, "change", "more, less"),
    bind(Scope::Exhibit, &[(PageDown, A::Sideways(On)), (PageUp, A::Sideways(Back)), (Char('+'), A::Sideways(On)), (Char('-'), A::Sideways(Back))], "change", "the same"),
    bind(Scope::Exhibit, UP_DOWN, "parameter", "choose a parameter"),
    bind(Scope::Exhibit, &[(Char('g'), A::GoTo)], "type", "type its value"),
    bind(Scope::Exhibit, &[(Enter, A::Confirm)], "small instance", "step through a small one"),
    bind(Scope::Exhibit, &[(Tab, A::Tab(On)), (BackTab, A::Tab(Back))], "next", "next, previous exhibit"),
    bind(Scope::Everywhere, &[(Char('e'), A::SaveSvg), (Char('E'), A::SaveText)], "save", "save screen: SVG, text"),
    bind(Scope::Everywhere, &[(Char('o'), A::Menu)], "lessons", "the menu of lessons"),
    bind(Scope::Everywhere, &[(Char('?'), A::Help)], "help", "this help"),
    bind(Scope::Everywhere, &[(Esc, A::Close)], "close", "close what is open"),
    bind(Scope::Everywhere, &[(Char('q'), A::Quit)], "quit", "quit; also Ctrl-C"),
];

fn active(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    scopes.iter().flat_map(|&scope| {
        BINDINGS
            .iter()
            .filter(move |binding| binding.scope == scope)
    })
}

pub fn action(scopes: &[Scope], key: KeyCode) -> Option<Action> {
    active(scopes)
        .flat_map(|binding| binding.keys)
        .find(|entry| entry.0 == key)
        .map(|entry| entry.1)
}

/// The bindings whose first key is not taken by an earlier scope.
pub fn usable(scopes: &[Scope]) -> impl Iterator<Item = &'static Binding> {
    let owner =
        |key| active(scopes).find(|binding| binding.keys.iter().any(|entry| entry.0 == key));
    active(scopes).filter(move |binding| {
        owner(binding.keys[0].0).is_some_and(|owner| owner.scope == binding.scope)
    })
}

fn key_name(key: KeyCode) -> String {
    let names = [
        (Right, "→"),
        (Left, "←"),
        (Up, "↑"),
        (Down, "↓"),
        (PageDown, "PgDn"),
        (PageUp, "PgUp"),
        (BackTab, "Shift-Tab"),
        (Enter, "Enter"),
    ];
    names
        .iter()
        .find(|entry| entry.0 == key)
        .map_or_else(|| key.to_string(), |entry| entry.1.into())
}

impl Binding {
    fn digits(&self) -> Option<String> {
        matches!(self.keys[0].1, A::Digit(_)).then(|| {
            if self.keys.len() == 10 {
                "0–9".into()
            } else {
                format!("1–{}", self.keys.len())
            }
        })
    }

    /// All of its keys.
    pub fn label(&self) -> String {
        self.digits().unwrap_or_else(|| {
            self.keys
                .iter()
                .map(|entry| key_name(entry.0))
                .collect::<Vec<_>>()
                .join(" ")
        })
    }

    /// Its first key for each action; only the very first if they are long.
    pub fn short_label(&self) -> String {
        let firsts = self
            .keys
            .iter()
            .enumerate()
            .filter(|(i, entry)| self.keys[..*i].iter().all(|before| before.1 != entry.1));
        let names: Vec<String> = firsts.map(|(_, entry)| key_name(entry.0)).collect();
        let joined = names.join(if names[0].chars().all(|c| !c.is_alphanumeric()) {
            ""
        } else {
            "/"
        });
        self.digits().unwrap_or_else(|| {
            if joined.len() > 9 {
                names[0].clone()
            } else {
                joined
            }
        })
    }
}
