//! Cuts a large file so that each `[[customer]]` is parsed alone. A parsed document takes about 40 times the memory
//! of its text, which would be gigabytes at the limits.

use std::borrow::Cow;
use std::ops::Range;

use toml_parser::lexer::TokenKind;

use super::source::{Fault, Parsed};

/// A file up to this size is parsed whole.
pub const WHOLE_BYTES: usize = 2 << 20;
/// The most tokens in one piece. An order that spells out a million arrivals as tables has 19 million.
const TOKEN_LIMIT: usize = 21_000_000;
const VALUE_LIMIT: usize = 6_500_000;

/// Some stretches of the file, joined.
#[derive(Default)]
pub struct Piece {
    stretches: Vec<Range<usize>>,
    tokens: usize,
    values: usize,
}

impl Piece {
    pub fn text<'a>(&self, file: &'a str) -> Cow<'a, str> {
        match &self.stretches[..] {
            [only] => file[only.clone()].into(),
            many => many
                .iter()
                .map(|stretch| &file[stretch.clone()])
                .collect::<String>()
                .into(),
        }
    }

    /// Moves a fault from the piece's text to the file's.
    pub fn locate(&self, fault: Fault) -> Fault {
        let mut at = fault.span.start;
        for (i, stretch) in self.stretches.iter().enumerate() {
            if at < stretch.len() || i + 1 == self.stretches.len() {
                return Fault {
                    span: stretch.start + at..stretch.start + at + fault.span.len(),
                    ..fault
                };
            }
            at -= stretch.len();
        }
        fault
    }

    fn extend(&mut self, span: Range<usize>) {
        match self.stretches.last_mut() {
            Some(last) if last.end == span.start => last.end = span.end,
            _ => self.stretches.push(span),
        }
    }
}

/// What a table's header opens.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Header {
    /// `[[customer]]`.
    Customer,
    /// A table within the last customer, such as `[customer.p]`.
    WithinCustomer,
    Other,
}

impl Header {
    /// Reads the key with TOML's own lexer, so that quotes, escapes and spaces mean what they do in a small file. A
    /// faulty header may be taken for anything: the parser refuses it in whichever piece it lands.
    fn starting(text: &str) -> Self {
        let source = toml_parser::Source::new(text);
        let mut tokens = source
            .lex()
            .filter(|token| token.kind() != TokenKind::Whitespace)
            .skip(1)
            .peekable();
        let is_list = tokens
            .next_if(|token| token.kind() == TokenKind::LeftSquareBracket)
            .is_some();
        let mut key = Cow::Borrowed("");
        if let Some(written) = tokens.next().and_then(|token| source.get(token)) {
            written.decode_key(&mut key, &mut ());
        }
        match tokens.next().map(|token| token.kind()) {
            Some(TokenKind::RightSquareBracket) if key == "customer" && is_list => Self::Customer,
            Some(TokenKind::Dot) if key == "customer" => Self::WithinCustomer,
            _ => Self::Other,
        }
    }
}

/// Everything but the customers, and then each customer with its sub-tables.
pub fn split(file: &str, whole_bytes: usize) -> Parsed<(Piece, Vec<Piece>)> {
    let (mut rest, mut customers) = (Piece::default(), Vec::<Piece>::new());
    if file.len() <= whole_bytes {
        rest.extend(0..file.len());
        return Ok((rest, customers));
    }
    let (mut depth, mut fresh_line, mut in_customer) = (0usize, true, false);
    for token in toml_parser::Source::new(file).lex() {
        let (kind, span) = (token.kind(), token.span().start()..token.span().end());
        if kind == TokenKind::LeftSquareBracket && depth == 0 && fresh_line {
            let header = Header::starting(&file[span.start..]);
            if header == Header::Customer {
                customers.push(Piece::default());
            }
            in_customer = header != Header::Other;
        }
        match kind {
            TokenKind::LeftSquareBracket | TokenKind::LeftCurlyBracket => depth += 1,
            TokenKind::RightSquareBracket | TokenKind::RightCurlyBracket => {
                depth = depth.saturating_sub(1)
            }
            _ => {}
        }
        fresh_line = kind == TokenKind::Newline || (fresh_line && kind == TokenKind::Whitespace);
        let too_many = customers.len() > crate::model::limits::TYPES;
        let piece = customers
            .last_mut()
            .filter(|_| in_customer)
            .unwrap_or(&mut rest);
        piece.extend(span.clone());
        piece.tokens += 1;
        piece.values += match kind {
            TokenKind::LeftCurlyBracket | TokenKind::LeftSquareBracket | TokenKind::Dot => 2,
            TokenKind::Comma | TokenKind::Equals => 1,
            _ => 0,
        };
        if too_many {
            return Err(Fault::new(span, super::read::too_many_types()));
        } else if piece.tokens > TOKEN_LIMIT || piece.values > VALUE_LIMIT {
            let advice =
                "Give each customer a [[customer]] table, and shorten an order with `times`";
            return Err(Fault::new(
                span,
                format!("up to here there are more values than the limits allow. {advice}."),
            ));
        }
    }
    Ok((rest, customers))
}
