//! Keeps a stream's books right when its back end panics.

/// Runs `work`, and then `settle`, whether `work` returns or panics.
#[inline(always)]
pub(crate) fn finally<S, T>(
    state: S,
    work: impl FnOnce(&mut S) -> T,
    settle: impl FnMut(&mut S),
) -> T {
    struct Guard<S, F: FnMut(&mut S)>(S, F);

    impl<S, F: FnMut(&mut S)> Drop for Guard<S, F> {
        #[inline(always)]
        fn drop(&mut self) {
            (self.1)(&mut self.0);
        }
    }

    work(&mut Guard(state, settle).0)
}
