use std::cell::RefCell;
use std::collections::BTreeMap;
use std::io;
use std::sync::{Arc, Mutex};

use super::address::Address;
use super::page::Page;
use crate::folder::Files;
use crate::ui::browser::{Event, Look, Window};

const SHOP: &str = r#"title = "<b>Jo's</b> shop"
item = [{ name = "<img src=x>" }, { name = "a&b" }]
customer = [{ name = "</script>", patience = 2, p = 0.5 }]
arrivals = { model = "iid", horizon = 3 }"#;

#[derive(Default)]
struct Fake {
    storage: Mutex<BTreeMap<String, String>>,
    downloads: Mutex<Vec<(String, String)>>,
}

impl Window for Fake {
    fn stored(&self, prefix: &str) -> Vec<(String, String)> {
        let all = self.storage.lock().unwrap().clone();
        all.into_iter()
            .filter(|(key, _)| key.starts_with(prefix))
            .collect()
    }

    fn store(&self, key: &str, value: &str) -> io::Result<()> {
        self.storage
            .lock()
            .unwrap()
            .insert(key.into(), value.into());
        Ok(())
    }

    fn forget(&self, key: &str) {
        self.storage.lock().unwrap().remove(key);
    }

    fn download(&self, name: &str, content: &[u8]) {
        let text = String::from_utf8(content.into()).unwrap();
        self.downloads.lock().unwrap().push((name.into(), text));
    }

    fn is_turn_over(&self) -> bool {
        false
    }

    fn pause(&self) {}
}

thread_local! {
    static PAGE: RefCell<Option<Page>> = const { RefCell::new(None) };
}

fn with_page<T>(act: impl FnOnce(&mut Page) -> T) -> T {
    let result = PAGE.with_borrow_mut(|page| act(page.as_mut().unwrap()));
    let jobs = PAGE.with_borrow(|page| page.as_ref().unwrap().jobs.clone());
    jobs.work(|| PAGE.with_borrow_mut(|page| page.as_mut().unwrap().settle()));
    result
}

fn load(window: &Arc<Fake>, address: &str) {
    PAGE.set(Some(Page::new(window.clone(), Address::default())));
    with_page(|page| page.follow(address));
}

fn press(keys: &str) {
    for key in keys.split(' ') {
        with_page(|page| page.handle(Event::Key(key.into(), false)));
    }
}

/// The screen's HTML, and any message.
fn shown(stacked: bool) -> (String, String) {
    let look = Look {
        columns: 80,
        rows: 24,
        dark: true,
        stacked,
        touch: stacked,
    };
    let shown = with_page(|page| page.draw(look));
    (
        shown.frame.unwrap().screen,
        shown.message.unwrap_or_default(),
    )
}

fn address() -> String {
    with_page(|page| page.address().unwrap().text())
}

fn files(name: &str, text: &str) -> Files {
    Files::from([(name.into(), text.as_bytes().into())])
}

#[test]
fn a_link_brings_back_a_file_its_edits_and_the_place() {
    load(&Arc::default(), "");
    with_page(|page| page.open_files(files("Jo's & co.toml", SHOP)));
    press("7 ArrowRight Enter");
    with_page(|page| page.handle(Event::Line("3".into())));
    press("1 ArrowRight ArrowRight");
    let (link, screen) = (address(), shown(false));
    assert!(
        link.contains("--set") && link.contains("--step+2"),
        "{link}"
    );
    assert!(screen.0.contains("&lt;img src=x&gt;") && !screen.0.contains("<img"));

    load(&Arc::default(), &link);
    assert_eq!(shown(false), screen);
}

#[test]
fn stored_links_go_on_opening() {
    for line in include_str!("../../tests/stored/links.txt").lines() {
        let (link, words) = line.split_once(' ').unwrap();
        load(&Arc::default(), link);
        let (screen, message) = shown(true);
        assert!(
            message.is_empty() && screen.contains(words),
            "{link}: {message}{screen}"
        );
    }
}

#[test]
fn a_bad_link_says_why_and_leaves_the_menu_open() {
    let link = |text: &str| {
        Address {
            command: "a.toml".into(),
            files: files("a.toml", text),
        }
        .text()
    };
    let whole = link(SHOP);
    let half_of_the_room = link(&" ".repeat(200_000));
    let twice = half_of_the_room.clone() + half_of_the_room.trim_start_matches("a.toml");
    for (link, why) in [
        (&whole[..whole.len() - 9], "damaged"),
        (&whole.replacen(":eJ", ":eK", 1), "damaged"),
        ("hazard+--set+'x", "damaged"),
        (&twice, "too large"),
        (&"x".repeat(600_000), "too large"),
        ("hazrd", "hazard"),
        ("hazard+--step+many", "write a step"),
        ("solve+hazard", "needs a terminal"),
        ("Cargo.toml", "there is no file"),
    ] {
        load(&Arc::default(), link);
        let (screen, message) = shown(false);
        assert!(message.contains(why), "{why}: {message}");
        assert!(screen.contains("Map of results"));
    }
}

#[test]
fn a_faulty_file_leaves_the_open_run_as_it_was() {
    load(&Arc::default(), "");
    with_page(|page| page.open_files(files("a.toml", SHOP)));
    let before = address();
    with_page(|page| page.open_files(files("a.toml", "item = 3")));
    assert!(shown(false).1.starts_with("a.toml cannot be opened"));
    assert_eq!(address(), before);
}

#[test]
fn saving_is_a_download_and_drafts_stay_in_the_browser() {
    let window = Arc::default();
    load(&window, "hazard+--view+market+--cell+1,2");
    press("Enter");
    with_page(|page| page.handle(Event::Line("77".into())));
    load(&window, "hazard");
    assert!(shown(false).0.contains("Unsaved edits"));
    press("y S");
    with_page(|page| page.handle(Event::Line("mine.toml".into())));
    let downloads = window.downloads.lock().unwrap().clone();
    assert!(matches!(&downloads[..], [(name, text)] if name == "mine.toml" && text.contains("77")));
    assert!(address().contains("&file=mine.toml:"));
}

#[test]
fn the_graph_has_true_lines_and_there_is_no_quitting() {
    load(&Arc::default(), "hazard+--step+12");
    let before = shown(false);
    assert!(before.0.contains("<polyline") && !before.0.contains("quit"));
    press("q");
    assert_eq!(shown(false), before);
}
