//! Arrivals as TOML values, and the nearest arrivals under another model.

use super::Setting;
use super::mix::rebalanced;
use crate::model::{ArrivalModel, Instance, Mix, TypeId};
use crate::scenario::draft;

/// An order with more runs of one type than this becomes one mix, and not a phase for each.
const MOST_PHASES: usize = 12;

/// A table of the shares that are not 0. There is one for each type.
pub fn mix_value(instance: &Instance, shares: &[f64]) -> String {
    let entry = |(customer, share): (&crate::model::Customer, &f64)| {
        format!("{} = {}", draft::key(&customer.name), draft::number(*share))
    };
    let arriving = instance
        .customers
        .iter()
        .zip(shares)
        .filter(|(_, share)| **share > 0.0);
    draft::table(&arriving.map(entry).collect::<Vec<_>>())
}

/// For the `length` or the `mix` of a phase, counted from 0. IID arrivals are one phase.
pub fn phase_setting(instance: &Instance, phase: usize, key: &str, value: String) -> Setting {
    match instance.arrivals.model {
        ArrivalModel::Prophet => Setting::new(
            &["arrivals", "phases", &(phase + 1).to_string(), key],
            value,
        ),
        _ => Setting::new(
            &["arrivals", if key == "length" { "horizon" } else { key }],
            value,
        ),
    }
}

/// Each type's share.
pub fn shares(instance: &Instance, mix: &Mix) -> Vec<f64> {
    instance.types().map(|(v, _)| mix.chance(v)).collect()
}

/// The same in round numbers.
fn round_mix(instance: &Instance, shares: &[f64]) -> String {
    // Doubled, they no longer add up to 1, and so are scaled and rounded.
    let doubled: Vec<f64> = shares.iter().map(|share| 2.0 * share).collect();
    mix_value(instance, &rebalanced(&doubled, |_| false))
}

pub fn order_value(instance: &Instance, runs: &[(TypeId, usize)]) -> String {
    let entry = |&(v, times): &(TypeId, usize)| {
        let name = draft::string(&instance.customer(v).name);
        match times {
            1 => name,
            _ => format!("{{ customer = {name}, times = {times} }}"),
        }
    };
    let entries: Vec<String> = runs.iter().filter(|run| run.1 > 0).map(entry).collect();
    format!("[{}]", entries.join(", "))
}

/// Each phase is a length and each type's share.
pub fn phases_value(instance: &Instance, phases: &[(usize, Vec<f64>)]) -> String {
    let entry = |(length, shares): &(usize, Vec<f64>)| {
        format!(
            "{{ length = {length}, mix = {} }}",
            round_mix(instance, shares)
        )
    };
    format!(
        "[{}]",
        phases.iter().map(entry).collect::<Vec<_>>().join(", ")
    )
}

/// The keys of `[arrivals]` for another model, with as many arrivals and about as many of each
/// type.
pub fn converted(instance: &Instance, model: ArrivalModel) -> Vec<(&'static str, String)> {
    let arrivals = &instance.arrivals;
    let horizon = arrivals.horizon();
    let overall: Vec<f64> = instance
        .types()
        .map(|(v, _)| arrivals.expected(v) / horizon as f64)
        .collect();
    match model {
        ArrivalModel::Iid => vec![
            ("horizon", horizon.to_string()),
            ("mix", round_mix(instance, &overall)),
        ],
        ArrivalModel::Prophet => {
            let own = |(times, mix): (std::ops::Range<usize>, usize)| {
                (times.len(), shares(instance, &arrivals.mixes[mix]))
            };
            let mut phases = vec![
                (horizon.div_ceil(2), overall.clone()),
                (horizon / 2, overall),
            ];
            if (2..=MOST_PHASES).contains(&arrivals.phases().count()) {
                phases = arrivals.phases().map(own).collect();
            }
            phases.retain(|(length, _)| *length > 0);
            vec![("phases", phases_value(instance, &phases))]
        }
        ArrivalModel::Adversarial | ArrivalModel::RandomOrder => {
            let mut runs = Vec::new();
            for (times, mix) in arrivals.phases() {
                let (mut share_so_far, mut placed) = (0.0, 0);
                for &(v, share) in arrivals.mixes[mix].shares() {
                    share_so_far += share;
                    let due = (share_so_far * times.len() as f64).round() as usize;
                    runs.push((v, due - placed));
                    placed = due;
                }
            }
            vec![("order", order_value(instance, &runs))]
        }
    }
}
