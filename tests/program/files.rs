//! The commands that write files.

use serde_json::json;

use crate::Folder;

#[test]
fn new_and_import_write_scenarios_that_open() {
    let folder = Folder::with("edges.csv", "customer,item\nann,tea\nann,jam\nbob,tea\n");
    folder.stdout("new --items 9 --types 4 --degree 3 --horizon 20 -o random.toml");
    let output = folder.run("import edges.csv --p 25% --patience 2 --horizon 7 -o graph.toml");
    assert!(String::from_utf8_lossy(&output.stderr).contains("2 customers, 2 items, 3 edges"));
    for (file, want) in [
        ("random.toml", [9, 4, 12, 20]),
        ("graph.toml", [2, 2, 3, 7]),
    ] {
        let got = folder.json(&format!("check {file}"));
        assert_eq!(
            json!([
                got["items"],
                got["customers"],
                got["edges"],
                got["arrivals"]
            ]),
            json!(want)
        );
    }
}

#[test]
fn an_existing_file_is_only_replaced_by_force_and_by_a_command_that_works() {
    let folder = Folder::with("kept", "mine");
    folder.write("good.csv", "a,x\n");
    folder.write("bad.csv", "a,x,-1\n");
    for args in [
        "new -o kept",
        "import good.csv -o kept",
        "export hazard -o kept",
    ] {
        assert!(folder.refusal(args).contains("--force"));
    }
    folder.refusal("import bad.csv -o kept --force");
    folder.refusal("import bad.csv -o fresh");
    assert_eq!(
        (
            folder.read("kept"),
            folder.0.path().read_dir().unwrap().count()
        ),
        ("mine".into(), 3)
    );
    folder.stdout("new -o kept --force");
    assert_eq!(folder.read("kept"), folder.stdout("new"));
}

#[test]
fn show_keeps_the_line_ends_and_byte_order_mark_of_a_file() {
    let text =
        "\u{feff}seed = 1\r\n[[item]]\r\nname = 'a'\r\n[[customer]]\r\nname = 'v'\r\np = 1\r\n";
    let folder = Folder::with("in.toml", text);
    folder.stdout("show in.toml --seed 2 -o out.toml");
    let written = std::fs::read_to_string(folder.0.path().join("out.toml")).unwrap();
    assert_eq!(written, text.replace("seed = 1", "seed = 2"));
}
