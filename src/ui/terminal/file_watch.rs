//! Notices when the open scenario is saved, or when its path comes to lead to another file.

use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};
use std::sync::mpsc::Sender;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use notify::{Config, Event, EventKindMask, RecommendedWatcher, RecursiveMode, Watcher};

use super::Message;
use crate::descriptor::MOST_LINKS;

pub(super) struct FileWatch {
    sender: Sender<Message>,
    /// The working folder's name at the start, which is what a relative path was meant to start
    /// from.
    working_folder: Option<PathBuf>,
    route: Option<Route>,
}

impl FileWatch {
    pub fn new(sender: Sender<Message>) -> Self {
        Self {
            sender,
            working_folder: std::env::current_dir().ok(),
            route: None,
        }
    }

    /// Watches what the path leads to now. A watch stays with a folder and not with its name, so
    /// this is due again after every change, before the file is read. Returns a warning if saves
    /// may go unnoticed.
    pub fn renew(&mut self, file: Option<&Path>) -> Option<String> {
        let Some(file) = file else {
            self.route = None;
            return None;
        };
        let why = match self.watch(file).err()?.kind {
            notify::ErrorKind::Io(error) => error.to_string(),
            kind => notify::Error::new(kind).to_string(),
        };
        Some(format!("Saves may not reload: {why}"))
    }

    fn watch(&mut self, file: &Path) -> notify::Result<()> {
        let route = self.route.insert(Route::new(self.sender.clone())?);
        if let Some(folder) = self.working_folder.as_ref().filter(|_| file.is_relative()) {
            route.follow(&folder.join(file))?;
            // A process stays in a folder that is moved or removed. If another has taken its name,
            // that is the one.
            let _ = std::env::set_current_dir(folder);
        }
        // This fails only if the working folder is gone, and then its return is being watched for.
        std::path::absolute(file).map_or(Ok(()), |path| route.follow(&path))
    }
}

/// Each name on a route, joined to the real path of the folder that holds it.
type Entries = Arc<Mutex<HashSet<PathBuf>>>;

fn lock(entries: &Entries) -> MutexGuard<'_, HashSet<PathBuf>> {
    entries.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A watch on every name that a path passes through: folders, links, and the file itself.
struct Route {
    entries: Entries,
    /// For the file, the links, and a name that is missing.
    changes: RecommendedWatcher,
    /// For the folders on the way, so that what goes on in `/tmp` or a home folder seldom wakes the
    /// program. A folder is emptied before it is removed, and `changes` sees the file go.
    renames: RecommendedWatcher,
    sender: Sender<Message>,
}

fn watcher(
    kinds: EventKindMask,
    entries: Entries,
    sender: Sender<Message>,
) -> notify::Result<RecommendedWatcher> {
    let tell = move |event: notify::Result<Event>| {
        let entries = lock(&entries);
        let is_ours = |event: &Event| event.paths.iter().any(|path| entries.contains(path));
        // After an error or lost events, anything may have changed.
        if event.map_or(true, |event| event.need_rescan() || is_ours(&event)) {
            let _ = sender.send(Message::Saved);
        }
    };
    RecommendedWatcher::new(tell, Config::default().with_event_kinds(kinds))
}

impl Route {
    fn new(sender: Sender<Message>) -> notify::Result<Self> {
        let entries = Entries::default();
        let changes = watcher(EventKindMask::CORE, entries.clone(), sender.clone())?;
        let renames = watcher(EventKindMask::MODIFY_NAME, entries.clone(), sender.clone())?;
        Ok(Self {
            entries,
            changes,
            renames,
            sender,
        })
    }

    /// Walks an absolute path as the system does, as far as it exists.
    fn follow(&mut self, path: &Path) -> notify::Result<()> {
        let mut path = path.to_owned();
        for _ in 0..=MOST_LINKS {
            let Some(through_link) = self.follow_to_link(&path)? else {
                break;
            };
            path = through_link;
        }
        Ok(())
    }

    /// Stops at the first link, and returns the path with that link replaced by its target.
    fn follow_to_link(&mut self, path: &Path) -> notify::Result<Option<PathBuf>> {
        let mut folder = PathBuf::new();
        let mut components = path.components();
        while let Some(component) = components.next() {
            match component {
                Component::Prefix(_) | Component::RootDir => folder.push(component),
                Component::CurDir => {}
                Component::ParentDir => drop(folder.pop()),
                Component::Normal(name) => {
                    let entry = folder.join(name);
                    // The watch comes first, so that no change falls between looking and watching.
                    self.watch_entry(&folder, &entry)?;
                    if let Ok(target) = entry.read_link() {
                        return Ok(Some(folder.join(target).join(components)));
                    } else if !entry.exists() {
                        self.watch_for_removals();
                        break;
                    } else if !entry.is_dir() {
                        break;
                    }
                    folder = entry;
                }
            }
        }
        Ok(None)
    }

    /// Once the file is missing, its folders can go without another sign. Not even a folder's own
    /// watch tells of that, if it is the working folder.
    fn watch_for_removals(&mut self) {
        let mut entries = Vec::from_iter(lock(&self.entries).clone());
        // Outer folders come first, so that a removal is either seen or found.
        entries.sort();
        for folder in entries.iter().filter_map(|entry| entry.parent()) {
            // An outer folder may be closed to us.
            let _ = self.watch_for_changes(folder);
        }
    }

    /// Watches the folder, since an editor that saves through a rename replaces the file.
    fn watch_entry(&mut self, folder: &Path, entry: &Path) -> notify::Result<()> {
        lock(&self.entries).insert(entry.to_owned());
        // An outer folder may be closed to us. That is no loss, since each folder's own watch also
        // tells of its move.
        let _ = self.renames.watch(folder, RecursiveMode::NonRecursive);
        if entry.symlink_metadata().is_ok_and(|found| found.is_dir()) {
            return Ok(());
        }
        self.watch_for_changes(folder)
    }

    fn watch_for_changes(&mut self, folder: &Path) -> notify::Result<()> {
        match self.changes.watch(folder, RecursiveMode::NonRecursive) {
            // The folder went during the walk, which has to be made again.
            Err(error) if matches!(error.kind, notify::ErrorKind::PathNotFound) => {
                let _ = self.sender.send(Message::Saved);
                Ok(())
            }
            watched => watched,
        }
    }
}
