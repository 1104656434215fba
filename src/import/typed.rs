//! The user's own command, from which advice makes the one that would be right.

/// Each word is ready for a shell.
#[derive(Clone, Debug, Default)]
pub struct Typed {
    pub program: String,
    pub file: String,
    /// All that follows `import`, but for the file.
    pub flags: Vec<String>,
}

/// The flags that `fit` shares with `import`. Each takes a value.
const SHARED_WITH_FIT: [&str; 5] = ["--skip", "--delimiter", "--decimal", "--output", "-o"];

impl Typed {
    /// The same import with more flags, which take the place of any of these `dropped` ones.
    pub fn import(&self, dropped: &[&str], more: &str) -> String {
        self.command("import", |flag| !dropped.contains(&flag), more)
    }

    pub fn fit(&self, more: &str) -> String {
        self.command("fit", |flag| SHARED_WITH_FIT.contains(&flag), more)
    }

    fn command(&self, name: &str, keeps: impl Fn(&str) -> bool, more: &str) -> String {
        let mut words = vec![&self.program, name, &self.file];
        let mut is_kept = true;
        for word in &self.flags {
            // A value goes with the flag before it.
            if word.starts_with('-') && word != "-" {
                is_kept = keeps(word.split('=').next().unwrap_or(word));
            }
            if is_kept {
                words.push(word);
            }
        }
        words.push(more);
        words.join(" ").trim().to_owned()
    }
}
