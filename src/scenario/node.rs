//! Typed reading of TOML values. Every refusal says where, and what to write.

use std::ops::{Range, RangeInclusive};

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::source::{Fault, Parsed};
use crate::model::limits;
use crate::text::{self, digits, quoted, thousands};

pub fn parse_document(text: &str) -> Parsed<Spanned<DeValue<'_>>> {
    let table = DeTable::parse(text).map_err(|error| {
        let span = error.span().unwrap_or(0..0);
        let at = text.floor_char_boundary(span.start);
        let line = text[text[..at].rfind('\n').map_or(0, |at| at + 1)..]
            .lines()
            .next()
            .unwrap_or("");
        Fault::new(
            span,
            format!(
                "{}.{}",
                error.message().trim_end_matches('.'),
                syntax_hint(line, error.message())
            ),
        )
    })?;
    Ok(Spanned::new(0..0, DeValue::Table(table.into_inner())))
}

fn syntax_hint(line: &str, message: &str) -> &'static str {
    let between_digits = |mark: u8| {
        line.as_bytes()
            .windows(3)
            .any(|w| w[0].is_ascii_digit() && w[1] == mark && w[2].is_ascii_digit())
    };
    if line.contains(['“', '”', '‘', '’', '„']) {
        " Curly quotes come from a word processor: use straight quotes (\")."
    } else if line.contains(['\u{a0}', '\u{202f}', '\u{200b}']) {
        " The line holds a no-break or invisible space: retype its spaces."
    } else if message.contains("duplicate") {
        " Give each key once; items, customers and notes take double brackets, as in [[item]]."
    } else if line.contains('%') || between_digits(b'/') {
        " Fractions and percentages go in quotes, as \"1/4\" or \"25%\"."
    } else if line.contains(" .") || line.contains("=.") {
        " A decimal starts with a digit, as 0.5."
    } else if between_digits(b',') {
        " Decimals take a point, as 0.5."
    } else if !line.contains(['=', '[']) {
        " A scenario is TOML, with `key = value` lines; `tui import` reads graphs."
    } else {
        " Text, and any name with spaces or accents, goes in quotes."
    }
}

/// `0.25`, `1/4` or `25%`.
pub fn parse_number(word: &str) -> Option<f64> {
    let plain = |word: &str| word.trim().parse::<f64>().ok().filter(|x| x.is_finite());
    let word = word.trim();
    if let Some(hundredths) = word.strip_suffix('%') {
        // Moving the point gives the same number as the decimal would; dividing may not.
        plain(&format!("{}e-2", hundredths.trim())).or_else(|| Some(plain(hundredths)? / 100.0))
    } else if let Some((above, below)) = word.split_once('/') {
        Some(plain(above)? / plain(below)?).filter(|x| x.is_finite())
    } else {
        plain(word)
    }
}

/// A value, and the key that it stands under.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    pub key: &'a str,
    key_span: (usize, usize),
    value: &'a Spanned<DeValue<'a>>,
}

impl<'a> Node<'a> {
    pub fn root(value: &'a Spanned<DeValue<'a>>) -> Self {
        Self {
            key: "the scenario",
            key_span: (0, 0),
            value,
        }
    }

    fn span(self) -> Range<usize> {
        self.value.span()
    }

    pub fn fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.span(), message)
    }

    pub fn key_fault(self, message: impl Into<String>) -> Fault {
        Fault::new(self.key_span.0..self.key_span.1, message)
    }

    pub fn expected(self, what: &str) -> Fault {
        self.fault(format!("{} should be {what}.", text::cut(self.key, 60)))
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
        number.map(|x| x + 0.0)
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

    pub fn chance(self) -> Parsed<f64> {
        let p = self
            .number()
            .ok_or_else(|| self.expected("a probability, such as 0.25, \"1/4\" or \"25%\""))?;
        if (0.0..=1.0).contains(&p) {
            return Ok(p);
        }
        let (shown, share) = (digits(p, 12), digits(p / 100.0, 12));
        let hint = if p > 1.0 && p <= 100.0 {
            format!(" For a percentage write \"{shown}%\" or {share}.")
        } else {
            String::new()
        };
        Err(self.fault(format!(
            "a probability runs from 0 to 1, not {shown}.{hint}"
        )))
    }

    pub fn whole(self, range: RangeInclusive<usize>) -> Parsed<usize> {
        let whole = self.number().filter(|x| {
            x.fract() == 0.0 && (*range.start() as f64..=*range.end() as f64).contains(x)
        });
        let bounds = || {
            format!(
                "a whole number from {} to {}",
                range.start(),
                thousands(*range.end())
            )
        };
        whole
            .map(|x| x as usize)
            .ok_or_else(|| self.expected(&bounds()))
    }

    pub fn seed(self) -> Parsed<u64> {
        // An integer is read as one, since a float would round the largest seeds.
        let whole = self.integer().or_else(|| {
            self.number()
                .filter(|x| x.fract() == 0.0)
                .map(|x| x as i128)
        });
        whole
            .and_then(|n| n.try_into().ok())
            .ok_or_else(|| self.expected("a whole number, 0 or more"))
    }

    /// The elements of a list that is not empty. `form` shows one.
    pub fn list(self, form: &str) -> Parsed<impl ExactSizeIterator<Item = Node<'a>> + use<'a>> {
        let list = self
            .value
            .get_ref()
            .as_array()
            .filter(|list| !list.is_empty());
        Ok(list
            .ok_or_else(|| self.expected(form))?
            .iter()
            .map(move |value| Node { value, ..self }))
    }

    /// The entries of a table whose keys are the user's. `form` shows one.
    pub fn entries(self, form: &str) -> Parsed<impl Iterator<Item = Node<'a>> + use<'a>> {
        let table = self
            .value
            .get_ref()
            .as_table()
            .ok_or_else(|| self.expected(form))?;
        Ok(table.iter().map(|(key, value)| Node {
            key: key.get_ref(),
            key_span: (key.span().start, key.span().end),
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
                let top = super::read::KEYS[..5].contains(&entry.key);
                let hint = if top {
                    " It belongs at the top of the file.".into()
                } else {
                    text::suggest(entry.key, keys)
                };
                let (key, known) = (quoted(entry.key), text::list(keys, "and"));
                return Err(entry.key_fault(format!(
                    "unknown key {key}.{hint} The keys of {} are {known}.",
                    self.key
                )));
            };
            found[at] = Some(entry);
        }
        Ok(found)
    }

    /// A field that must be there. `example` shows it.
    pub fn needs(self, field: Option<Node<'a>>, example: &str) -> Parsed<Node<'a>> {
        field.ok_or_else(|| {
            self.fault(format!(
                "{} is missing a key. Add one like: {example}",
                self.key
            ))
        })
    }

    /// Checks that the shares in this table add up to 1.
    pub fn adds_up(self, total: f64) -> Parsed<()> {
        if (total - 1.0).abs() <= 1e-6 * (1.0 + 1e-6) {
            return Ok(());
        }
        let total = digits(total, 9);
        Err(self.fault(format!(
            "{} adds up to {total}, not 1. Change a share; thirds can be written \"1/3\".",
            self.key
        )))
    }
}
