//! Logs of impressions, and files that are read in parts.

use super::*;
use crate::import::decode::parts::PART_BYTES;

#[test]
fn a_log_gives_chances_a_mix_and_the_stock() {
    let log = "user,ad,clicked,revenue,stock\nnew,hat,false,0,3\nnew,hat,true,8,3\nnew,hat,true,4,\nnew,hat,false,,3\nold,bag,false,0,1\nold,hat,true,5,3\n";
    let options = MarketOptions {
        mix_from_rows: true,
        horizon: Some(30),
        ..MarketOptions::default()
    };
    let imported = import(
        file("log", log),
        &Reading::default(),
        &options,
        &Monitor::default(),
    )
    .unwrap();
    assert_eq!(edges_of(&imported), "2×2 new-hat:0.5:6 old-hat:1:5");
    let instance = parse(&imported.text).instance;
    assert_eq!(instance.capacities(), [3.0, 1.0]);
    crate::testing::assert_close(instance.arrivals.expected(TypeId::new(0)), 20.0, 1e-12);
    let report = imported.report.join("\n");
    assert!(
        report.contains("3 of 3 pairs rest on fewer than 30 rows")
            && report.contains("1 pair with a chance of 0"),
        "{report}"
    );
}

#[test]
fn a_row_of_totals_or_a_stray_word_does_not_hide_a_log() {
    let log = "user,item,click,stock\na,x,1.0,3.0\na,x,0.0,3.0\nb,x,1.0,3.0\n";
    let imported = read(format!("{log}Total,,2,9\n"), "").unwrap();
    assert_eq!(edges_of(&imported), "2×1 a-x:0.5:1 b-x:1:1");
    assert_eq!(parse(&imported.text).instance.capacities(), [3.0]);
    let message = read(format!("{log}b,x,#REF!,3.0\n"), "")
        .err()
        .unwrap()
        .to_string();
    assert!(message.starts_with("g.csv:5:5"), "{message}");
}

#[test]
fn a_stock_belongs_to_the_item_and_has_to_agree() {
    let imported = read(
        "a,b,k\nx,ann,4\ny,ann,2\nx,bob,4\n",
        "--swap --stock-column k",
    )
    .unwrap();
    assert_eq!(parse(&imported.text).instance.capacities(), [4.0, 2.0]);
    for (last, words) in [
        ("5", "a stock of 4"),
        ("0", "no stock"),
        ("1.5", "no stock"),
    ] {
        let message = read(
            format!("a,b,k\nann,x,4\nbob,x,{last}\n"),
            "--stock-column k",
        )
        .err()
        .unwrap()
        .to_string();
        assert!(
            message.starts_with("g.csv:3:7") && message.contains(words),
            "{message}"
        );
    }
}

const ROWS: usize = 144_000;

/// One row in four of each pair is a click. Some names take two lines.
fn long_log() -> String {
    let row = |row: usize| {
        format!(
            "\"Zoë\n{}\",item {},{},0.1\n",
            row % 2,
            row % 3,
            u8::from((row / 6).is_multiple_of(4))
        )
    };
    let log = format!(
        "customer,item,click,price\n{}",
        (0..ROWS).map(row).collect::<String>()
    );
    assert!(log.len() > 3 * PART_BYTES);
    log
}

#[test]
fn a_long_file_loses_no_row_between_its_parts() {
    let log = long_log();
    let utf_16: Vec<u8> = log.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let whole = read(utf_16, "").unwrap();
    assert_eq!(edges_of(&whole).matches(":0.25:0.1").count(), 6);
    for bytes in [
        log.clone().into_bytes(),
        log.replace('\n', "\r\n").into_bytes(),
        encoded(&log, encoding_rs::WINDOWS_1252),
    ] {
        let in_parts = read(bytes, "").unwrap();
        assert_eq!(in_parts.text, whole.text);
        assert!(in_parts.report.concat().contains("143,994 repeated edges"));
    }
}

#[test]
#[ignore = "slow"]
fn a_fault_late_in_a_long_file_gets_its_own_line() {
    let line = 2 * ROWS + 2;
    for (last, words) in [
        ("a,x,maybe,1\n", "not a number"),
        ("a,x", "cut short"),
        ("a,\"x", "never closed"),
    ] {
        let message = read(long_log() + last, "").err().unwrap().to_string();
        assert!(
            message.starts_with(&format!("g.csv:{line}:")) && message.contains(words),
            "{message}"
        );
    }
    let doubtful =
        "customer;item;price\n".to_owned() + &"a;x;1.200\n".repeat(150_000) + "b;x;1.200,5\n";
    assert!(
        read(&doubtful, "")
            .err()
            .unwrap()
            .to_string()
            .contains("--decimal comma")
    );
    assert_eq!(
        graph(&doubtful, "--decimal comma"),
        "2×1 a-x:1:1200 b-x:1:1200.5"
    );
}
