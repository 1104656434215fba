//! Text as LaTeX, such that it prints as it is and nothing in it is a command.

use crate::text;

/// Symbols that pdfLaTeX has only in mathematics.
const SYMBOLS: [(char, &str); 25] = [
    ('✓', r"\ifdefined\checkmark\checkmark\else\surd\fi"),
    ('✗', r"\times"),
    ('≈', r"\approx"),
    ('~', r"\sim"),
    ('»', r"\gg"),
    ('−', "-"),
    ('±', r"\pm"),
    ('×', r"\times"),
    ('·', r"\cdot"),
    ('→', r"\rightarrow"),
    ('↑', r"\uparrow"),
    ('↓', r"\downarrow"),
    ('●', r"\bullet"),
    ('▲', r"\triangle"),
    ('◆', r"\diamondsuit"),
    ('≤', r"\leq"),
    ('≥', r"\geq"),
    ('α', r"\alpha"),
    ('κ', r"\kappa"),
    ('π', r"\pi"),
    ('τ', r"\tau"),
    ('<', "<"),
    ('>', ">"),
    ('|', "|"),
    ('\\', r"\backslash"),
];

/// pdfLaTeX knows these, but its default font encoding lacks them.
const ONLY_IN_T1: &str = "ÐðÞþĐđŊŋĄąĘęĮįŲųǪǫ˛«‹›„‚";

pub fn escape(words: &str) -> String {
    text::canonical(&text::clean(words))
        .chars()
        .map(character)
        .collect()
}

fn character(letter: char) -> String {
    if let Some((_, symbol)) = SYMBOLS.iter().find(|&&(glyph, _)| glyph == letter) {
        return format!("${{{symbol}}}$");
    }
    match letter {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{letter}"),
        '^' => r"\^{}".into(),
        '"' => r"{\ttfamily\char34}".into(),
        '…' => r"\ldots{}".into(),
        // Each of these could make a ligature with the next.
        '-' | '`' | '\'' | '!' | '?' => format!("{letter}{{}}"),
        _ if letter.is_ascii() => letter.into(),
        _ if ONLY_IN_T1.contains(letter) => format!(r"{{\fontencoding{{T1}}\selectfont {letter}}}"),
        // pdfLaTeX stops at a letter that it does not know, so there it prints the letter's number.
        _ => format!(
            r"\ifnum0\ifdefined\Umathcode1\fi\ifcsname u8:\detokenize{{{letter}}}\endcsname1\fi>0 {letter}\else[{:X}]\fi{{}}",
            u32::from(letter)
        ),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_of_a_name_is_a_command() {
        assert_eq!(escape(r"\input{a_b}"), r"${\backslash}$input\{a\_b\}");
        assert_eq!(escape("50% & #1 for $2"), r"50\% \& \#1 for \$2");
        assert_eq!(escape("^^M--"), r"\^{}\^{}M-{}-{}");
        assert!(!escape("a\nb").contains('\n'));
    }
}
