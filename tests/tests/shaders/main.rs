//! Shader checks, the HLSL rules, field options and modules.

use layout_runtime::shader::CheckError;

/// Declares structs under every rule.
macro_rules! structs {
    ($($item:item)*) => {$(#[derive(Std140, Std430, ScalarBlock, HlslConstant, HlslStructured)] $item)*};
}

mod check_limits;
mod check_spirv;
mod check_uniforms;
mod check_wgsl;
mod hlsl_rules;
#[cfg(feature = "math-crates")]
mod math_crates;
mod options;
mod packed_functions;
mod renderer;
mod source;

/// "ok", or the error's text.
fn verdict(result: Result<(), CheckError>) -> String {
    result.map_or_else(|error| error.to_string(), |()| "ok".into())
}

fn floats(values: &[f32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

#[track_caller]
fn validate_wgsl(source: &str) {
    use naga::valid::{Capabilities, ValidationFlags, Validator};

    let module = naga::front::wgsl::parse_str(source)
        .unwrap_or_else(|error| panic!("{}", error.emit_to_string(source)));
    if let Err(error) =
        Validator::new(ValidationFlags::all(), Capabilities::default()).validate(&module)
    {
        panic!("{}", error.emit_to_string(source));
    }
}

#[test]
fn values_and_checks_hold_on_any_bytes() {
    let mut rng = fastrand::Rng::with_seed(17);
    layout_tests::shaders::check_all(&[]);
    for _ in 0..2000 {
        let bytes =
            (0..rng.usize(..200)).map(|_| if rng.bool() { rng.u8(..16) } else { rng.u8(..) });
        layout_tests::shaders::check_all(&bytes.collect::<Vec<_>>());
    }
}

#[cfg(not(feature = "math-crates"))]
#[test]
#[ignore = "needs `--features math-crates`"]
fn nalgebra_and_an_older_glam_go_by_mint_or_by_arrays() {
    panic!("pass `--features math-crates`");
}
