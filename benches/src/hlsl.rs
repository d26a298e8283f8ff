//! 8,192 structs written to a buffer under each HLSL rule.

use glam::{Vec2, Vec3, Vec4};
use layout_runtime::io::SliceWriter;
use layout_runtime::{HlslConstant, HlslStructured};

use crate::harness::Bench;

/// In a constant buffer `direction` starts a new row, and so there is padding.
#[derive(HlslConstant, HlslStructured)]
struct Light {
    range: f32,
    position: Vec3,
    cone: Vec2,
    direction: Vec3,
    color: Vec4,
}

#[inline(never)]
fn constants_by_hand(lights: &[Light], out: &mut [u8]) {
    for (l, out) in lights.iter().zip(out.chunks_exact_mut(64)) {
        let (p, k, d, c) = (l.position, l.cone, l.direction, l.color.to_array());
        let floats = [
            l.range, p.x, p.y, p.z, k.x, k.y, 0.0, 0.0, d.x, d.y, d.z, 0.0, c[0], c[1], c[2], c[3],
        ];
        out.copy_from_slice(bytemuck::bytes_of(&floats));
    }
}

#[inline(never)]
fn structured_by_hand(lights: &[Light], out: &mut [u8]) {
    for (l, out) in lights.iter().zip(out.chunks_exact_mut(52)) {
        let (p, k, d, c) = (l.position, l.cone, l.direction, l.color.to_array());
        let floats = [l.range, p.x, p.y, p.z, k.x, k.y, d.x, d.y, d.z, c[0], c[1], c[2], c[3]];
        out.copy_from_slice(bytemuck::bytes_of(&floats));
    }
}

pub fn run(bench: &Bench) {
    let light = |n| Light {
        range: n,
        position: Vec3::new(n, 1.0, 2.0),
        cone: Vec2::new(3.0, n),
        direction: Vec3::new(4.0, 5.0, n),
        color: Vec4::new(6.0, n, 7.0, 8.0),
    };
    let lights: Vec<_> = (0..8192_u16).map(f32::from).map(light).collect();
    bench.compare(
        "HLSL constants, 8,192 structs",
        lights.len(),
        &vec![0_u8; 64 * lights.len()],
        &[
            ("by hand", &|out| constants_by_hand(&lights, out)),
            ("ours", &|out| HlslConstant::write(&mut SliceWriter::new(out), &lights).unwrap()),
        ],
    );
    bench.compare(
        "HLSL structured, 8,192 structs",
        lights.len(),
        &vec![0_u8; 52 * lights.len()],
        &[
            ("by hand", &|out| structured_by_hand(&lights, out)),
            ("ours", &|out| HlslStructured::write(&mut SliceWriter::new(out), &lights).unwrap()),
        ],
    );
}
