//! Logs and reports: each is read rightly, or refused with a command that is.

use crate::{Folder, repository};

/// Follows the advice, if there is any, and returns the refusal and each edge of the result.
fn followed(text: &str, flags: &str) -> (String, String) {
    let folder = Folder::with("file.csv", text);
    let first = folder.run(format!("import file.csv {flags}").trim());
    let message = String::from_utf8_lossy(&first.stderr).into_owned();
    let (refusal, scenario) = if let Some((why, rest)) = message.split_once("run: tui ") {
        (why.to_owned(), folder.stdout(rest.lines().next().unwrap()))
    } else {
        assert!(first.status.success(), "{message}");
        (String::new(), String::from_utf8(first.stdout).unwrap())
    };
    let market: toml::Table = scenario.parse().unwrap();
    let [customers, items] = ["customer", "item"].map(|key| market[key].as_array().unwrap());
    let mut edges = format!("{}×{}", customers.len(), items.len());
    for customer in customers {
        for (item, p) in customer["p"].as_table().unwrap() {
            let p = p.as_float().unwrap_or(1.0);
            let p = format!("{p:.4}");
            edges += &format!(
                " {}-{item}:{}",
                customer["name"].as_str().unwrap(),
                p.trim_end_matches('0').trim_end_matches('.')
            );
        }
    }
    (refusal, edges)
}

fn log(start: &str) -> String {
    let mut files = repository("tests/logs")
        .read_dir()
        .unwrap()
        .map(Result::unwrap);
    let file = files.find(|file| file.file_name().to_string_lossy().starts_with(start));
    std::fs::read_to_string(file.unwrap().path()).unwrap()
}

#[test]
fn each_kind_is_read_rightly_or_its_advice_is() {
    let pooled = "2×1 students-banner:0.0105 parents-banner:0.01";
    for (start, flags, cause, want) in [
        (
            "02",
            "",
            "impressions",
            "2×2 students-banner:0.02 students-video:0.1 parents-video:0.04",
        ),
        (
            "03",
            "",
            "impressions",
            "2×2 students-banner:0.001 parents-banner:0.0025 parents-video:0.0005",
        ),
        (
            "03",
            "--p-column clicks",
            "impressions",
            "2×2 students-banner:0.001 parents-banner:0.0025 parents-video:0.0005",
        ),
        ("04", "", "impressions", pooled),
        ("04", "--duplicates mean", "impressions", pooled),
        ("04", "--impressions-column impressions", "", pooled),
        (
            "05",
            "",
            "",
            "2×2 students-banner:0.008 students-video:0.004 parents-banner:0.0025",
        ),
        ("06", "", "its 2", "2×2 u1-hat:0.6667 u2-hat:1"),
        (
            "06",
            "--duplicates mean",
            "its 2",
            "2×2 u1-hat:0.6667 u2-hat:1",
        ),
        ("07", "--duplicates mean", "values like the others", "6×4"),
        (
            "08",
            "",
            "header",
            "2×2 new-hat:0.5 new-bag:0.5 loyal-hat:1 loyal-bag:0.5",
        ),
        (
            "10",
            "",
            "counts",
            "1×3 visitor-red mug:0.0353 visitor-tea pot:0.0545",
        ),
        (
            "11",
            "",
            "positions",
            "1×2 visitor-hat:0.3333 visitor-bag:0.5",
        ),
        (
            "11",
            "--one-type",
            "",
            "1×2 visitor-hat:0.3333 visitor-bag:0.5",
        ),
        (
            "12",
            "",
            "row names",
            "3×4 4-tea:1 4-oil:1 11-jam:1 16-tea:1 16-rice:1",
        ),
    ] {
        let (refusal, edges) = followed(&log(start), flags);
        assert!(
            refusal.contains(cause) && refusal.is_empty() == cause.is_empty(),
            "{start}: {refusal}"
        );
        assert!(
            edges == want
                || (start == "07" && edges.starts_with(want) && edges.matches(':').count() == 6),
            "{start}: {edges}"
        );
    }
    assert!(followed(&log("09"), "").0.contains("lists in its cells"));
}

#[test]
fn a_ranked_log_is_sent_to_fit_which_finds_the_likeliest_chances() {
    let (refusal, edges) = followed(&log("01"), "");
    assert!(refusal.contains("ranked list"), "{refusal}");
    let chances = edges
        .split(':')
        .skip(1)
        .map(|rest| rest.split(' ').next().unwrap().parse::<f64>().unwrap());
    assert!(
        chances
            .zip([0.190, 0.313, 0.514])
            .all(|(got, want)| (got - want).abs() < 0.003),
        "{edges}"
    );
    let fitted = Folder::with("log.csv", log("01")).json("fit log.csv");
    assert_eq!(
        (&fitted["visits"], &fitted["patience"]),
        (&2000.into(), &"hazard".into())
    );
    assert!(
        fitted["scenario"]
            .as_str()
            .unwrap()
            .contains("hazard = 0.41")
    );
}

#[test]
fn other_files_of_those_kinds() {
    for (text, want) in [
        (
            "region;banner;n_shown;n_clicked\nnorth;a;1.000;20\nnorth;a;3.000;20\nsouth;a;50;5\n",
            "2×1 north-a:0.01 south-a:0.1",
        ),
        (
            "list,email,Sent,Opens\nold,sale,\"2,000\",500\nnew,sale,10,1\n",
            "2×1 old-sale:0.25 new-sale:0.1",
        ),
        (
            "user,product,views,taken\nann,tea,10,2\nbob,tea,4,3\n",
            "2×1 ann-tea:0.2 bob-tea:0.75",
        ),
        (
            "Page,Impressions,Clicks\n/a,100,5\n/b,50,10\n",
            "1×2 visitor-/a:0.05 visitor-/b:0.2",
        ),
        (
            "Date,Ad,Impressions,Clicks\n2031-03-01,a,100,5\n2031-03-02,a,300,3\n",
            "1×1 visitor-a:0.02",
        ),
        (
            "date,item,click\n2031-03-01,hat,1\n2031-03-02,hat,0\n",
            "1×1 visitor-hat:0.5",
        ),
        (
            "segment,ad,CTR (pct)\na,x,0.5\nb,x,12\n",
            "2×1 a-x:0.005 b-x:0.12",
        ),
        (
            "fig,nut,yam\n1,0,0\n0,1,0\n1,0,1\n",
            "3×3 v1-fig:1 v2-nut:1 v3-fig:1 v3-yam:1",
        ),
        (
            "Who,,What\nuser,product,rating\nann,tea,3\nbob,tea,4\n",
            "2×1 ann-tea:1 bob-tea:1",
        ),
        (
            "branch,fig,nut,yam\n210,1,0,0\n105,0,300,0\n340,0,0,2\n95,0,0,1\n7,0,1,0\n8,1,0,0\n",
            "6×3 210-fig:1 105-nut:1 340-yam:1 95-yam:1 7-nut:1 8-fig:1",
        ),
    ] {
        assert_eq!(followed(text, "").1, want, "{text}");
    }
    for (text, cause) in [
        (
            "customer,item\nann,tea|jam\nbob,tea|oil\n",
            "lists in its cells",
        ),
        ("7\t11 12 13\n8\t12 14 11\n", "lists in its cells"),
        ("shop,tea,jam,rice\n", "no rows under it"),
    ] {
        assert!(followed(text, "").0.contains(cause), "{text}");
    }
}

#[test]
fn a_reading_that_explains_the_file_is_left_alone() {
    for (text, want) in [
        (
            "segment,ad,impressions,clicks,ctr\na,x,100,5,5%\nb,x,10,1,10%\n",
            "2×1 a-x:0.05 b-x:0.1",
        ),
        (
            "user,song,views\nann,x,30\nbob,x,2\n",
            "2×1 ann-x:1 bob-x:1",
        ),
        (
            "user,item,impressions,click\nann,x,1,1\nann,x,1,0\n",
            "1×1 ann-x:0.5",
        ),
        (
            "user,item,tags\nann,x,\"[a, b]\"\nbob,x,\"[b, c]\"\n",
            "2×1 ann-x:1 bob-x:1",
        ),
        (
            "judge,dish,rank\nann,pie,1\nann,tea,2\n",
            "1×2 ann-pie:1 ann-tea:1",
        ),
    ] {
        assert_eq!(followed(text, ""), (String::new(), want.into()), "{text}");
    }
    let missing = Folder::with("m.csv", ",x,y\na,1,n/a\nb,NaN,2\n").run("import m.csv");
    assert!(
        String::from_utf8_lossy(&missing.stderr)
            .contains("lines 2–3: a cell that says its value is missing")
    );
}
