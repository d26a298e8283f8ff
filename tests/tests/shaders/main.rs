//! Shader checks, the HLSL rules, field options and modules.

/// Declares structs under every rule.
macro_rules! structs {
    ($($item:item)*) => {$(#[derive(Std140, Std430, ScalarBlock, HlslConstant, HlslStructured)] $item)*};
}

#[cfg(feature = "naga")]
mod check_limits;
#[cfg(feature = "naga")]
mod check_spirv;
#[cfg(feature = "naga")]
mod check_uniforms;
#[cfg(feature = "naga")]
mod check_wgsl;
mod hlsl_rules;
#[cfg(feature = "math-crates")]
mod math_crates;
mod options;
mod packed_functions;
#[cfg(feature = "naga")]
mod renderer;
#[cfg(feature = "naga")]
mod source;

/// "ok", or the error's text.
#[cfg(feature = "naga")]
fn verdict(result: Result<(), layout_runtime::shader::CheckError>) -> String {
    result.map_or_else(|error| error.to_string(), |()| "ok".into())
}

fn floats(values: &[f32]) -> Vec<u8> {
    values.iter().flat_map(|value| value.to_le_bytes()).collect()
}

#[cfg(feature = "naga")]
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

#[cfg(feature = "naga")]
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
