//! How much a stream that jumps about may ask of its back end.

/// The least that is worth a call to the back end.
const LEAST: u64 = 4;

/// A jump out of the buffer drops what was read ahead, so a whole buffer for each would cost a table
/// of offsets thousands of times its size. Reads are whole until a quarter more has been delivered than
/// consumed. Then they start small after each jump, and double.
pub(crate) struct ReadAhead {
    /// What to add to the position, wrapping, for all that has been consumed.
    consumed: u64,
    /// What to add to the back end's position, wrapping, for all that it has delivered.
    delivered: u64,
    /// All that had been consumed at each of the last three moves, the latest first.
    marks: [u64; 3],
    most: usize,
}

impl ReadAhead {
    pub const NEW: Self = Self { consumed: 0, delivered: 0, marks: [0; 3], most: usize::MAX };

    /// How many of `free` bytes to ask for, if `needed` more are wanted.
    #[inline(always)]
    pub fn next(&mut self, needed: usize, free: usize) -> usize {
        let len = self.most.max(needed);
        self.most = len.saturating_mul(2);
        len.min(free)
    }

    /// Notes that the reader and its back end have moved, each from one position to another.
    pub fn moved(&mut self, reader: [u64; 2], backend: [u64; 2]) {
        self.marks = [reader[0].wrapping_add(self.consumed), self.marks[0], self.marks[1]];
        self.consumed = self.consumed.wrapping_add(reader[0].wrapping_sub(reader[1]));
        self.delivered = self.delivered.wrapping_add(backend[0].wrapping_sub(backend[1]));
        self.most = usize::MAX;
    }

    /// Shortens the reads that follow a jump, if too much has gone unread. Returns what has been delivered.
    pub fn ration(&mut self, arrived: u64, buffer: usize) -> u64 {
        let (delivered, [consumed, left, came]) =
            (arrived.wrapping_add(self.delivered), self.marks);
        if delivered.saturating_sub(consumed) > consumed / 4 + buffer as u64 {
            // Jumps go there and back, so this stay is likely to be as long as the one before the last.
            self.most = left.wrapping_sub(came).clamp(LEAST, (buffer as u64).max(LEAST)) as usize;
        }
        delivered
    }
}
