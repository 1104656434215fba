//! Quoting for the shells of Windows. It is built everywhere, so that it is tested everywhere.

/// `PowerShell` takes all of these for quotes.
const SINGLE_QUOTES: [char; 5] = ['\'', '‘', '’', '‚', '‛'];
/// These are not plain text between its double quotes.
const SPECIAL: [char; 6] = ['$', '`', '"', '“', '”', '„'];

/// In double quotes where those are safe, since `cmd` reads them too. Otherwise in `PowerShell`'s
/// single quotes.
pub fn quoted(word: &str) -> String {
    // Windows PowerShell drops double quotes from a program's arguments. No file name holds one, so
    // they are TOML's, which has single quotes for the same purpose.
    let word = if word.contains(['\'', '\\']) {
        word.to_owned()
    } else {
        word.replace('"', "'")
    };
    if !word.contains(SPECIAL) {
        return format!("\"{word}\"");
    }
    let mut out = String::from("'");
    for c in word.chars() {
        if SINGLE_QUOTES.contains(&c) {
            out.push(c);
        }
        out.push(c);
    }
    out + "'"
}

#[test]
fn names_with_spaces_dollars_and_quotes_stay_as_they_are() {
    for (word, wanted) in [
        (r"C:\My files\a.toml", r#""C:\My files\a.toml""#),
        ("$5 shop.toml", "'$5 shop.toml'"),
        (r#"item."Old map".weight=4"#, r#""item.'Old map'.weight=4""#),
        (r#"item."$5".weight=4"#, "'item.''$5''.weight=4'"),
        (r#"item."Jo's".weight=4"#, r#"'item."Jo''s".weight=4'"#),
    ] {
        assert_eq!(quoted(word), wanted);
    }
}
