//! Arrivals as TOML values, and the nearest arrivals under another model.

use super::Setting;
use super::mix::rebalanced;
use super::mix::rounded;
use super::setting::{FIXED, PathPart};
use crate::model::Side;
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
pub fn phase_setting(
    instance: &Instance,
    side: Side,
    phase: usize,
    key: &str,
    value: String,
) -> Setting {
    let number = (phase + 1).to_string();
    match (instance.arrivals_of(side).model, key) {
        (ArrivalModel::Prophet, _) => Setting::new(&[side.key(), "phases", &number, key], value),
        (_, "length") => Setting::new(&[side.key(), "horizon"], value),
        _ => Setting::new(&[side.key(), key], value),
    }
}

/// The same settings, after one that holds the forecast still if they change the true arrivals.
pub fn keeping_the_forecast(instance: &Instance, mut settings: Vec<Setting>) -> Vec<Setting> {
    let truth = PathPart::Name(Side::Truth.key().into());
    let moves_the_truth = settings.iter().any(|setting| setting.path.0[0] == truth);
    if moves_the_truth && instance.forecast().is_some() {
        settings.insert(0, Setting::new(&["forecast"], FIXED));
    }
    settings
}

/// Every key of a table that says just what the seller expects now.
pub fn forecast_keys(instance: &Instance) -> Vec<(&'static str, String)> {
    let arrivals = instance.arrivals_of(Side::Forecast);
    let mix_at = |t| {
        // Scaling a mix to 1 leaves noise in the last digits.
        let shares = shares(instance, arrivals.at(t)).into_iter();
        mix_value(
            instance,
            &shares.map(|share| rounded(share, 12)).collect::<Vec<_>>(),
        )
    };
    let phase = |phase| {
        let times = arrivals.written_phase(phase);
        format!(
            "{{ length = {}, mix = {} }}",
            times.len(),
            mix_at(times.start)
        )
    };
    let model = match arrivals.model {
        // Without a forecast, the seller takes a random order for IID arrivals.
        ArrivalModel::RandomOrder if instance.forecast().is_none() => ArrivalModel::Iid,
        model => model,
    };
    let mut keys = vec![("model", draft::string(model.into()))];
    match model {
        ArrivalModel::Iid => keys.extend([
            ("horizon", arrivals.horizon().to_string()),
            ("mix", mix_at(0)),
        ]),
        ArrivalModel::Prophet => {
            let phases: Vec<String> = (0..arrivals.written_phases()).map(phase).collect();
            keys.push(("phases", format!("[{}]", phases.join(", "))));
        }
        ArrivalModel::Adversarial | ArrivalModel::RandomOrder => {
            keys.push(("order", order_value(instance, arrivals.runs())));
        }
    }
    keys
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

pub fn order_value(instance: &Instance, runs: impl IntoIterator<Item = (TypeId, usize)>) -> String {
    let entry = |(v, times): (TypeId, usize)| {
        let name = draft::string(&instance.customer(v).name);
        match times {
            1 => name,
            _ => format!("{{ customer = {name}, times = {times} }}"),
        }
    };
    let entries: Vec<String> = runs
        .into_iter()
        .filter(|run| run.1 > 0)
        .map(entry)
        .collect();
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

/// The keys of a side's table for another model, with as many arrivals and about as many of each
/// type.
pub fn converted(
    instance: &Instance,
    side: Side,
    model: ArrivalModel,
) -> Vec<(&'static str, String)> {
    let arrivals = instance.arrivals_of(side);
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
            vec![("order", order_value(instance, runs))]
        }
    }
}
