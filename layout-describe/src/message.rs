//! Text built at compile time, so that a failed check can give its numbers.

const CAPACITY: usize = 400;

/// What a compile-time rule found wrong, if anything.
pub type Verdict = Option<Message>;

/// Stops the build if there is a message. `track_caller` keeps our frames out of rustc's report.
#[track_caller]
pub const fn enforce(verdict: Verdict) {
    if let Some(message) = verdict {
        panic!("{}", message.as_str());
    }
}

/// The text of a compile error.
///
/// A rule is a `const fn` that returns a [`Verdict`]. The macro passes that to [`enforce`], with
/// the span of the offending token.
#[derive(Clone, Copy)]
#[must_use]
pub struct Message {
    bytes: [u8; CAPACITY],
    len: usize,
}

impl Message {
    /// Starts a message.
    pub const fn new(text: &str) -> Self {
        Self { bytes: [0; CAPACITY], len: 0 }.text(text)
    }

    /// Appends `text`, or as much of it as fits.
    pub const fn text(mut self, text: &str) -> Self {
        let mut i = 0;
        while i < text.len() && self.len < CAPACITY {
            self.bytes[self.len] = text.as_bytes()[i];
            self.len += 1;
            i += 1;
        }
        self
    }

    /// Appends a size, an offset or a count.
    pub const fn number(self, number: usize) -> Self {
        self.wide_number(number as u128)
    }

    /// Appends a number and its unit, as in "1 bit" or "2 bits".
    pub const fn count(self, number: usize, unit: &str) -> Self {
        self.number(number).text(" ").text(unit).text(if number == 1 { "" } else { "s" })
    }

    /// Appends any signed number.
    pub const fn signed_number(self, number: i128) -> Self {
        self.text(if number < 0 { "-" } else { "" }).wide_number(number.unsigned_abs())
    }

    /// Appends any unsigned number.
    pub const fn wide_number(self, number: u128) -> Self {
        let message = if number < 10 { self } else { self.wide_number(number / 10) };
        message.text(["0", "1", "2", "3", "4", "5", "6", "7", "8", "9"][(number % 10) as usize])
    }

    /// The text, less any character that was cut in two.
    pub const fn as_str(&self) -> &str {
        let mut len = self.len;
        loop {
            match core::str::from_utf8(self.bytes.split_at(len).0) {
                Ok(text) => return text,
                Err(error) => len = error.valid_up_to(),
            }
        }
    }
}

/// `a == b`, which is not yet allowed in a `const fn`.
pub const fn same(a: &[u8], b: &[u8]) -> bool {
    let mut i = 0;
    while i < a.len() && i < b.len() && a[i] == b[i] {
        i += 1;
    }
    i == a.len() && i == b.len()
}
