//! What `web/page.js` calls, and what it supplies. Anything with parts crosses as JSON.

use std::cell::RefCell;
use std::io;
use std::sync::Arc;

use wasm_bindgen::prelude::wasm_bindgen;

use super::address::Address;
use super::page::Page;
use crate::folder::{self, Files};
use crate::ui::browser::Window;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    fn stored(prefix: &str) -> String;
    fn store(key: &str, value: &str) -> bool;
    fn forget(key: &str);
    fn download(name: &str, content: &[u8]);
    #[wasm_bindgen(js_name = isTurnOver)]
    fn is_turn_over() -> bool;
    fn pause();
    fn settled();
}

struct Browser;

impl Window for Browser {
    fn stored(&self, prefix: &str) -> Vec<(String, String)> {
        serde_json::from_str(&stored(prefix)).unwrap_or_default()
    }

    fn store(&self, key: &str, value: &str) -> io::Result<()> {
        store(key, value)
            .then_some(())
            .ok_or_else(|| io::Error::other("this browser stores nothing."))
    }

    fn forget(&self, key: &str) {
        forget(key);
    }

    fn download(&self, name: &str, content: &[u8]) {
        download(name, content);
    }

    fn is_turn_over(&self) -> bool {
        is_turn_over()
    }

    fn pause(&self) {
        pause();
    }
}

thread_local! {
    static PAGE: RefCell<Option<Page>> = const { RefCell::new(None) };
    /// The files that have been handed over, and not opened yet.
    static PICKED: RefCell<Files> = RefCell::default();
}

fn with_page<T: Default>(act: impl FnOnce(&mut Page) -> T) -> T {
    PAGE.with_borrow_mut(|page| page.as_mut().map(act).unwrap_or_default())
}

/// Hands over a file, for the next `start` or `open_files`.
#[wasm_bindgen]
pub fn add_file(name: &str, content: &[u8]) {
    PICKED.with_borrow_mut(|files| files.insert(name.into(), content.into()));
}

/// `home` is the command that an empty address stands for.
#[wasm_bindgen]
pub fn start(home: String) {
    let home = Address {
        command: home,
        files: PICKED.take(),
    };
    PAGE.set(Some(Page::new(Arc::new(Browser), home)));
}

/// Opens what follows the `#` of an address.
#[wasm_bindgen]
pub fn follow(address: &str) {
    with_page(|page| page.follow(address));
}

/// Opens the files that have been handed over.
#[wasm_bindgen]
pub fn open_files() {
    with_page(|page| page.open_files(PICKED.take()));
}

/// Opens the present course for this student.
#[wasm_bindgen]
pub fn start_homework(student: &str) {
    with_page(|page| page.start_homework(student));
}

/// The address of the present place and whether it holds all its files, or else `null`.
#[wasm_bindgen]
pub fn address() -> String {
    let address = with_page(|page| page.address());
    serde_json::json!(address.map(|address| (address.text(), address.has_room_for_its_files())))
        .to_string()
}

/// Returns whether the event meant anything.
#[wasm_bindgen]
pub fn handle(event: &str) -> bool {
    serde_json::from_str(event).is_ok_and(|event| with_page(|page| page.handle(event)))
}

/// The frame, and any message.
#[wasm_bindgen]
pub fn draw(look: &str) -> String {
    let shown = serde_json::from_str(look)
        .ok()
        .and_then(|look| with_page(|page| Some(page.draw(look))));
    serde_json::json!(shown).to_string()
}

/// Does all the work that waits. Only this pauses, so the page is not borrowed meanwhile.
#[wasm_bindgen]
pub fn work() {
    if let Some(jobs) = with_page(|page| Some(page.jobs.clone())) {
        jobs.work(|| {
            with_page(Page::settle);
            settled();
        });
    }
}

/// What `tui trace --json` prints on the files handed over, to check that runs are the same here.
#[wasm_bindgen]
pub fn trace(command: &str) -> String {
    let words = shlex::split(command).unwrap_or_default();
    let before = folder::hold(PICKED.with_borrow(Files::clone));
    let lines = crate::cli::words::trace(&words);
    folder::hold(before);
    lines.unwrap_or_else(|error| error.to_string())
}
