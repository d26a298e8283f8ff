//! Runs the outside programs that conformance tests compare with.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs, process};

/// A file or folder of the public test corpus, whose root `LAYOUT_CORPUS` names.
pub fn corpus(path: &str) -> PathBuf {
    PathBuf::from(env::var_os("LAYOUT_CORPUS").expect("LAYOUT_CORPUS names the corpus folder"))
        .join(path)
}

/// A folder that is removed when dropped.
pub struct Scratch(PathBuf);

impl Scratch {
    /// Makes an empty folder.
    pub fn new(name: &str) -> Self {
        let path = env::temp_dir().join(format!("layout-{name}-{}", process::id()));
        fs::create_dir_all(&path).unwrap();
        Self(path)
    }

    /// The path of a file in it.
    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// Writes a file.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    /// Runs a command line in the folder, and returns its output. Panics if it is missing or fails.
    #[track_caller]
    pub fn run(&self, line: &str) -> String {
        let words: Vec<_> = line.split(' ').collect();
        let output = Command::new(words[0]).args(&words[1..]).current_dir(&self.0).output();
        let output = output.unwrap_or_else(|error| panic!("cannot run `{}`: {error}", words[0]));
        let [stdout, stderr] = [&output.stdout, &output.stderr]
            .map(|bytes| String::from_utf8_lossy(bytes).into_owned());
        assert!(
            output.status.success(),
            "`{line}` failed in {}:\n{stdout}{stderr}",
            self.0.display()
        );
        stdout
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            fs::remove_dir_all(&self.0).unwrap();
        }
    }
}
