//! Numbers for people.

/// Numbers from `10^-3` up to `10^6` are written without an exponent; so are larger ones, if all
/// their digits are significant.
const LEAST_PLAIN_MAGNITUDE: i32 = -3;
const PLAIN_DIGITS: usize = 6;
/// A floor that is this share under a round figure is that figure, but for the solver.
const SOLVER_NOISE: f64 = 2e-6;
/// A probability this near to 1 is 1 with a rounding error.
const CERTAIN: f64 = 1.0 - 1e-9;

/// `x` to `significant` digits, without trailing zeros; very large and small values get an
/// exponent.
pub fn digits(x: f64, significant: usize) -> String {
    if x == 0.0 {
        return "0".into();
    }
    if !x.is_finite() {
        return "–".into();
    }
    let magnitude = x.abs().log10().floor() as i32;
    let plain_magnitudes = LEAST_PLAIN_MAGNITUDE..significant.max(PLAIN_DIGITS) as i32;
    if plain_magnitudes.contains(&magnitude) {
        let decimals = (significant as i32 - 1 - magnitude).max(0) as usize;
        let plain = format!("{x:.decimals$}");
        return without_trailing_zeros(&plain).to_owned();
    }
    let decimals = significant.saturating_sub(1);
    let scientific = format!("{x:.decimals$e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    format!("{}e{exponent}", without_trailing_zeros(mantissa))
}

/// The same for a floor, which is rounded down so that it stays true.
pub fn floor_digits(x: f64, significant: usize) -> String {
    if x <= 0.0 || !x.is_finite() {
        return digits(x, significant);
    }
    let magnitude = x.log10().floor() as i32;
    let last_place = 10_f64.powi(magnitude + 1 - significant as i32);
    let places = (x / last_place * (1.0 + SOLVER_NOISE)).floor();
    digits(places * last_place, significant)
}

/// A floor with so many decimals, for a column of shares.
pub fn floor_decimals(x: f64, decimals: usize) -> String {
    let scale = 10_f64.powi(decimals as i32);
    format!(
        "{:.decimals$}",
        (x * scale * (1.0 + SOLVER_NOISE)).floor() / scale
    )
}

/// A guaranteed share.
pub fn sure_share(share: f64) -> String {
    floor_digits(share, 3)
}

fn without_trailing_zeros(number: &str) -> &str {
    if number.contains('.') {
        number.trim_end_matches('0').trim_end_matches('.')
    } else {
        number
    }
}

/// A figure on the screen.
pub fn num(x: f64) -> String {
    digits(x, 4)
}

/// A probability. Only 0 shows as `0%`, and only 1 as `100%`.
pub fn percent(p: f64) -> String {
    let per_cent = 100.0 * p;
    // Each threshold is where rounding would change the number of digits.
    if p <= 0.0 {
        "0%".into()
    } else if p >= CERTAIN {
        "100%".into()
    } else if per_cent < 0.095 {
        "<.1%".into()
    } else if per_cent < 0.95 {
        digits(per_cent, 1) + "%"
    } else if per_cent >= 99.5 {
        ">99%".into()
    } else {
        digits(per_cent, 2) + "%"
    }
}

/// `40 s`, `3 minutes` or `2 hours`.
pub fn duration(seconds: f64) -> String {
    match seconds {
        ..100.0 => format!("{} s", seconds.ceil()),
        ..6000.0 => count((seconds / 60.0).round() as usize, "minute"),
        _ => count((seconds / 3600.0).round() as usize, "hour"),
    }
}

/// `1,234,567`.
pub fn thousands(n: usize) -> String {
    let plain = n.to_string();
    let mut out = String::new();
    for (i, digit) in plain.chars().enumerate() {
        let digits_left = plain.len() - i;
        if i > 0 && digits_left.is_multiple_of(3) {
            out.push(',');
        }
        out.push(digit);
    }
    out
}

/// `1 item`, `2,000 items`.
pub fn count(n: usize, noun: &str) -> String {
    let plural = if n == 1 { "" } else { "s" };
    format!("{} {noun}{plural}", thousands(n))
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

    #[test]
    fn a_floor_is_rounded_down() {
        let shown = [
            0.729_329,
            0.555_555,
            0.5,
            0.499_999_9,
            0.027,
            0.017_067,
            0.999_9,
            1.0,
            0.0,
        ];
        let wanted = [
            "0.729", "0.555", "0.5", "0.5", "0.027", "0.017", "0.999", "1", "0",
        ];
        assert_eq!(shown.map(sure_share), wanted);
    }
}
