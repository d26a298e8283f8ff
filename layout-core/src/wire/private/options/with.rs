//! The functions of a `with` module. Generated code passes each through here before it calls it, so
//! that a wrong signature is one error, which shows the right one. The arguments' types are left to
//! the function, and so are coerced as in a plain call.

use crate::io::Endian;
use crate::wire::Error;
use crate::wire::private::writing::Ending;

#[diagnostic::on_unimplemented(
    message = "the `encode` of this module has the wrong signature",
    label = "write `fn encode(value: &T, writer: &mut impl Writer, order: Endian) -> Result<(), wire::Error>`"
)]
pub trait Encodes<V, W, E>: FnOnce(V, W, Endian) -> Result<(), E> {}

#[diagnostic::do_not_recommend]
impl<V, W, E, F: FnOnce(V, W, Endian) -> Result<(), E>> Encodes<V, W, E> for F {}

#[diagnostic::on_unimplemented(
    message = "the `decode` of this module has the wrong signature",
    label = "write `fn decode(decoder: &mut Decoder<impl Reader>, order: Endian) -> Result<T, wire::Error>`"
)]
pub trait Decodes<D, T, E>: FnOnce(D, Endian) -> Result<T, E> {}

#[diagnostic::do_not_recommend]
impl<D, T, E, F: FnOnce(D, Endian) -> Result<T, E>> Decodes<D, T, E> for F {}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn encoder<V, W, E>(
    function: impl Encodes<V, W, E>,
) -> impl FnOnce(V, W, Endian) -> Result<(), E> {
    function
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub fn decoder<D, T, E>(function: impl Decodes<D, T, E>) -> impl FnOnce(D, Endian) -> Result<T, E> {
    function
}

/// The `Ok` of a module's `encode`, whose value is taken not to end in `rest`.
#[inline(always)]
pub fn closed((): ()) -> Result<Ending, Error> {
    Ok(Ending::Closed)
}
