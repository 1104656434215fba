//! A course file.

use super::{Course, Lesson, Pace, Route, Sequel};
use crate::analysis::exhibits::EXHIBITS;
use crate::error::{Error, Result};
use crate::scenario::fault::{Fault, Parsed, too_many};
use crate::scenario::node::Node;
use crate::scenario::syntax::parse_document;
use crate::scenario::{Origin, Overrides, Scenario, Source};
use crate::text::keywords;

const COURSE_KEYS: [&str; 2] = ["title", "lesson"];
const LESSON_KEYS: [&str; 6] = ["chapter", "scenario", "title", "then", "pages", "pace"];
const SEQUELS: [&str; 6] = ["lp", "outcomes", "proof", "market", "exhibit", "nothing"];
const MOST_LESSONS: usize = 500;
const LAST_PAGE: usize = 1000;
/// A larger file is taken for a scenario, without being parsed twice.
const MOST_BYTES: usize = 1024 * 1024;

/// A `[[lesson]]` table, before its scenario has been read.
struct Entry<'a> {
    chapter: Option<&'a str>,
    scenario: Node<'a>,
    title: Option<&'a str>,
    then: Option<Node<'a>>,
    pages: Option<Node<'a>>,
    pace: Option<Node<'a>>,
}

impl Course {
    /// Whether the file is meant as a course, even if it is a faulty one.
    pub fn is_one(source: &Source) -> bool {
        if source.text.len() > MOST_BYTES || !source.text.contains("lesson") {
            return false;
        }
        let Ok(document) = parse_document(&source.text) else {
            let mut lines = source.text.lines();
            return lines.any(|line| line.replace(' ', "").starts_with("[[lesson"));
        };
        let mut entries = Node::root(&document)
            .entries("a table")
            .into_iter()
            .flatten();
        entries.any(|entry| matches!(entry.key, "lesson" | "lessons"))
    }

    /// Reads every lesson's scenario too. An error tells the first fault of each lesson.
    pub fn read(origin: &Origin, source: &Source) -> Result<Self> {
        let explain = |fault: Fault| source.explain(&fault);
        let document = parse_document(&source.text).map_err(explain)?;
        let root = Node::root_of("the course", &[], &document);
        let (title, tables) = read_top(root).map_err(explain)?;
        let mut course = Self {
            origin: origin.clone(),
            title: title.map_or_else(|| source.stem(), String::from),
            student: None,
            lessons: Vec::new(),
        };
        let mut faults = Vec::new();
        for table in tables {
            let entry = Entry::read(table).map_err(explain);
            match entry.and_then(|entry| course.lesson_from(&entry, source)) {
                Ok(lesson) => course.lessons.push(lesson),
                Err(fault) => faults.push(fault),
            }
        }
        Error::gather(faults).map(|()| course)
    }

    /// The course in this file. A scenario counts as a course of one lesson.
    pub fn read_any(origin: &Origin, source: &Source) -> Result<Self> {
        if Self::is_one(source) {
            return Self::read(origin, source);
        }
        let scenario = Scenario::parse(source, Overrides::default())?;
        Ok(Self {
            origin: origin.clone(),
            title: scenario.title.clone(),
            student: None,
            lessons: vec![Lesson {
                key: "lesson".into(),
                chapter: String::new(),
                title: scenario.title.clone(),
                origin: origin.clone(),
                scenario,
                route: Route::default(),
            }],
        })
    }

    /// The lesson that follows those read so far.
    fn lesson_from(&self, entry: &Entry, source: &Source) -> Result<Lesson> {
        let explain = |fault: Fault| source.explain(&fault);
        let name = entry.scenario.name().map_err(explain)?;
        let found = self.origin.find_beside(name);
        let origin = found.map_err(|error| explain(entry.scenario.fault(error.reason())))?;
        let line = format!(
            "{}:{}",
            source.name,
            source.line_number(entry.scenario.span().start)
        );
        let scenario = origin
            .load(Overrides::default())
            .map_err(|error| error.at(&line))?;

        // A built-in lesson brings along what the built-in course does with it.
        let builtin = (!self.is_builtin()).then(Self::builtin);
        let usual = builtin
            .as_ref()
            .and_then(|course| course.lessons.get(course.place_of(&origin)?));
        let route = usual.map(|lesson| lesson.route.clone()).unwrap_or_default();
        let title = entry
            .title
            .or(usual.map(|lesson| &*lesson.title))
            .unwrap_or(&scenario.title);
        let chapter = entry
            .chapter
            .or(self.lessons.last().map(|last| &*last.chapter));
        let repeats = self
            .lessons
            .iter()
            .filter(|lesson| lesson.origin == origin)
            .count();
        Ok(Lesson {
            key: if repeats == 0 {
                name.into()
            } else {
                format!("{name} #{}", repeats + 1)
            },
            chapter: chapter.unwrap_or_default().into(),
            title: title.into(),
            route: entry.change(route, &origin).map_err(explain)?,
            origin,
            scenario,
        })
    }
}

fn read_top(root: Node<'_>) -> Parsed<(Option<&str>, Vec<Node<'_>>)> {
    let [title, lessons] = root.fields("a table", COURSE_KEYS)?;
    let lessons = root.needs(lessons, "[[lesson]]")?;
    let tables: Vec<Node> = lessons
        .list("one or more [[lesson]] tables, with double brackets")?
        .collect();
    if let Some(extra) = tables.get(MOST_LESSONS) {
        return Err(extra.fault(too_many("lessons", MOST_LESSONS)));
    }
    Ok((title.map(Node::text).transpose()?, tables))
}

impl<'a> Entry<'a> {
    fn read(table: Node<'a>) -> Parsed<Self> {
        let [chapter, scenario, title, then, pages, pace] =
            table.fields("a [[lesson]] table", LESSON_KEYS)?;
        Ok(Self {
            chapter: chapter.map(Node::text).transpose()?,
            scenario: table.needs(scenario, "scenario = \"patience\"")?,
            title: title.map(Node::text).transpose()?,
            then,
            pages,
            pace,
        })
    }

    fn change(&self, mut route: Route, origin: &Origin) -> Parsed<Route> {
        if let Some(then) = self.then {
            route.sequel = read_sequel(then, origin)?;
            route.pages.clear();
        }
        if let Some(pages) = self.pages {
            if !matches!(route.sequel, Some(Sequel::View("lp" | "proof"))) {
                return Err(pages.key_fault("pages goes with then = \"lp\" or then = \"proof\"."));
            }
            let numbers = pages.list("a list of page numbers, such as [1, 2, 3]")?;
            route.pages = numbers
                .map(|page| page.whole(1..=LAST_PAGE))
                .collect::<Parsed<_>>()?;
        }
        if let Some(pace) = self.pace {
            route.pace = pace.keyword("pace", &keywords::<Pace>())?;
        }
        Ok(route)
    }
}

fn read_sequel(then: Node, origin: &Origin) -> Parsed<Option<Sequel>> {
    match then.keyword("sequel", &SEQUELS.map(|name| (name, name)))? {
        "nothing" => Ok(None),
        "exhibit" => {
            let own = EXHIBITS
                .into_iter()
                .find(|exhibit| *origin == Origin::Builtin(exhibit.name.into()));
            let exhibit = own.ok_or_else(|| {
                then.fault("this scenario has no exhibit. `tui list` names those that do.")
            })?;
            Ok(Some(Sequel::Exhibit(exhibit)))
        }
        view => Ok(Some(Sequel::View(view))),
    }
}
