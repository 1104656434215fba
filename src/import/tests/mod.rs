mod exports;
mod logs;

use clap::Parser;

use super::*;
use crate::cli::reading_flags::ReadingFlags;
use crate::model::ArrivalModel;
use crate::model::TypeId;
use crate::scenario::fuzz;
use crate::scenario::{Source, patience_value};
use crate::testing::{by_effort, parse};

#[derive(Parser)]
struct Flags {
    #[command(flatten)]
    reading: ReadingFlags,
}

fn file(name: &str, bytes: impl AsRef<[u8]>) -> Parts {
    Parts::new(name, std::io::Cursor::new(bytes.as_ref().to_vec()))
}

fn read_as(name: &str, bytes: impl AsRef<[u8]>, flags: &str) -> Result<Imported> {
    let words = ["import"].into_iter().chain(flags.split_whitespace());
    let reading = Flags::try_parse_from(words).unwrap().reading.into();
    import(
        file(name, bytes),
        &reading,
        &MarketOptions::default(),
        &Monitor::default(),
    )
}

fn read(bytes: impl AsRef<[u8]>, flags: &str) -> Result<Imported> {
    read_as("g.csv", bytes, flags)
}

fn encoded(text: &str, encoding: &'static encoding_rs::Encoding) -> Vec<u8> {
    let (bytes, _, _) = encoding.encode(text);
    bytes.into_owned()
}

/// The sizes of the sides, and then each edge as `customer-item:p:w`.
fn graph(bytes: impl AsRef<[u8]>, flags: &str) -> String {
    edges_of(&read(&bytes, flags).unwrap_or_else(|why| panic!("{why}")))
}

fn edges_of(imported: &Imported) -> String {
    let instance = parse(&imported.text).instance;
    let mut out = format!("{}×{}", instance.customers.len(), instance.items.len());
    for customer in &instance.customers {
        for edge in &customer.edges {
            out += &format!(
                " {}-{}:{}:{}",
                customer.name,
                instance.item_name(edge.item),
                edge.p,
                edge.w
            );
        }
    }
    out
}

const CLEAN: &str = "customer,item,p,weight\nZoë,tea,0.25,1200.5\nZoë,jam,0.5,3\nBob,tea,1,7\n";

#[test]
fn files_as_people_save_them_give_the_same_scenario() {
    let want = "2×2 Zoë-tea:0.25:1200.5 Zoë-jam:0.5:3 Bob-tea:1:7";
    let utf16: Vec<u8> = format!("\u{feff}{}", CLEAN.replace(',', "\t"))
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    assert_eq!(graph(utf16, ""), want);
    assert_eq!(graph(encoded(CLEAN, encoding_rs::WINDOWS_1252), ""), want);
    for text in [
        CLEAN.into(),
        CLEAN.trim_end().into(),
        CLEAN.replace(',', " "),
        CLEAN.replace(',', ", "),
        CLEAN.replace(',', ";").replace('.', ","),
        CLEAN
            .replace("0.25", "25%")
            .replace("1200.5", "\"$1,200.50\""),
        CLEAN.replace("Zoë", "\"Zoë\"").replace('\n', ",\r\n"),
        CLEAN.replace(
            "customer,item,p,weight",
            "Customer ID,ITEM,Probability,Price (EUR)",
        ),
        format!("\u{feff}Sales, 2024\n\n{}", CLEAN.replace('\n', "\n,,,\n")),
        format!("sep=;\n# by hand\n{}", CLEAN.replace(',', ";")),
        "price,p (%),item,customer\n1200.5,25,tea,Zoë\n3,50,jam,Zoë\n7,100,tea,Bob\n".into(),
    ] {
        assert_eq!(graph(&text, ""), want, "{text}");
    }
}

#[test]
fn defaults_and_flags_choose_the_columns() {
    let plain = "a x 0.5\na y 0.25\nb x 1\n";
    assert_eq!(graph(plain, ""), "2×2 a-x:1:0.5 a-y:1:0.25 b-x:1:1");
    assert_eq!(
        graph(plain, "--values-are-p"),
        "2×2 a-x:0.5:1 a-y:0.25:1 b-x:1:1"
    );
    assert_eq!(
        graph(plain, "--swap --ignore-values"),
        "2×2 x-a:1:1 x-b:1:1 y-a:1:1"
    );
    assert_eq!(
        graph(
            "n,m,k\n2,a,x\n3,b,x\n",
            "--customer-column m --item-column 3 --weight-column N"
        ),
        "2×1 a-x:1:2 b-x:1:3"
    );
    let report = read(plain, "").unwrap().report.join("\n");
    assert!(
        report.contains("2 customers, 2 items, 3 edges")
            && report.contains("2 arrivals, uniform IID"),
        "{report}"
    );
}

#[test]
fn a_column_that_numbers_the_rows_is_no_side() {
    for text in [
        "id,customer,product,price\n1,a,x,2\n2,b,x,3\n",
        "order_id,user_id,product_id,revenue\n17,a,x,2\n40,b,x,3\n",
        ",from,to,weight\n0,a,x,2\n1,b,x,3\n",
        "id,item,rating\na,x,2\nb,x,3\n",
        "a x {'weight': 2}\nb x {'weight': 3}\n",
    ] {
        assert_eq!(graph(text, ""), "2×1 a-x:1:2 b-x:1:3", "{text}");
    }
}

#[test]
fn other_words_for_a_value_give_way_to_the_plain_ones() {
    assert_eq!(
        graph("user,product,ctr,revenue\na,x,0.1,5\n", ""),
        "1×1 a-x:0.1:5"
    );
    assert_eq!(
        graph("user,product,revenue,price\na,x,9,5\n", ""),
        "1×1 a-x:1:5"
    );
    let imported = read("customer,item\nann,x\nAnn,x\n", "").unwrap();
    assert!(imported.report.concat().contains("\"ann\" and \"Ann\""));
}

#[test]
fn matrices() {
    let want = "2×3 a-x:1:2 b-x:1:1 b-y:1:4";
    for text in [
        ",x,y,z\na,2,0,0\nb,1,4,\n",
        "\"x\" \"y\" \"z\"\n\"a\" 2 0 0\n\"b\" 1 4 0\n",
        "customer,x,y,z\na,2,0,0\nb,1,4,0\n",
        ",x,y,z,Total\na,2,0,0,2\nb,1,4,0,5\nTotal,3,4,0,7\n",
    ] {
        assert_eq!(graph(text, ""), want, "{text}");
    }
    assert_eq!(
        graph("item,a,b\nx,2,1\ny,0,4\nz,0,0\n", "--format matrix"),
        want
    );
}

#[test]
fn numbered_formats_keep_their_isolated_vertices() {
    let symmetric =
        "%%MatrixMarket matrix coordinate real symmetric\n% note\n3 3 2\n2 1 5\n2 2 1\n";
    assert_eq!(graph(symmetric, ""), "3×3 v1-u2:1:5 v2-u1:1:5 v2-u2:1:1");
    assert_eq!(graph(symmetric, "--no-mirror"), "3×3 v2-u1:1:5 v2-u2:1:1");
    assert_eq!(
        graph(
            "%MatrixMarket matrix coordinate pattern general\n% 2 4 4\n2 1\n3 1\n",
            ""
        ),
        "4×4 v2-u1:1:1 v3-u1:1:1"
    );
    assert_eq!(
        graph(
            "%%MatrixMarket matrix array real general\n2 2\n1\n0\n3\n0\n",
            ""
        ),
        "2×2 v1-u1:1:1 v1-u2:1:3"
    );
    assert_eq!(
        graph("% bip unweighted\n% 2 3 5\n1 1\n3 2\n", ""),
        "3×5 v1-u1:1:1 v3-u2:1:1"
    );
}

#[test]
fn what_is_wrong_or_ambiguous_gets_its_line_and_the_flag_that_settles_it() {
    for (text, line, flag, settled) in [
        (
            "a,x,1\nb,x,-2\n",
            2,
            "--ignore-values",
            "2×1 a-x:1:1 b-x:1:1",
        ),
        (
            "a,x,1\nb,x,2\na,x,3\n",
            3,
            "--duplicates last",
            "2×1 a-x:1:3 b-x:1:2",
        ),
        ("a,x,1\nb,x,2\nb,y", 3, "--partial", "2×1 a-x:1:1 b-x:1:2"),
        ("a,x,1\nb,x,2\nb,\"y", 3, "--partial", "2×1 a-x:1:1 b-x:1:2"),
        (
            "a\tx\t1,200\nb\tx\t2\n",
            1,
            "--decimal comma",
            "2×1 a-x:1:1.2 b-x:1:2",
        ),
        (
            "%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1\n2 2\n",
            4,
            "--partial",
            "2×2 v1-u1:1:1 v2-u2:1:1",
        ),
    ] {
        let message = read(text, "").err().expect(text).to_string();
        assert!(message.starts_with(&format!("g.csv:{line}:")), "{message}");
        assert!(
            message.contains(flag.split(' ').next().unwrap()),
            "{message}"
        );
        assert_eq!(graph(text, flag), settled);
    }
}

#[test]
fn spellings_that_look_the_same_are_one_vertex() {
    assert_eq!(
        graph("customer,item\nZoë,a b\nZoe\u{308},c\nBob,a\u{a0}b\n", ""),
        "2×2 Zoë-a b:1:1 Zoë-c:1:1 Bob-a b:1:1"
    );
}

#[test]
fn a_code_page_is_never_guessed_in_silence() {
    let western = read(encoded(CLEAN, encoding_rs::WINDOWS_1252), "").unwrap();
    assert!(
        western
            .report
            .iter()
            .any(|line| line.contains("Windows-1252"))
    );
    for (encoding, name) in [
        (encoding_rs::WINDOWS_1251, "Иван"),
        (encoding_rs::GBK, "茶叶"),
        (encoding_rs::EUC_KR, "녹차"),
    ] {
        let bytes = encoded(&CLEAN.replace("Zoë", name), encoding);
        let message = read(bytes, "").err().unwrap().to_string();
        assert!(
            message.starts_with("g.csv:2:1") && message.contains("UTF-8"),
            "{message}"
        );
    }
}

#[test]
fn any_name_survives() {
    let names = [
        "a.b",
        "say \"hi\"",
        "back\\slash",
        "漢字",
        "two\nlines",
        "\u{1b}[31m",
        "=1+1",
        "#1",
        "Comic#2",
        "007",
        "a,b",
    ];
    let quote = |name: &str| format!("\"{}\"", name.replace('"', "\"\""));
    let rows = names.map(|name| format!("{0},{0}\n", quote(name))).concat();
    let imported = read(format!("customer,item\n{rows}"), "").unwrap();
    let instance = parse(&imported.text).instance;
    assert!(instance.items.iter().map(|item| &item.name).eq(names));
    assert!(
        instance
            .customers
            .iter()
            .map(|customer| &customer.name)
            .eq(names)
    );
    assert!(!imported.text.contains('\u{1b}'));
}

#[test]
fn options_fill_in_what_a_graph_leaves_open() {
    let with_order = |order: &str| {
        let patience = Some(patience_value("hazard=0.2").unwrap());
        let options = MarketOptions {
            p: Some(0.5),
            patience,
            order: Some(Source::new("o.txt", order)),
            ..MarketOptions::default()
        };
        import(
            file("g", "ann,x\nbob,x\n"),
            &Reading::default(),
            &options,
            &Monitor::default(),
        )
    };
    let instance = parse(&with_order("bob\n\nbob\nann\n").unwrap().text).instance;
    let edge = instance.customers[0].edges[0];
    assert_eq!(edge.p, 0.5);
    assert_eq!(edge.rate, 0.2);
    assert_eq!(instance.arrivals.model, ArrivalModel::Adversarial);
    let type_at = |t| {
        let (v, _) = instance.arrivals.at(t).shares()[0];
        v
    };
    assert_eq!([0, 1, 2].map(type_at), [1, 1, 0].map(TypeId::new));
    let message = with_order("bob\nanm\n").err().unwrap().to_string();
    assert!(
        message.starts_with("o.txt:2:1") && message.contains("\"ann\""),
        "{message}"
    );
    assert!(patience_value("1 }]\nseed = [{ a = 1").is_err());
}

#[test]
fn a_file_cut_anywhere_gives_a_scenario_or_an_error_under_any_flags() {
    for text in [
        CLEAN,
        ",x,y\na,2,0\nb,1,4\n",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 5\n2 2 1\n",
    ] {
        for at in (0..=text.len()).rev().step_by(by_effort(9, 1)) {
            // There are four formats, and every number after those means a guess.
            for flags in (0..=u8::MAX).filter(|flags| flags & fuzz::FORMAT_BITS <= 4) {
                let cut = &text.as_bytes()[..at];
                fuzz::import(&[&[flags], cut].concat());
            }
        }
    }
}
