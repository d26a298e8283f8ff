//! The vectors and matrices of `glam` and `mint`, by way of arrays.

use layout_describe::shader::field_options::{AsVector, Mark};
use layout_describe::shader::type_layout::Shape;

use crate::shader::private::fault::Fault;
use crate::shader::rule::Rule;
use crate::shader::shader_type::ShaderType;

macro_rules! via_array {
    ([$($generics:tt)*] $ty:ty, $scalar:ty, $array:ty, $mark:ty, |$value:ident| $to:expr, |$parts:ident| $from:expr) => {
        #[diagnostic::do_not_recommend]
        impl<R: Rule, M: Mark, $($generics)*> ShaderType<R, M> for $ty
        where
            $scalar: ShaderType<R, $mark>,
        {
            type Leaf = <$scalar as ShaderType<R, $mark>>::Leaf;
            const SHAPE: &'static Shape = <$array as ShaderType<R, $mark>>::SHAPE;

            #[inline(always)]
            fn store($value: &Self, out: &mut [u8], at: usize, step: usize) -> Result<(), Fault> {
                <$array as ShaderType<R, $mark>>::store(&$to, out, at, step)
            }

            #[inline(always)]
            fn load(bytes: &[u8], at: usize, step: usize) -> Result<Self, Fault> {
                <$array as ShaderType<R, $mark>>::load(bytes, at, step).map(|$parts| $from)
            }
        }
    };
}

#[cfg(feature = "glam")]
mod glam_types {
    use super::*;

    macro_rules! vectors {
        ($($scalar:ty: $($ty:ident $len:literal)*;)*) => {$($(
            via_array!([] glam::$ty, $scalar, [$scalar; $len], AsVector, |value| (*value).into(), |parts| Self::from_array(parts));
        )*)*};
    }

    vectors! {
        f32: Vec2 2 Vec3 3 Vec3A 3 Vec4 4 Quat 4;
        f64: DVec2 2 DVec3 3 DVec4 4 DQuat 4;
        i8: I8Vec2 2 I8Vec3 3 I8Vec4 4;
        u8: U8Vec2 2 U8Vec3 3 U8Vec4 4;
        i16: I16Vec2 2 I16Vec3 3 I16Vec4 4;
        u16: U16Vec2 2 U16Vec3 3 U16Vec4 4;
        i32: IVec2 2 IVec3 3 IVec4 4;
        u32: UVec2 2 UVec3 3 UVec4 4;
        i64: I64Vec2 2 I64Vec3 3 I64Vec4 4;
        u64: U64Vec2 2 U64Vec3 3 U64Vec4 4;
        bool: BVec2 2 BVec3 3 BVec3A 3 BVec4 4 BVec4A 4;
    }

    macro_rules! matrices {
        ($($scalar:ty: $($ty:ident $columns:literal $rows:literal)*;)*) => {$($(
            via_array!(
                [] glam::$ty, $scalar, [[$scalar; $rows]; $columns], M::OnMatrix,
                |value| value.to_cols_array_2d(), |parts| Self::from_cols_array_2d(&parts)
            );
        )*)*};
    }

    matrices! {
        f32: Mat2 2 2 Mat3 3 3 Mat3A 3 3 Mat4 4 4 Affine2 3 2 Affine3 4 3 Affine3A 4 3;
        f64: DMat2 2 2 DMat3 3 3 DMat4 4 4 DAffine2 3 2 DAffine3 4 3;
    }
}

#[cfg(feature = "mint")]
mod mint_types {
    use super::super::scalars::Component;
    use super::*;

    macro_rules! vectors {
        ($($ty:ident $len:literal)*) => {$(
            via_array!([T: Component] mint::$ty<T>, T, [T; $len], AsVector, |value| (*value).into(), |parts| parts.into());
        )*};
    }

    vectors!(Vector2 2 Vector3 3 Vector4 4 Point2 2 Point3 3 Quaternion 4);

    // Whether mint keeps rows or columns is its own affair. The buffer's order is the field's.
    macro_rules! matrices {
        ($($by_column:ident $by_row:ident $rows:literal $columns:literal;)*) => {$(
            via_array!(
                [T: Component] mint::$by_column<T>, T, [[T; $rows]; $columns], M::OnMatrix,
                |value| (*value).into(), |parts| parts.into()
            );
            via_array!(
                [T: Component] mint::$by_row<T>, T, [[T; $rows]; $columns], M::OnMatrix,
                |value| mint::$by_column::from(*value).into(), |parts| mint::$by_column::from(parts).into()
            );
        )*};
    }

    matrices! {
        ColumnMatrix2 RowMatrix2 2 2;
        ColumnMatrix2x3 RowMatrix2x3 2 3;
        ColumnMatrix2x4 RowMatrix2x4 2 4;
        ColumnMatrix3x2 RowMatrix3x2 3 2;
        ColumnMatrix3 RowMatrix3 3 3;
        ColumnMatrix3x4 RowMatrix3x4 3 4;
        ColumnMatrix4x2 RowMatrix4x2 4 2;
        ColumnMatrix4x3 RowMatrix4x3 4 3;
        ColumnMatrix4 RowMatrix4 4 4;
    }
}
