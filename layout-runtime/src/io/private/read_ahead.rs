//! How much a stream that jumps about may ask of its back end.

/// How many bytes may be delivered for each that is consumed.
const SHARE: u64 = 3;

/// The first read after a jump, once that share is used up. It is about one offset, or one name.
const LEAST: usize = 16;

/// A jump out of the buffer drops what was read ahead, so a whole buffer for each would cost a table
/// of offsets thousands of times its size. Reads are whole as long as that pays. Otherwise they start
/// small after each jump, and double.
pub(crate) struct ReadAhead {
    /// What to add to the position, wrapping, for all that has been consumed.
    consumed: u64,
    /// What to add to the back end's position, wrapping, for all that it has delivered.
    delivered: u64,
    most: usize,
}

impl ReadAhead {
    pub const NEW: Self = Self { consumed: 0, delivered: 0, most: usize::MAX };

    /// How many of `free` bytes to ask for, if `needed` more are wanted.
    #[inline(always)]
    pub fn next(&mut self, needed: usize, free: usize) -> usize {
        let len = self.most.max(needed);
        self.most = len.saturating_mul(2);
        len.min(free)
    }

    /// Notes that the reader and its back end have moved, each from one position to another.
    pub fn moved(&mut self, reader: [u64; 2], backend: [u64; 2]) {
        self.consumed = self.consumed.wrapping_add(reader[0].wrapping_sub(reader[1]));
        self.delivered = self.delivered.wrapping_add(backend[0].wrapping_sub(backend[1]));
        self.most = usize::MAX;
    }

    /// Shortens the reads that follow a jump, if too much has gone unread. Returns what has been delivered.
    pub fn ration(&mut self, position: u64, arrived: u64, buffer: usize) -> u64 {
        let delivered = arrived.wrapping_add(self.delivered);
        let earned = position.wrapping_add(self.consumed).saturating_mul(SHARE);
        if delivered > earned.saturating_add(buffer as u64) {
            self.most = LEAST;
        }
        delivered
    }
}
