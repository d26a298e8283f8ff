//! The rule types.

use layout_describe::shader::packing::Packing;

/// [`Std430`], [`Std140`], [`ScalarBlock`], [`HlslConstant`] or [`HlslStructured`]. Sealed.
#[expect(private_bounds, reason = "the supertrait seals this one")]
pub trait Rule: Sealed + Sized + 'static {
    #[doc(hidden)]
    const PACKING: Packing;
}

trait Sealed {}

macro_rules! rules {
    ($($(#[$doc:meta])* $rule:ident: $packing:ident;)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub enum $rule {}

        impl Sealed for $rule {}

        impl Rule for $rule {
            const PACKING: Packing = Packing::$packing;
        }
    )*};
}

rules! {
    /// The layout of GLSL storage buffers and push constants, and of WGSL storage buffers.
    Std430: Std430;
    /// The layout of GLSL uniform blocks, in which arrays and structs are aligned to 16 bytes.
    Std140: Std140;
    /// Vulkan's scalar block layout, in which everything is aligned as its scalars are.
    ///
    /// It follows glslang, where a field may lie in the tail padding of the struct before it.
    ScalarBlock: Scalar;
    /// The layout of Direct3D's constant buffers, in which no vector crosses a multiple of 16 bytes.
    ///
    /// Arrays, matrices and structs start at such a multiple, and a field may lie in their tail padding.
    HlslConstant: HlslConstant;
    /// The layout of Direct3D's structured buffers, which is C's with a `bool` of four bytes.
    HlslStructured: HlslStructured;
}
