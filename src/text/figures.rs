//! Numbers for people.

/// `x` to `significant` digits, without trailing zeros; very large and small values get an exponent.
pub fn digits(x: f64, significant: usize) -> String {
    if x == 0.0 || !x.is_finite() {
        return if x == 0.0 { "0".into() } else { "–".into() };
    }
    let trim = |s: &str| {
        if s.contains('.') {
            s.trim_end_matches('0').trim_end_matches('.')
        } else {
            s
        }
        .to_owned()
    };
    let magnitude = x.abs().log10().floor() as i32;
    if (-3..significant.max(6) as i32).contains(&magnitude) {
        let decimals = (significant as i32 - 1 - magnitude).max(0) as usize;
        return trim(&format!("{x:.decimals$}"));
    }
    let scientific = format!("{x:.*e}", significant.saturating_sub(1));
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    format!("{}e{exponent}", trim(mantissa))
}

/// A figure on the screen.
pub fn num(x: f64) -> String {
    digits(x, 4)
}

/// A probability. Only 0 shows as `0%`, and only 1 as `100%`.
pub fn percent(p: f64) -> String {
    let x = 100.0 * p;
    if p <= 0.0 {
        "0%".into()
    } else if p >= 1.0 - 1e-9 {
        "100%".into()
    } else if x < 0.095 {
        "<.1%".into()
    } else if x >= 99.5 {
        ">99%".into()
    } else {
        digits(x, if x < 0.95 { 1 } else { 2 }) + "%"
    }
}

pub fn thousands(n: usize) -> String {
    let plain = n.to_string();
    let mut out = String::new();
    for (i, digit) in plain.chars().enumerate() {
        if i > 0 && (plain.len() - i).is_multiple_of(3) {
            out.push(',');
        }
        out.push(digit);
    }
    out
}

/// `1 item`, `2,000 items`.
pub fn count(n: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(n), if n == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_read_well_at_any_scale() {
        let shown = [0.0, 40.0, 0.743_75, 6252.46, 123_456.7, 1e9, 1.5e-6, -2.5].map(num);
        assert_eq!(
            shown,
            [
                "0", "40", "0.7438", "6252", "123457", "1e9", "1.5e-6", "-2.5"
            ]
        );
        assert_eq!(count(1_234_567, "run"), "1,234,567 runs");
    }

    #[test]
    fn only_certainty_looks_certain() {
        let shown = [0.0, 1e-7, 0.004, 0.025, 0.35, 0.999, 1.0].map(percent);
        assert_eq!(shown, ["0%", "<.1%", "0.4%", "2.5%", "35%", ">99%", "100%"]);
    }
}
