//! Key bindings. Each part of the screen lists its own once, and help and hints read those lists.

use crate::ui::input::Key;

/// A few keys that belong together, each with its action.
pub struct Binding<A: 'static> {
    /// A word or two for the bottom line. A view asks for the hint by these words.
    hint: &'static str,
    help: &'static str,
    keys: Keys<A>,
}

enum Keys<A: 'static> {
    Listed(&'static [(Key, A)]),
    Digits {
        first: u8,
        last: u8,
        action: fn(u8) -> A,
    },
}

impl<A: Copy> Binding<A> {
    pub const fn new(hint: &'static str, help: &'static str, keys: &'static [(Key, A)]) -> Self {
        Self {
            hint,
            help,
            keys: Keys::Listed(keys),
        }
    }

    pub const fn digits(
        hint: &'static str,
        help: &'static str,
        [first, last]: [u8; 2],
        action: fn(u8) -> A,
    ) -> Self {
        Self {
            hint,
            help,
            keys: Keys::Digits {
                first,
                last,
                action,
            },
        }
    }

    fn keys_and_actions(&self) -> Vec<(Key, A)> {
        match self.keys {
            Keys::Listed(keys) => keys.to_vec(),
            Keys::Digits {
                first,
                last,
                action,
            } => (first..=last)
                .map(|digit| (digit_key(digit), action(digit)))
                .collect(),
        }
    }
}

pub fn digit_key(digit: u8) -> Key {
    Key::Char(char::from(b'0' + digit))
}

/// What the key does under these bindings.
pub fn action<A: Copy>(bindings: &[Binding<A>], key: Key) -> Option<A> {
    let mut all = bindings.iter().flat_map(Binding::keys_and_actions);
    all.find(|&(bound, _)| bound == key)
        .map(|(_, action)| action)
}

/// A binding as help and hints see it.
pub struct KeyHelp {
    pub keys: Vec<Key>,
    /// The first key of each of its actions.
    pub firsts: Vec<Key>,
    /// All of its keys.
    pub label: String,
    /// One key for each of its actions.
    pub short_label: String,
    pub hint: &'static str,
    pub help: &'static str,
}

pub fn describe<A: Copy + PartialEq>(bindings: &[Binding<A>]) -> Vec<KeyHelp> {
    bindings.iter().map(KeyHelp::new).collect()
}

pub fn contains(bindings: &[KeyHelp], key: Key) -> bool {
    bindings.iter().any(|binding| binding.keys.contains(&key))
}

/// Leaves out the bindings whose first key is taken by an earlier one.
pub fn usable(bindings: Vec<KeyHelp>) -> Vec<KeyHelp> {
    let mut taken = Vec::new();
    let mut usable = Vec::new();
    for binding in bindings {
        let is_free = !taken.contains(&binding.keys[0]);
        taken.extend_from_slice(&binding.keys);
        if is_free {
            usable.push(binding);
        }
    }
    usable
}

impl KeyHelp {
    fn new<A: Copy + PartialEq>(binding: &Binding<A>) -> Self {
        let keys: Vec<Key> = binding
            .keys_and_actions()
            .into_iter()
            .map(|(key, _)| key)
            .collect();
        let firsts = firsts(&binding.keys_and_actions());
        let [label, short_label] = match binding.keys {
            Keys::Digits { first, last, .. } => {
                [format!("{first}–{last}"), format!("{first}–{last}")]
            }
            Keys::Listed(_) => {
                let names: Vec<String> = keys.iter().copied().map(Key::name).collect();
                [names.join(" "), short_label(&firsts)]
            }
        };
        Self {
            keys,
            firsts,
            label,
            short_label,
            hint: binding.hint,
            help: binding.help,
        }
    }
}

fn firsts<A: Copy + PartialEq>(keys: &[(Key, A)]) -> Vec<Key> {
    let mut actions = Vec::new();
    let mut firsts = Vec::new();
    for &(key, action) in keys {
        if !actions.contains(&action) {
            actions.push(action);
            firsts.push(key);
        }
    }
    firsts
}

/// Only the very first key, if all would be long.
fn short_label(firsts: &[Key]) -> String {
    const LONGEST: usize = 9;
    let mut names: Vec<String> = firsts.iter().copied().map(Key::name).collect();
    let are_symbols = !names[0].contains(char::is_alphanumeric);
    let joined = names.join(if are_symbols { "" } else { "/" });
    if joined.len() > LONGEST {
        names.swap_remove(0)
    } else {
        joined
    }
}
