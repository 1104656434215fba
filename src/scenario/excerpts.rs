//! Splits a large file so that each `[[customer]]` is parsed alone. A parsed document takes about
//! 40 times the memory of its text, which would be gigabytes at the limits.

use std::borrow::Cow;
use std::ops::Range;

use toml_parser::lexer::TokenKind;

use super::fault::{Fault, Parsed, too_many};
use crate::model::limits;

/// A file up to this size is parsed whole.
pub const WHOLE_BYTES: usize = 2 * 1024 * 1024;
/// The most tokens in one excerpt. An order of a million arrivals, each a table, has 19 million.
const TOKEN_LIMIT: usize = 21_000_000;
/// The most values in one excerpt, as [`values_made_by`] counts them.
const VALUE_LIMIT: usize = 6_500_000;

/// A file, divided into what can be parsed separately.
#[derive(Default)]
pub struct SplitFile {
    /// Everything that is not in `customers`.
    pub main: Excerpt,
    /// Each customer with its sub-tables. A small file leaves them all in `main`.
    pub customers: Vec<Excerpt>,
}

/// Some spans of the file, joined.
#[derive(Default)]
pub struct Excerpt {
    spans: Vec<Range<usize>>,
    tokens: usize,
    values: usize,
}

impl Excerpt {
    pub fn text<'a>(&self, file: &'a str) -> Cow<'a, str> {
        if let [only] = &self.spans[..] {
            return Cow::Borrowed(&file[only.clone()]);
        }
        let parts = self.spans.iter().map(|span| &file[span.clone()]);
        Cow::Owned(parts.collect())
    }

    /// Moves a fault from the excerpt's text to the file's.
    pub fn locate(&self, fault: Fault) -> Fault {
        let mut offset = fault.span.start;
        for (i, span) in self.spans.iter().enumerate() {
            let is_last = i + 1 == self.spans.len();
            if offset < span.len() || is_last {
                let start = span.start + offset;
                return Fault::new(start..start + fault.span.len(), fault.message);
            }
            offset -= span.len();
        }
        fault
    }

    fn add_span(&mut self, span: Range<usize>) {
        match self.spans.last_mut() {
            Some(last) if last.end == span.start => last.end = span.end,
            _ => self.spans.push(span),
        }
    }

    fn add_token(&mut self, kind: TokenKind, span: Range<usize>) -> Parsed<()> {
        self.tokens += 1;
        self.values += values_made_by(kind);
        if self.tokens > TOKEN_LIMIT || self.values > VALUE_LIMIT {
            let message = "up to here there are more values than the limits allow. Give each \
                           customer a [[customer]] table, and shorten an order with `times`.";
            return Err(Fault::new(span, message));
        }
        self.add_span(span);
        Ok(())
    }
}

/// Roughly what the parser allocates for a token. A table or a list costs more than a plain value.
fn values_made_by(kind: TokenKind) -> usize {
    match kind {
        TokenKind::LeftCurlyBracket | TokenKind::LeftSquareBracket | TokenKind::Dot => 2,
        TokenKind::Comma | TokenKind::Equals => 1,
        _ => 0,
    }
}

/// What a table's header opens.
#[derive(Clone, Copy, PartialEq, Eq)]
enum TableHeader {
    /// `[[customer]]`.
    Customer,
    /// A table within the last customer, such as `[customer.p]`.
    WithinCustomer,
    Other,
}

impl TableHeader {
    /// Reads the key with TOML's own lexer, so that quotes, escapes and spaces mean what they do in
    /// a small file. A faulty header may be taken for anything: the parser refuses it in whichever
    /// excerpt it lands.
    fn at_start_of(text: &str) -> Self {
        let source = toml_parser::Source::new(text);
        let mut tokens = source
            .lex()
            .filter(|token| token.kind() != TokenKind::Whitespace)
            .peekable();
        let _first_bracket = tokens.next();
        let second_bracket = tokens.next_if(|token| token.kind() == TokenKind::LeftSquareBracket);
        let mut key = Cow::Borrowed("");
        if let Some(written) = tokens.next().and_then(|token| source.get(token)) {
            let ignore_errors = &mut ();
            written.decode_key(&mut key, ignore_errors);
        }
        if key != "customer" {
            return Self::Other;
        }
        match tokens.next().map(|token| token.kind()) {
            Some(TokenKind::RightSquareBracket) if second_bracket.is_some() => Self::Customer,
            Some(TokenKind::Dot) => Self::WithinCustomer,
            _ => Self::Other,
        }
    }
}

pub fn split(file: &str, whole_bytes: usize) -> Parsed<SplitFile> {
    let mut split = SplitFile::default();
    if file.len() <= whole_bytes {
        split.main.add_span(0..file.len());
        return Ok(split);
    }
    let mut open_brackets: usize = 0;
    let mut at_line_start = true;
    let mut in_customer = false;
    for token in toml_parser::Source::new(file).lex() {
        let kind = token.kind();
        let span = token.span().start()..token.span().end();

        // Anywhere else, a square bracket opens a list.
        let opens_header =
            kind == TokenKind::LeftSquareBracket && open_brackets == 0 && at_line_start;
        if opens_header {
            let header = TableHeader::at_start_of(&file[span.start..]);
            if header == TableHeader::Customer {
                if split.customers.len() == limits::TYPES {
                    return Err(Fault::new(span, too_many("customer types", limits::TYPES)));
                }
                split.customers.push(Excerpt::default());
            }
            in_customer = header != TableHeader::Other;
        }

        match kind {
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => open_brackets += 1,
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => {
                open_brackets = open_brackets.saturating_sub(1);
            }
            _ => {}
        }
        if kind != TokenKind::Whitespace {
            at_line_start = kind == TokenKind::Newline;
        }

        let excerpt = match split.customers.last_mut() {
            Some(customer) if in_customer => customer,
            _ => &mut split.main,
        };
        excerpt.add_token(kind, span)?;
    }
    Ok(split)
}
