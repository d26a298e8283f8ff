//! What generated wrappers call, to reach the lanes `E` of a storage `S`.
//!
//! Each function proves for itself, at compile time, that the lanes it touches exist. So they are
//! safe to call whatever the macro has or has not checked.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use bytemuck::{Pod, Zeroable};
use layout_describe::lanes::check_lanes;
pub use layout_describe::packed::conditions::{Checked, Holds};

pub use super::Storage;
use crate::message::Verdict;

/// A reason to believe that `S` is made of `E`s.
///
/// # Safety
///
/// Unless `LANES` is zero, `S` is `LANES` values of `E` in a row and nothing more, is at least as
/// aligned as they are, and is valid whenever they all are. If `E` is `Copy`, `S` may be copied.
#[diagnostic::on_unimplemented(
    message = "`{S}` cannot be seen as lanes of `{E}`",
    label = "both must be plain data",
    note = "`elem` needs `bytemuck::Pod` of the storage and of the lane type, so that any bytes are valid for either"
)]
pub unsafe trait Proof<S, E> {
    const LANES: usize;
}

/// The storage says so.
pub struct Own;

/// Both types are plain data, and their sizes and alignments agree.
pub struct Cast;

// SAFETY: `Storage` is sealed by a trait with this contract.
unsafe impl<S: Storage> Proof<S, S::Elem> for Own {
    const LANES: usize = S::LANES;
}

// SAFETY: `Pod` types are `Copy`, have no padding and accept any bytes. Size and alignment are checked here.
#[diagnostic::do_not_recommend]
unsafe impl<S: Pod, E: Pod> Proof<S, E> for Cast {
    const LANES: usize =
        match (size_of::<S>().checked_rem(size_of::<E>()), align_of::<S>() >= align_of::<E>()) {
            (Some(0), true) => size_of::<S>() / size_of::<E>(),
            _ => 0,
        };
}

/// The first `N` lanes of a storage.
pub struct Lanes<P, S, E, const N: usize>(PhantomData<(P, S, E)>);

impl<P: Proof<S, E>, S, E, const N: usize> Lanes<P, S, E, N> {
    /// Why the storage does not have these lanes, if it does not.
    pub const VERDICT: Verdict = check_lanes::<S, E>(N, P::LANES);

    const EXIST: () = crate::message::enforce(Self::VERDICT);

    #[inline(always)]
    pub const fn get(storage: &S) -> &[E; N] {
        let () = Self::EXIST;
        // SAFETY: by `Proof` and `EXIST`, the storage starts with `N` aligned, valid lanes.
        unsafe { &*(storage as *const S).cast() }
    }

    #[inline(always)]
    pub const fn get_mut(storage: &mut S) -> &mut [E; N] {
        let () = Self::EXIST;
        // SAFETY: as in `get`, and any valid lanes written leave the storage valid.
        unsafe { &mut *(storage as *mut S).cast() }
    }

    /// A storage that has no other lanes.
    #[inline(always)]
    pub const fn whole(lanes: [E; N]) -> S {
        const { assert!(N == P::LANES, "every lane must be named") };
        // SAFETY: `lanes` are all that the storage has.
        unsafe { Self::over(MaybeUninit::uninit(), lanes) }
    }

    /// A storage whose other lanes are zero.
    #[inline(always)]
    pub const fn padded(lanes: [E; N]) -> S
    where
        E: Zeroable,
    {
        // SAFETY: zeros are a valid `E`.
        unsafe { Self::over(MaybeUninit::zeroed(), lanes) }
    }

    /// A storage whose other lanes are those of `storage`.
    #[inline(always)]
    pub const fn replace(storage: &S, lanes: [E; N]) -> S
    where
        E: Copy,
    {
        // SAFETY: by `Proof`, a storage of `Copy` lanes may be copied, and the copy's lanes are valid.
        unsafe { Self::over(MaybeUninit::new(core::ptr::read(storage)), lanes) }
    }

    /// # Safety
    ///
    /// The lanes of `storage` after the first `N` are valid.
    #[inline(always)]
    const unsafe fn over(mut storage: MaybeUninit<S>, lanes: [E; N]) -> S {
        let () = Self::EXIST;
        // SAFETY: by `Proof` and `EXIST`, the storage has aligned room for `N` lanes. With those
        // written, all its lanes are valid, and so it is.
        unsafe {
            storage.as_mut_ptr().cast::<[E; N]>().write(lanes);
            storage.assume_init()
        }
    }
}
