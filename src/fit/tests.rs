//! Fits of logs that are drawn from a known model.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::*;
use crate::import::visits::{self, LogColumns};
use crate::import::{Parts, Reading};
use crate::model::Patience;
use crate::testing::{assert_close, by_effort, parse, rng};

const HEADER: &str = "session,segment,position,item,click\n";
/// By segment and item.
const CHANCES: [[f64; 5]; 2] = [[0.1, 0.2, 0.3, 0.5, 0.05], [0.4, 0.05, 0.15, 0.1, 0.25]];

fn rows(seed: u64, visits: usize, survival: &[f64], is_shuffled: bool) -> Vec<String> {
    let mut rng = rng(seed);
    let mut rows = Vec::new();
    for visit in 1..=visits {
        let segment = usize::from(rng.random_bool(0.4));
        let mut list = [0, 1, 2, 3, 4];
        if is_shuffled {
            list.shuffle(&mut rng);
        }
        let patience: f64 = rng.random();
        let mut has_clicked = false;
        for (place, (item, q)) in (1..).zip(list.into_iter().zip(survival)) {
            let clicks = !has_clicked && patience < *q && rng.random_bool(CHANCES[segment][item]);
            has_clicked |= clicks;
            rows.push(format!(
                "{visit},s{segment},{place},u{item},{}\n",
                u8::from(clicks)
            ));
        }
    }
    rows
}

fn fit(text: &str) -> Result<Fit> {
    let reading = Reading {
        customer_column: Some("segment".into()),
        ..Reading::default()
    };
    let file = Parts::new("log.csv", std::io::Cursor::new(text.to_owned()));
    let log = visits::read(file, &LogColumns::default(), &reading, &Monitor::default())?;
    Fit::new(log, None, &Monitor::default())
}

fn report_of(fit: &Fit) -> String {
    let lines = report::lines(fit, &fit.rankings().unwrap());
    lines
        .join(" ")
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn known_chances_and_patience_come_back_under_both_models() {
    let hazard = [1.0, 0.6, 0.36, 0.216, 0.1296];
    let curve = [1.0, 0.5, 0.48, 0.45, 0.1];
    for (kind, survival) in [
        (PatienceKind::Hazard, hazard),
        (PatienceKind::Survival, curve),
    ] {
        for seed in 0..by_effort(1, 8) {
            let fit =
                fit(&(HEADER.to_owned() + &rows(seed, 40_000, &survival, true).concat())).unwrap();
            assert_eq!(fit.patience(), kind);
            let scenario = parse(&fit.scenario(None).unwrap());
            let instance = &scenario.instance;
            // The rarest pair is read about 6,000 times, for a standard error under 0.008.
            for customer in &instance.customers {
                for edge in &customer.edges {
                    let number = |name: &str| name[1..].parse::<usize>().unwrap();
                    let truth =
                        CHANCES[number(&customer.name)][number(instance.item_name(edge.item))];
                    assert!((edge.p - truth).abs() < 0.03, "{edge:?} against {truth}");
                }
                let fitted = match &customer.patience {
                    Patience::Survival { q, .. } => q.clone(),
                    _ => (0..5)
                        .map(|place| (1.0 - customer.edges[0].rate).powi(place))
                        .collect(),
                };
                assert!(
                    fitted
                        .iter()
                        .zip(survival)
                        .all(|(q, truth)| (q - truth).abs() < 0.04),
                    "{fitted:?}"
                );
            }
            let wanted = if kind == PatienceKind::Hazard {
                "hazard"
            } else {
                "local-search"
            };
            assert_eq!(scenario.problem().unwrap().market.label(), wanted);
            assert_eq!(instance.least_stock(), 40_000);
            assert_eq!(
                fit.rankings().unwrap()[0].best.items,
                ["u3", "u2", "u1", "u0", "u4"]
            );
            for clicks in fit.first_clicks() {
                assert!(
                    (clicks.observed as f64 - clicks.predicted).abs()
                        < 4.0 * clicks.predicted.sqrt()
                );
            }
        }
    }
}

#[test]
fn the_likelihood_is_that_of_the_formula() {
    let fit =
        fit(&(HEADER.to_owned() + &rows(3, 200, &[1.0, 0.3, 0.3, 0.2], true).concat())).unwrap();
    let survival = fit.model.survival();
    let of_visit = |visit| {
        let chances: Vec<f64> = fit
            .log
            .list(visit)
            .iter()
            .map(|&pair| fit.model.chances[pair as usize])
            .collect();
        let refused = |places: usize| chances[..places].iter().map(|p| 1.0 - p).product::<f64>();
        let q = |place: usize| survival.get(place).copied().unwrap_or(0.0);
        match visit.click.map(|place| place as usize) {
            Some(k) => (q(k) * refused(k) * chances[k]).ln(),
            None => (0..chances.len())
                .map(|k| (q(k) - q(k + 1)) * refused(k + 1))
                .sum::<f64>()
                .ln(),
        }
    };
    assert_close(
        fit.counts.log_likelihood,
        fit.log.visits.iter().map(of_visit).sum(),
        1e-12,
    );
}

#[test]
fn the_order_of_the_rows_changes_nothing_even_across_the_parts_of_a_long_file() {
    let mut rows = rows(1, 20_000, &[1.0, 0.7, 0.4, 0.3, 0.2], true);
    let sorted = fit(&(HEADER.to_owned() + &rows.concat())).unwrap();
    rows.shuffle(&mut rng(2));
    let shuffled = fit(&(HEADER.to_owned() + &rows.concat())).unwrap();
    assert_eq!(report_of(&shuffled), report_of(&sorted));
}

#[test]
fn the_report_says_what_the_log_cannot_tell() {
    let fixed =
        fit(&(HEADER.to_owned() + &rows(1, 300, &[1.0, 0.5, 0.2], false).concat())).unwrap();
    assert!(report_of(&fixed).contains("The order never varies"));
    let odd = fit(&format!(
        "{HEADER}a,s,0,x,1\na,s,1,y,2\na,s,2,x,1\nb,s,1,y,0\nb,s,3,x,0\n"
    ))
    .unwrap();
    let report = report_of(&odd);
    for words in [
        "2 later clicks",
        "1 list with gaps",
        "1 list with an item twice",
        "none was held out",
        "flatter",
    ] {
        assert!(report.contains(words), "{words}: {report}");
    }
    assert_eq!(odd.choice.held_out(), None);
    parse(&odd.scenario(Some(3)).unwrap());
    for clicks in [["1"; 6], ["0", "0", "0", "0", "1", "0"]] {
        let rows: Vec<String> = clicks
            .iter()
            .enumerate()
            .map(|(visit, click)| format!("{visit},s,1,x,{click}\n"))
            .collect();
        let lone = fit(&(HEADER.to_owned() + &rows.concat())).unwrap();
        assert!(
            report_of(&lone).contains("says nothing of patience")
                && !report_of(&lone).contains("NaN")
        );
        parse(&lone.scenario(None).unwrap());
    }
}

#[test]
fn a_faulty_log_is_refused_with_its_line() {
    for (text, start, words) in [
        (
            "session,segment,item,click\n1,s,x,1\n".to_owned(),
            "log.csv:1",
            "--position-column",
        ),
        (
            format!("{HEADER}1,s,1,x,1\n2,s,1,x,0\n1,s,1,y,0\n"),
            "log.csv:4",
            "position 1 of line 2",
        ),
        (
            format!("{HEADER}1,s,1,x,1\n1,t,2,y,0\n"),
            "log.csv:3",
            "another customer on line 2",
        ),
        (
            format!("{HEADER}1,s,1,x,0\n1,s,2,y,0\n"),
            "log.csv:2",
            "no clicks",
        ),
        (format!("{HEADER}1,s,1.5,x,1\n"), "log.csv:2", "no position"),
        (format!("{HEADER}1,s,1,x,0.3\n"), "log.csv:2", "no click"),
        (
            format!("{HEADER}1,s,1,x,1\n1,s,2,"),
            "log.csv:3",
            "no click",
        ),
        (HEADER.into(), "log.csv:1", "no rows"),
    ] {
        let message = fit(&text).err().unwrap().to_string();
        assert!(
            message.starts_with(start) && message.contains(words),
            "{message}"
        );
    }
}
