//! `tui bundle`, the last step of `web/build`: the page, with the program and a course inside it.

use std::path::{Path, PathBuf};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde_json::{Map, json};

use crate::course::Course;
use crate::error::{Error, Result};
use crate::scenario::command::scenario_word;
use crate::scenario::source::unreadable;
use crate::scenario::{Origin, builtin};
use crate::ui::picture::{escape, json_in_script};
use crate::{folder, save, text};

const MOST_BYTES: usize = 8_000_000;
const COMPRESSION_LEVEL: u8 = 9;

#[derive(clap::Args)]
pub struct Args {
    out: PathBuf,
    /// A scenario or a course
    opening: Option<PathBuf>,
    /// The folder that wasm-bindgen wrote; without it, the other arguments are only checked
    #[arg(long)]
    program: Option<PathBuf>,
}

fn read(path: &Path) -> Result<Vec<u8>> {
    std::fs::read(path).map_err(|error| unreadable(&save::shown(path), &error))
}

fn packed(path: &Path) -> Result<String> {
    Ok(STANDARD.encode(miniz_oxide::deflate::compress_to_vec_zlib(
        &read(path)?,
        COMPRESSION_LEVEL,
    )))
}

pub fn run(args: &Args) -> Result<()> {
    let origin = Origin::find(args.opening.as_deref().unwrap_or(builtin::COURSE.as_ref()))?;
    if matches!(origin, Origin::Stream(_)) {
        return Err(Error::input(
            "a page is built from an ordinary file. Save the scenario first.",
        ));
    }
    if !args
        .out
        .extension()
        .is_some_and(|ending| ending == "html" || ending == "htm")
    {
        let name = save::shown(&args.out);
        return Err(Error::input(format!(
            "the page's name comes first and ends in .html, unlike {name}."
        )));
    }
    let course = Course::read_any(&origin, &origin.read()?)?;
    save::check(&args.out, true)?;
    let Some(program) = &args.program else {
        return Ok(());
    };

    // Names count from the course's folder, so that the page tells nothing of this machine.
    let base = origin
        .file()
        .and_then(Path::parent)
        .unwrap_or(Path::new(""));
    let within = |path: &Path| folder::plain(path.strip_prefix(base).unwrap_or(path));
    let mut files = Map::new();
    for path in course.files() {
        files.insert(within(path).to_string_lossy().into(), packed(path)?.into());
    }
    let home = if let Some(own) = origin.file() {
        let path = Path::new(".").join(within(own));
        let name = path
            .to_string_lossy()
            .replace(std::path::MAIN_SEPARATOR, "/");
        shlex::try_quote(&name)
            .map_err(|why| Error::input(why.to_string()))?
            .into()
    } else {
        scenario_word(&origin)
    };
    let data = json!({"home": home, "files": files, "program": packed(&program.join("starmatch_bg.wasm"))?});
    let page = format!(
        include_str!("../../web/page.html"),
        title = escape(&text::cut(&course.title, 200)),
        style = include_str!("../../web/page.css"),
        data = json_in_script(&data),
        glue = String::from_utf8_lossy(&read(&program.join("starmatch.js"))?),
        script = [
            include_str!("../../web/host.js"),
            include_str!("../../web/page.js")
        ]
        .concat(),
    );
    if page.len() > MOST_BYTES {
        return Err(Error::input(format!(
            "the page would be over {} MB. Build it without this file, and open the file from the page.",
            MOST_BYTES / 1_000_000
        )));
    }
    save::write(&args.out, page.as_bytes(), true)
}
