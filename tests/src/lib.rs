//! What the integration tests and the fuzz targets share.

pub mod backends;
pub mod compilers;
pub mod model;
pub mod samples;
#[cfg(feature = "naga")]
pub mod shaders;
pub mod tools;

/// Compiles and runs every Rust block of the README and the manual.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($name:ident: $path:literal,)*) => {$(
            #[doc = include_str!(concat!("../../", $path))]
            mod $name {}
        )*};
    }

    pages! {
        readme: "README.md",
        architecture: "docs/architecture.md",
        async_frames: "docs/async.md",
        explain: "docs/explain.md",
        lanes: "docs/lanes.md",
        migrating: "docs/migrating.md",
        msgpack: "docs/msgpack.md",
        packed: "docs/packed.md",
        packed_hardware: "docs/packed-hardware.md",
        performance: "docs/performance.md",
        records: "docs/records.md",
        records_framing: "docs/records-framing.md",
        shader_checks: "docs/shader-checks.md",
        shader_layouts: "docs/shader-layouts.md",
        shader_source: "docs/shader-source.md",
        streams: "docs/streams.md",
    }
}
