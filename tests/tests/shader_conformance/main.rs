//! Generated structs against slangc, glslang, naga and tint. Each run of a compiler takes hundreds of them.

#[cfg(not(feature = "glslang"))]
#[test]
#[ignore = "needs glslangValidator, slangc and `--features glslang`"]
fn generated_structs_agree_with_the_compilers() {
    panic!("pass `--features glslang`");
}

#[cfg(feature = "glslang")]
mod cases;
#[cfg(feature = "glslang")]
mod checks;
#[cfg(feature = "glslang")]
mod emitted;
#[cfg(feature = "glslang")]
mod model;
#[cfg(feature = "glslang")]
mod reflection;
