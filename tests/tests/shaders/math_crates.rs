//! Math crates that the library knows nothing of, through `via`.

use layout_runtime::prelude::*;
use nalgebra::{Matrix2x3, Vector2, Vector3};

use crate::{floats, verdict};

#[test]
fn nalgebra_and_an_older_glam_go_by_mint_or_by_arrays() {
    #[derive(Std430, Debug, PartialEq)]
    struct Body {
        #[shader(via = [f32; 3], vector)]
        position: Vector3<f32>,
        mass: f32,
        #[shader(via = mint::ColumnMatrix2x3<f32>)]
        frame: Matrix2x3<f32>,
        #[shader(via = mint::ColumnMatrix2<f32>, row_major)]
        skew: older_glam::Mat2,
        #[shader(via = [[f32; 2]; 2], vector)]
        corners: [older_glam::Vec2; 2],
        #[shader(via = Vec<mint::Vector2<f32>>)]
        path: Vec<Vector2<f32>>,
    }
    let body = Body {
        position: Vector3::new(1., 2., 3.),
        mass: 4.,
        frame: Matrix2x3::new(5., 7., 9., 6., 8., 10.),
        skew: older_glam::Mat2::from_cols_array(&[11., 13., 12., 14.]),
        corners: [older_glam::vec2(15., 16.), older_glam::vec2(17., 18.)],
        path: vec![Vector2::new(19., 20.), Vector2::new(21., 22.)],
    };
    let bytes = floats(&Vec::from_iter((1..=22_u8).map(f32::from)));
    assert_eq!((Std430::to_vec(&body), Std430::size_of_val(&body)), (bytes.clone(), 88));
    assert_eq!(Std430::from_slice::<Body>(&bytes).unwrap(), body);
    let shader = "struct B { position: vec3f, mass: f32, frame: mat3x2f, skew: mat2x2f, corners: array<vec2f, 2>, path: array<vec2f> }";
    assert_eq!(verdict(Std430::check_wgsl::<Body>(shader, "B")), "ok");
}
