//! Typed reading of TOML values. Every refusal says where, and what to write.

use std::ops::{Range, RangeInclusive};

use toml::Spanned;
use toml::de::DeValue;

use super::fault::{Fault, Parsed};
use super::keys;
use super::syntax::{parse_number, without_negative_zero};
use crate::model::limits;
use crate::text::{self, digits, quoted, thousands};

/// How far from 1 a chance, or a sum of shares, may be and still count as 1.
pub const TOLERANCE: f64 = 1e-6;
/// The most columns that a key takes in a message.
const KEY_WIDTH: usize = 60;

/// A value, and the key that it stands under.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub key: &'a str,
    // Not a `Range`, which cannot be copied.
    key_start: usize,
    key_end: usize,
    value: &'a Spanned<DeValue<'a>>,
    /// The keys that only the top of this kind of file has.
    top_keys: &'static [&'static str],
}

impl<'a> Node<'a> {
    pub fn root(value: &'a Spanned<DeValue<'a>>) -> Self {
        Self::root_of("the scenario", &keys::ABOVE_TABLES, value)
    }

    /// For a file of another kind, which messages call `name`.
    pub fn root_of(
        name: &'static str,
        top_keys: &'static [&'static str],
        value: &'a Spanned<DeValue<'a>>,
    ) -> Self {
        Self {
            key: name,
            top_keys,
            key_start: 0,
            key_end: 0,
            value,
        }
    }

    pub fn fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.value.span(), message)
    }

    pub fn span(self) -> Range<usize> {
        self.value.span()
    }

    pub fn key_fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.key_start..self.key_end, message)
    }

    pub fn expected(self, what: &str) -> Fault {
        let key = text::cut(self.key, KEY_WIDTH);
        self.fault(format!("{key} should be {what}."))
    }

    pub fn is_table(self) -> bool {
        self.value.get_ref().is_table()
    }

    pub fn is_list(self) -> bool {
        self.value.get_ref().is_array()
    }

    pub fn as_text(self) -> Option<&'a str> {
        self.value.get_ref().as_str()
    }

    pub fn text(self) -> Parsed<&'a str> {
        self.as_text()
            .ok_or_else(|| self.expected("text in quotes"))
    }

    pub fn name(self) -> Parsed<&'a str> {
        let name = self.text()?;
        if name.is_empty() {
            Err(self.fault("a name cannot be empty."))
        } else {
            Ok(name)
        }
    }

    pub fn flag(self) -> Parsed<bool> {
        let flag = self.value.get_ref().as_bool();
        flag.ok_or_else(|| self.expected("true or false"))
    }

    pub fn keyword<T: Copy>(self, what: &str, options: &[(&str, T)]) -> Parsed<T> {
        text::choose(what, self.text()?, options).map_err(|message| self.fault(message))
    }

    fn integer(self) -> Option<i128> {
        match self.value.get_ref() {
            DeValue::Integer(n) => i128::from_str_radix(n.as_str(), n.radix()).ok(),
            DeValue::String(word) => word.trim().parse().ok(),
            _ => None,
        }
    }

    fn number(self) -> Option<f64> {
        let number = match self.value.get_ref() {
            DeValue::Float(x) => parse_number(x.as_str()),
            DeValue::String(word) => parse_number(word),
            _ => self.integer().map(|n| n as f64),
        };
        number.map(without_negative_zero)
    }

    pub fn weight(self) -> Parsed<f64> {
        match self.number() {
            Some(w) if (0.0..=limits::WEIGHT).contains(&w) => Ok(w),
            Some(w) => Err(self.fault(format!(
                "a weight runs from 0 to {:e}, not {}.",
                limits::WEIGHT,
                digits(w, 6)
            ))),
            None => Err(self.expected("a number, such as 40 or 2.5")),
        }
    }

    pub fn gap(self) -> Parsed<f64> {
        let gap = self.number().filter(|gap| (0.0..1.0).contains(gap));
        gap.ok_or_else(|| self.expected("a share from 0 to under 1, such as 1e-3 or \"1%\""))
    }

    pub fn chance(self) -> Parsed<f64> {
        let p = self
            .number()
            .ok_or_else(|| self.expected("a probability, such as 0.25, \"1/4\" or \"25%\""))?;
        if (0.0..=1.0).contains(&p) {
            return Ok(p);
        }
        let shown = digits(p, 12);
        let hint = if p > 1.0 && p <= 100.0 {
            let share = digits(p / 100.0, 12);
            format!(" For a percentage write \"{shown}%\" or {share}.")
        } else {
            String::new()
        };
        Err(self.fault(format!(
            "a probability runs from 0 to 1, not {shown}.{hint}"
        )))
    }

    fn whole_number(self) -> Option<f64> {
        self.number().filter(|x| x.fract() == 0.0)
    }

    pub fn whole(self, range: RangeInclusive<usize>) -> Parsed<usize> {
        let least = *range.start();
        let most = *range.end();
        if let Some(x) = self.whole_number()
            && (least as f64..=most as f64).contains(&x)
        {
            return Ok(x as usize);
        }
        let form = format!("a whole number from {least} to {}", thousands(most));
        Err(self.expected(&form))
    }

    pub fn seed(self) -> Parsed<u64> {
        // An integer is read as one, since a float would round the largest seeds.
        let whole = self
            .integer()
            .or_else(|| self.whole_number().map(|x| x as i128));
        let seed = whole.and_then(|n| u64::try_from(n).ok());
        seed.ok_or_else(|| self.expected("a whole number, 0 or more"))
    }

    /// The elements of a list that is not empty. `form` shows one.
    pub fn list(self, form: &str) -> Parsed<impl ExactSizeIterator<Item = Node<'a>> + use<'a>> {
        match self.value.get_ref().as_array() {
            Some(list) if !list.is_empty() => {
                Ok(list.iter().map(move |value| Node { value, ..self }))
            }
            _ => Err(self.expected(form)),
        }
    }

    /// The entries of a table whose keys are the user's. `form` shows one.
    pub fn entries(self, form: &str) -> Parsed<impl Iterator<Item = Node<'a>> + use<'a>> {
        let Some(table) = self.value.get_ref().as_table() else {
            return Err(self.expected(form));
        };
        Ok(table.iter().map(move |(key, value)| Node {
            top_keys: self.top_keys,
            key: key.get_ref(),
            key_start: key.span().start,
            key_end: key.span().end,
            value,
        }))
    }

    /// The entries of a table with these keys and no others, in the same order.
    pub fn fields<const N: usize>(
        self,
        form: &str,
        keys: [&str; N],
    ) -> Parsed<[Option<Node<'a>>; N]> {
        let mut found = [None; N];
        for entry in self.entries(form)? {
            let Some(at) = keys.iter().position(|&key| key == entry.key) else {
                return Err(self.unknown_key(entry, &keys));
            };
            found[at] = Some(entry);
        }
        Ok(found)
    }

    fn unknown_key(self, entry: Node, known: &[&str]) -> Fault {
        let hint = if self.top_keys.contains(&entry.key) {
            " It belongs at the top of the file.".into()
        } else {
            text::suggest(entry.key, known.iter().copied())
        };
        let key = quoted(entry.key);
        let table = self.key;
        let known = text::list(known, "and");
        entry.key_fault(format!(
            "unknown key {key}.{hint} The keys of {table} are {known}."
        ))
    }

    /// A field that must be there. `example` shows it.
    pub fn needs(self, field: Option<Node<'a>>, example: &str) -> Parsed<Node<'a>> {
        let table = self.key;
        field
            .ok_or_else(|| self.fault(format!("{table} is missing a key. Add one like: {example}")))
    }

    /// Checks that the shares in this table add up to 1.
    pub fn adds_up(self, total: f64) -> Parsed<()> {
        // Thirds written as 0.333333 miss by just the tolerance, which rounding must not tip over.
        let allowed = TOLERANCE * (1.0 + TOLERANCE);
        if (total - 1.0).abs() <= allowed {
            return Ok(());
        }
        let total = digits(total, 9);
        Err(self.fault(format!(
            "{} adds up to {total}, not 1. Change a share; thirds can be written \"1/3\".",
            self.key
        )))
    }
}
