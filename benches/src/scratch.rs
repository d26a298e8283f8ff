//! Crates outside this workspace, which use us as a user would.

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::{Duration, Instant};

/// The line of a manifest that depends on us.
pub const OURS: &str =
    concat!("layout-runtime.path = '", env!("CARGO_MANIFEST_DIR"), "/../layout-runtime'");

/// A crate that is removed when dropped.
pub struct Crate(PathBuf);

impl Crate {
    /// `manifest` goes on from the heading `[dependencies]`.
    pub fn new(name: &str, manifest: &str) -> Self {
        let folder = std::env::temp_dir().join(format!("layout-{name}-{}", std::process::id()));
        let package = "[workspace]\n[package]\nname = 'user'\nedition = '2024'\n[dependencies]";
        let this = Self(folder);
        this.write("Cargo.toml", &format!("{package}\n{manifest}"));
        this
    }

    pub fn path(&self, file: &str) -> PathBuf {
        self.0.join(file)
    }

    pub fn write(&self, file: &str, text: &str) {
        let path = self.path(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    /// Runs `command` in the crate, which must succeed, and returns its output.
    pub fn run(&self, command: &mut Command) -> String {
        let output = command.current_dir(&self.0).env("CARGO_TARGET_DIR", "target").output();
        let output = output.unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    }

    /// Times cargo.
    pub fn cargo(&self, arguments: &str) -> Duration {
        let start = Instant::now();
        self.run(Command::new(env!("CARGO")).args(arguments.split(' ')));
        start.elapsed()
    }
}

impl Drop for Crate {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            fs::remove_dir_all(&self.0).unwrap();
        }
    }
}
