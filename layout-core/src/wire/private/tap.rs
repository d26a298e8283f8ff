//! How checksums see the bytes of a stream, which are gone once they have passed.

/// Feeds the sums of one record, and those of the records around it.
pub struct Tap<'a> {
    pub(super) own: &'a dyn Fn(&[u8]),
    pub(super) outer: Option<&'a Tap<'a>>,
}

impl<'a> Tap<'a> {
    #[inline(always)]
    pub fn new(own: &'a dyn Fn(&[u8])) -> Self {
        Self { own, outer: None }
    }

    #[inline]
    pub(super) fn show(&self, bytes: &[u8]) {
        core::iter::successors(Some(self), |tap| tap.outer).for_each(|tap| (tap.own)(bytes));
    }
}
