//! Notices when the open scenario is saved.

use std::path::{Path, PathBuf};
use std::sync::mpsc::Sender;

use notify::{Event, RecommendedWatcher, RecursiveMode, Watcher};

use super::Message;

/// Watches the folder, since an editor that saves through a rename replaces the file. For a link, both ends count.
pub(super) fn start(path: &Path, sender: Sender<Message>) -> notify::Result<Option<RecommendedWatcher>> {
    if !path.is_file() {
        return Ok(None);
    }
    let paths: [PathBuf; 2] = [std::path::absolute(path)?, path.canonicalize()?];
    let names = paths.clone().map(|path| path.file_name().map(ToOwned::to_owned));
    let mut watcher = notify::recommended_watcher(move |event: notify::Result<Event>| {
        let is_ours = |path: &PathBuf| names.iter().any(|name| name.as_deref() == path.file_name());
        if event.is_ok_and(|event| !event.kind.is_access() && event.paths.iter().any(is_ours)) {
            let _ = sender.send(Message::Saved);
        }
    })?;
    paths
        .iter()
        .filter_map(|path| path.parent())
        .try_for_each(|folder| watcher.watch(folder, RecursiveMode::NonRecursive))?;
    Ok(Some(watcher))
}
