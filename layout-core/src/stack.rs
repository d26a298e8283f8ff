//! A bound on the stack that recursion uses.

use core::any::type_name;

/// How much stack a recursive decode may use, and how much it has used on the way to the present level.
///
/// The user's types set the size of each frame, so a count of levels cannot guard the stack. This
/// reads the stack pointer instead. Records and MessagePack use it already; it is public for decoders
/// of your own. Ask for [`deeper`](Self::deeper) before each level, and give that level the result:
///
/// ```
/// use layout_runtime::wire::StackBudget;
///
/// /// The number of brackets that `text` opens with.
/// fn depth(text: &[u8], stack: StackBudget) -> Option<usize> {
///     let stack = stack.deeper(0)?;
///     match text {
///         [b'[', rest @ ..] => Some(std::hint::black_box(depth(rest, stack)?) + 1),
///         _ => Some(0),
///     }
/// }
///
/// assert_eq!(depth(b"[[[1", StackBudget::DEFAULT), Some(3));
/// assert_eq!(depth(&vec![b'['; 10_000_000], StackBudget::DEFAULT), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StackBudget {
    limit: usize,
    set_aside: usize,
    /// The stack pointer at the present level, or zero outside the first.
    pointer: usize,
    /// The stack that the levels above this one take.
    used: usize,
    path: Path,
}

/// What is known of the levels on the way here.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Path {
    /// No type has come twice, so the program has set their number, and not the input. These are
    /// the types' fingerprints, and then zeros.
    Declared([u16; 8]),
    /// One has. This is the longest distance between two levels since then.
    Recursive(usize),
}

/// The most copies of its value that a level which passes it on the stack is expected to hold. Only
/// a recursion is refused by this, and only to leave room for a level that has yet to be measured.
pub(crate) const COPIES: usize = if cfg!(debug_assertions) { 12 } else { 4 };

impl StackBudget {
    /// 1.5 MiB. On a thread of 2 MiB, which is Rust's default, that leaves a quarter to the caller.
    pub const DEFAULT: Self = Self::new(1536_usize.saturating_mul(1024));

    /// A budget of `limit` bytes, which count from the first level.
    pub const fn new(limit: usize) -> Self {
        Self { limit, set_aside: 0, pointer: 0, used: 0, path: Path::Declared([0; 8]) }
    }

    /// The budget of a `Limits`. A depth above the default needs a larger thread, whose size only the
    /// user knows, so there is then no bound but the one that they state.
    #[doc(hidden)]
    pub const fn __of_limits(stated: Option<usize>, depth: usize, default_depth: usize) -> Self {
        match stated {
            Some(limit) => Self::new(limit),
            None if depth > default_depth => Self::new(usize::MAX),
            None => Self::DEFAULT,
        }
    }

    /// The number of bytes that it was made with.
    pub const fn limit(&self) -> usize {
        self.limit
    }

    /// Sets `bytes` aside, for work at this level that cannot be measured from here.
    #[must_use]
    pub const fn less(self, bytes: usize) -> Self {
        Self { set_aside: self.set_aside.saturating_add(bytes), ..self }
    }

    /// The budget of a level that starts here and builds a value of `size` bytes, or `None` if that
    /// level may not fit. It is taken to need as much as the longest level of the recursion so far, or
    /// several times `size`. The first level always fits.
    #[must_use]
    #[inline(always)]
    pub fn deeper(mut self, size: usize) -> Option<Self> {
        let is_first = self.pointer == 0;
        let step = self.measure(size);
        (is_first || self.recur(step, size.saturating_mul(COPIES))).then_some(self)
    }

    /// As [`deeper`](Self::deeper) in place, for a level that reads a `T`. It always fits until some
    /// type comes a second time.
    #[doc(hidden)]
    #[must_use]
    #[inline(always)]
    pub fn __enter<T: ?Sized>(&mut self, size: usize) -> bool {
        let (step, needed) = (self.measure(size), size.saturating_mul(COPIES));
        // Most decodes stay so shallow that their types need not be told apart. A recursion that
        // begins here is noticed a turn later, and its turns are short.
        self.total(needed) <= self.reserve() || self.note(fingerprint::<T>(), step, needed)
    }

    /// Whether a recursion on the way here has left `needed` bytes, for work that goes no deeper.
    #[cfg(feature = "alloc")]
    pub(crate) fn has_room(&self, needed: usize) -> bool {
        matches!(self.path, Path::Declared(_)) || self.fits(needed)
    }

    /// Moves to the caller's frame, and returns how far that is from the level before.
    #[inline(always)]
    fn measure(&mut self, size: usize) -> usize {
        let pointer = stack_pointer();
        let step = match core::mem::replace(&mut self.pointer, pointer) {
            // Above the first level lie the value that is returned, and the variable that takes it.
            0 => size.saturating_mul(2),
            before => before.abs_diff(pointer),
        };
        self.used = self.used.saturating_add(step);
        step
    }

    #[cold]
    fn note(&mut self, fingerprint: u16, step: usize, needed: usize) -> bool {
        if let Path::Declared(open) = &mut self.path {
            if let Some(free @ 0) = open.iter_mut().find(|open| [0, fingerprint].contains(open)) {
                *free = fingerprint;
                return true;
            }
        }
        self.recur(step, needed)
    }

    /// Whether a level of a recursion fits, which lies `step` below the one before.
    fn recur(&mut self, step: usize, needed: usize) -> bool {
        let longest = match self.path {
            Path::Recursive(longest) => longest.max(step),
            Path::Declared(_) => {
                // Whatever the declaration takes, its thread has held that.
                self.used = self.used.min(self.limit - self.reserve());
                step
            }
        };
        self.path = Path::Recursive(longest);
        self.total(longest) <= self.limit && self.fits(needed)
    }

    fn fits(&self, needed: usize) -> bool {
        self.total(needed.min(self.limit - self.reserve())) <= self.limit
    }

    #[inline(always)]
    fn total(&self, needed: usize) -> usize {
        self.used.saturating_add(self.set_aside).saturating_add(needed)
    }

    /// What is left to a recursion beside a value of any size.
    #[inline(always)]
    fn reserve(&self) -> usize {
        self.limit / 8
    }
}

/// A hash of the type's name that is not zero. `TypeId` is only for types that borrow nothing. Two
/// types with one hash are taken for a recursion, which errs on the safe side.
#[inline(always)]
fn fingerprint<T: ?Sized>() -> u16 {
    let hash = |hash: u16, byte: u8| hash.wrapping_mul(251).wrapping_add(byte.into());
    type_name::<T>().bytes().fold(0, hash).max(1)
}

/// Reads the register, since AddressSanitizer moves a local whose address is taken off the stack.
#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
#[inline(always)]
fn stack_pointer() -> usize {
    let pointer: u64;
    // SAFETY: the instruction copies one register to another, and touches no memory and no flag. It is not
    // `pure`, which would promise the same result every time.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!("mov {}, rsp", out(reg) pointer, options(nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!("mov {}, sp", out(reg) pointer, options(nomem, nostack, preserves_flags));
    }
    pointer as usize
}

/// Miri scatters locals, and has no stack to overflow.
#[cfg(not(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri))))]
#[inline(always)]
fn stack_pointer() -> usize {
    let local = 0_u8;
    if cfg!(miri) { 0 } else { (&raw const local).addr() }
}
