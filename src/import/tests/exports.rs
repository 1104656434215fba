//! What pandas, R, Gephi and networkx write.

use super::*;

fn fixture(start: &str) -> (String, Vec<u8>) {
    let folder = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/imports")).unwrap();
    let mut entries = folder.map(Result::unwrap);
    let entry = entries
        .find(|entry| entry.file_name().to_string_lossy().starts_with(start))
        .unwrap();
    (
        entry.file_name().into_string().unwrap(),
        std::fs::read(entry.path()).unwrap(),
    )
}

#[test]
fn each_kind_of_export_gives_its_graph() {
    for (start, flags, want) in [
        (
            "01",
            "",
            "3×3 501-11:1:4 501-13:1:2 502-12:1:5 503-11:1:1 503-12:1:3",
        ),
        ("02", "", "3×3 1-70:1:4 1-71:1:2 2-70:1:5 3-72:1:1"),
        (
            "03",
            "--delimiter semicolon,comma",
            "3×2 1.0-4.0:1:2.75 1.0-6.0:1:8.5 2.0-4.0:1:3.25 3.0-6.0:1:1.5",
        ),
        ("04", "", "2×2 pia-scarf:1:1 pia-boots:1:1 raj-scarf:1:1"),
        ("05", "", "2×2 1-30:1:1 1-31:1:1 2-30:1:1"),
        (
            "06",
            "--p-column click",
            "2×2 new-hat:0.25:1 new-bag:0.5:1 old-hat:1:1",
        ),
        ("06", "", "2×2 new-hat:0.25:1 new-bag:0.5:1 old-hat:1:1"),
        ("07", "", "2×2 ines-flute:1:2 ines-harp:1:1 jon-harp:1:4"),
        ("09", "", "3×5 v1-u2:1:6 v2-u4:1:2 v3-u1:1:9"),
        ("10", "", "6×6 v4-u1:1:1 v5-u2:1:1 v6-u3:1:2.5"),
        ("12", "", "2×2 noor-1:1:1 omar-2:1:1"),
        ("13", "", "2×2 1-20:1:5 1-21:1:3 2-20:1:4"),
        ("16", "", "2×2 tam-fig:1:3 tam-nut:1:2 uma-fig:1:6"),
        ("17", "", "2×2 abe-gum:1:2 abe-wax:1:3 cleo-gum:1:1"),
        ("18", "", "2×3 abe-fig:1:2 abe-yam:1:1 cleo-nut:1:3"),
        (
            "18",
            "--ignore-values",
            "2×3 abe-fig:1:1 abe-yam:1:1 cleo-nut:1:1",
        ),
        (
            "19",
            "",
            "2×3 noor-P1:1:1 noor-P2:1:1 omar-P1:1:1 omar-P3:1:1",
        ),
        ("out.21", "", "2×2 v1-u1:1:1 v1-u2:1:5 v2-u2:1:7"),
        ("out.22", "", "2×1 v1-u1:1:3 v2-u1:1:1"),
        (
            "23",
            "--format matrix",
            "2×2 ines-flute:1:2 ines-Sum:1:9 jon-flute:1:1 jon-Sum:1:4",
        ),
    ] {
        let (name, bytes) = fixture(start);
        let imported = read_as(&name, bytes, flags).unwrap_or_else(|why| panic!("{why}"));
        assert_eq!(edges_of(&imported), want, "{name}");
    }
}

#[test]
fn what_cannot_be_read_is_named() {
    for (start, flags, words) in [
        ("03", "", "semicolons and commas"),
        ("08", "", "holds spaces"),
        ("11", "", "JSON"),
        ("11", "--format edges", "JSON"),
        ("14", "", "Pajek"),
        ("15", "", "GraphML"),
        ("out.20", "", "no edge is left"),
        (
            "out.20",
            "--ignore-values --duplicates first",
            "no edge is left",
        ),
    ] {
        let (name, bytes) = fixture(start);
        let message = read_as(&name, bytes, flags).err().expect(&name).to_string();
        assert!(message.contains(words), "{message}");
    }
    for (text, format) in [
        ("[\n {\"u\": 1, \"i\": 2}\n]\n", "JSON"),
        ("{\"nodes\": [], \"links\": []}", "node-link"),
        ("Creator \"x\"\ngraph\n[\n node [ id 1 ]\n]\n", "GML"),
        ("graph [\n node [\n id 1\n ]\n]\n", "GML"),
        ("<?xml version=\"1.0\"?>\n<gexf>\n", "GEXF"),
        ("c a graph\np edge 3 2\ne 1 2\ne 1 3\n", "DIMACS"),
        (
            "# FILE NAME: a.soc\n# DATA TYPE: soc\n3: 1,2,3\n2: 2,1,3\n",
            "PrefLib",
        ),
        ("dl nr=2 nc=2\ndata:\n1 0\n0 1\n", "UCINET"),
        ("digraph {\na -> x\n}\n", "DOT"),
        ("Ada Quill fair\nBo Marsh fair\n", "spaces"),
    ] {
        let message = read(text, "").err().expect(text).to_string();
        assert!(message.contains(format), "{message}");
    }
}

#[test]
fn other_files_of_those_kinds() {
    let weighted = "2×2 1-7:1:4 1-8:1:2 2-7:1:5";
    for text in [
        "user,7,8\n1,4,2\n2,5,\n",
        ";customer;paper;score\n33;1;7;4\n2;1;8;2\n42;2;7;5\n",
        "Sum of Price,Column Labels,,\nRow Labels,7,8,Grand Total\n1,4,2,6\n2,5,,5\nGrand \
         Total,9,2,11\n",
        "Kunde;Artikel;Menge;Preis\n1;7;9;4\n1;8;9;2\n1 Total;;18;6\n2;7;9;5\n",
        "respondent,7,8\n1,4,2\n2,5,0\n",
        "movieId,7,8\nuserId,,\n1,4,2\n2,5,\n",
        "movie_id,1,2\n7,4,5\n8,2,\n",
        "userId,7,8,All\n1,4,2,3\n2,5,,5\nAll,4.5,2,3.67\n",
        "userId,7,8,Σ\n1,4,2,6\n2,5,,5\nΣ,9,2,11\n",
        "userId,Total,7,8\n1,6,4,2\n2,5,5,\n",
        "userId,Notes,7,8\n1,called twice,4,2\n2,,5,\n",
        "Unnamed: 0,user,movie,rating\n9,1,7,4\n3,1,8,2\n5,2,7,5\n",
        "movie_id,user_id,timestamp,genre,rating\n7,1,1900000100,a,4\n8,1,1900000200,b,2\n7,2,1900000300,a,5\n",
        "rating,date,worker,task\n4,2031-03-01,1,7\n2,2031-03-01,1,8\n5,2031-03-02,2,7\n",
        "Id,Type,Target,Source,Weight\n0,Directed,7,1,4\n1,Directed,8,1,2\n2,Directed,7,2,5\n",
        "\"user\",\"item\",\"n\"\n\"3\",1,7,4\n\"9\",1,8,2\n\"4\",2,7,5\n",
        "1 7 {'weight': 4, 'colour': 'red'}\n1 8 {'colour': 'b', 'weight': 2}\n2 7 \
         {'weight': np.int64(5)}\n",
        "1,7,{'weight': 4}\n1,8,{'weight': 2}\n2,7,{'weight': 5}\n",
    ] {
        assert_eq!(graph(text, ""), weighted, "{text}");
    }
    let plain = "2×2 ann-tea:1:1 ann-jam:1:1 bob-tea:1:1";
    for text in [
        "ann,tea,1900000000\nann,jam,1900000200\nbob,tea,1900000300\n",
        "2031-03-01,ann,tea\n2031-03-01,ann,jam\n2031-03-02,bob,tea\n",
        "when,judge,dish\n09:00,ann,tea\n09:05,ann,jam\n09:09,bob,tea\n",
        "judge,dish,slot\nann,tea,1\nann,jam,2\nbob,tea,1\n",
        "Source,Target,Id\nann,tea,0\nann,jam,1\nbob,tea,2\n",
        ",price,price\nitem,tea,jam\ncustomer,,\nann,1.0,1.0\nbob,1.0,\n",
        "segment,item,Conversion Rate\nann,tea,100%\nann,jam,100%\nbob,tea,100%\nbob,jam,0%\n",
        "Judge,Dish\nann,tea\nann,jam\nbob,tea\n",
        "student,course\nann,tea\nann,jam\nbob,tea\n",
        "reviewer,paper,bid\nann,tea,yes\nann,jam,Maybe\nbob,tea,yes\nbob,jam,no\n",
        "ann,tea,eager\nann,jam,willing\nbob,tea,eager\nbob,jam,conflict\n",
        "reviewer,tea,jam\nann,yes,maybe\nbob,yes,conflict\n",
    ] {
        assert_eq!(graph(text, ""), plain, "{text}");
    }
    assert_eq!(
        graph("user,7,8\nann,3,0\nbob,0,2\n", ""),
        "2×2 ann-7:1:3 bob-8:1:2"
    );
    let dynamic = "% bip dynamic\n1 1 -1 30\n1 1 +1 10\n1 2 +1 10\n1 2 -1 20\n1 2 +1 40\n";
    assert_eq!(graph(dynamic, ""), "1×2 v1-u2:1:1");
    let loose = "%%MatrixMarket matrix coordinate real general\n% 3 6\n4 1 2\n5 2 1\n6 3 1\n";
    assert_eq!(graph(loose, ""), "6×6 v4-u1:1:2 v5-u2:1:1 v6-u3:1:1");
    assert_eq!(
        graph("product,user\nx,a\ny,a\n", "--swap"),
        "1×2 a-x:1:1 a-y:1:1"
    );
}

#[test]
fn names_that_sound_like_headings_stay_names() {
    for (text, want) in [
        ("ann,pen\nguest,book\n", "2×2 ann-pen:1:1 guest-book:1:1"),
        (
            "student,tea\nadult,jam\n",
            "2×2 student-tea:1:1 adult-jam:1:1",
        ),
        (
            "guest,book,pen,ink\nann,1,0,0\nbob,0,0,2\n",
            "2×3 ann-book:1:1 bob-ink:1:2",
        ),
        (
            "day,shift,minutes\nmon,early,5\nmon,late,6\n",
            "1×2 mon-early:1:5 mon-late:1:6",
        ),
        (
            "customer,item,member\nann,tea,no\nbob,tea,yes\n",
            "2×1 ann-tea:1:1 bob-tea:1:1",
        ),
        (
            "tea,jam,nut,fig\n1,0,2,0\n3,1,0,0\n",
            "2×4 v1-tea:1:1 v1-nut:1:2 v2-tea:1:3 v2-jam:1:1",
        ),
        (
            "a,x,2000000000\nb,x,1000000000\n",
            "2×1 a-x:1:2000000000 b-x:1:1000000000",
        ),
    ] {
        assert_eq!(graph(text, ""), want, "{text}");
    }
}

#[test]
fn two_plausible_readings_are_both_shown_and_the_flags_of_each_lead_to_it() {
    for (text, readings) in [
        (
            "3 5 2\n1 2 6\n2 4 2\n",
            [
                ("--format mtx", "3×5 v1-u2:1:6 v2-u4:1:2"),
                ("--format edges", "3×3 3-5:1:2 1-2:1:6 2-4:1:2"),
            ],
        ),
        (
            "0,a,x\n1,b,x\n",
            [
                ("--customer-column 2 --item-column 3", "2×1 a-x:1:1 b-x:1:1"),
                ("--customer-column 1 --item-column 2", "2×2 0-a:1:1 1-b:1:1"),
            ],
        ),
        (
            "2031-03-01,a,7\n2031-03-01,b,7\n",
            [
                ("--customer-column 2 --item-column 3", "2×1 a-7:1:1 b-7:1:1"),
                (
                    "--customer-column 1 --item-column 2",
                    "1×2 2031-03-01-a:1:7 2031-03-01-b:1:7",
                ),
            ],
        ),
        (
            "a;x,1\nb;x,2\n",
            [
                ("--delimiter semicolon,comma", "2×1 a-x:1:1 b-x:1:2"),
                ("--delimiter semicolon", "2×2 a-x,1:1:1 b-x,2:1:1"),
            ],
        ),
        (
            ",x,y,z\na,1,2,3\nb,2,2,4\n",
            [
                ("--totals drop", "2×2 a-x:1:1 a-y:1:2 b-x:1:2 b-y:1:2"),
                (
                    "--totals keep",
                    "2×3 a-x:1:1 a-y:1:2 a-z:1:3 b-x:1:2 b-y:1:2 b-z:1:4",
                ),
            ],
        ),
        (
            "kiosk,fig,nut,yam\n51,1,0,0\n52,0,2,0\n",
            [
                (
                    "--format matrix --customer-column 1",
                    "2×3 51-fig:1:1 52-nut:1:2",
                ),
                (
                    "--no-row-names",
                    "2×4 v1-kiosk:1:51 v1-fig:1:1 v2-kiosk:1:52 v2-nut:1:2",
                ),
            ],
        ),
        (
            "judge,dish\nal,pie\nal,tea\nbo,pie\nbo,tea\n",
            [
                (
                    "--header",
                    "2×2 al-pie:1:1 al-tea:1:1 bo-pie:1:1 bo-tea:1:1",
                ),
                (
                    "--no-header",
                    "3×3 judge-dish:1:1 al-pie:1:1 al-tea:1:1 bo-pie:1:1 bo-tea:1:1",
                ),
            ],
        ),
    ] {
        let message = read(text, "").err().expect(text).to_string();
        for (flags, want) in readings {
            assert!(message.contains(flags), "{message}");
            assert_eq!(graph(text, flags), want, "{text} {flags}");
        }
    }
}

#[test]
fn following_the_advice_of_an_error_gives_the_right_graph() {
    for (text, flags, advice, followed, want) in [
        (
            "a,x,1\na,y,\nb,x,2\n",
            "",
            "--skip-missing",
            "--skip-missing",
            "2×2 a-x:1:1 b-x:1:2",
        ),
        (
            "a,x,0\na,x,1\n",
            "",
            "--duplicates mean",
            "--duplicates mean",
            "1×1 a-x:0.5:1",
        ),
        (
            "a,x,0\na,x,1\n",
            "--p-column 3 --duplicates sum",
            "--duplicates mean",
            "--p-column 3 --duplicates mean",
            "1×1 a-x:0.5:1",
        ),
        (
            "a,x,-1\n",
            "--weight-column 3",
            "--ignore-values in place of --weight-column",
            "--ignore-values",
            "1×1 a-x:1:1",
        ),
        (
            "a,x,4\n",
            "--p-column 3",
            "--weight-column in place of --p-column",
            "--weight-column 3",
            "1×1 a-x:1:4",
        ),
        (
            ",x,y,seen\na,1,0,late\nb,0,2,\n",
            "",
            "--ignore-column 4",
            "--ignore-column 4",
            "2×2 a-x:1:1 b-y:1:2",
        ),
    ] {
        let message = read(text, flags).err().expect(text).to_string();
        assert!(message.contains(advice), "{message}");
        assert_eq!(graph(text, followed), want, "{text}");
    }
}

#[test]
fn a_flag_is_obeyed_or_refused() {
    let pattern = "%%MatrixMarket matrix coordinate pattern general\n1 1 1\n1 1\n";
    let matrix = ",x,y\na,1,0\nb,0,1\n";
    for (text, flags) in [
        (pattern, "--values-are-p"),
        (pattern, "--customer-column 2"),
        (pattern, "--header"),
        (pattern, "--delimiter comma"),
        (matrix, "--format matrix --p-column 2"),
        (matrix, "--format matrix --item-column 2"),
        ("a,x\nb,x\n", "--values-are-p"),
        ("a,x\nb,x\n", "--totals keep"),
    ] {
        assert!(read(text, flags).is_err(), "{text} {flags}");
    }
    assert_eq!(
        graph("customer,item,weight\na,x,0.5\n", "--values-are-p"),
        "1×1 a-x:0.5:1"
    );
    assert_eq!(
        graph(matrix, "--format matrix --item-column 1"),
        "2×2 x-a:1:1 y-b:1:1"
    );
}

#[test]
fn the_report_shows_the_first_edges_and_names_all_that_it_left_out() {
    let extra: Vec<String> = ('a'..='l')
        .map(|letter| format!("more_{letter}{letter}"))
        .collect();
    let header = format!("customer,item,price,{}\n", extra.join(","));
    let report = read(
        format!("Sales\n# by hand\n{header}bo,tea,3\n{header}al,jam,4\n"),
        "",
    )
    .unwrap()
    .report
    .join("\n");
    let lines = [
        "edge: customer \"bo\", item \"tea\", weight 3\nedge: customer \"al\"",
        "line 1: a title",
        "line 2: comments",
        "line 5: the header again",
    ];
    for words in lines.into_iter().chain(extra.iter().map(String::as_str)) {
        assert!(report.contains(words), "{words} in {report}");
    }
    for text in ["a,x\nb,\"y", "% bip unweighted\n1 1\n2"] {
        assert!(
            read(text, "--partial")
                .unwrap()
                .report
                .concat()
                .contains("cut short")
        );
    }
}
