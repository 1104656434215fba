//! Keeping shares adding up to 1.

use toml_edit::TableLike;

use super::tables::{self, number_at, same_name};

/// Shares that add up to 1 within this are left alone.
const WHOLE: f64 = 1e-9;

/// Scales the shares that are not `is_fixed` to fill what the others leave, and rounds them to
/// numbers that can be read. If they are all 0 they get equal parts.
pub fn rebalanced(shares: &[f64], is_fixed: impl Fn(usize) -> bool) -> Vec<f64> {
    let mut shares = shares.to_vec();
    let (fixed, free): (Vec<usize>, Vec<usize>) = (0..shares.len()).partition(|&i| is_fixed(i));
    let total = |places: &[usize]| places.iter().map(|&i| shares[i]).sum::<f64>();
    let room = 1.0 - total(&fixed);
    let used = total(&free);
    if room < -WHOLE || (room - used).abs() <= WHOLE {
        return shares;
    }
    let scaled = |share: f64| {
        room.max(0.0)
            * if used > 0.0 {
                share / used
            } else {
                1.0 / free.len() as f64
            }
    };
    let exact: Vec<f64> = free.iter().map(|&i| scaled(shares[i])).collect();
    let mut left = room;
    for (&i, &share) in free.iter().zip(&exact) {
        shares[i] = rounded(share, 3);
        left -= shares[i];
    }
    // The greatest takes up the rounding.
    if let Some(&greatest) = free
        .iter()
        .max_by(|&&a, &&b| shares[a].total_cmp(&shares[b]))
    {
        let share = ((shares[greatest] + left) * 1e9).round() / 1e9;
        if share < 0.0 {
            free.iter()
                .zip(exact)
                .for_each(|(&i, share)| shares[i] = share);
        } else {
            shares[greatest] = share + 0.0;
        }
    }
    shares
}

/// To so many significant digits.
pub fn rounded(x: f64, digits: usize) -> f64 {
    format!("{x:.*e}", digits - 1).parse().unwrap_or(x)
}

/// Rebalances a table of shares. `others` are names that may join it if nobody else is free to
/// move.
pub fn make_whole(table: &mut dyn TableLike, fixed: &[String], others: &[String]) {
    let is_fixed = |name: &str| fixed.iter().any(|one| same_name(one, name));
    let mut names: Vec<String> = table.iter().map(|(name, _)| name.to_owned()).collect();
    let old: Option<Vec<f64>> = names.iter().map(|name| number_at(table, name)).collect();
    // The reader says what is wrong with a share that is no chance.
    let Some(mut old) = old.filter(|old| old.iter().all(|share| (0.0..=1.0).contains(share)))
    else {
        return;
    };
    if names.iter().all(|name| is_fixed(name)) {
        names.extend(others.iter().filter(|name| !is_fixed(name)).cloned());
        old.resize(names.len(), 0.0);
    }
    let new = rebalanced(&old, |i| is_fixed(&names[i]));
    for ((name, old), new) in names.iter().zip(old).zip(new) {
        if new != old {
            tables::set(table, name, Some(tables::number(new)));
        }
    }
}
