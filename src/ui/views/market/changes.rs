//! What typing, nudging, adding and removing come to, as settings. An error is a sentence.

use super::number::{Number, Scale};
use super::sheet::{Cell, Place, Reach, Sheet};
use crate::model::Side;
use crate::model::{ArrivalModel, Instance, Patience};
use crate::scenario::edit::FIXED;
use crate::scenario::edit::mix::rebalanced;
use crate::scenario::edit::{NONE, Setting, schedule};
use crate::scenario::{Scenario, draft, parse_number, patience_value};
use crate::text::{self, keywords};
use crate::ui::direction::Direction;

pub type Settings = Result<Vec<Setting>, String>;

/// A new type joins the mixes of so many phases, and likes every item if there are no more.
const FEW: usize = 12;

/// Gives all the numbers one value.
pub fn all_to(instance: &Instance, numbers: &[Number], value: f64, written: &str) -> Settings {
    let mut settings = Vec::new();
    for number in numbers {
        settings.extend(number.settings(instance, value, written)?);
    }
    Ok(settings)
}

pub fn typed(
    scenario: &Scenario,
    sheet: &Sheet,
    place: Place,
    reach: Reach,
    text: &str,
) -> Settings {
    let instance = sheet.instance;
    let setting = match sheet.cell(place) {
        Some(Cell::Model) => Setting::new(&["arrivals", "model"], draft::string(text)),
        Some(Cell::Order(side)) => Setting::new(&[side.key(), "order"], order(text)),
        Some(Cell::ItemName(item)) => Setting::new(
            &["item", instance.written_name(item), "name"],
            draft::string(text),
        ),
        Some(Cell::TypeName(v)) => Setting::new(
            &["customer", &instance.customer(v).name, "name"],
            draft::string(text),
        ),
        Some(Cell::Number(number)) => {
            let numbers = sheet.together(place, reach)?;
            return match (parse_number(text), number) {
                (Some(value), _) => typed_number(instance, &numbers, value, text),
                (None, Number::Patience(_)) => {
                    let value = patience_value(text)
                        .map_err(|why| text::capitalised(&format!("{why}.")))?;
                    Ok(with_patience(scenario, &numbers, &value))
                }
                (None, _) => Err("Type a number, such as 3, 0.25, 1/4 or 25%.".into()),
            };
        }
        None => return Ok(Vec::new()),
    };
    Ok(vec![setting])
}

/// Chances are shown in per cent, so a whole number above 1 is taken as that.
fn typed_number(instance: &Instance, numbers: &[Number], value: f64, text: &str) -> Settings {
    let is_per_cent = numbers[0].scale(instance) == Scale::Chance
        && value > 1.0
        && text.bytes().all(|byte| byte.is_ascii_digit());
    if is_per_cent && value <= 100.0 {
        return all_to(
            instance,
            numbers,
            value / 100.0,
            &draft::number(value / 100.0),
        );
    }
    if numbers[0].scale(instance) == Scale::Chance && !(0.0..=1.0).contains(&value) {
        return Err(format!(
            "A chance runs from 0% to 100%, so it cannot be {text}."
        ));
    }
    let written = if text.contains(['%', '/']) {
        draft::string(text)
    } else {
        draft::number(value)
    };
    all_to(instance, numbers, value, &written)
}

/// Such as `a, b*3`.
fn order(text: &str) -> String {
    let entry = |part: &str| match part.rsplit_once(['*', '×']) {
        Some((name, times)) if times.trim().parse::<u32>().is_ok() => {
            let times = times.trim().parse::<u32>().unwrap_or_default();
            format!(
                "{{ customer = {}, times = {times} }}",
                draft::string(name.trim())
            )
        }
        _ => draft::string(part.trim()),
    };
    format!(
        "[{}]",
        text.split(',').map(entry).collect::<Vec<_>>().join(", ")
    )
}

/// The order as it is typed, as far as it is read here.
pub fn order_in_words(instance: &Instance, side: Side) -> String {
    let runs = instance
        .arrivals_of(side)
        .runs()
        .take(1000)
        .map(|(v, times)| {
            let name = &instance.customer(v).name;
            if times == 1 {
                name.clone()
            } else {
                format!("{name}*{times}")
            }
        });
    runs.collect::<Vec<_>>().join(", ")
}

/// A subroutine that the file chose may not suit the new patience.
fn with_patience(scenario: &Scenario, numbers: &[Number], value: &str) -> Vec<Setting> {
    let mut settings = Vec::new();
    for number in numbers {
        let Number::Patience(v) = *number else {
            continue;
        };
        let name = &scenario.instance.customer(v).name;
        if scenario.has_chosen_subroutines() {
            settings.push(Setting::new(&["customer", name, "star"], "auto"));
        }
        settings.push(Setting::new(&["customer", name, "patience"], value));
    }
    settings
}

pub fn other_arrival_model(instance: &Instance, side: Side, direction: Direction) -> Vec<Setting> {
    let models = keywords::<ArrivalModel>();
    let now = models
        .iter()
        .position(|&(_, model)| model == instance.arrivals_of(side).model);
    let (word, _) = models[direction.cycled(now.unwrap_or(0), models.len())];
    vec![Setting::new(&[side.key(), "model"], word)]
}

/// In a type's row its patience, and elsewhere the arrivals.
pub fn other_model(scenario: &Scenario, sheet: &Sheet, place: Place, reach: Reach) -> Settings {
    let Some(v) = sheet.type_in(place.row) else {
        return Ok(other_arrival_model(
            sheet.instance,
            sheet.side_at(place.column),
            Direction::Forward,
        ));
    };
    let next = match sheet.instance.customer(v).patience {
        Patience::Fixed(_) => "{ hazard = 0.3 }",
        Patience::Hazard => "{ survival = [1, 0.6, 0.3] }",
        Patience::Survival { .. } => "{ steps = 4, appear = 0.5 }",
        Patience::Steps(_) => "2",
    };
    let is_on_patience = place.column == sheet.patience_column();
    let numbers = if is_on_patience {
        sheet.together(place, reach)?
    } else {
        vec![Number::Patience(v)]
    };
    Ok(with_patience(scenario, &numbers, next))
}

fn free_name(kind: &str, taken: &[&str]) -> String {
    let mut names = (taken.len() + 1..usize::MAX).map(|number| format!("{kind}{number}"));
    names
        .find(|name| !taken.contains(&name.as_str()))
        .unwrap_or_default()
}

/// Nobody wants it yet.
pub fn new_item(sheet: &Sheet) -> Vec<Setting> {
    let instance = sheet.instance;
    let names = sheet.items.iter().map(|&item| instance.written_name(item));
    let name = free_name("Item", &names.collect::<Vec<_>>());
    let weight = instance.items.last().map_or(1.0, |item| item.weight);
    let mut settings = vec![Setting::new(
        &["item", &name],
        format!("{{ weight = {} }}", draft::number(weight)),
    )];
    settings.extend(format!("customer.*.p.{name}=0").parse::<Setting>());
    settings
}

/// It comes as often as the others do on average, or on a list once, at the end.
pub fn new_type(scenario: &Scenario, sheet: &Sheet) -> Vec<Setting> {
    let instance = sheet.instance;
    let names = instance
        .customers
        .iter()
        .map(|customer| customer.name.as_str());
    let name = free_name("type", &names.collect::<Vec<_>>());
    let chances = if instance.items.len() <= FEW {
        "0.5"
    } else {
        "{}"
    };
    let star = if scenario.has_chosen_subroutines() {
        ", star = \"auto\""
    } else {
        ""
    };
    let mut settings = vec![Setting::new(
        &["customer", &name],
        format!("{{ patience = 1, p = {chances}{star} }}"),
    )];
    // Each of these is a list or a table that is not empty, and gets one more entry.
    let extended = |value: String, entry: String| {
        let (start, bracket) = value.split_at(value.len() - 1);
        format!("{}, {entry}{bracket}", start.trim_end())
    };
    if instance.arrivals.model.is_listed() {
        let order = schedule::order_value(instance, instance.arrivals.runs());
        settings.push(Setting::new(
            &["arrivals", "order"],
            extended(order, draft::string(&name)),
        ));
        return settings;
    }
    let types = instance.customers.len();
    let own = crate::scenario::edit::mix::rounded(1.0 / (types + 1) as f64, 2);
    for (phase, (_, mut shares)) in phases(instance, Side::Truth)
        .into_iter()
        .enumerate()
        .take(FEW)
    {
        shares.push(own);
        let mix = schedule::mix_value(instance, &rebalanced(&shares, |place| place == types));
        let mix = extended(mix, format!("{name} = {}", draft::number(own)));
        settings.push(schedule::phase_setting(
            instance,
            Side::Truth,
            phase,
            "mix",
            mix,
        ));
    }
    settings
}

fn phases(instance: &Instance, side: Side) -> Vec<(usize, Vec<f64>)> {
    let arrivals = instance.arrivals_of(side);
    let phase = |phase| {
        (
            arrivals.written_phase(phase).len(),
            schedule::shares(instance, arrivals.written_mix(phase)),
        )
    };
    (0..arrivals.written_phases().min(MOST_PHASES + 1))
        .map(phase)
        .collect()
}

/// With more, the list of phases is not rewritten here.
const MOST_PHASES: usize = 100;

fn with_phases(
    instance: &Instance,
    side: Side,
    change: impl FnOnce(&mut Vec<(usize, Vec<f64>)>),
) -> Settings {
    let arrivals = instance.arrivals_of(side);
    if arrivals.model != ArrivalModel::Prophet {
        return Err(
            "Only prophet arrivals have phases. On the top row, m changes the model.".into(),
        );
    }
    if arrivals.written_phases() > MOST_PHASES {
        return Err("There are too many phases to add or remove one here. Edit the file.".into());
    }
    let mut phases = phases(instance, side);
    change(&mut phases);
    Ok(vec![Setting::new(
        &[side.key(), "phases"],
        schedule::phases_value(instance, &phases),
    )])
}

/// A copy of the last.
pub fn new_phase(instance: &Instance, side: Side) -> Settings {
    with_phases(instance, side, |phases| {
        phases.extend(phases.last().cloned());
    })
}

/// Holds what the seller expects now as a forecast, or drops the one that there is.
pub fn other_forecast(instance: &Instance) -> Vec<Setting> {
    let value = if instance.forecast().is_some() {
        NONE
    } else {
        FIXED
    };
    vec![Setting::new(&["forecast"], value)]
}

/// The item, type, phase or edge under the cursor.
pub fn removal(sheet: &Sheet, place: Place) -> Settings {
    let instance = sheet.instance;
    let setting = match (
        sheet.cell(place),
        sheet.type_in(place.row),
        sheet.item_in(place.column),
    ) {
        (_, Some(v), Some(item)) => Setting::new(
            &[
                "customer",
                &instance.customer(v).name,
                "p",
                instance.written_name(item),
            ],
            "0",
        ),
        (_, None, Some(item)) if sheet.items.len() > 1 => {
            Setting::new(&["item", instance.written_name(item)], NONE)
        }
        (_, Some(v), None) if instance.customers.len() > 1 => {
            Setting::new(&["customer", &instance.customer(v).name], NONE)
        }
        (Some(Cell::Number(Number::Length(side, phase))), ..)
            if instance.arrivals_of(side).written_phases() > 1 =>
        {
            return with_phases(instance, side, |phases| drop(phases.remove(phase)));
        }
        _ => return Err("A market needs at least one item, one type and one arrival.".into()),
    };
    Ok(vec![setting])
}
