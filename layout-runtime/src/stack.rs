//! A bound on the stack that a recursive decode really uses.

/// How much stack a decode may use, and how much it has used on the way to the present level.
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
    /// The stack pointer at the present level, or zero outside the first.
    pointer: usize,
    /// The distance from the first level to the present one, and what has been set aside.
    used: usize,
    /// The size of the present level's value.
    size: usize,
    /// The longest distance between two levels on the way here.
    largest_step: usize,
    /// The most that a step was longer than copies of its level's value could make it.
    unexplained: usize,
    is_outermost: bool,
}

/// How many copies of a value its level is taken to hold, until one has been measured.
const COPIES: usize = if cfg!(debug_assertions) { 10 } else { 4 };

/// How many copies of the outermost value lie above the first level, where they cannot be measured.
const CALLERS_COPIES: usize = 2;

/// How many copies a measured level may have held, in any build.
const MOST_COPIES: usize = 32;

impl StackBudget {
    /// 1.5 MiB. On a thread of 2 MiB, which is Rust's default, that leaves a quarter to the caller.
    pub const DEFAULT: Self = Self::new(1536_usize.saturating_mul(1024));

    /// A budget of `limit` bytes, which count from the first level.
    pub const fn new(limit: usize) -> Self {
        Self {
            limit,
            pointer: 0,
            used: 0,
            size: 0,
            largest_step: 0,
            unexplained: 0,
            is_outermost: true,
        }
    }

    /// The number of bytes that it was made with.
    pub const fn limit(&self) -> usize {
        self.limit
    }

    /// Sets `bytes` aside, for work at this level that cannot be measured from here.
    #[must_use]
    pub const fn less(self, bytes: usize) -> Self {
        Self { used: self.used.saturating_add(bytes), ..self }
    }

    /// The budget of a level that starts here and builds a value of `size` bytes, or `None` if that
    /// level may not fit. It is taken to need several times `size`, or as much as the largest level
    /// before it, unless that was large only for its value. The first level always fits.
    #[must_use]
    #[inline(always)]
    pub fn deeper(self, size: usize) -> Option<Self> {
        let pointer = stack_pointer();
        if self.pointer == 0 {
            return Some(Self { pointer, size, ..self });
        }
        let step = self.pointer.abs_diff(pointer);
        let largest_step = self.largest_step.max(step);
        let unexplained =
            self.unexplained.max(step.saturating_sub(self.size.saturating_mul(MOST_COPIES)));
        let measured =
            largest_step.min(unexplained.saturating_add(size.saturating_mul(MOST_COPIES)));
        // One value alone never takes the whole budget, however large it is: its caller has made room.
        let most = self.limit - self.limit / 8;
        let used = self.used.saturating_add(match self.is_outermost {
            true => step.saturating_add(self.size.saturating_mul(CALLERS_COPIES)).min(most),
            false => step,
        });
        let needed = measured.max(size.saturating_mul(COPIES).min(most));
        let deeper =
            Self { pointer, used, size, largest_step, unexplained, is_outermost: false, ..self };
        (used.saturating_add(needed) <= self.limit).then_some(deeper)
    }

    /// Whether a value of `size` bytes can be built here, on its way to the heap.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn can_hold(self, size: usize) -> bool {
        size <= self.limit / COPIES && self.deeper(size).is_some()
    }
}

/// Reads the register, since AddressSanitizer moves a local whose address is taken off the stack.
#[cfg(all(any(target_arch = "x86_64", target_arch = "aarch64"), not(miri)))]
#[inline(always)]
fn stack_pointer() -> usize {
    let pointer: u64;
    // SAFETY: the instruction copies one register to another, and touches no memory and no flag.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        core::arch::asm!("mov {}, rsp", out(reg) pointer, options(pure, nomem, nostack, preserves_flags));
        #[cfg(target_arch = "aarch64")]
        core::arch::asm!("mov {}, sp", out(reg) pointer, options(pure, nomem, nostack, preserves_flags));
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
